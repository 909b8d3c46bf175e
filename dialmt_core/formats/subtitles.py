"""What SRT and WebVTT share. Only the text of a cue that was translated is written again."""

import re
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import ClassVar

from .decoding import NEWLINE, decode
from .document import Document
from .passage import Code, Piece, Side, between_lines, cut, rewrite, segments_of
from .segments import SourceSegment, Target

LINE_LENGTH = 42

_DIRECTION = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069\u061c]")
_DASH = re.compile(r"\s*[-–—](?![-\d])\s*")
_LABELS = {"b": "bold", "i": "italic", "u": "underline", "v": "voice", "c": "class"}
# For players that know no direction, a line's last mark is typed first and its dash last.
_STOP_FIRST = re.compile(r"(?<![^\r\n>])[.!,،] ?[ء-ي]")
_STOP_LAST = re.compile(r"[ء-\u0652] ?[.!,،] *(?![^\r\n<])")
_VISUAL = re.compile(r"^((?:<[^<>]*>|\{[^{}]*\})*)([.!,،:…]*) *(.*[ء-ي].*?)( -)?((?:<[^<>]*>)*)$")


def wrap_subtitle(text: str) -> str:
    """As it is exported: two even lines if it is too long for one, unless it already has a line break."""
    spaces = [space.start() for space in re.finditer("(?<=\\S) ", text.rstrip())]
    if len(text) <= LINE_LENGTH or "\n" in text or not spaces:
        return text

    def cost(place: int) -> int:
        longer = max(place, len(text) - place - 1)
        return longer + 20 * (longer > LINE_LENGTH) - 10 * (text[place - 1] in ",.;:!?…،؛؟")

    place = min(spaces, key=cost)
    return f"{text[:place]}\n{text[place + 1 :]}"


class SubtitleDocument(Document):
    """A cue is one segment however it is wrapped, but each speaker's line is its own."""

    _TAG: ClassVar[re.Pattern[str]]

    @abstractmethod
    def _cues(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Each cue's timing, and the start and end of its text."""

    def _unescape(self, text: str) -> str:
        return text

    def _escape(self, text: str) -> str:
        return text.replace("-->", "→")

    def _read(self) -> list[SourceSegment]:
        self._decoded = decode(self.data, self.name, self.options.encoding)
        text = self._decoded.text
        self._check_count(text.count("-->"), "cues")
        self._visual = len(_STOP_FIRST.findall(text)) > max(len(_STOP_LAST.findall(text)), 1)
        cues = list(self._cues(text))
        self._spans = [(start, end) for _, start, end in cues]
        self._passages = [cut(self._pieces(text[start:end]), timing, between_lines) for timing, start, end in cues]
        return segments_of(self._passages)

    def _pieces(self, cue: str) -> list[Piece]:
        pieces: list[Piece] = []
        for line in filter(None, map(str.strip, NEWLINE.split(_DIRECTION.sub("", cue)))):
            if self._visual and len(line) < 500:
                line = _VISUAL.sub(lambda part: f"{part[1]}{'- ' * bool(part[4])}{part[3]}{part[2]}{part[5]}", line)
            parts = self._TAG.split(line)
            own = [_code(part) if at % 2 else self._unescape(part) for at, part in enumerate(parts) if part]
            first, words = next(((at, part) for at, part in enumerate(own) if isinstance(part, str)), (0, ""))
            if dash := _DASH.match(words):
                own[first : first + 1] = [Code(Side.ALONE, None, "dash", dash[0]), words[dash.end() :]]
            if pieces:
                own.insert(0, "\n" if dash or line.startswith(("<v ", "<v.")) else " ")
            for piece in own:
                if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                    pieces[-1] += piece
                else:
                    pieces.append(piece)
        return pieces

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        text, newline = self._decoded.text, self._decoded.newline
        written, done = [], 0
        for (start, end), pieces in zip(self._spans, rewrite(self._passages, edits), strict=True):
            if pieces is not None:
                written += [text[done:start], newline.join(self._lines(pieces))]
                done = end
        return self._decoded.encode("".join(written) + text[done:])

    def _lines(self, pieces: list[Piece]) -> list[str]:
        wrapped = wrap_subtitle("".join(piece for piece in pieces if isinstance(piece, str)))
        written, offset = [], 0
        for piece in pieces:
            if isinstance(piece, str):
                written.append(self._escape(wrapped[offset : offset + len(piece)]))
                offset += len(piece)
            else:
                written.append(piece.payload)
        # An empty line would end the cue.
        return [line for line in map(str.strip, "".join(written).split("\n")) if line]


def _code(tag: str) -> Code:
    if named := re.match("<(/?)([A-Za-z]+)", tag):
        name = named[2].lower()
        return Code(Side.CLOSE if named[1] else Side.OPEN, name, _LABELS.get(name, name), tag)
    return Code(Side.ALONE, None, tag, tag)
