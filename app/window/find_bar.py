"""The strip that finds and replaces."""

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLineEdit, QWidget

from dialmt_core.text.tokens import has_arabic

from .search import Field, Search
from .views.translate import TranslateView
from .widgets.labels import ShrinkingLabel, text_button
from .workbench import Workbench


class FindBar(QWidget):
    def __init__(self, bench: Workbench, view: TranslateView) -> None:
        super().__init__()
        self._bench = bench
        self._panes = {Field.ENGLISH: view.post_edit, Field.SOURCE: view.source, Field.NOTE: view.notes}
        self._editors = {
            Field.ENGLISH: view.post_edit.editor,
            Field.SOURCE: view.source.editor,
            Field.NOTE: view.notes.editor,
        }
        self.words, self.replacement = QLineEdit(placeholderText="Find"), QLineEdit(placeholderText="Replace with")
        self.field = QComboBox()
        self.field.setAccessibleName("Search in")
        self.field.addItems(list(Field))
        self.exact = QCheckBox("E&xact")
        self.exact.setToolTip("Match case, vowel marks and spelling")
        self.whole = QCheckBox("Wh&ole words")
        self.outcome = ShrinkingLabel()
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 0, 0)
        for field in (self.words, self.replacement):
            field.setAccessibleName(field.placeholderText())
            row.addWidget(field, 2)
        for widget in (self.field, self.exact, self.whole):
            row.addWidget(widget)
        for text, tip, command in (
            ("Previous", "Shift+F3", lambda: self.go(forward=False)),
            ("Next", "Enter or F3", lambda: self.go()),
            ("&Replace", "Enter in the second box", lambda: self.replace()),
            ("Replace &all", "Ctrl+Z takes it back", lambda: self.replace_all()),
            ("Close", "Escape", lambda: self.leave()),
        ):
            row.addWidget(button := text_button(text, tip))
            button.clicked.connect(command)
        row.insertWidget(row.count() - 1, self.outcome, 2)
        self.words.textChanged.connect(self._follow_script)
        self.words.returnPressed.connect(self.go)
        self.replacement.returnPressed.connect(self.replace)
        QShortcut(QKeySequence("Escape"), self).activated.connect(self.leave)  # from any pane, while this shows
        self.hide()

    def enter(self, words: str = "") -> None:
        self.show()
        self.words.setText(words or self.words.text())
        self.words.setFocus()
        self.words.selectAll()

    def leave(self) -> None:
        self._panes[self._field].enter()
        self.hide()

    def go(self, *, forward: bool = True) -> None:
        if not (search := self._search()):
            return
        document, pane, editor = self._bench.document, self._panes[search.field], self._editors[search.field]
        segments = document.session.segments
        if found := search.next(segments, document.session.current, editor.selection, forward):
            document.move_to(found[0])
            pane.show()
            pane.raise_()
            editor.select(found[1])
        count = sum(len(search.spans(segment)) for segment in segments)
        self.outcome.setText(f"{count:,} found" if count else "Not found")

    def replace(self) -> None:
        """The match that is selected, if one is, and then finds the next."""
        if search := self._search():
            document, editor = self._bench.document, self._editors[search.field]
            if (span := editor.selection) in search.spans(document.segment):
                words = self.replacement.text()
                changed = search.replaced(document.segment, [span], words)
                document.change_all("replace", {document.session.current: changed})
                editor.select(span._replace(end=span.start + len(words)))
            self.go()

    def replace_all(self) -> None:
        if search := self._search():
            segments, words = self._bench.document.session.segments, self.replacement.text()
            found = {at: spans for at, segment in enumerate(segments) if (spans := search.spans(segment))}
            changed = {at: search.replaced(segments[at], spans, words) for at, spans in found.items()}
            place = self._bench.document.session.current
            self._bench.document.change_all("replace all", changed)
            self._bench.document.move_to(place)
            self._panes[search.field].enter()  # where Ctrl+Z undoes it
            self.outcome.setText(f"{sum(map(len, found.values())):,} replaced")

    @property
    def _field(self) -> Field:
        return Field(self.field.currentText())

    def _search(self) -> Search | None:
        if not self.words.text():
            self.enter()
            return None
        return Search.of(self.words.text(), self._field, exact=self.exact.isChecked(), whole=self.whole.isChecked())

    def _follow_script(self, words: str) -> None:
        self.outcome.setText("")
        if words and self._field is not Field.NOTE:
            self.field.setCurrentText(Field.SOURCE if has_arabic(words) else Field.ENGLISH)
