"""Writes a session in its file's format, as text or as a bilingual table, translating what is still untranslated."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from dialmt_core.errors import DialmtError
from dialmt_core.formats.bilingual import BilingualRow, check_bilingual_name, write_bilingual
from dialmt_core.formats.decoding import printable
from dialmt_core.formats.document import Document as FileDocument
from dialmt_core.formats.opening import is_structured, load_document
from dialmt_core.formats.plain import write_text
from dialmt_core.formats.segments import State, Target
from dialmt_core.formats.tags import place_tags, strip_tags, tag_problems
from dialmt_core.postedit.documents import targets, unit_ranges
from dialmt_core.store.records import Segment, SegmentState
from dialmt_core.text.tokens import has_arabic
from dialmt_core.translation import Link, Translation

from . import links
from .sessions import has_subtitles
from .workbench import Workbench


class Content(Enum):
    """Each with the mark that its file's name gets."""

    ENGLISH = "en"
    MSA = "msa"
    BILINGUAL = "bilingual"


class Export(QObject):
    """Asks for one segment at a time, so that it can be cancelled and the panes stay live."""

    advanced = Signal(int)  # segments done
    finished = Signal()
    failed = Signal(Exception)

    def __init__(self, bench: Workbench, path: Path, content: Content) -> None:
        super().__init__(bench)
        self._bench, self._path, self._content = bench, path, content
        self._file = bench.document.file
        self._segments = list(bench.document.session.segments)
        self._units = [bench.document.unit(position) for position in range(len(self._segments))]
        self._position = 0

    def start(self) -> None:
        try:
            self._check_name()
        except DialmtError as error:
            self.failed.emit(error)
        else:
            self._advance()

    def cancel(self) -> None:
        self._bench.translator.cancel(self)

    @property
    def _keeps_format(self) -> bool:
        if not self._file or self._content is Content.BILINGUAL:
            return False
        if self._file.kind == "text":
            return not is_structured(self._path.name)
        return self._path.suffix.lower() == Path(self._file.name).suffix.lower()

    def _check_name(self) -> None:
        if self._file and self._file.is_source(self._path):
            raise DialmtError(f"{self._path} is the source file; export under another name")
        if self._content is Content.BILINGUAL:
            check_bilingual_name(self._path)
        elif not self._keeps_format and is_structured(self._path.name):
            own = f"{Path(self._file.name).suffix} or " if self._file and self._file.kind != "text" else ""
            raise DialmtError(f"this session cannot be written as {self._path.name}; end the name in {own}.txt")

    def _needs_engine(self) -> bool:
        segment, unit = self._segments[self._position], self._units[self._position]
        if not segment.source.strip():
            return False
        if self._content is not Content.ENGLISH or (segment.state is SegmentState.MACHINE and not segment.machine):
            return True
        return bool(unit and unit.tags and segment.english and tag_problems(unit, segment.english))

    def _advance(self) -> None:
        while self._position < len(self._segments):
            if self._needs_engine():
                self.advanced.emit(self._position)
                request = replace(self._bench.request_for(self._segments[self._position]), systems=())
                self._bench.translator.translate(request, self._add, self._stop, key=self)
                return
            self._position += 1
        self._bench.chores.submit(self._write, lambda _: self.finished.emit(), self.failed.emit)

    def _add(self, translation: Translation) -> None:
        segment, unit = self._segments[self._position], self._units[self._position]
        known: Sequence[Link] = translation.candidates[0].links
        linked, text = translation.english, segment.english
        if self._content is Content.MSA:
            segment = replace(segment, state=SegmentState.MACHINE)
            linked = text = translation.msa
            known = [Link(arc.start, arc.end, *links.msa_span(arc)) for arc in links.best_path(translation)]
        elif segment.state is SegmentState.MACHINE:
            machine = translation.english if has_arabic(segment.source + segment.msa) else segment.source
            text = text or self._bench.remembered(segment) or machine
        if unit and text:
            text = place_tags(unit, text, known if unit.source == segment.source else (), linked)
        self._segments[self._position] = replace(segment, translation=text, machine=text, msa=translation.msa)
        self._position += 1
        self._advance()

    def _stop(self, error: Exception) -> None:
        if isinstance(error, DialmtError):
            error = DialmtError(f"nothing was exported, because of segment {self._position + 1}: {error}")
        self.failed.emit(error)

    def _write(self) -> None:
        if self._file and self._keeps_format:
            file, to_msa = self._file, self._content is Content.MSA
            if to_msa and file.columns:  # the MSA replaces the source cells, and leaves the English ones
                file = load_document(file.data, file.name, replace(file.options, target_column=""), file.path)
            file.save(self._path, _targets(self._segments, file), "ar" if to_msa else "en")
            return
        pairs = zip(self._segments, self._units, strict=True)
        plain = [(each, strip_tags(unit, each.english) if unit else each.english) for each, unit in pairs]
        if self._content is Content.BILINGUAL:
            rows = [BilingualRow(each.source, each.msa, text, each.state, each.note) for each, text in plain]
            write_bilingual(self._path, [row for row in rows if row.source.strip()])
        else:
            write_text(self._path, (printable(text.replace("\n", " ") if self._file else text) for _, text in plain))


def _targets(segments: Sequence[Segment], file: FileDocument) -> list[Target | None]:
    """A merged segment's English goes whole into its first unit, and leaves the others empty.

    Where that would lose a subtitle's timing, or a link or other tag, `targets` shares the English out instead.
    """
    spread: list[Segment] = []
    emptied: dict[int, State] = {}
    for segment, units in zip(segments, unit_ranges(segments), strict=True):
        shared = has_subtitles(file) or any(file.segments[at].tags for at in units[1:])
        if segment.joins and segment.english and not shared:
            spread += [replace(segment, joins=()), *(Segment(state=segment.state) for _ in segment.joins)]
            emptied |= dict.fromkeys(units[1:], State[segment.state.name])
        else:
            spread.append(segment)
    made = targets(spread)
    return [target or (Target("", emptied[at]) if at in emptied else None) for at, target in enumerate(made)]
