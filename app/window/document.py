"""The open session, and every change that the user can make to it and undo."""

import time
from dataclasses import replace
from enum import IntEnum

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from dialmt_core.elissa.settings import Reading
from dialmt_core.store.records import Segment, SegmentState, Session

from .sessions import blank_session
from .spans import Edit, Span

_TYPING_PAUSE = 1.0  # seconds; keys closer together are undone as one


class _Typing(IntEnum):
    NONE = -1  # Qt's id for a command that never merges
    SOURCE = 1
    TRANSLATION = 2


class Document(QObject):
    opened = Signal()  # another session
    moved = Signal()  # to another segment
    edited = Signal(int)  # the segment at this position
    grown = Signal()  # by one segment, at the end
    dialect_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session = blank_session()
        self.history = QUndoStack(self)

    @property
    def segment(self) -> Segment:
        return self.session.segments[self.session.current]

    def open(self, session: Session) -> None:
        self.session = session
        self.history.clear()
        self.opened.emit()
        self.moved.emit()

    def move_to(self, position: int) -> None:
        if position != self.session.current and 0 <= position < len(self.session.segments):
            self.session.current = position
            self.moved.emit()

    def add_segment(self) -> None:
        """Moves to an empty segment at the end."""
        if self.session.segments[-1] != Segment():
            self.session.segments.append(Segment())
            self.grown.emit()
        self.move_to(len(self.session.segments) - 1)

    def set_dialect(self, dialect: str | None) -> None:
        self.session.dialect = dialect
        self.dialect_changed.emit()

    def type_source(self, source: str) -> None:
        old = self.segment
        edit = Edit.between(old.source, source)
        readings = [Reading(*span, each.msa) for each in old.readings if (span := edit.moved(each.start, each.end))]
        # What was confirmed was the translation of another text.
        state = SegmentState.DRAFT if old.state is SegmentState.CONFIRMED else old.state
        self._change("typing", replace(old, source=source, readings=tuple(readings), state=state), _Typing.SOURCE)

    def type_translation(self, text: str) -> None:
        self._change("typing", replace(self.segment, translation=text, state=SegmentState.DRAFT), _Typing.TRANSLATION)

    def take_translation(self, text: str) -> None:
        self._change("take candidate", replace(self.segment, translation=text, state=SegmentState.DRAFT))

    def confirm(self, text: str) -> None:
        self._change("confirm", replace(self.segment, translation=text, state=SegmentState.CONFIRMED))

    def revert_translation(self) -> None:
        self._change("revert translation", replace(self.segment, translation="", state=SegmentState.MACHINE))

    def force(self, reading: Reading) -> None:
        others = self._readings_outside(Span(reading.start, reading.end))
        self._change("force reading", replace(self.segment, readings=(*others, reading)))

    def release(self, span: Span | None = None) -> None:
        """Frees the readings that are forced on `span`, or all of them."""
        self._change("release reading", replace(self.segment, readings=self._readings_outside(span) if span else ()))

    def _readings_outside(self, span: Span) -> tuple[Reading, ...]:
        return tuple(each for each in self.segment.readings if not span.overlaps(each.start, each.end))

    def _change(self, name: str, segment: Segment, typing: _Typing = _Typing.NONE) -> None:
        if segment != self.segment:
            self.history.push(_Change(self, name, segment, typing))


class _Change(QUndoCommand):
    def __init__(self, document: Document, name: str, after: Segment, typing: _Typing) -> None:
        super().__init__(name)
        self._document, self._typing = document, typing
        self._position, self._before, self._after = document.session.current, document.segment, after
        self._time = time.monotonic()

    def id(self) -> int:
        return int(self._typing)

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Change)
        if other._position != self._position or other._time - self._time > _TYPING_PAUSE:
            return False
        self._after, self._time = other._after, other._time
        return True

    def redo(self) -> None:
        self._put(self._after)

    def undo(self) -> None:
        self._put(self._before)

    def _put(self, segment: Segment) -> None:
        self._document.move_to(self._position)
        self._document.session.segments[self._position] = segment
        self._document.edited.emit(self._position)
