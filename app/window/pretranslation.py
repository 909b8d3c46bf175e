"""Translates the untouched segments in the background, one at a time, so that the current one never waits long."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from dialmt_core.errors import DialmtError
from dialmt_core.store.records import Segment, SegmentState
from dialmt_core.translation import Translation

if TYPE_CHECKING:
    from .workbench import Workbench


class Pretranslation(QObject):
    advanced = Signal()  # `done`, `total` or `running` has changed

    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self.done = self.total = 0
        self.running = False
        self._bench, self._position, self._again = bench, 0, False
        bench.document.opened.connect(self._follow_session)
        bench.document.resized.connect(self._follow_resize)

    def start(self, *, again: bool = False) -> None:
        """With `again`, earlier pre-translations are renewed with what has been learned since."""
        self._position, self._again, self.done, self.running = 0, again, 0, True
        self.total = sum(map(self._is_wanted, self._bench.document.session.segments))
        self._advance()

    def cancel(self) -> None:
        self._bench.translator.cancel(self)
        self.running = False
        self.advanced.emit()

    def _follow_session(self) -> None:
        self.cancel()
        if self._bench.document.file:
            self.start()

    def _follow_resize(self, position: int) -> None:
        if self.running:
            self._position = max(self._position - 1, 0) if position < self._position else self._position
            self._advance()

    def _is_wanted(self, segment: Segment) -> bool:
        untouched = segment.state is SegmentState.MACHINE and bool(segment.source.strip())
        return untouched and (self._again or not segment.machine)

    def _advance(self) -> None:
        segments = self._bench.document.session.segments
        while self._position < len(segments) and not self._is_wanted(segments[self._position]):
            self._position += 1
        if self._position >= len(segments):
            self.cancel()
            return
        segment = segments[self._position]
        request = replace(self._bench.request_for(segment), systems=())
        self._bench.translator.translate(request, partial(self._keep, segment), self._stop, key=self)
        self.advanced.emit()

    def _keep(self, segment: Segment, translation: Translation) -> None:
        document, position = self._bench.document, self._position
        if document.session.segments[position] == segment:
            document.suggest(position, self._bench.suggestion(position, translation))
        self._position += 1
        self.done = min(self.done + 1, self.total)
        self._advance()

    def _stop(self, error: Exception) -> None:
        self.cancel()
        if isinstance(error, DialmtError):
            error = DialmtError(f"the pre-translation stopped at segment {self._position + 1}: {error}")
        self._bench.translator.failed.emit(error)
