"""The best path through the lattice, as text."""

from PySide6.QtGui import QGuiApplication

from .. import links
from ..widgets.marked_text import Mark, MarkedText
from ..workbench import Workbench
from .pane import Pane


class MsaPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("MSA", bench)
        self.note.setText("Modern Standard Arabic")
        self.editor = MarkedText("MSA", bench.appearance, arabic=True, scale=2.1, editable=False)
        self.set_content(self.editor)
        self.editor.caret_moved.connect(self._pick_at)
        self.copy = self.add_button(
            "Copy", "Copy the MSA", lambda: QGuiApplication.clipboard().setText(self.editor.text)
        )

    def show_translation(self) -> None:
        translation = self.bench.translation
        self.editor.set_text(translation.msa if translation else "")
        self.copy.setEnabled(bool(translation))
        path = links.best_path(translation) if translation else []
        self.editor.set_marks(Mark.SELECTED, [links.msa_span(arc) for arc in path if arc.steps and arc.msa])

    def show_picked(self) -> None:
        translation, picked = self.bench.translation, self.bench.picked
        spans = []
        if translation and picked:
            path = links.best_path(translation)
            spans = [links.msa_span(arc) for arc in path if arc.msa and picked.overlaps(arc.start, arc.end)]
        self.editor.set_marks(Mark.PICKED, spans)
        if spans:
            self.editor.reveal(spans[0])

    def _pick_at(self, offset: int) -> None:
        if translation := self.bench.translation:
            self.bench.pick(links.source_of_msa(translation, offset))
