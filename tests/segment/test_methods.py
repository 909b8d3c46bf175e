import gzip
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.paths import MODELS
from dialmt_core.segment.marking import join_text, segment_text
from dialmt_core.segment.methods import load_segmenter, model_name, open_model, segmentations
from dialmt_core.segment.model_file import pack_model
from dialmt_core.segment.pieces import METHODS

BITS = [
    "و",
    "ب",
    "ل",
    "ال",
    "ها",
    "ش",
    "ك",
    "ي",
    "ى",
    "أ",
    "ة",
    "ت",
    "كتاب",
    "گال",
    "شاف",
    "ﻻ",
    "\u0651",
    "ـ",
    "+",
    " ",
    ".",
]


@pytest.mark.parametrize("method", METHODS)
def test_the_shipped_models_split_clitics_and_leave_names(method):
    assert segment_text("وكتابها في البيت مع كريم", load_segmenter(method)) == "و+ كتاب +ها في ال+ بيت مع كريم"


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=60)
@given(text=st.lists(st.sampled_from(BITS), max_size=25).map("".join), scheme=st.sampled_from(["d3", "atb"]))
def test_every_method_is_reversible(method, text, scheme):
    assert join_text(segment_text(text, load_segmenter(method), scheme)) == text


def test_three_segmentations_of_a_word_as_typed():
    text = "😀 قرأت وَكِتَابَهَا!"
    assert segmentations(text, text.index("ك")) == dict.fromkeys(METHODS, ("وَ+", "كِتَابَ", "+هَا"))
    assert segmentations(text, 0) == {}


def test_a_folder_without_the_model_is_named(tmp_path):
    with pytest.raises(DialmtError, match="has no deseg segmenter"):
        load_segmenter("deseg", tmp_path)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is not a segmenter"),
        (b"\x80\x04pickle", "is not a segmenter"),
        (gzip.compress(b"[1]"), "is not a segmenter"),
        (gzip.compress(json.dumps({"format": "dialmt-segmenter", "version": 99}).encode()), "another version"),
        (pack_model("deseg", {"grammars": 3}), "is damaged"),
        (pack_model("learned", {"context": False, "statistics": {}}), "is damaged"),
        (pack_model("other", {}), "is damaged"),
        (pack_model("deseg", {})[:-12], "is damaged"),
    ],
    ids=range(8),
)
def test_a_bad_model_file_is_named(tmp_path, data, message):
    (file := tmp_path / "model.json.gz").write_bytes(data)
    with pytest.raises(DialmtError, match=message):
        open_model(file)


def test_the_shipped_models_are_small():
    assert sum((MODELS / model_name(method)).stat().st_size for method in ("deseg", "learned")) < 3_000_000


def test_adam_splits_an_affix_that_is_two_clitics():
    assert load_segmenter("adam").split(["احكيلي"]) == [("احكي", "+ل", "+ي")]
