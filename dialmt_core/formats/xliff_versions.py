"""Where XLIFF 1.2 and 2.0 keep a segment's source, target, state and notes."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass

from lxml import etree

from .markup import XML, Element, local_name, namespace, words_of
from .segments import State

_WRITTEN_1 = {
    State.NEW: "needs-translation",
    State.MACHINE: "needs-review-translation",
    State.NEEDS_WORK: "needs-adaptation",
    State.DRAFT: "needs-review-translation",
    State.CONFIRMED: "translated",
}
_READ_1 = {
    **dict.fromkeys(("new", "needs-translation"), State.NEW),
    **dict.fromkeys(("needs-adaptation", "needs-l10n"), State.NEEDS_WORK),
    **dict.fromkeys(("translated", "signed-off", "final"), State.CONFIRMED),
}
_SUBSTATES = {f"dialmt:{state}": state for state in (State.MACHINE, State.NEEDS_WORK, State.DRAFT)}


@dataclass(frozen=True, slots=True)
class Slot:
    holder: Element  # what has the state: a <trans-unit>, or a <segment>
    source: Element
    target: Element | None
    place: str
    state: State
    note: str


class Version1:
    """A unit with a <seg-source> has a segment for each of its marks, and one state for them all."""

    language = ("{*}file", "target-language")

    def slots(self, root: Element) -> Iterator[Slot]:
        for unit in _translatable(root, "trans-unit"):
            children = {local_name(child): child for child in reversed(unit)}
            if "source" not in children:
                continue
            target = children.get("target")
            place, state = unit.get("resname") or unit.get("id", ""), self._state(unit, target)
            note = _notes(unit) if "note" in children else ""
            marks = _marks(children.get("seg-source"))
            translated = _marks(target) if marks else {}
            # A target that was written without the marks can only be edited whole.
            if not marks or (target is not None and not translated and words_of(target).strip()):
                yield Slot(unit, children["source"], target, place, state, note)
            else:
                for mid, mark in marks.items():
                    yield Slot(unit, mark, translated.get(mid), place, state, note)

    def target(self, slot: Slot) -> Element:
        if slot.target is not None:
            return slot.target
        segmented, whole = slot.holder.find("{*}seg-source"), slot.holder.find("{*}target")
        if whole is None:
            whole = _add_target(slot.source if segmented is None else segmented)
        if segmented is None or local_name(slot.source) == "source":
            return whole
        mid, known = slot.source.get("mid", ""), _marks(whole)
        if mid not in known:
            frame = deepcopy(segmented)
            for other, mark in _marks(frame).items():
                mark.text, mark[:] = None, []
                if other in known:
                    known[other].tail = mark.tail
                    parent = mark.getparent()
                    assert parent is not None
                    parent.replace(mark, known[other])
            whole.text, whole[:] = frame.text, list(frame)
        return _marks(whole)[mid]

    def set_state(self, unit: Element, state: State) -> None:
        for target in unit.iterchildren("{*}target"):
            target.set("state", _WRITTEN_1[state])
            target.attrib.pop("state-qualifier", "")
            if state is State.MACHINE:
                target.set("state-qualifier", "mt-suggestion")
        if unit.get("approved") == "yes":
            unit.set("approved", "no")

    def _state(self, unit: Element, target: Element | None) -> State:
        if target is None:
            return State.NEW
        if unit.get("approved") == "yes":
            return State.CONFIRMED
        by_machine = target.get("state-qualifier") in ("mt-suggestion", "leveraged-mt")
        return _READ_1.get(target.get("state", ""), State.MACHINE if by_machine else State.DRAFT)


class Version2:
    language = (".", "trgLang")

    def slots(self, root: Element) -> Iterator[Slot]:
        for unit in _translatable(root, "unit"):
            note = "\n".join(map(_notes, unit.iterchildren("{*}notes")))
            for segment in unit.iterchildren("{*}segment"):
                children = {local_name(child): child for child in segment}
                if "source" in children:
                    place = unit.get("name") or unit.get("id", "")
                    yield Slot(segment, children["source"], children.get("target"), place, self._state(segment), note)

    def target(self, slot: Slot) -> Element:
        return _add_target(slot.source) if slot.target is None else slot.target

    def set_state(self, segment: Element, state: State) -> None:
        segment.set("state", "translated" if state is State.CONFIRMED else "initial")
        segment.attrib.pop("subState", "")
        if f"dialmt:{state}" in _SUBSTATES:
            segment.set("subState", f"dialmt:{state}")

    def _state(self, segment: Element) -> State:
        if segment.get("state", "initial") != "initial":
            return State.CONFIRMED
        return _SUBSTATES.get(segment.get("subState", ""), State.DRAFT)


def _translatable(parent: Element, name: str, inherited: str = "yes") -> Iterator[Element]:
    for child in parent:
        kind = local_name(child)
        if kind == name and child.get("translate", inherited) != "no":
            yield child
        elif kind in ("file", "body", "group", "bin-unit"):
            yield from _translatable(child, name, child.get("translate", inherited))


def _marks(element: Element | None) -> Mapping[str, Element]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _notes(parent: Element) -> str:
    return "\n".join(words_of(note).strip() for note in parent.iterchildren("{*}note"))


def _add_target(source: Element) -> Element:
    target = etree.Element(f"{namespace(source)}target")
    if space := source.get(f"{XML}space"):
        target.set(f"{XML}space", space)
    source.addnext(target)
    target.tail = source.tail
    return target
