"""SubRip, as players read it: a cue starts at its timing, with or without a number or an empty line before it."""

import re
from collections.abc import Iterator

from ..errors import DialmtError
from .subtitles import SubtitleDocument

_TIMING = re.compile(r"(?<![^\r\n])[^\w\r\n]*(\d+:[\d:,.،]+[^\S\r\n]*--?>[^\S\r\n]*[\d:,.،]+)[^\r\n]*")
_NUMBER = re.compile(r"[\r\n][^\w\r\n]*\d+[^\w\r\n]*\Z")


class SrtDocument(SubtitleDocument):
    kind = "srt"
    _TAG = re.compile(r"(</?(?:[bius]|font)\b[^<>]{0,200}>|\{(?:\\|[A-Za-z]:)[^{}]{0,200}\})", re.IGNORECASE)

    def _cues(self, text: str) -> Iterator[tuple[str, int, int]]:
        timings = list(_TIMING.finditer(text))
        if not timings and text.strip():
            raise DialmtError(f"{self.name} has no timings such as 00:00:01,000 --> 00:00:02,000; rename it to .txt")
        for timing, following in zip(timings, [*timings[1:], None], strict=False):
            cue = text[timing.end() : following.start() if following else None].rstrip()
            if following and (number := _NUMBER.search(cue)):
                cue = cue[: number.start()].rstrip()
            end = timing.end() + len(cue)
            yield timing[1], end - len(cue.lstrip()), end
