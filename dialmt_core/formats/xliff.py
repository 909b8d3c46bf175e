"""XLIFF 1.2 and 2.0. A segment that is not edited keeps its target and state exactly."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..errors import DialmtError
from .document import Document
from .grid import has_words
from .languages import primary
from .markup import Element, local_name, parse, serialize
from .passage import Code, Piece, Stretch
from .segments import SourceSegment, State, Target
from .xliff_inline import read_inline, write_inline
from .xliff_versions import Slot, Version1, Version2


class XliffDocument(Document):
    kind = "xliff"

    def _read(self) -> list[SourceSegment]:
        root = parse(self.data, self.name)
        if local_name(root) != "xliff":
            raise DialmtError(f"{self.name} is XML but not XLIFF; export it as XLIFF from the program that made it")
        self._version = Version2() if root.get("version", "").startswith("2") else Version1()
        path, attribute = self._version.language
        asked = {primary(element.get(attribute, "en")) for element in root.iterfind(path)} - {"en", "ar"}
        if asked:
            self.notices.append(f"{self.name} asks for a translation into {', '.join(sorted(asked))}, not English")
        segments = []
        for slot, stretch in self._stretches(root):
            target = "" if slot.target is None else stretch.tagged(read_inline(slot.target)).strip()
            state = slot.state if target else State.NEW
            # Many tools fill each empty target with a copy of its source.
            if target == stretch.segment.tagged and state is not State.CONFIRMED:
                state = State.NEW
            segment = stretch.segment
            segments.append(
                replace(segment, target=target, state=state, note=slot.note) if target or slot.note else segment
            )
            self._check_count(len(segments))
        return segments

    def _stretches(self, root: Element) -> Iterator[tuple[Slot, Stretch]]:
        for slot in self._version.slots(root):
            stretch = Stretch(_edges(read_inline(slot.source))[1], slot.place)
            if has_words(stretch.segment.source):
                yield slot, stretch

    def _changes(self, segment: SourceSegment, target: Target) -> bool:
        return target.text != segment.target or (bool(target.text) and target.state is not segment.state)

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        root = parse(self.data, self.name)
        states: dict[Element, list[State]] = {}
        edited = set()
        for index, (slot, stretch) in enumerate(list(self._stretches(root))):
            segment, target = self.segments[index], edits.get(index)
            states.setdefault(slot.holder, []).append((target or segment).state)
            if target:
                edited.add(slot.holder)
            if target and target.text != segment.target:
                before, _, after = _edges(read_inline(slot.source))
                write_inline(self._version.target(slot), [before, *_ordered(stretch, target.text), after])
        for holder in edited:
            self._version.set_state(holder, min(states[holder], key=list(State).index))
        path, attribute = self._version.language
        for element in root.iterfind(path):
            element.set(attribute, element.get(attribute) or language)
        return serialize(root)


def _edges(pieces: list[Piece]) -> tuple[str, list[Piece], str]:
    """The space before, the rest, and the space after. A code at an edge stays: it may stand for a word."""
    before = after = ""
    if isinstance(text := pieces[0], str):
        pieces[0], before = text.lstrip(), text.removesuffix(text.lstrip())
    if isinstance(text := pieces[-1], str):
        pieces[-1], after = text.rstrip(), text.removeprefix(text.rstrip())
    return before, pieces, after


def _ordered(stretch: Stretch, text: str) -> list[Piece]:
    """Codes that the file forbids to move take the places of one another, in the source's order."""
    pieces = stretch.translated(text)
    codes = [piece for piece in stretch.pieces if isinstance(piece, Code)]
    if any(code.payload.get("canReorder") == "no" for code in codes):
        moved = [piece for piece in pieces if isinstance(piece, Code)]
        if not all(
            _follows(code, codes) is _follows(code, moved) for code in codes if code.payload.get("canReorder") == "no"
        ):
            remaining = iter(codes)
            return [next(remaining) if isinstance(piece, Code) else piece for piece in pieces]
    return pieces


def _follows(code: Code, codes: list[Code]) -> Code | None:
    return [None, *codes][codes.index(code)]
