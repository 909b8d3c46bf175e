"""The commands that act on what the user has selected or picked."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from dialmt_core.errors import DialmtError
from dialmt_core.store.records import Term

from . import links
from .dialogs.rule import RuleDialog
from .dialogs.term import TermDialog
from .messages import describe
from .widgets.marked_text import Mark, MarkedText

if TYPE_CHECKING:
    from .main_window import MainWindow


class Commands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._bench = window, window.bench
        self._bench.rule_wanted.connect(self.ask_for_rule)
        self._bench.term_wanted.connect(self.ask_for_term)

    @property
    def selected_text(self) -> str:
        """In whichever pane has the keyboard."""
        editor = QApplication.focusWidget()
        return " ".join(editor.selected_text.split()) if isinstance(editor, MarkedText) else ""

    @property
    def picked_words(self) -> str:
        translation, picked = self._bench.current, self._bench.picked
        return picked.of(translation.source) if translation and picked else ""

    def ask_for_rule(self, words: str = "") -> None:
        """For `words`, or else for the picked ones."""
        translation, picked, msa = self._bench.current, self._bench.picked, ""
        if not words and translation and picked:
            inside = [arc for arc in links.best_path(translation) if picked.start <= arc.start < arc.end <= picked.end]
            msa = " ".join(arc.msa for arc in inside)
        RuleDialog(self._bench, self._window, words or self.picked_words, msa).open()

    def ask_for_term(self) -> None:
        """For the selected words on each side, or else for the picked ones."""
        view = self._window.view
        editor = view.post_edit.editor
        linked = " ".join(span.of(editor.text) for span in editor.marks.get(Mark.PICKED, ()))
        term = Term(view.source.editor.selected_text or self.picked_words, editor.selected_text or linked)
        TermDialog(self._bench, self._window, term).open()

    def look_up(self) -> None:
        self._window.view.memory.search(self.selected_text or self.picked_words)

    def split(self) -> None:
        """At the caret in the source, or from another pane, before the picked word."""
        editor, picked = self._window.view.source.editor, self._bench.picked
        offset = picked.start if picked and self._bench.current and not editor.hasFocus() else editor.caret
        self._try(lambda: self._bench.document.split(offset))

    def merge(self) -> None:
        self._try(self._bench.document.merge)

    def mark_needs_work(self) -> None:
        self._bench.document.toggle_needs_work(self._bench.english)

    def copy_source(self) -> None:
        document = self._bench.document
        document.take_translation(document.tagged(document.session.current, document.segment.source))

    def _try(self, command: Callable[[], None]) -> None:
        try:
            command()
        except DialmtError as error:
            self._bench.said.emit(describe(error))
