"""What all formats have in common. `opening.open_document` makes one."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from ..errors import DialmtError
from .atomic import replacing
from .decoding import printable
from .segments import Column, ReadOptions, SourceSegment, Target

MAX_SEGMENTS = 200_000


class Document(ABC):
    """A file's segments, and the way back into the same file.

    To export later, keep `data`, `name` and `options` and give them to `opening.load_document`.
    """

    kind: ClassVar[str]  # "text", "docx", "srt", "vtt", "csv", "tsv", "xlsx" or "xliff"

    def __init__(self, data: bytes, name: str, options: ReadOptions, path: Path | None = None) -> None:
        self.data, self.name, self.options, self.path = data, name, options, path
        self.columns: list[Column] = []  # of a table
        self.notices: list[str] = []  # what the user should know about how it was read
        self.segments: list[SourceSegment] = self._read()
        self._check_count(len(self.segments))

    def export(self, targets: Sequence[Target | None], language: str = "en") -> bytes:
        """The file with one target a segment; None leaves a segment as it is. `language` is "en" or "ar".

        With nothing changed these are the original bytes. It can be called again and again.
        """
        if len(targets) != len(self.segments):
            raise DialmtError(
                f"{self.name} has {len(self.segments):,} segments, not {len(targets):,}; export a bilingual table"
            )
        edits = {
            index: replace(target, text=printable(target.text))
            for index, (segment, target) in enumerate(zip(self.segments, targets, strict=True))
            if target and self._changes(segment, target)
        }
        return self._write(edits, language) if edits else self.data

    def save(
        self, path: Path, targets: Sequence[Target | None], language: str = "en", *, over_source: bool = False
    ) -> None:
        """Writes `export` atomically. The file that it was read from is replaced only with `over_source`."""
        if not over_source and self.is_source(path):
            raise DialmtError(f"{path} is the source and would be overwritten; choose another name")
        data = self.export(targets, language)
        with replacing(path) as stream:
            stream.write(data)

    def is_source(self, path: Path) -> bool:
        """Whether `path` is the file that this was read from, under any of its names."""
        try:
            return self.path is not None and path.samefile(self.path)
        except OSError:
            return False

    def _check_count(self, count: int, things: str = "segments") -> None:
        if count > MAX_SEGMENTS:
            raise DialmtError(f"{self.name} has over {MAX_SEGMENTS:,} {things}; split it")

    def _changes(self, segment: SourceSegment, target: Target) -> bool:
        return target.text != segment.tagged

    @abstractmethod
    def _read(self) -> list[SourceSegment]: ...

    @abstractmethod
    def _write(self, edits: Mapping[int, Target], language: str) -> bytes: ...
