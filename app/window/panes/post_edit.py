"""The user's translation. It follows the machine's until the user changes it."""

from PySide6.QtGui import QGuiApplication

from dialmt_core.store.records import SegmentState

from ..widgets.marked_text import MarkedText
from ..workbench import Workbench
from .pane import Pane

_NOTES = {
    SegmentState.MACHINE: "Follows the chosen candidate until you edit it",
    SegmentState.DRAFT: "Draft",
    SegmentState.CONFIRMED: "Confirmed",
}


class PostEditPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Your translation", bench)
        self.editor = MarkedText("Your translation", bench.appearance, arabic=False, scale=1.3, editable=True)
        self.set_content(self.editor)
        self.revert = self.add_button("Revert", "Follow the machine's English again", bench.document.revert_translation)
        self.add_button("Copy", "Copy your translation", lambda: QGuiApplication.clipboard().setText(self.editor.text))
        self.confirm_button = self.add_button(
            "Confirm", "Confirm, and go to the next segment (Ctrl+Enter)", self.confirm
        )
        self._confirm_when_ready = False
        self.editor.typed.connect(bench.document.type_translation)
        bench.document.edited.connect(self._follow_edit)
        bench.document.moved.connect(self._forget_confirmation)
        bench.pending_changed.connect(self._confirm_if_ready)

    def confirm(self) -> None:
        """And moves to the next segment that has text. Typed text gains a segment at its end."""
        bench, document = self.bench, self.bench.document
        if document.segment.state is SegmentState.MACHINE and bench.pending:
            self._confirm_when_ready = True
            return
        if bench.english:
            document.confirm(bench.english)
        segments = document.session.segments
        later = (at for at in range(document.session.current + 1, len(segments)) if segments[at].source.strip())
        if (position := next(later, None)) is not None:
            document.move_to(position)
        elif not document.session.file:
            document.add_segment()

    def show_translation(self) -> None:
        self.editor.set_text(self.bench.english)
        state = self.bench.document.segment.state
        self.note.setText(_NOTES[state])
        self.revert.setVisible(state is not SegmentState.MACHINE)

    def _follow_edit(self) -> None:
        self._forget_confirmation()
        self.editor.set_text(self.bench.english, keep_place=True)
        self.show_translation()

    def _forget_confirmation(self) -> None:
        self._confirm_when_ready = False

    def _confirm_if_ready(self) -> None:
        if self._confirm_when_ready and not self.bench.pending:
            self._confirm_when_ready = False
            self.confirm()
