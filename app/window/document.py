"""The open session, and every change that the user can make to it and undo."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from dialmt_core.elissa.settings import Reading
from dialmt_core.errors import DialmtError
from dialmt_core.formats.document import Document as FileDocument
from dialmt_core.formats.segments import SourceSegment
from dialmt_core.formats.tags import place_tags, strip_tags
from dialmt_core.postedit import editing
from dialmt_core.postedit.documents import unit_ranges
from dialmt_core.store.records import Segment, SegmentState, Session
from dialmt_core.translation import Link

from .revisions import with_source, with_translation
from .sessions import blank_session
from .spans import Span

_TYPING_PAUSE = 1.0  # seconds; keys closer together are undone as one

_Splice = tuple[int, Sequence[Segment], Sequence[Segment]]  # a position, what stood there, and what takes its place


class _Typing(IntEnum):
    NONE = -1  # Qt's id for a command that never merges
    SOURCE = 1
    TRANSLATION = 2
    MSA = 3
    NOTE = 4


class Document(QObject):
    opened = Signal()  # another session
    moved = Signal()  # to another segment
    edited = Signal()  # by the user
    changed = Signal(object)  # the segments at these positions, by the user or by the machine
    resized = Signal(int)  # segments have come or gone at this position
    confirmed = Signal(object)  # this segment, without its tags
    withdrawn = Signal(object)  # its confirmation was undone
    dialect_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session = blank_session()
        self.file: FileDocument | None = None
        self.progress = editing.progress([])
        self.history = QUndoStack(self)

    @property
    def segment(self) -> Segment:
        return self.session.segments[self.session.current]

    def open(self, session: Session, file: FileDocument | None = None) -> None:
        self.session, self.file, self.progress = session, file, editing.progress(session.segments)
        vars(self).pop("_ranges", None)
        self.history.clear()
        self.opened.emit()
        self.moved.emit()

    def move_to(self, position: int) -> None:
        if position != self.session.current and 0 <= position < len(self.session.segments):
            self.session.current = position
            self.moved.emit()

    def units(self, position: int) -> Sequence[SourceSegment]:
        """The file's lines, cues or sentences that a segment is all or part of."""
        own = self._ranges[position] if self.file else range(0)
        return self.file.segments[own.start : own.stop] if self.file else ()

    def unit(self, position: int) -> SourceSegment | None:
        """The file's own segment, unless this one was split or merged."""
        units, parts = self.units(position), self.session.segments[position : position + 2]
        return units[0] if len(units) == 1 and not any(each.continues for each in parts) else None

    def tagged(self, position: int, text: str, links: Sequence[Link] = (), linked: str | None = None) -> str:
        """With the tags of the segment's source, on the words that `links` lead to in it or in `linked`."""
        if not (text and (unit := self.unit(position))):
            return text
        return place_tags(unit, text, links if unit.source == self.session.segments[position].source else (), linked)

    def untagged(self, position: int) -> Segment:
        segment = self.session.segments[position]
        for unit in self.units(position):
            translation, machine = (strip_tags(unit, text) for text in (segment.translation, segment.machine))
            segment = replace(segment, translation=translation, machine=machine)
        return segment

    def suggest(self, position: int, english: str) -> None:
        """Keeps the machine's English beside the user's. It is no edit, and is not undone."""
        if (segment := self.session.segments[position]).machine != english:
            self.session.segments[position] = replace(segment, machine=english)
            self.changed.emit([position])

    def add_segment(self) -> None:
        """Moves to an empty segment at the end. A file has no place for one."""
        if self.file:
            return
        if self.session.segments[-1] != Segment():
            self._splice([(len(self.session.segments), (), [Segment()])])
        self.move_to(len(self.session.segments) - 1)

    def set_dialect(self, dialect: str | None) -> None:
        self.session.dialect = dialect
        self.dialect_changed.emit()

    def type_source(self, source: str) -> None:
        self._change("typing", with_source(self.segment, source), _Typing.SOURCE)

    def type_translation(self, text: str) -> None:
        self._change("typing", with_translation(self.segment, text), _Typing.TRANSLATION)

    def type_msa(self, msa: str) -> None:
        self._change("typing", replace(self.segment, msa=msa, machine=""), _Typing.MSA)

    def type_note(self, note: str) -> None:
        self._change("typing", replace(self.segment, note=note), _Typing.NOTE)

    def take_translation(self, text: str) -> None:
        self._change("take translation", with_translation(self.segment, text))

    def confirm(self, text: str) -> int:
        """Untouched repeats become drafts of the same English. Returns their number."""
        current, segments = self.session.current, list(self.session.segments)
        done = replace(self.segment, translation=text, state=SegmentState.CONFIRMED)
        unit = self.unit(current)
        segments[current] = replace(done, translation=strip_tags(unit, text) if unit else text)
        repeats = editing.repeats(segments, current)
        filled = {at: replace(each, translation=self.tagged(at, each.translation)) for at, each in repeats.items()}
        self.change_all("confirm", {current: done, **filled})
        return len(filled)

    def toggle_needs_work(self, text: str) -> None:
        marked = self.segment.state is SegmentState.NEEDS_WORK
        state = SegmentState.DRAFT if marked else SegmentState.NEEDS_WORK
        self._change("mark", replace(self.segment, translation=text, state=state))

    def revert_translation(self) -> None:
        self._change("revert translation", replace(self.segment, translation="", state=SegmentState.MACHINE))

    def revert_msa(self) -> None:
        if self.segment.msa:
            self._change("revert MSA", replace(self.segment, msa="", machine=""))

    def force(self, reading: Reading) -> None:
        readings = (*self._readings_outside(Span(reading.start, reading.end)), reading)
        self._change("force reading", replace(self.segment, readings=readings, msa="", machine=""))

    def release(self, span: Span | None = None) -> None:
        """Frees the readings that are forced on `span`, or all of them."""
        if (readings := self._readings_outside(span) if span else ()) != self.segment.readings:
            self._change("release reading", replace(self.segment, readings=readings, machine=""))

    def split(self, offset: int) -> None:
        at = self.session.current
        self.history.push(_Change(self, "split", [(at, [self.segment], editing.split(self.untagged(at), offset))]))

    def merge(self) -> None:
        """With the next segment."""
        at = self.session.current
        if len(pair := self.session.segments[at : at + 2]) < 2:
            raise DialmtError("this is the last segment; go to the one before it, and merge that")
        self.history.push(_Change(self, "merge", [(at, pair, [editing.merge(*map(self.untagged, (at, at + 1)))])]))

    def change_all(self, name: str, segments: Mapping[int, Segment], typing: _Typing = _Typing.NONE) -> None:
        """As one step to undo, which leads to the first of them."""
        old = self.session.segments
        if splices := [(at, [old[at]], [new]) for at, new in segments.items() if new != old[at]]:
            self.history.push(_Change(self, name, splices, typing))

    @cached_property
    def _ranges(self) -> list[range]:
        return unit_ranges(self.session.segments)

    def _readings_outside(self, span: Span) -> tuple[Reading, ...]:
        return tuple(each for each in self.segment.readings if not span.overlaps(each.start, each.end))

    def _change(self, name: str, segment: Segment, typing: _Typing = _Typing.NONE) -> None:
        self.change_all(name, {self.session.current: segment}, typing)

    def _splice(self, splices: Sequence[_Splice], *, undoing: bool = False) -> None:
        segments, (first, before, after) = self.session.segments, splices[0]
        was, now = _confirmation(before), _confirmation(after)
        if undoing and was and was != now:
            self.withdrawn.emit(self.untagged(first))
        for at, old, new in splices:
            segments[at : at + len(old)] = new
            self._count(old, new)
        resized = len(before) != len(after)
        elsewhere, self.session.current = self.session.current != first, first
        if resized:
            vars(self).pop("_ranges", None)
            self.resized.emit(first)
        self.changed.emit(range(first, len(segments)) if resized else [at for at, _, _ in splices])
        if now and now != was:
            self.confirmed.emit(self.untagged(first))
        if resized or elsewhere:
            self.moved.emit()
        self.edited.emit()

    def _count(self, old: Iterable[Segment], new: Iterable[Segment]) -> None:
        lost, gained = editing.progress(old), editing.progress(new)
        for name in ("segments", "words"):
            getattr(self.progress, name).subtract(getattr(lost, name))
            getattr(self.progress, name).update(getattr(gained, name))


def _confirmation(segments: Sequence[Segment]) -> list[tuple[str, str]]:
    return [(each.source, each.translation) for each in segments[:1] if each.state is SegmentState.CONFIRMED]


class _Change(QUndoCommand):
    def __init__(
        self, document: Document, name: str, splices: Sequence[_Splice], typing: _Typing = _Typing.NONE
    ) -> None:
        super().__init__(name)
        self._document, self._splices, self._typing = document, splices, typing
        self._time = time.monotonic()

    def id(self) -> int:
        return int(self._typing)

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Change)
        (position, before, _), (other_position, _, after) = self._splices[0], other._splices[0]
        if other_position != position or other._time - self._time > _TYPING_PAUSE:
            return False
        self._splices, self._time = [(position, before, after)], other._time
        return True

    def redo(self) -> None:
        self._document._splice(self._splices)

    def undo(self) -> None:
        self._document._splice([(at, new, old) for at, old, new in self._splices], undoing=True)
