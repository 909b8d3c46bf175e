from hypothesis import given
from hypothesis import strategies as st

from dialmt_app.window.spans import Edit, Utf16

texts = st.text("مش a😅𝒜\n", max_size=12)


@given(texts)
def test_offsets_and_utf16_positions_convert_both_ways(text):
    units = Utf16(text)
    for offset in range(len(text) + 1):
        position = len(text[:offset].encode("utf-16-le")) // 2
        assert (units.position(offset), units.offset(position)) == (position, offset)


@given(texts, texts)
def test_an_edit_makes_the_new_text_and_moved_spans_keep_their_words(old, new):
    edit = Edit.between(old, new)
    assert old[: edit.start] + edit.text + old[edit.end :] == new
    for start in range(len(old)):
        for end in range(start + 1, len(old) + 1):
            span = edit.moved(start, end)
            assert span.of(new) == old[start:end] if span else start < edit.end and edit.start < end
