"""The user's note on the current segment."""

from ..widgets.marked_text import MarkedText
from ..workbench import Workbench
from .pane import Pane


class NotesPane(Pane):
    key = "Alt+N"

    def __init__(self, bench: Workbench) -> None:
        super().__init__("Note", bench)
        self.note.setText("A bilingual table shows it")
        self.editor = MarkedText("Note", bench.appearance, arabic=False, scale=1.1, editable=True)
        self.set_content(self.editor)
        self.editor.typed.connect(bench.document.type_note)
        bench.document.moved.connect(lambda: self.editor.set_text(bench.document.segment.note))
        bench.document.edited.connect(lambda: self.editor.set_text(bench.document.segment.note, keep_place=True))
