"""The analyses pane's table of segmentations: a column for each segmenter, and a row for each picked word."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from dialmt_core.elissa.result import Word
from dialmt_core.segment.pieces import METHODS, Pieces

from .. import questions
from ..messages import describe
from ..widgets import markup
from ..workbench import Workbench

_MOST_WORDS = 12
_CONTEXT = 200  # characters on each side. A word's neighbours decide its split, and the rest would only cost time.
_WAITING = dict.fromkeys(METHODS, ("…",))  # as high as the answer, so that nothing moves when it comes


class Segmentations:
    def __init__(self, bench: Workbench, changed: Callable[[], object]) -> None:
        self._bench, self._changed = bench, changed
        self._asked: tuple[str, list[int]] | None = None
        self._rows: Sequence[Mapping[str, Pieces]] = ()
        self._problem = ""
        self._left_out = 0

    def follow(self, words: Sequence[Word]) -> None:
        """`words` are of the workbench's translation. With none, the engine is not asked, and loads nothing."""
        shown, translation, asked = words[:_MOST_WORDS], self._bench.translation, None
        self._left_out = len(words) - len(shown)
        if translation and shown:
            first = max(shown[0].start - _CONTEXT, 0)
            asked = translation.source[first : shown[-1].end + _CONTEXT], [word.start - first for word in shown]
        if asked == self._asked:
            return
        self._asked, self._rows, self._problem = asked, [_WAITING] * len(shown), ""
        if asked:
            self._bench.translator.ask(partial(questions.segmentations, *asked), self._take, self._fail, key=self)
        else:
            self._bench.translator.cancel(self)

    def html(self) -> str:
        theme = self._bench.appearance.theme
        if self._problem:
            return f"<div>{markup.english(self._problem, theme.warning)}</div>"
        if not self._rows:
            return ""
        methods = METHODS[::-1]  # Qt lays a table out from the left
        names = "".join(
            f'<td align="center" width="33%"><small>{markup.english(method, theme.muted)}</small></td>'
            for method in methods
        )
        rows = "".join(f"<tr>{''.join(self._cell(row.get(method)) for method in methods)}</tr>" for row in self._rows)
        rest = f"<div>{markup.english(f'and {self._left_out:,} more', theme.muted)}</div>" if self._left_out else ""
        return f'<table width="100%" cellspacing="0" cellpadding="0"><tr>{names}</tr>{rows}</table>{rest}'

    def _cell(self, pieces: Pieces | None) -> str:
        appearance = self._bench.appearance
        if not pieces:
            return f'<td align="center" valign="middle">{markup.english("none", appearance.theme.muted)}</td>'
        split = markup.arabic(" ".join(pieces), appearance.arabic(1.3))
        return f'<td align="center" dir="rtl" style="padding-left:5px; padding-right:5px">{split}</td>'

    def _take(self, rows: Sequence[Mapping[str, Pieces]]) -> None:
        self._rows = rows
        self._changed()

    def _fail(self, error: Exception) -> None:
        self._asked, self._problem = ("", []), describe(error)  # so that the next pick asks again
        self._changed()
