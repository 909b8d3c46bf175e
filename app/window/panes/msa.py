"""The best path through the lattice, as text. The user can correct it, and the English follows."""

from PySide6.QtGui import QGuiApplication

from .. import links
from ..widgets.marked_text import Mark, MarkedText
from ..workbench import Workbench
from .pane import Pane


class MsaPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("MSA", bench)
        self.editor = MarkedText("MSA", bench.appearance, arabic=True, scale=2.1, editable=True)
        self.set_content(self.editor)
        self.editor.caret_moved.connect(self._pick_at)
        self.editor.typed.connect(bench.document.type_msa)
        bench.document.edited.connect(self._follow_edit)
        self.revert = self.add_button("Revert", "Follow the machine's MSA again", bench.document.revert_msa)
        self._emptied = False
        self.editor.typed.connect(self._note_emptied)
        bench.document.moved.connect(lambda: self._note_emptied(None))
        self.copy = self.add_button(
            "Copy", "Copy the MSA", lambda: QGuiApplication.clipboard().setText(self.editor.text)
        )

    def show_translation(self) -> None:
        translation, own = self.bench.translation, self.bench.document.segment.msa
        # Someone who has deleted it all is about to type another.
        if own or not (self._emptied and self.editor.hasFocus()):
            self.editor.set_text(own or (translation.msa if translation else ""))
        self.note.setText("Corrected by you" if own else "Modern Standard Arabic")
        self.revert.setVisible(bool(own))
        self.copy.setEnabled(bool(translation))
        path = links.best_path(translation) if translation and translation.msa == self.editor.text else []
        self.editor.set_marks(Mark.SELECTED, [links.msa_span(arc) for arc in path if arc.steps and arc.msa])

    def show_picked(self) -> None:
        translation, picked = self.bench.translation, self.bench.picked
        spans = []
        if translation and picked and translation.msa == self.editor.text:
            path = links.best_path(translation)
            spans = [links.msa_span(arc) for arc in path if arc.msa and picked.overlaps(arc.start, arc.end)]
        self.editor.set_marks(Mark.PICKED, spans)
        if spans:
            self.editor.reveal(spans[0])

    def _follow_edit(self) -> None:
        if own := self.bench.document.segment.msa:
            self.editor.set_text(own, keep_place=True)

    def _note_emptied(self, typed: str | None) -> None:
        self._emptied = typed == ""

    def _pick_at(self, offset: int) -> None:
        if translation := self.bench.translation:
            self.bench.pick(links.source_of_msa(translation, offset))
