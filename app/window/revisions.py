"""What becomes of a segment when one of its texts changes."""

from dataclasses import replace

from dialmt_core.elissa.settings import Reading
from dialmt_core.store.records import Segment, SegmentState

from .spans import Edit


def with_source(segment: Segment, source: str) -> Segment:
    """The MSA, the machine's English and a confirmation were all of another text."""
    edit = Edit.between(segment.source, source)
    readings = [Reading(*span, each.msa) for each in segment.readings if (span := edit.moved(each.start, each.end))]
    joins = [span.start if (span := edit.moved(join, join)) else edit.start for join in segment.joins]
    state = SegmentState.DRAFT if segment.state is SegmentState.CONFIRMED else segment.state
    return replace(
        segment, source=source, readings=tuple(readings), joins=tuple(joins), state=state, msa="", machine=""
    )


def with_translation(segment: Segment, text: str) -> Segment:
    """It needs work until the user says otherwise."""
    state = segment.state if segment.state is SegmentState.NEEDS_WORK else SegmentState.DRAFT
    return replace(segment, translation=text, state=state)
