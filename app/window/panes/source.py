"""The current segment as typed, with ELISSA's selections highlighted."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from .. import links
from ..messages import sentence
from ..spans import Span
from ..widgets.labels import Notice
from ..widgets.marked_text import Mark, MarkedText
from ..workbench import Workbench
from .pane import Pane

_LIKELY = 0.1  # a dialect with this probability is worth naming


class SourcePane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Source", bench)
        self.editor = MarkedText("Source", bench.appearance, arabic=True, scale=2.1, editable=True)
        self.editor.hint = "اكتب أو الصق نصًّا بالعامية"
        self.notice = Notice()
        self.set_content(self.editor)
        self.body.addWidget(self.notice)
        self._typed = False
        self.editor.typed.connect(self._type)
        self.editor.caret_moved.connect(self._pick_at)
        self.editor.menu_opening.connect(self._extend_menu)
        bench.document.moved.connect(lambda: self.editor.set_text(bench.document.segment.source))
        bench.document.edited.connect(lambda: self.editor.set_text(bench.document.segment.source, keep_place=True))

    @property
    def selected_words(self) -> str:
        """What the user has dragged over, while working here."""
        return self.editor.selected_text if self.editor.hasFocus() else ""

    def show_translation(self) -> None:
        bench, translation = self.bench, self.bench.current
        self.editor.set_text(bench.document.segment.source)
        if not translation:
            self._show_note("" if self.editor.text.strip() else "Type or paste dialectal Arabic")
            self.notice.say(bench.problem, error=True)
            self.editor.set_marks(Mark.SELECTED, [])
            self.editor.set_marks(Mark.GUESSED, [])
            return
        likely = [(group, share) for group, share in translation.dialect_probabilities.items() if share >= _LIKELY]
        if bench.document.session.dialect or not likely or likely[0][0] != translation.dialect:
            self._show_note(self._name_of(translation.dialect))
        else:
            self._show_note(" · ".join(f"{self._name_of(group)} {share:.0%}" for group, share in likely))
        self.notice.say(" ".join(map(sentence, translation.notices)))
        self.editor.set_marks(Mark.SELECTED, [Span(each.start, each.end) for each in translation.selections])
        guesses = [word for word in translation.words if word.analyses and word.analyses[0].guessed]
        self.editor.set_marks(Mark.GUESSED, [Span(word.start, word.end) for word in guesses])
        if self._typed:
            self._typed = False
            caret = self.editor.caret
            self._pick_at(caret)
            if not links.word_at(translation, caret):
                self._pick_at(caret - 1)

    def show_picked(self) -> None:
        picked = self.bench.picked if self.bench.current else None
        self.editor.set_marks(Mark.PICKED, [picked] if picked else [])
        if picked:
            self.editor.reveal(picked)

    def _show_note(self, text: str) -> None:
        units = self.bench.document.units(self.bench.document.session.current)
        self.note.setText(" · ".join(filter(None, (text, units[0].place if units else ""))))

    def _name_of(self, dialect: str) -> str:
        return self.bench.dialects.get(dialect, "Not Arabic")

    def _type(self, text: str) -> None:
        self._typed = True
        self.bench.document.type_source(text)

    def _pick_at(self, offset: int) -> None:
        if translation := self.bench.current:
            self.bench.pick(links.word_at(translation, offset))

    def _extend_menu(self, menu: QMenu) -> None:
        rule, term = QAction("This word means…", menu), QAction("Add a term…", menu)
        rule.triggered.connect(lambda: self.bench.rule_wanted.emit(self.editor.selected_text))
        term.triggered.connect(self.bench.term_wanted)
        first = menu.actions()[0]
        menu.insertActions(first, [rule, term])
        menu.insertSeparator(first)
