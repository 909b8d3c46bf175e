import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.formats.opening import load_document
from dialmt_core.formats.segments import Target
from dialmt_core.formats.subtitles import wrap_subtitle

FIRST, SECOND = "00:00:01,000 --> 00:00:02,000", "00:00:03,000 --> 00:00:04,000"
SRT = f"1\n{FIRST} X1:40\n{{\\an8}}<i>شو عم\nتعمل؟</i>\n\n2\n{SECOND}\n- ولا <b>شي</b>.\n- طيب.\n"
TAGGED = ["شو عم تعمل؟", "ولا <1>شي</1>.", "طيب."]


def tagged(text, name="a.srt", encoding="utf-8"):
    return [segment.tagged for segment in load_document(text.encode(encoding), name).segments]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_timing_tags_and_dashes_are_kept(newline):
    document = load_document(SRT.replace("\n", newline).encode(), "a.srt")
    data = document.export([Target("What's up?"), Target("<1>Nothing</1>."), None])
    expected = f"1\n{FIRST} X1:40\n{{\\an8}}<i>What's up?</i>\n\n2\n{SECOND}\n- <b>Nothing</b>.\n- طيب.\n"
    assert data.decode() == expected.replace("\n", newline)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1256"])
def test_any_encoding_gives_the_same_segments(encoding):
    assert tagged(SRT, encoding=encoding) == TAGGED


@pytest.mark.parametrize(
    ("old", "new"), [("\n\n2", "\n2"), ("\n\n2", "\n"), ("\n", " \n\n"), (",000", ".000"), ("- ", "\u202b- ")]
)
def test_untidy_files_give_the_same_segments(old, new):
    assert tagged(SRT.replace(old, new)) == TAGGED


def test_punctuation_typed_for_a_left_to_right_player_is_put_back():
    assert tagged(f"1\n{FIRST}\n.ولا شي -\n!طيب -\n\n2\n{SECOND}\n<i>...يعني</i>\n") == ["ولا شي.", "طيب!", "يعني..."]


def test_a_long_line_is_wrapped_at_a_pause():
    text = "I told you yesterday, we are not going there again."
    assert wrap_subtitle(text) == "I told you yesterday,\nwe are not going there again."
    data = load_document(f"1\n{FIRST}\n<i>قلتلك</i>\n".encode(), "a.srt").export([Target(text)])
    assert data.decode() == f"1\n{FIRST}\n<i>{wrap_subtitle(text)}</i>\n"


def test_webvtt_keeps_all_but_the_words():
    frame = "WEBVTT - x\n\nNOTE ملاحظة\n\nاسم\n00:01.000 --> 00:02.000 line:0\n<v سامي>{}\n<v Rana>{}\n\nNOTE end"
    document = load_document(frame.format("أنا &amp; <c.red>هي</c>", "طيب").encode(), "a.vtt")
    assert [segment.tagged for segment in document.segments] == ["أنا & <1>هي</1>", "طيب"]
    data = document.export([Target("<1>She</1> & I"), Target("a --> b")])
    assert data.decode() == frame.format("<c.red>She</c> &amp; I", "a --&gt; b")


@given(st.sampled_from(["a.srt", "a.vtt"]), st.lists(st.sampled_from(["\n", "\r", "a", " ", "\0", "3", FIRST])))
def test_no_translation_adds_or_ends_a_cue(name, parts):
    head = "WEBVTT\n\n" * (name == "a.vtt")
    document = load_document(f"{head}1\n{FIRST}\nشو\n\n2\n{SECOND}\nوين\n".encode(), name)
    text = document.export([Target("".join(["x", *parts])), None]).decode().removeprefix(head)
    assert (text.count("-->"), text.count("\n\n")) == (2, 1)
    assert text.endswith(f"\n\n2\n{SECOND}\nوين\n")
