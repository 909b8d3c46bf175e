"""Plain text as a document: one segment a line, empty ones included."""

import re
from collections.abc import Mapping

from .decoding import decode
from .document import Document
from .segments import SourceSegment, Target


class TextDocument(Document):
    kind = "text"

    def _read(self) -> list[SourceSegment]:
        self._decoded = decode(self.data, self.name, self.options.encoding)
        self._check_count(max(map(self._decoded.text.count, "\r\n")))
        self._parts = re.split("(\r\n?|\n)", self._decoded.text)
        lines = self._parts[::2] if self._parts[-1] else self._parts[:-1:2]
        return [SourceSegment(line, line, place=f"line {number}") for number, line in enumerate(lines, 1)]

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        parts = self._parts.copy()
        for index, target in edits.items():
            parts[2 * index] = target.text.replace("\n", " ")
        return self._decoded.encode("".join(parts))
