"""Reads a folder of corpora: train/, wordlists/ and dev/ hold tables, and text/ holds a sentence a line."""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..dialects.groups import MSA
from ..errors import DialmtError
from ..paths import RESOURCES

COLUMNS = ("dialect", "source", "msa", "english")
EVERYDAY_CORPUS = RESOURCES / "corpus"

_QUOTED = re.compile(r'"(?:[^"]|"")+"')
_HELD_OUT = 25  # one everyday sentence in so many is for tuning


@dataclass(frozen=True, slots=True)
class Pair:
    dialect: str
    source: str
    msa: str  # may be empty, and usually is when the source is MSA
    english: str  # may be empty


@dataclass(frozen=True, slots=True)
class Corpora:
    root: Path
    everyday: Path | None = EVERYDAY_CORPUS

    def __post_init__(self) -> None:
        if not self.root.is_dir():
            raise DialmtError(f"{self.root} is not a folder; name the folder that holds train/, text/ and dev/")

    def tables(self, folder: str) -> list[Path]:
        """The .tsv and .tsv.gz files of train/, wordlists/, dev/ or test/."""
        return self._files(folder, "*.tsv")

    def texts(self, variety: str) -> list[Path]:
        """The files text/VARIETY.txt and text/VARIETY-*.txt, gzipped or plain."""
        return self._files("text", f"{variety}.txt") + self._files("text", f"{variety}-*.txt")

    def everyday_tables(self) -> list[Path]:
        """Our own corpus, which has each sentence in English, MSA and every group."""
        return sorted(self.everyday.glob("*.tsv")) if self.everyday else []

    def training_tables(self) -> list[Path]:
        return [*self.tables("train"), *self.everyday_tables()]

    def training_pairs(self, file: Path) -> Iterator[Pair]:
        """The pairs of any table, without those that are held out for tuning."""
        return read_everyday(file, held_out=False) if file.parent == self.everyday else read_pairs(file)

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
    if tuple(cell.strip() for cell in header.lower().rstrip().split("\t")) != COLUMNS:
        raise DialmtError(
            f"{file}:{number}: expected the header {', '.join(COLUMNS)}, in that order, unquoted, with tabs"
        )
    for number, line in lines:
        cells = [_unquote(cell.strip()) for cell in line.rstrip().split("\t")]
        if not 2 <= len(cells) <= len(COLUMNS):
            raise DialmtError(f"{file}:{number}: {len(cells)} cells; write {', '.join(COLUMNS)}, separated by tabs")
        yield Pair(*cells, *[""] * (len(COLUMNS) - len(cells)))


def read_everyday(file: Path, *, held_out: bool) -> Iterator[Pair]:
    """A pair for each variety of each sentence. A sentence is held out in all its varieties or in none."""
    lines = ((number, line) for number, line in _numbered_lines(file) if not line.startswith("#"))
    number, header = next(lines, (1, ""))
    columns = header.lower().split()
    if columns[:2] != ["english", MSA]:
        raise DialmtError(f"{file}:{number}: expected the header english, msa and the groups, separated by tabs")
    for number, line in lines:
        english, *sources = (cell.strip() for cell in line.rstrip().split("\t"))
        if not 0 < len(sources) < len(columns):
            raise DialmtError(f"{file}:{number}: {len(sources) + 1} cells under {len(columns)} columns; check the tabs")
        if (zlib.crc32(english.encode()) % _HELD_OUT == 0) == held_out:
            for variety, source in zip(columns[1:], sources, strict=False):
                if source:
                    yield Pair(variety, source, "" if variety == MSA else sources[0], english)


def _unquote(cell: str) -> str:
    """Undoes a spreadsheet's quoting, which doubles the quotes inside. Any other quotes belong to the sentence."""
    return cell[1:-1].replace('""', '"') if '""' in cell and _QUOTED.fullmatch(cell) else cell


def _numbered_lines(file: Path) -> Iterator[tuple[int, str]]:
    opener = gzip.open if file.suffix == ".gz" else open
    try:
        with opener(file, "rb") as start:
            encoding = "utf-16" if start.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
        with opener(file, "rt", encoding=encoding) as lines:
            yield from ((number, line) for number, line in enumerate(lines, 1) if not line.isspace())
    except UnicodeDecodeError as error:
        raise DialmtError(f"{file} is not UTF-8; save it as UTF-8") from error
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise DialmtError(f"{file} is not a whole gzip file; pack it again, or use the plain file") from error
    except OSError as error:
        raise DialmtError(f"cannot read {file}: {error.strerror}; check the path and its permissions") from error
