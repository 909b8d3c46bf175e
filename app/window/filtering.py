"""Which segments the list shows, and the keys step through."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from dialmt_core.postedit.matching import match_key
from dialmt_core.store.records import Segment, SegmentState

from .document import Document

_ALL, _REPEATED = "All", "Repeated"
_TESTS: dict[str, Callable[[Segment], object]] = {
    "Unconfirmed": lambda segment: segment.state is not SegmentState.CONFIRMED,
    "Machine": lambda segment: segment.state is SegmentState.MACHINE,
    "Draft": lambda segment: segment.state is SegmentState.DRAFT,
    "Needs work": lambda segment: segment.state is SegmentState.NEEDS_WORK,
    "Confirmed": lambda segment: segment.state is SegmentState.CONFIRMED,
    "With a note": lambda segment: segment.note,
}
FILTERS = (_ALL, *_TESTS, _REPEATED)


class Filter(QObject):
    """A segment stays in the list while it is edited, until a filter is chosen again."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.name = _ALL
        self.positions: Sequence[int] = range(1)
        document.opened.connect(lambda: self._apply(_ALL))
        document.resized.connect(lambda: self._apply(self.name))

    def choose(self, name: str) -> None:
        self._apply(name)
        if self.positions and self.row_of(self._document.session.current) is None:
            self._document.move_to(self.positions[0])

    def row_of(self, position: int) -> int | None:
        row = bisect_left(self.positions, position)
        return row if row < len(self.positions) and self.positions[row] == position else None

    def step(self, forward: bool) -> None:
        current = self._document.session.current
        row = bisect_right(self.positions, current) if forward else bisect_left(self.positions, current) - 1
        if 0 <= row < len(self.positions):
            self._document.move_to(self.positions[row])

    def next_unconfirmed(self) -> int | None:
        session = self._document.session
        for position in self.positions[bisect_right(self.positions, session.current) :]:
            segment = session.segments[position]
            if segment.source.strip() and segment.state is not SegmentState.CONFIRMED:
                return position
        return None

    def _apply(self, name: str) -> None:
        segments, self.name = self._document.session.segments, name
        if name == _ALL:
            self.positions = range(len(segments))
        elif name == _REPEATED:
            keys = [match_key(segment.source) for segment in segments]
            counts = Counter(keys)
            self.positions = [at for at, key in enumerate(keys) if key and counts[key] > 1]
        else:
            self.positions = [at for at, each in enumerate(segments) if _TESTS[name](each) and each.source.strip()]
        self.changed.emit()
