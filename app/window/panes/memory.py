"""The memory's matches for the segment, with the difference marked, or the results of a concordance search."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QListWidgetItem

from dialmt_core.store.records import MemoryUnit
from dialmt_core.translation import SYSTEMS

from ..widgets import markup
from ..widgets.rows import MARKUP, RichList
from ..workbench import Workbench
from .pane import Pane

if TYPE_CHECKING:
    from dialmt_core.postedit.memory import Hit, Match

_HITS = 50


class MemoryPane(Pane):
    key = "Alt+0"
    taken = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__("Memory", bench)
        self.query = QLineEdit(placeholderText="Search in Arabic or English (Ctrl+K)", clearButtonEnabled=True)
        self.query.setAccessibleName("Concordance")
        self.list = RichList("Matches", bench.appearance)
        self.body.addWidget(self.query)
        self.set_content(self.list)
        self._units: list[MemoryUnit] = []
        self.query.textChanged.connect(self._fill)
        self.list.itemActivated.connect(self._take)
        bench.advice.matched.connect(self._fill)
        bench.library.memory_changed.connect(self._fill)
        bench.document.moved.connect(self.query.clear)

    def search(self, words: str) -> None:
        self.enter()
        self.query.setText(words)
        self.query.setFocus()
        self.query.selectAll()

    def restyle(self) -> None:
        super().restyle()
        self._fill()

    def _fill(self) -> None:
        if words := self.query.text().strip():
            self.bench.library.search(lambda memory: memory.concordance(words, limit=_HITS), self._show_hits, key=self)
            return
        self.bench.library.searcher.cancel(self)
        self._clear("", "No match. Each segment that you confirm is remembered.")
        for number, match in enumerate(self.bench.advice.matches, len(SYSTEMS) + 1):
            about = f"{match.percent}%{' through the MSA' * match.through_msa} · Ctrl+{number}"
            self._add(match.unit, about, self._difference(match), markup.english(match.unit.english))

    def _show_hits(self, hits: "Sequence[Hit]") -> None:
        self._clear(f"The newest {_HITS}" if len(hits) == _HITS else f"{len(hits)} found", "Nothing has these words.")
        style = f"background:{self.bench.appearance.theme.accent_wash}; text-decoration:underline"
        for hit in hits:
            source = markup.marked(hit.unit.source, hit.source_spans, style)
            self._add(hit.unit, "", source, markup.marked(hit.unit.english, hit.english_spans, style))

    def _difference(self, match: "Match") -> str:
        """As in tracked changes: what only the memory has is struck out, and what is new is underlined."""
        theme, old, new = self.bench.appearance.theme, match.unit.source, self.bench.document.segment.source.strip()
        parts, done = [], 0
        for each in match.differences:
            gone, come = old[each.old_start : each.old_end], new[each.new_start : each.new_end]
            parts.append(markup.marked(old[done : each.old_start]))
            if gone:
                parts.append(f'<s style="color:{theme.warning}">{markup.marked(gone)}</s>')
            if come:
                parts.append(f' <u style="color:{theme.good}">{markup.marked(come)}</u> ')
            done = each.old_end
        return "".join(parts) + markup.marked(old[done:])

    def _clear(self, note: str, hint: str) -> None:
        self.note.setText(note)
        self.list.hint, self._units = hint, []
        self.list.clear()

    def _add(self, unit: MemoryUnit, about: str, source: str, english: str) -> None:
        appearance = self.bench.appearance
        font, about = appearance.arabic(1.45), " · ".join(filter(None, (about, unit.origin)))
        lines = f"{english}<br>{markup.english(about, appearance.theme.muted)}"
        arabic = f"<span style=\"font-family:'{font.family()}'; font-size:{font.pointSizeF():.1f}pt\">{source}</span>"
        item = QListWidgetItem("\n".join((unit.source, unit.english, about)), self.list)
        item.setData(MARKUP, f'<div dir="rtl">\u200f{arabic}</div>{markup.paragraph(lines, appearance.latin())}')
        self._units.append(unit)

    def _take(self, item: QListWidgetItem) -> None:
        document = self.bench.document
        document.take_translation(document.tagged(document.session.current, self._units[self.list.row(item)].english))
        self.taken.emit()
