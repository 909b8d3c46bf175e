"""The folders of lexicons, and the cells that all their tables share."""

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..text.tables import Row, read_table
from .parts import NO_GROUPS, Groups, read_features

MSA_FOLDER = "msa"


class Sources:
    """Each folder holds common/, msa/ and a folder for each dialect group."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self.folders = folders
        self.groups: Groups = frozenset(file.parent.name for file in self.files("group.tsv"))

    def files(self, pattern: str) -> list[Path]:
        found = (file for folder in self.folders for file in sorted(folder.glob(f"*/{pattern}")))
        return [file for file in found if not file.name.startswith((".", "~"))]

    def rows(self, name: str, columns: Sequence[str]) -> Iterator[Row]:
        for file in self.files(name):
            yield from read_table(file, columns)

    def folder_groups(self, file: Path) -> Groups:
        """What a file's entries belong to unless they say otherwise."""
        name = file.parts[-2]
        return frozenset({name}) if name in self.groups else NO_GROUPS

    def read_groups(self, row: Row, column: str = "groups", text: str | None = None) -> Groups:
        names = frozenset((row[column] if text is None else text).replace(",", " ").split())
        if "*" in names:
            return self.groups
        if unknown := names - self.groups:
            raise row.error(column, f"no group is called {min(unknown)}; use * or {', '.join(sorted(self.groups))}")
        return names or self.folder_groups(row.file)


def cost_cell(row: Row) -> float:
    try:
        cost = float(row["cost"] or 0)
    except ValueError:
        cost = math.nan
    if not 0 <= cost <= 100:
        raise row.error("cost", "write a number from 0 to 100")
    return cost


def features_cell(row: Row) -> dict[str, str]:
    try:
        return read_features(row["features"])
    except ValueError:
        raise row.error("features", "write features as name:value, separated by spaces") from None


def pattern_cell(row: Row, column: str, replacement: str = "", text: str | None = None) -> re.Pattern[str]:
    """Checks the replacement's group numbers too."""
    try:
        pattern = re.compile(row[column] if text is None else text)
        pattern.sub(replacement, "")
    except (re.error, IndexError) as error:
        raise row.error(column, f"this regular expression or its replacement is wrong: {error}") from None
    return pattern
