"""From a file to a session, and back to the file's own units after any splits and merges."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import accumulate, pairwise
from pathlib import Path

from ..formats.document import Document
from ..formats.opening import load_document
from ..formats.segments import ReadOptions, SourceSegment, State, Target
from ..store.records import Segment, SegmentState, Session, SourceFile

_TO_FILE = {state: State[state.name] for state in SegmentState}


def new_session(document: Document) -> Session:
    """It holds the file's bytes and options, and any translations, states and notes that the file has."""
    options = asdict(document.options)
    path = (document.path or Path(document.name)).absolute()
    file = SourceFile(path, options["encoding"] or "utf-8", format=document.kind, options=options, data=document.data)
    segments = [_segment(unit) for unit in document.segments] or [Segment()]
    first = next((at for at, segment in enumerate(segments) if segment.source.strip()), 0)
    return Session(document.name, segments, file, first)


def stored_document(file: SourceFile) -> Document:
    """As it was when its session began, whatever has become of the original."""
    return load_document(file.data, file.path.name, ReadOptions(**file.options), file.path)


def unit_ranges(segments: Sequence[Segment]) -> list[range]:
    """For each segment, the units of the file (`Document.segments`) that it is all or part of."""
    ranges, end = [], 0
    for segment in segments:
        start = end - 1 if segment.continues and end else end
        ranges.append(range(start, end := start + 1 + len(segment.joins)))
    return ranges


def targets(segments: Sequence[Segment]) -> list[Target | None]:
    """For `Document.save`: one for each unit, from `Segment.english`, or None if none of it has any English.

    The parts of a split unit are joined, with the source of any that has no English. The English of merged units is
    shared out at spaces, by the lengths of their sources, so that no subtitle is left blank.
    """
    parts: dict[int, list[tuple[Segment, str]]] = defaultdict(list)
    for segment, units in zip(segments, unit_ranges(segments), strict=True):
        for unit, share in zip(units, _shares(segment), strict=True):
            parts[unit].append((segment, share))
    return [
        Target(
            " ".join(share for _, share in shares if share),
            min((_TO_FILE[segment.state] for segment, _ in shares), key=list(State).index),
        )
        if any(segment.english for segment, _ in shares)
        else None
        for shares in parts.values()
    ]


def _segment(unit: SourceSegment) -> Segment:
    if unit.state is State.MACHINE or not unit.target:
        return Segment(unit.source, note=unit.note, machine=unit.target)
    state = SegmentState.DRAFT if unit.state is State.NEW else SegmentState[unit.state.name]
    return Segment(unit.source, unit.target, state, note=unit.note)


def _shares(segment: Segment) -> Iterator[str]:
    if not segment.english:
        yield from (segment.source[start:end].strip() for start, end in pairwise([0, *segment.joins, None]))
    elif not segment.joins:
        yield segment.english
    else:
        words, cuts = segment.english.split(), [0]
        ends = list(accumulate(len(word) + 1 for word in words))
        for left, join in zip(range(len(segment.joins), 0, -1), segment.joins, strict=True):
            wanted = ends[-1] * join / max(len(segment.source), 1) if ends else 0
            free = range(cuts[-1] + 1, max(len(words) - left, min(cuts[-1] + 1, len(words))) + 1)
            # A cut after punctuation is worth a dozen letters of imbalance.
            costs = {cut: abs(ends[cut - 1] - wanted) - 12 * (words[cut - 1][-1] in ",.;:?!") for cut in free}
            cuts.append(min(costs, key=costs.__getitem__, default=len(words)))
        yield from (" ".join(words[start:end]) for start, end in pairwise([*cuts, len(words)]))
