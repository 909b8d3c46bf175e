"""Reads the tables that users hand to homogenising and induction."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import DialmtError
from ..text.tables import Row, read_table
from ..text.tokens import Kind, tokenize

MOST_BYTES = 50_000_000


def read_rows(file: Path, columns: Sequence[str]) -> Iterator[Row]:
    if file.exists() and not file.is_file():
        raise DialmtError(f"{file} is not a file; name a table with the columns {', '.join(columns[:3])}")
    if file.is_file() and file.stat().st_size > MOST_BYTES:
        raise DialmtError(f"{file} is over {MOST_BYTES // 10**6} MB; split it")
    rows = read_table(file, columns)
    if file.is_file() and not file.stat().st_size:
        raise DialmtError(f"{file} is empty; name a table with the columns {', '.join(columns[:3])}")
    return rows


def arabic_cell(row: Row, column: str) -> str:
    """The cell's words, normalised."""
    tokens = tokenize(row[column])
    if not tokens or any(token.kind is not Kind.WORD for token in tokens):
        raise row.error(column, f"write only Arabic words under {column}")
    return " ".join(token.norm for token in tokens)
