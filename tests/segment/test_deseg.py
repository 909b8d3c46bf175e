import random

import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.segment.corpus import Corpus
from dialmt_core.segment.deseg.grammar import Grammar
from dialmt_core.segment.deseg.rules import load_rules, merge_rules, read_rules
from dialmt_core.segment.deseg.segmenter import DesegSegmenter
from dialmt_core.segment.deseg.train import count_fertility, train_deseg
from dialmt_core.segment.deseg.weights import Entry

HEADER = "symbol\texpansions\tnote\n"


def readings(grammar, word):
    return {
        " ".join([*(f"{c.form}+" for c in before.clitics), base, *(f"+{c.form}" for c in after.clitics)])
        for before, base, after, _ in grammar.readings(word)
    }


@pytest.mark.parametrize(
    ("variety", "word", "reading"),
    [
        ("msa", "وسيكتبونها", "و+ س+ يكتبون +ها"),
        ("msa", "للمدرسة", "ل+ ال+ مدرسة"),
        ("msa", "بسيارتهما", "ب+ سيارة +هما"),
        ("egy", "مبيكتبهالكش", "م+ ب+ يكتب +ها +ل +ك +ش"),
        ("egy", "هكتب", "ه+ اكتب"),
        ("lev", "بهالبيت", "ب+ ه+ ال+ بيت"),
        ("lev", "كتبولنا", "كتبوا +ل +نا"),
        ("glf", "بيتج", "بيت +ج"),
        ("irq", "ديكتب", "د+ يكتب"),
        ("mgr", "ماكنكتبش", "ما+ ك+ نكتب +ش"),
    ],
)
def test_each_variety_has_its_clitics(variety, word, reading):
    assert reading in readings(Grammar(load_rules(variety)), word)


@pytest.mark.parametrize(
    ("word", "reading"),
    [("الكتابها", "ال+ كتاب +ها"), ("سكتب", "س+ كتب"), ("سيارة", "س+ يارة"), ("كتبش", "كتب +ش"), ("ولد", "و+ ل+ د")],
)
def test_msa_allows_no_more_than_its_grammar(word, reading):
    found = readings(Grammar(load_rules("msa")), word)
    assert word in found
    assert reading not in found


def test_a_function_word_has_one_reading():
    grammar = Grammar(load_rules("msa"))
    assert readings(grammar, "والتي") == {"و+ التي"}
    assert readings(grammar, "لها") == {"ل +ها"}


def test_the_shortest_base_can_be_set():
    assert "و+ لد" in readings(Grammar(load_rules("msa"), 2), "ولد")
    assert readings(Grammar(load_rules("msa"), 3), "ولد") == {"ولد"}


@pytest.mark.parametrize(("disambiguation", "first"), [("fertility", "ب+ يقول +ها"), ("greedy", "ب+ يقو +ل +ها")])
def test_the_toy_corpus_of_the_papers_table_2(disambiguation, first):
    rules = {
        "WORD": ["B? ي <verb> OBJECT?", "<noun> PRON?"],
        "B": ["ب+"],
        "OBJECT": ["PRON", "+ل PRON"],
        "PRON": ["+ها", "+ي"],
    }
    words, grammar = ["بيقولها", "بيقول", "يبقولي"], Grammar(rules)
    statistics = count_fertility(Entry("", word, 1, grammar.readings(word)) for word in words)
    assert statistics["fertility"]["يقول"] == 2
    model = {"grammars": {"": rules}, "min_base": 2, "disambiguation": disambiguation, "statistics": statistics}
    assert [" ".join(pieces) for pieces in DesegSegmenter(model).split(words)] == [first, "ب+ يقول", "يبقو +ل +ي"]


@pytest.fixture(scope="module")
def segmenter(run_folders):
    """Trained on invented nouns, some of which start with a letter that is also a clitic."""
    chance, corpus = random.Random(1), Corpus()
    nouns = ["وزغط", "بصجر", *("".join(chance.sample("جحخدذرزشصضطظغق", 4)) for _ in range(400))]
    for noun in nouns * 2:
        corpus.add("lev", " ".join(form.format(noun) for form in ("{}", "{}", "ال{}", "وال{}", "لل{}", "ب{}", "{}ها")))
    return DesegSegmenter(train_deseg(corpus, lambda _: None))


def test_other_words_show_where_a_base_starts(segmenter):
    assert segmenter.split(["وزغط", "ووزغط", "بصجرها"]) == [("وزغط",), ("و+", "وزغط"), ("بصجر", "+ها")]


def test_an_unseen_base_is_split_by_its_clitics(segmenter):
    assert segmenter.split(["والجحخدذر"]) == [("و+", "ال+", "جحخدذر")]


def test_schemes_and_restored_letters(segmenter):
    assert segmenter.split(["للوزغط"], "d3") == [("ل+", "ل+", "وزغط")]
    assert segmenter.split(["للوزغط"], "atb") == [("ل+", "لوزغط")]
    assert segmenter.tokens("للوزغط", "d3") == ("ل+", "ال+", "وزغط")
    assert segmenter.tokens("للوزغط", "atb") == ("ل+", "الوزغط")
    with pytest.raises(DialmtError, match="no scheme"):
        segmenter.split(["وزغط"], "d2")


def test_a_user_adds_a_dialect_with_one_file(dialmt_home):
    (folder := dialmt_home / "lexicons" / "yem").mkdir(parents=True)
    (folder / "clitics.tsv").write_text(f"{HEADER}ART\tام=ال~\n", "utf-8")
    assert "و+ ال+ بيت" in readings(Grammar(load_rules("yem")), "وامبيت")
    assert "و+ ال+ بيت" not in readings(Grammar(load_rules("msa")), "وامبيت")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("WORD\tPREPP <noun>", r"clitics.tsv:2:6: no row defines PREPP"),
        ("WORD\tb+ <noun>", r"2:6: cannot read 'b\+'"),
        ("word\t<noun>", r"2:1: write a symbol in capital"),
        ("WORD\tA <noun>\nA\tو+ A?", r"3:3: A contains itself"),
        ("WORD\t<noun> <verb>", "two stems"),
        ("WORD\t+ها <noun>", "wrong side"),
        ("WORD\tي و+ <noun>", "wrong side"),
        ("WORD\t" + "A " * 12 + "<noun>\nA\tو+ | ب+ | ل+ | ف+ | ك+ | س+ | ح+ | ه+", "use fewer slots"),
    ],
)
def test_a_mistake_in_a_grammar_is_named(tmp_path, rows, message):
    (file := tmp_path / "clitics.tsv").write_text(HEADER + rows, "utf-8")
    with pytest.raises(DialmtError, match=message):
        Grammar(read_rules([file]))


def test_pooling_keeps_every_expansion_once():
    assert merge_rules([{"A": ["و+"]}, {"A": ["ف+", "و+"], "B": []}]) == {"A": ["و+", "ف+"], "B": []}
