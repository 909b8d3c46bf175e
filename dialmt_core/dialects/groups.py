"""The dialect groups. Each is a folder of lexicons/ that holds a group.tsv."""

from collections.abc import Sequence
from pathlib import Path

from ..paths import lexicon_folders
from ..text.tables import read_table

MSA = "msa"
OTHER = "other"  # no Arabic words


def group_names(folders: Sequence[Path] | None = None) -> dict[str, str]:
    """The code and English name of each dialect group, then of MSA."""
    names = {}
    for folder in lexicon_folders() if folders is None else folders:
        for file in sorted(folder.glob("*/group.tsv")):
            for row in read_table(file, ("name",)):
                names[file.parent.name] = row["name"]
    return {**names, MSA: "Modern Standard Arabic"}
