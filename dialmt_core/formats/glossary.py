"""Glossaries in TSV, CSV and TBX."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ..errors import DialmtError
from .atomic import replacing
from .decoding import decode, read_bytes
from .grid import ARABIC, Layout, find_layout, has_words
from .separated import Separated, table_bytes
from .tbx import read_tbx, tbx_bytes
from .terms import Glossary, Term

__all__ = ["GLOSSARY_SUFFIXES", "Glossary", "Term", "read_glossary", "write_glossary"]

GLOSSARY_SUFFIXES = (".tsv", ".csv", ".tbx")


def read_glossary(path: Path, encoding: str | None = None, languages: tuple[str, str] | None = None) -> Glossary:
    """The Arabic side is the source, in whichever column it is. Any other suffix is read as TSV, as OmegaT's .txt is.

    `languages` is for TBX, as in `read_tmx`. May raise AmbiguousEncodingError.
    """
    data, suffix = read_bytes(path), path.suffix.lower()
    if suffix in (".tbx", ".xml"):
        return read_tbx(data, path.name, languages)
    table = Separated(decode(data, path.name, encoding), path.name, "," if suffix == ".csv" else "\t")
    rows = {number: cells for number, cells in table.rows.items() if not cells.get(0, "").startswith("# ")}
    if not rows:
        return Glossary([], 0)
    layout = find_layout(rows, path.name)
    source, target, note = _columns(layout, path.name)
    terms = [
        Term(" ".join(cells[source].split()), " ".join(cells[target].split()), cells.get(note, "").strip())
        for cells in layout.body.values()
        if source in cells and target in cells
    ]
    return Glossary(terms, len(layout.body) - len(terms))


def write_glossary(path: Path, terms: Iterable[Term]) -> None:
    """Atomically, in the format that the suffix names."""
    suffix = path.suffix.lower()
    if suffix not in GLOSSARY_SUFFIXES:
        raise DialmtError(f"cannot tell the format of {path}; end its name in {', '.join(GLOSSARY_SUFFIXES)}")
    rows = [("Arabic", "English", "Note"), *((term.source, term.target, term.note) for term in terms)]
    with replacing(path) as stream:
        if suffix == ".tbx":
            stream.write(tbx_bytes(Term(*row) for row in rows[1:]))
        else:
            stream.write(table_bytes(rows, "," if suffix == ".csv" else "\t"))


def _columns(layout: Layout, name: str) -> tuple[int, int, int]:
    """Where headings do not say, the columns of words are the source, the target and the note, in that order."""
    if not layout.in_place:
        return layout.source, layout.target, -1 if layout.note is None else layout.note
    filled = Counter(at for cells in layout.body.values() for at, text in cells.items() if has_words(text))
    arabic = Counter(at for cells in layout.body.values() for at, text in cells.items() if ARABIC.search(text))
    # A column that says the same in every row names a language or a subject.
    varied = [at for at in filled if len({cells.get(at) for cells in layout.body.values()}) > 1]
    worded = [at for at in sorted(varied if len(varied) > 1 else filled) if at != layout.note]
    if len(worded) < 2:
        raise DialmtError(f"{name} has no two columns of terms; put a tab between each term and its translation")
    source = next((at for at in worded if arabic[at] * 2 > filled[at]), worded[0])
    target, *rest = sorted((at for at in worded if at != source), key=lambda at: arabic[at] * 2 > filled[at])
    return source, target, next(iter(rest), -1) if layout.note is None else layout.note
