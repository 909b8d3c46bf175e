import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.text.sentences import split_long, split_sentences
from dialmt_core.text.tokens import tokenize

texts = st.lists(st.sampled_from(["بدي", "د", "و", "بس", " ", " ", ".", "؟", "،", "»", "\n", "3", "😂"])).map("".join)


@pytest.mark.parametrize(
    "sentences",
    [
        ["شو؟", "وين!", "يلا"],
        ["رحت، وبعدين رجعت؛ خلص"],
        ["اجا د. أحمد مع د.سمير.", " ورجع"],
        ["بدي 3.5 كيلو و٣٫٥ لتر"],
        ["شو؟!؟", " طيب...", " يلا"],
        ["قال «روح.»", " وراح"],
        ["شو؟،", " قال"],
        ["شوف www.example.com/a.b?c=1 هلق"],
        ["رحت عند Dr. Ali بال U.S. مبارح"],
        ["سطر", "\nسطر", "\r\nسطر"],
    ],
    ids="".join,
)
def test_where_sentences_end(sentences):
    text = "".join(sentences)
    found = split_sentences(text, tokenize(text))
    assert [text[tokens[0].start : tokens[-1].end] for tokens in found] == [each.strip() for each in sentences]


@pytest.mark.parametrize("start", ["بس", "وبعدين", "ورجعت"])
def test_a_long_sentence_is_cut_where_a_clause_starts(start):
    pieces = list(split_long(tokenize("كلمة " * 6 + start + " كلمة" * 6), 10))
    assert [len(piece) for piece in pieces] == [6, 7]


def test_a_post_with_no_punctuation_is_cut_into_even_pieces():
    assert [len(piece) for piece in split_long(tokenize("كلمة " * 300), 30)] == [30] * 10


@given(texts)
def test_every_token_is_in_one_sentence(text):
    tokens = tokenize(text)
    sentences = split_sentences(text, tokens)
    assert all(sentences)
    assert [token for sentence in sentences for token in sentence] == tokens


@given(texts, st.integers(1, 8))
def test_pieces_keep_the_limit_and_drop_nothing(text, limit):
    tokens = tokenize(text)
    pieces = list(split_long(tokens, limit))
    assert all(1 <= len(piece) <= limit for piece in pieces)
    assert [token for piece in pieces for token in piece] == tokens
