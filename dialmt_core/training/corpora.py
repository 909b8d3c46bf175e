"""Reads a folder of corpora: train/, wordlists/ and dev/ hold tables, and text/ holds a sentence a line."""

import gzip
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import DialmtError

COLUMNS = ("dialect", "source", "msa", "english")


@dataclass(frozen=True, slots=True)
class Pair:
    dialect: str
    source: str
    msa: str  # may be empty, and usually is when the source is MSA
    english: str  # may be empty


@dataclass(frozen=True, slots=True)
class Corpora:
    root: Path

    def __post_init__(self) -> None:
        if not self.root.is_dir():
            raise DialmtError(f"{self.root} is not a folder; name the folder that holds train/, text/ and dev/")

    def tables(self, folder: str) -> list[Path]:
        """The .tsv and .tsv.gz files of train/, wordlists/, dev/ or test/."""
        return self._files(folder, "*.tsv")

    def texts(self, variety: str) -> list[Path]:
        """The files text/VARIETY.txt and text/VARIETY-*.txt, gzipped or plain."""
        return self._files("text", f"{variety}.txt") + self._files("text", f"{variety}-*.txt")

    def _files(self, folder: str, pattern: str) -> list[Path]:
        files = [*(self.root / folder).glob(pattern), *(self.root / folder).glob(f"{pattern}.gz")]
        return sorted(file for file in files if not file.name.startswith("."))


def corpus_name(file: Path) -> str:
    """train/tatoeba.tsv.gz is "tatoeba"."""
    return Path(file.name.removesuffix(".gz")).stem


def read_lines(file: Path) -> Iterator[str]:
    """The lines that are not empty."""
    return (line.strip() for _, line in _numbered_lines(file))


def read_pairs(file: Path) -> Iterator[Pair]:
    lines = _numbered_lines(file)
    number, header = next(lines, (1, ""))
    if tuple(header.lower().rstrip().split("\t")) != COLUMNS:
        raise DialmtError(f"{file}:{number}: expected the header {', '.join(COLUMNS)}, separated by tabs")
    for number, line in lines:
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if not 2 <= len(cells) <= len(COLUMNS):
            raise DialmtError(f"{file}:{number}: {len(cells)} cells; write {', '.join(COLUMNS)}, separated by tabs")
        yield Pair(*cells, *[""] * (len(COLUMNS) - len(cells)))


def _numbered_lines(file: Path) -> Iterator[tuple[int, str]]:
    opener = gzip.open if file.suffix == ".gz" else open
    try:
        with opener(file, "rt", encoding="utf-8-sig") as lines:
            yield from ((number, line) for number, line in enumerate(lines, 1) if not line.isspace())
    except UnicodeDecodeError as error:
        raise DialmtError(f"{file} is not UTF-8; save it as UTF-8") from error
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise DialmtError(f"{file} is not a whole gzip file; pack it again, or use the plain file") from error
    except OSError as error:
        raise DialmtError(f"cannot read {file}: {error.strerror}; check the path and its permissions") from error
