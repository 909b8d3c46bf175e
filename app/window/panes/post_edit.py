"""The user's translation. It follows the machine's until the user changes it."""

from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from dialmt_core.formats.tags import TAG
from dialmt_core.store.records import SegmentState
from dialmt_core.translation import SYSTEMS, Candidate

from .. import links
from ..spans import Span
from ..widgets.labels import Notice
from ..widgets.marked_text import Mark, MarkedText
from ..workbench import Workbench
from .pane import Pane

_OFFERED = 9
_WARNINGS = 3  # at once; more would push the text out of sight


class PostEditPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Your translation", bench)
        self.editor = MarkedText("Your translation", bench.appearance, arabic=False, scale=1.3, editable=True)
        self.warnings = Notice()
        self.set_content(self.editor)
        self.body.addWidget(self.warnings)
        self.revert = self.add_button("Revert", "Follow the machine's English again", bench.document.revert_translation)
        self.add_button("Copy", "Copy your translation", lambda: QGuiApplication.clipboard().setText(self.editor.text))
        self.confirm_button = self.add_button(
            "Confirm", "Confirm, and go to the next segment (Ctrl+Enter)", self.confirm
        )
        self._confirm_when_ready = self._offer_when_ready = False
        self._linked: Candidate | None = None
        self.editor.typed.connect(bench.document.type_translation)
        self.editor.caret_moved.connect(self._pick_at)
        self.editor.menu_opening.connect(self._extend_menu)
        bench.document.edited.connect(self._follow_edit)
        bench.document.changed.connect(self._follow_suggestion)
        bench.document.moved.connect(self._forget_requests)
        bench.pending_changed.connect(self._confirm_if_ready)
        bench.advice.worded.connect(self._offer_if_ready)
        bench.advice.matched.connect(self._show_state)
        bench.advice.checked.connect(self._show_warnings)

    def confirm(self) -> None:
        """And moves to the next unconfirmed segment. Typed text gains a segment at its end."""
        bench, document = self.bench, self.bench.document
        if document.segment.state is SegmentState.MACHINE and not document.segment.machine and bench.pending:
            self._confirm_when_ready = True
            return
        # Lost tags are put back now: what the segment teaches will coarsen its links.
        best = bench.current.candidates[0] if bench.current else None
        text = (
            document.tagged(document.session.current, bench.english, best.links, best.english)
            if best
            else bench.english
        )
        if text and (repeats := document.confirm(text)):
            noun = "repeat" if repeats == 1 else "repeats"
            bench.said.emit(f"Filled in {repeats:,} {noun} of segment {document.session.current + 1}")
        if (position := bench.filter.next_unconfirmed()) is not None:
            document.move_to(position)
        elif document.file:
            states = document.progress.segments
            left = states.total() - states[SegmentState.CONFIRMED]
            bench.said.emit(
                f"That was the last. Still unconfirmed: {left:,}" if left else "All confirmed. Ctrl+E exports"
            )
        else:
            document.add_segment()

    def put(self, english: str) -> None:
        """In place of the selected text, or else of the picked words' English, or else at the caret."""
        marked = self.editor.marks.get(Mark.PICKED)
        selection = self.editor.selection
        span = marked[0] if marked and selection.start == selection.end else selection
        text = self.editor.text
        before, after = text[: span.start], text[span.end :]
        if span.of(text)[:1].isupper() and not before.strip():
            english = english[:1].upper() + english[1:]
        english = " " * before[-1:].isalnum() + english + " " * after[:1].isalnum()
        self.bench.document.take_translation(before + english + after)
        self.editor.select(Span(*(span.start + len(english),) * 2))
        self.enter()

    def offer_words(self) -> None:
        """A menu at the caret."""
        self._offer_when_ready = self.bench.pending or self.bench.advice.wording
        if self._offer_when_ready:
            return
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        if not self._add_words(menu):
            menu.addAction("No other translations of the picked word").setEnabled(False)
        corner = self.editor.viewport().mapToGlobal(self.editor.cursorRect().topLeft())
        menu.popup(corner - QPoint(0, menu.sizeHint().height() + 2))  # above, since the pane is at the bottom
        menu.setActiveAction(menu.actions()[0])

    def show_translation(self) -> None:
        self.editor.set_text(self.bench.english)
        self._linked = None
        self._show_state()

    def show_picked(self) -> None:
        linked, picked = self._links(), self.bench.picked
        self.editor.set_marks(Mark.PICKED, links.english_of(linked, picked) if linked and picked else [])

    def _links(self) -> Candidate | None:
        if not (translation := self.bench.current):
            return None
        if not self._linked or self._linked.english != self.editor.text:
            self._linked = links.edited(translation, self.editor.text)
        return self._linked

    def _pick_at(self, offset: int) -> None:
        self.bench.keep_english()
        if linked := self._links():
            self.bench.pick(links.source_of_english(linked, offset))

    def _show_state(self) -> None:
        bench, document = self.bench, self.bench.document
        state = document.segment.state
        remembered = state is SegmentState.MACHINE and bench.remembered(document.segment)
        facts = ["From your memory" if remembered else state.capitalize()]
        if bench.advice.matches and not remembered and state is not SegmentState.CONFIRMED:
            facts.append(f"Memory {bench.advice.matches[0].percent}%: Ctrl+{len(SYSTEMS) + 1}")
        if unit := document.unit(document.session.current):
            facts += [f"<{number}> {meaning}" for number, meaning in unit.tags.items()]
            self.editor.set_marks(Mark.TAG, [Span(*tag.span()) for tag in TAG.finditer(self.editor.text) if unit.tags])
        self.note.setText(" · ".join(facts))
        self.revert.setVisible(state is not SegmentState.MACHINE)

    def _show_warnings(self) -> None:
        problems = self.bench.advice.problems
        messages = [problem.message for problem in problems[:_WARNINGS]]
        messages += [f"And {len(problems) - _WARNINGS} more."] * (len(problems) > _WARNINGS)
        self.warnings.say(" ".join(messages), kind="Check")
        self.editor.set_marks(Mark.GUESSED, [Span(*each.english_span) for each in problems if each.english_span])

    def _add_words(self, menu: QMenu) -> bool:
        for number, other in enumerate(self.bench.advice.others[:_OFFERED], 1):
            text = f"&{number}  {other.english.replace('&', '&&')}\t{other.origin}"
            menu.addAction(text, partial(self.put, other.english))
        return bool(self.bench.advice.others)

    def _extend_menu(self, menu: QMenu) -> None:
        first, words = menu.actions()[0], QMenu("Other translations", menu)
        words.aboutToShow.connect(lambda: words.isEmpty() and self._add_words(words))
        menu.insertMenu(first, words)
        menu.insertSeparator(first)

    def _follow_edit(self) -> None:
        self._forget_requests()
        self.editor.set_text(self.bench.english, keep_place=True)
        self.refresh()

    def _follow_suggestion(self) -> None:
        if self.bench.document.segment.state is SegmentState.MACHINE and self.editor.text != self.bench.english:
            self.refresh()

    def _forget_requests(self) -> None:
        self._confirm_when_ready = self._offer_when_ready = False

    def _offer_if_ready(self) -> None:
        if self._offer_when_ready:
            self.offer_words()

    def _confirm_if_ready(self) -> None:
        if self._confirm_when_ready and not self.bench.pending:
            self._confirm_when_ready = False
            self.confirm()
