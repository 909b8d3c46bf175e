import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.segment.marking import join_text, segment_text


class Edges:
    """Splits off a leading و or ل and a final ها."""

    def split(self, words, scheme="d3"):
        return [self._split(word) for word in words]

    def _split(self, word):
        before = [f"{word[0]}+"] if word[0] in "ول" and len(word) > 1 else []
        after = ["+ها"] if word.endswith("ها") and len(word) > 2 + len(before) else []
        return (*before, word[len(before) : len(word) - 2 * len(after)], *after)


@pytest.mark.parametrize(
    ("text", "segmented"),
    [
        ("وكتابها", "و+ كتاب +ها"),
        ("  وبيت،\tوباب!", "  و+ بيت،\tو+ باب!"),
        ("وَكِتَابُهَا", "وَ+ كِتَابُ +هَا"),
        ("وكتابـــها", "و+ كتابـــ +ها"),
        ("ووووكتاااابها", "وووو+ كتااااب +ها"),
        ("وکتابها", "و+ کتاب +ها"),
        ("ﻭﻛﺘﺎﺑﻬﺎ", "ﻭ+ ﻛﺘﺎﺑ +ﻬﺎ"),
        ("و\u200fكتاب", "و\u200f+ كتاب"),
        ("ﻻﺑﻨﻬﺎ", "ﻻﺑﻨ +ﻬﺎ"),
        ("ﷺ وبس", "ﷺ و+ بس"),
        ("وكتابها/DIA", "و+ كتاب +ها/DIA"),
        ("#وكتابها https://a.org/a+b/وكتابها 😀", "#وكتابها https://a.org/a+b/وكتابها 😀"),
        ("C++ 1 + 2 +963 باب+باب", "C++ 1 + 2 +963 باب+باب"),
        ("و+ كتاب +ها", "و++ كتاب ++ها"),
        ("", ""),
    ],
)
def test_only_cuts_are_added(text, segmented):
    assert segment_text(text, Edges()) == segmented
    assert join_text(segmented) == text


BITS = [
    "و",
    "ل",
    "ها",
    "كتب",
    "+",
    "+",
    " ",
    " ",
    "\u064e",
    "ـ",
    "\u200f",
    "ﻻ",
    "ﷺ",
    "\ufe70",
    "a",
    "٣",
    "؟",
    "/DIA",
    "#",
    "\n",
]


@given(st.lists(st.sampled_from(BITS) | st.characters(), max_size=20).map("".join))
def test_joining_gives_any_text_back(text):
    once = segment_text(text, Edges())
    assert join_text(once) == text
    assert join_text(segment_text(once, Edges())) == once
