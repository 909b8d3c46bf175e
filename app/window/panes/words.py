"""The glossary's terms in the segment, and other translations of the picked words."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidgetItem

from ..spans import Span
from ..widgets import markup
from ..widgets.rows import MARKUP, RichList
from ..workbench import Workbench
from .pane import Pane


class WordsPane(Pane):
    key = "Alt+W"
    chosen = Signal(str)  # English for the picked words

    def __init__(self, bench: Workbench) -> None:
        super().__init__("Words", bench)
        self.list = RichList("Terms and other translations", bench.appearance)
        self.set_content(self.list)
        self.add_button("Add a term…", "Add the picked words to the glossary (Ctrl+G)", bench.term_wanted.emit)
        self._rows: list[tuple[str, Span | None]] = []
        self.list.itemActivated.connect(self._choose)
        bench.advice.worded.connect(self._fill)
        bench.advice.checked.connect(self._fill)

    def restyle(self) -> None:
        super().restyle()
        self._fill()

    def _fill(self) -> None:
        bench, source, appearance = self.bench, self.bench.document.segment.source, self.bench.appearance
        self.list.clear()
        self._rows = []
        for match in bench.advice.terms:
            for term in match.terms:
                about = f"{markup.arabic(term.source, appearance.arabic(1.3))} {markup.english(term.note)}"
                self._add(term.english, f"glossary: {about}", Span(match.start, match.end))
        for other in bench.advice.others:
            if other.origin != "glossary":
                self._add(other.english, other.origin, None)
        picked = bench.picked.of(source) if bench.picked and bench.current else ""
        self.note.setText(f"for {markup.right_to_left(picked)}" if picked else "")
        self.list.hint = "No other translations" if picked else "Pick a word to see its other translations"

    def _add(self, english: str, about: str, span: Span | None) -> None:
        item, muted = QListWidgetItem(english, self.list), self.bench.appearance.theme.muted
        words = f"<b>{markup.english(english)}</b>" if span else markup.english(english)
        cells = f'<td>{words}</td><td align="right" style="color:{muted}">{about}</td>'
        item.setData(MARKUP, f'<table width="100%" cellspacing="0" cellpadding="0"><tr>{cells}</tr></table>')
        self._rows.append((english, span))

    def _choose(self, item: QListWidgetItem) -> None:
        english, span = self._rows[self.list.row(item)]
        self.bench.pick(span)
        self.chosen.emit(english)
