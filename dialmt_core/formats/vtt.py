"""WebVTT. The header, notes, styles, regions and cue settings are left as they are."""

import html
import re
from collections.abc import Iterator

from ..errors import DialmtError
from .subtitles import SubtitleDocument

_CUE = re.compile(
    r"(?<![^\r\n])[ \t]*(\d[\d:.,]+[ \t]*-->[ \t]*[\d:.,]+)[^\r\n]*"
    r"((?:(?:\r\n?+|\n)(?![^\r\n]*-->)[ \t]*+[^\r\n]+)*)"
)
_ENTITY = re.compile(r"&#?\w+;")


class VttDocument(SubtitleDocument):
    kind = "vtt"
    _TAG = re.compile(r"(</?[A-Za-z][^<>]{0,200}>|<\d[\d:.]{8,}>)")

    def _cues(self, text: str) -> Iterator[tuple[str, int, int]]:
        if not text.lstrip().startswith("WEBVTT"):
            raise DialmtError(f"{self.name} does not start with WEBVTT; add that line, or rename it to .srt or .txt")
        for cue in _CUE.finditer(text):
            yield cue[1], cue.end() - len(cue[2].lstrip()), cue.end()

    def _unescape(self, text: str) -> str:
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]).strip("\u200e\u200f"), text)

    def _escape(self, text: str) -> str:
        return html.escape(text, quote=False)
