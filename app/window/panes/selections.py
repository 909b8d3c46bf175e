"""Each selection: why it was made, what it became, and the rules behind that."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QListView, QListWidgetItem

from dialmt_core.elissa.result import Selection

from .. import links
from ..messages import sentence
from ..spans import Span
from ..widgets import markup
from ..widgets.rows import MARKUP, RichList
from ..workbench import Workbench
from .pane import Pane


class SelectionsPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Selections", bench)
        self.list = RichList("Selections", bench.appearance)
        self.set_content(self.list)
        self._shown: list[Selection] = []
        self._passage: Span | None = None
        self.list.currentRowChanged.connect(self._pick_row)
        self.list.clicked.connect(lambda index: self._pick_row(index.row()))
        self.add_rule = self.add_button(
            "This word means…", "Give your own MSA for the picked words (Ctrl+R)", lambda: bench.rule_wanted.emit("")
        )

    def show_translation(self) -> None:
        translation = self.bench.translation
        self.note.setText(str(len(translation.selections) or "None") if translation else "")
        self._passage = None

    def show_picked(self) -> None:
        translation, picked = self.bench.translation, self.bench.picked
        self.add_rule.setEnabled(picked is not None)
        passage = links.passage(translation, picked) if translation else Span(0, 0)
        with QSignalBlocker(self.list):
            if passage != self._passage:
                self._fill(passage)
            rows = (row for row, each in enumerate(self._shown) if picked and picked.overlaps(each.start, each.end))
            self.list.setCurrentRow(row := next(rows, -1))
        if row >= 0 and not self.list.hasFocus():
            self.list.scrollToItem(self.list.item(row), QListView.ScrollHint.PositionAtTop)

    def _fill(self, passage: Span) -> None:
        translation, self._passage, self._shown = self.bench.translation, passage, []
        self.list.clear()
        if not translation:
            return
        self._shown = [each for each in translation.selections if passage.overlaps(each.start, each.end)]
        for selection in self._shown:
            words = translation.source[selection.start : selection.end]
            steps = [step.explanation for step in selection.steps]
            item = QListWidgetItem("\n".join([words, *selection.options[:1], selection.reason, *steps]))
            item.setData(MARKUP, self._markup(words, selection))
            self.list.addItem(item)

    def _markup(self, words: str, selection: Selection) -> str:
        appearance = self.bench.appearance
        theme, font = appearance.theme, appearance.arabic(1.55)
        change = markup.arabic(words, font, theme.dialect)
        if selection.options:
            msa = selection.options[0]
            change += f" {markup.english('←', theme.muted)} "
            change += markup.arabic(msa, appearance.arabic(1.55, bold=True)) if msa else "(dropped)"
        lines = []
        for step in selection.steps:
            name = markup.english(f"({step.name})".replace(" ", "\u00a0"), theme.muted)
            lines.append(f"{markup.english(sentence(step.explanation))} {name}")
        lines.append(markup.english(f"Why selected: {selection.reason}", theme.muted))
        return f'<div dir="rtl">\u200f{change}</div>{markup.paragraph("<br>".join(lines), appearance.latin())}'

    def _pick_row(self, row: int) -> None:
        if row >= 0:
            self.bench.pick(Span(self._shown[row].start, self._shown[row].end))
