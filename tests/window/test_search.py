from dialmt_app.window.search import Field, Search
from dialmt_app.window.spans import Span
from dialmt_core.store.records import Segment


def test_arabic_is_found_in_any_spelling_unless_the_search_is_exact():
    segment = Segment("إلى المَدرسة")
    assert Search.of("الي المدرسه", Field.SOURCE).spans(segment) == [Span(0, 12)]
    assert not Search.of("الي", Field.SOURCE, exact=True).spans(segment)


def test_a_replacement_is_plain_text_and_leaves_tags_alone():
    segment, search = Segment(machine="<1>1 (a)</1> 11"), Search.of("1", Field.ENGLISH, whole=True)
    assert search.replaced(segment, search.spans(segment), r"\1").english == r"<1>\1 (a)</1> 11"


def test_the_search_goes_round_the_end_both_ways():
    segments, search = [Segment(note=note) for note in ("a", "b", "a a")], Search.of("A", Field.NOTE)
    assert search.next(segments, 2, Span(2, 3), forward=True) == (0, Span(0, 1))
    assert search.next(segments, 0, Span(0, 1), forward=False) == (2, Span(2, 3))
