"""Reads the tab-separated files of lexicons/."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import DialmtError


class LexiconError(DialmtError):
    """A mistake in a lexicon or rule file, with its place."""

    def __init__(self, file: Path | str, line: int, column: int, problem: str) -> None:
        super().__init__(file, line, column, problem)
        self.file, self.line, self.column, self.problem = file, line, column, problem

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.problem}"


@dataclass(frozen=True, slots=True)
class Row:
    file: Path
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells[column]

    def error(self, column: str, problem: str) -> LexiconError:
        before = list(self.cells.values())[: list(self.cells).index(column)]
        return LexiconError(self.file, self.line, sum(len(cell) + 1 for cell in before) + 1, problem)


def read_source(file: Path) -> str:
    """The text of a file that a linguist edits: UTF-8, or UTF-16 as spreadsheets save it."""
    try:
        data = file.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except OSError as error:
        raise DialmtError(f"cannot read {file}: {error.strerror}; check the path and its permissions") from error
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise LexiconError(file, line, 1, "this is not UTF-8; save the file as UTF-8") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_table(file: Path, columns: Sequence[str]) -> Iterator[Row]:
    """The rows under the header. Comments and empty lines are skipped, and cells left off the end are empty."""
    has_header = False
    for number, line in enumerate(read_source(file).split("\n"), 1):
        if not line.strip() or line.lstrip('"').startswith("#"):
            continue
        cells = [_unquote(cell.strip()) for cell in line.rstrip().split("\t")]
        if not has_header:
            if [cell.lower() for cell in cells] != list(columns):
                raise LexiconError(file, number, 1, f"expected the header {', '.join(columns)}, separated by tabs")
            has_header = True
        elif len(cells) > len(columns):
            raise LexiconError(file, number, 1, f"{len(cells)} cells under {len(columns)} columns; remove a tab")
        else:
            cells += [""] * (len(columns) - len(cells))
            yield Row(file, number, dict(zip(columns, cells, strict=True)))


def _unquote(cell: str) -> str:
    # Spreadsheets quote a cell that holds a comma.
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
