"""Lists the saved sessions, to reopen or delete one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from dialmt_core.store.records import SessionSummary

from ..widgets.markup import right_to_left
from ..workbench import Workbench
from .dialog import Button, Dialog, ask


class SessionsDialog(Dialog):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__("Sessions", "Each session is saved as you type.", Button.Open | Button.Cancel, parent)
        self._bench = bench
        self._sessions: list[SessionSummary] = []
        self.table = self.add_table(["Name", "Last used", "Segments", "Starts with"], stretched=(3,))
        self.table.setMinimumSize(680, 280)
        self.table.header().setMinimumSectionSize(self.fontMetrics().averageCharWidth() * 20)
        self.table.headerItem().setTextAlignment(3, Qt.AlignmentFlag.AlignRight)
        self.table.itemDoubleClicked.connect(self.accept)
        self.delete = self.add_button("&Delete…", self._ask_to_delete)
        self._fill([])
        self._load()

    def accept(self) -> None:
        if self._sessions:
            self._bench.storage.open_session(self._sessions[self.table.currentIndex().row()].id)
            super().accept()

    def _load(self) -> None:
        self._bench.storage.run(
            lambda store: store.sessions(), self.while_open(self._fill), self.while_open(self.show_error)
        )

    def _fill(self, sessions: list[SessionSummary]) -> None:
        self._sessions = sessions
        self.table.clear()
        for session in sessions:
            used = f"{session.used_at.astimezone():%Y-%m-%d %H:%M}"
            opening = right_to_left(" ".join(session.opening.split()))
            item = QTreeWidgetItem(self.table, [session.name, used, f"{session.segments:,}", opening])
            item.setFont(3, self._bench.appearance.arabic(1.4))
            item.setTextAlignment(3, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.setCurrentIndex(self.table.model().index(0, 0))
        for button in (self.delete, self.buttons.button(Button.Open)):
            button.setEnabled(bool(sessions))

    def _ask_to_delete(self) -> None:
        session = self._sessions[self.table.currentIndex().row()]
        question = f"Delete the session “{session.name}” and your translations in it? This cannot be undone."
        ask(
            self,
            question,
            "Delete",
            lambda: self._bench.storage.delete_session(session.id, self.while_open(self._load)),
        )
