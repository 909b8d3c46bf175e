from contextlib import closing, suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.elissa.settings import Reading
from dialmt_core.errors import DialmtError
from dialmt_core.formats.opening import open_document
from dialmt_core.formats.segments import State, Target
from dialmt_core.postedit.documents import new_session, stored_document, targets, unit_ranges
from dialmt_core.postedit.editing import merge, progress, repeats, split
from dialmt_core.store import Store
from dialmt_core.store.records import Segment, SegmentState

DRAFT, CONFIRMED = SegmentState.DRAFT, SegmentState.CONFIRMED


def test_a_split_keeps_the_work_and_a_merge_brings_it_back():
    whole = Segment("شو بدك؟ هلق جاي", "What? Coming now", CONFIRMED, (Reading(8, 11, "الآن"),), note="ask")
    first, second = split(whole, 7, 5)
    assert (first.source, first.translation, first.state, first.note) == ("شو بدك؟", "What?", DRAFT, "ask")
    assert (second.translation, second.readings) == ("Coming now", (Reading(0, 3, "الآن"),))
    assert targets([first, second]) == [Target("What? Coming now", State.DRAFT)]
    assert merge(first, second) == replace(whole, state=DRAFT)


@pytest.mark.parametrize("offset", [-1, 0, 2, 9])
def test_a_split_needs_text_on_both_sides(offset):
    with pytest.raises(DialmtError, match="cursor"):
        split(Segment("شو "), offset)


def test_merged_units_share_out_their_english():
    merged = merge(Segment("لما وصلت عالبيت"), Segment("ما لقيت حدا"))
    assert targets([merged]) == [None, None]
    done = replace(merged, translation="When I got home, I found nobody there", state=CONFIRMED)
    assert [target.text for target in targets([done])] == ["When I got home,", "I found nobody there"]


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 9), st.integers(0, 12)), max_size=12))
def test_no_series_of_splits_and_merges_loses_a_unit_or_a_word(steps):
    segments = [Segment("ا ب ت", "a b c", DRAFT), Segment(), Segment("ث ج", "d e", CONFIRMED), Segment("ح", "f", DRAFT)]
    for merging, at, offset in steps:
        at %= len(segments)
        if merging and at:
            segments[at - 1 : at + 1] = [merge(*segments[at - 1 : at + 1])]
        elif not merging:
            with suppress(DialmtError):
                segments[at : at + 1] = split(segments[at], offset)
    written = targets(segments)
    assert unit_ranges(segments)[-1].stop == len(written) == 4
    words = " ".join(target.text for target in written if target).split()
    assert [word for word in words if word.isascii()] == list("abcdef")


def test_repeats_fill_only_untouched_twins():
    sources = ["وينك 1000؟", "وينَك  ١٠٠٠؟", "وينك 1000", "وينك 10؟"]
    segments = [
        Segment(sources[0], "Where?", CONFIRMED),
        *map(Segment, sources[1:]),
        Segment(sources[0], "Mine", DRAFT),
    ]
    assert repeats(segments, 0) == {1: Segment(sources[1], "Where?", DRAFT)}


def test_progress_counts_words_by_state():
    counts = progress([Segment("شو بدك ؟", "What?", CONFIRMED), Segment(""), Segment("ماشي")])
    assert (counts.segments.total(), counts.words[CONFIRMED], counts.words.total()) == (2, 2, 3)


def test_a_session_exports_after_its_file_has_gone(tmp_path):
    cues = "1\r\n00:00:01,000 --> 00:00:02,000\r\n{}\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nماشي\r\n"
    (path := tmp_path / "film.srt").write_bytes(cues.format("مرحبا كيفك").encode())
    session = new_session(open_document(path))
    path.unlink()
    with closing(Store.in_memory()) as store:
        store.save_session(session)
        first, second = split(session.segments[0], 5)
        session.segments[:1] = replace(first, machine="Hello,"), replace(second, translation="you", state=CONFIRMED)
        store.save_session(session, range(3))
        loaded = store.load_session(session.id)
    assert loaded == session
    assert stored_document(loaded.file).export(targets(loaded.segments)).decode() == cues.format("Hello, you")
