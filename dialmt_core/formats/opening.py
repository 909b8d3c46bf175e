"""Opens a file of any supported format as a Document.

document = open_document(path)
targets = []
for segment in document.segments:
    best = engine.translate(segment.source).candidates[0]
    targets.append(Target(place_tags(segment, best.english, best.links), State.MACHINE))
document.save(out, targets)
"""

from importlib import import_module
from pathlib import Path, PurePath

from .decoding import read_bytes
from .document import Document
from .segments import ReadOptions

# Imported on demand, so that plain text does not wait for lxml.
_READERS = {
    ".docx": "docx.DocxDocument",
    ".srt": "srt.SrtDocument",
    ".vtt": "vtt.VttDocument",
    ".csv": "delimited.CsvDocument",
    ".tsv": "delimited.TsvDocument",
    ".xlsx": "xlsx.XlsxDocument",
    ".xlf": "xliff.XliffDocument",
    ".xliff": "xliff.XliffDocument",
}
SUFFIXES = (".txt", *_READERS)
_GUESS = ReadOptions()


def is_structured(name: str) -> bool:
    """Whether a file of this name is more than plain text."""
    return PurePath(name).suffix.lower() in _READERS


def open_document(path: Path, options: ReadOptions = _GUESS) -> Document:
    """The suffix tells the format; any other file is plain text. May raise AmbiguousEncodingError."""
    return load_document(read_bytes(path), path.name, options, path)


def load_document(data: bytes, name: str, options: ReadOptions = _GUESS, path: Path | None = None) -> Document:
    """The same from stored bytes. `path`, where the source was, is only kept from being overwritten."""
    module, _, reader = _READERS.get(PurePath(name).suffix.lower(), "text.TextDocument").partition(".")
    return getattr(import_module(f".{module}", __package__), reader)(data, name, options, path)
