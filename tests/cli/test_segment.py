import random
from pathlib import Path

import pytest

TRAIN = ("segment", "--method", "deseg", "--train", "text.txt", "-o", "model.gz")


def nouns_text(count=400):
    chance = random.Random(1)
    nouns = ["وزغط", *("".join(chance.sample("جحخدذرزشصضطظغق", 4)) for _ in range(count))]
    return "".join(f"{noun} {noun} ال{noun} وال{noun} لل{noun} ب{noun} {noun}ها\n" for noun in nouns * 2)


def test_a_line_for_each_line_and_back(dialmt):
    text = "وَكتابها  بالبيت\n\nC++ باب+ 3\n"
    segmented = dialmt("segment", "--method", "deseg", stdin=text)
    assert segmented.lines == ["وَ+ كتاب +ها  ب+ ال+ بيت", "", "C++ باب++ 3"]
    assert dialmt("segment", "--join", stdin=segmented.out).out == text


def test_adam_and_d3_are_the_defaults(dialmt):
    assert dialmt("segment", stdin="بالبيت").lines == ["ب+ ال+ بيت"]
    assert dialmt("segment", "--scheme", "atb", stdin="بالبيت").lines == ["ب+ البيت"]


def test_a_dialect_limits_the_grammar(dialmt):
    assert dialmt("segment", "--method", "deseg", "--dialect", "egy", stdin="حيكتب").lines == ["ح+ يكتب"]
    assert dialmt("segment", "--method", "deseg", "--dialect", "msa", stdin="حيكتب").lines == ["حيكتب"]


def test_a_trained_model_segments_whatever_the_encoding_was(dialmt):
    Path("text.txt").write_text(nouns_text(), "utf-8")
    assert dialmt(*TRAIN, "--dialect", "lev").lines == []
    assert dialmt("segment", "--model", "model.gz", stdin="ووزغطها").lines == ["و+ وزغط +ها"]
    assert "is a deseg model" in dialmt("segment", "--model", "model.gz", "--method", "learned").refusal
    assert "no 'egy' text" in dialmt("segment", "--model", "model.gz", "--dialect", "egy").refusal
    first = Path("model.gz").read_bytes()
    Path("text.txt").write_text(nouns_text(), "utf-16", newline="\r\n")
    assert dialmt(*TRAIN, "--dialect", "lev").lines == []
    assert Path("model.gz").read_bytes() == first


@pytest.mark.parametrize(
    ("text", "method", "message"),
    [
        ("\n\n", "deseg", "is empty; deseg needs at least 5,000 words"),
        ("shu 3am ta3mel\n" * 3000, "deseg", "is not Arabic"),
        ("شو عم تعمل\n", "deseg", "too small, with 3 Arabic words"),
        ("شو عم تعمل\n" * 3000, "deseg", "only 3 different words"),
        (nouns_text(), "learned", "learned needs at least 50,000 words"),
    ],
    ids=range(5),
)
def test_unfit_text_is_told_what_is_needed_and_the_old_model_stays(dialmt, text, method, message):
    Path("text.txt").write_text(text, "utf-8")
    Path("model.gz").write_text("old")
    assert message in dialmt("segment", "--method", method, *TRAIN[3:]).refusal
    assert Path("model.gz").read_text() == "old"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--method learned --scheme atb", "--scheme is for adam and deseg"),
        ("--context", "--context is for training learned"),
        ("--model none.gz", "cannot read the model none.gz"),
        ("--model ar.txt", "is not a segmenter"),
        ("--train ar.txt -o m.gz", "add --method deseg or"),
        ("--method deseg --train ar.txt", "add -o MODEL"),
        ("--method deseg --train ar.txt -o ar.txt", "would be overwritten"),
        ("--method deseg --train none.txt -o m.gz", "none.txt does not exist"),
        ("--method deseg --train ar.txt --dialect yem -o m.gz", "write lexicons/yem/clitics.tsv"),
        ("--method learned --train ar.txt --english en.txt -o m.gz", "en.txt ends at line 1, before ar.txt"),
        ("--method learned --train ar.txt --english ar.txt -o m.gz", "ar.txt is in Arabic"),
    ],
)
def test_mistakes(dialmt, arguments, message):
    Path("ar.txt").write_text("شو بدك\nوين رايح\n", "utf-8")
    Path("en.txt").write_text("What do you want\n", "utf-8")
    assert message in dialmt("segment", *arguments.split()).refusal
