"""Changes to segments, as values: the caller puts them in place, and keeps the old ones to undo."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ..elissa.settings import Reading
from ..errors import DialmtError
from ..store.records import Segment, SegmentState
from .matching import differences, match_key


@dataclass(frozen=True, slots=True)
class Progress:
    """By state. Words are those of the source, and an empty segment is not counted."""

    segments: Counter[SegmentState]
    words: Counter[SegmentState]


def progress(segments: Iterable[Segment]) -> Progress:
    counts = Progress(Counter(), Counter())
    for segment in segments:
        if words := sum(any(map(str.isalnum, word)) for word in segment.source.split()):
            counts.segments[segment.state] += 1
            counts.words[segment.state] += words
    return counts


def split(segment: Segment, offset: int, english_offset: int | None = None) -> tuple[Segment, Segment]:
    """Cuts the source at `offset`. The translation is cut at `english_offset`, or else stays with the first part."""
    head, tail = segment.source[:offset].rstrip(), segment.source[offset:].lstrip()
    if offset < 0 or not head or not tail:
        raise DialmtError("there is no text on one side of the cursor; put it between two words of the source")
    shift, cut = len(segment.source) - len(tail), len(segment.translation) if english_offset is None else english_offset
    # A unit of the file that starts at the cut is simply a segment again.
    at_cut = next((at for at, join in enumerate(segment.joins) if len(head) <= join <= shift), None)
    joins = [join for at, join in enumerate(segment.joins) if at != at_cut]
    first = replace(
        _rewritten(segment, segment.translation[:cut].strip()),
        source=head,
        readings=tuple(each for each in segment.readings if each.end <= len(head)),
        joins=tuple(join for join in joins if join < shift),
    )
    second = replace(
        _rewritten(segment, segment.translation[cut:].strip()),
        source=tail,
        readings=_moved([each for each in segment.readings if each.start >= shift], -shift),
        note="",
        continues=at_cut is None,
        joins=tuple(join - shift for join in joins if join >= shift),
    )
    return first, second


def merge(first: Segment, second: Segment) -> Segment:
    """Of two neighbours. If only one was edited, the other's pre-translation fills its part of the draft."""
    source = _joined(first.source, second.source)
    shift = len(source) - len(second.source)
    edited = {first.state, second.state} != {SegmentState.MACHINE}
    merged = _rewritten(first, _joined(first.english, second.english) if edited else "")
    return replace(
        merged,
        source=source,
        state=SegmentState.NEEDS_WORK if second.state is SegmentState.NEEDS_WORK else merged.state,
        readings=first.readings + _moved(second.readings, shift),
        msa=_joined(first.msa, second.msa) if first.msa and second.msa else "",
        note="\n".join(filter(None, (first.note, second.note))),
        joins=(*first.joins, *(() if second.continues else (shift,)), *(join + shift for join in second.joins)),
    )


def repeats(segments: Sequence[Segment], position: int) -> dict[int, Segment]:
    """By position, the untouched segments with the same source in any spelling, as drafts of this one's English."""
    model = segments[position]
    if not model.english.strip() or not (key := match_key(model.source)):
        return {}
    # Punctuation counts: a question is not its answer.
    return {
        at: replace(segment, translation=model.english, state=SegmentState.DRAFT)
        for at, segment in enumerate(segments)
        if at != position
        and segment.state is SegmentState.MACHINE
        and not segment.msa
        and match_key(segment.source) == key
        and not differences(segment.source, model.source)
    }


def _rewritten(segment: Segment, translation: str) -> Segment:
    """For another source: nothing is confirmed any more, and the MSA and the pre-translation no longer fit."""
    state = SegmentState.DRAFT if translation else SegmentState.MACHINE
    state = segment.state if segment.state is SegmentState.NEEDS_WORK else state
    return replace(segment, translation=translation, state=state, msa="", machine="")


def _joined(first: str, second: str) -> str:
    return " ".join(filter(None, (first, second)))


def _moved(readings: Iterable[Reading], shift: int) -> tuple[Reading, ...]:
    return tuple(Reading(each.start + shift, each.end + shift, each.msa) for each in readings)
