"""The language here is invented, so nothing that is known of Arabic can help."""

import random

import numpy as np
import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.segment.corpus import Corpus
from dialmt_core.segment.learned.choice import choose_rules, read_alignments
from dialmt_core.segment.learned.clusters import vector_links
from dialmt_core.segment.learned.perceptron import train_perceptron
from dialmt_core.segment.learned.rules import Rule, expand, extract_rules, score_rules
from dialmt_core.segment.learned.segmenter import LearnedSegmenter
from dialmt_core.segment.learned.train import Labelled, fit_labels, label_corpus

THE, MY, GENDER = "ظغ", "ثخ", "ذ"
CHANCE = random.Random(1)
STEMS = list(dict.fromkeys("".join(CHANCE.sample("بتجحدرزسشصضطعفقكلمنه", 4)) for _ in range(900)))


def quiet(_activity):
    pass


def invented_corpus(english):
    """A sentence keeps to a few stems, and no stem of the first 40 ever takes MY."""
    chance, corpus = random.Random(2), Corpus()
    for _ in range(10_500):
        topic, words, translation = chance.randrange(len(STEMS) // 5) * 5, [], []
        for number in chance.sample(range(topic, topic + 5), 5):
            forms = [("{}", ""), (THE + "{}", "the"), ("{}" + GENDER, ""), *[("{}" + MY, "my")] * (number >= 40)]
            form, gloss = chance.choice(forms)
            words.append(form.format(STEMS[number]))
            translation.append(f"{gloss} w{number}")
        corpus.add("", " ".join(words), " ".join(translation) if english and chance.random() < 0.5 else "")
    return corpus


@pytest.fixture(scope="module")
def labelled():
    return label_corpus(invented_corpus(english=True), quiet, 1)


def share_split(segmenter, form, pieces, stems):
    found = segmenter.split([form.format(stem) for stem in stems])
    return np.mean([" ".join(one) == pieces.format(stem) for one, stem in zip(found, stems, strict=True)])


@pytest.mark.parametrize("context", [False, True])
def test_it_splits_what_english_translates(labelled, context):
    segmenter = LearnedSegmenter(fit_labels(labelled, quiet, 1, context))
    assert share_split(segmenter, THE + "{}", THE + "+ {}", STEMS[40:]) > 0.95
    assert share_split(segmenter, "{}" + MY, "{} +" + MY, STEMS[40:]) > 0.95
    assert share_split(segmenter, "{}" + GENDER, "{}" + GENDER, STEMS[40:]) > 0.95
    assert share_split(segmenter, "{}" + MY, "{} +" + MY, STEMS[:40]) > 0.9, "words that it never saw"


def test_it_learns_from_raw_text_alone():
    segmenter = LearnedSegmenter(fit_labels(label_corpus(invented_corpus(english=False), quiet, 1), quiet, 1, False))
    assert share_split(segmenter, THE + "{}", THE + "+ {}", STEMS) > 0.9
    assert share_split(segmenter, "{}", "{}", STEMS) > 0.95


def test_the_seed_decides_the_model(labelled):
    few = Labelled(labelled.counts, labelled.by_vectors, labelled.by_english, labelled.labels[:1000])
    assert fit_labels(few, quiet, 1, False) == fit_labels(few, quiet, 1, False) != fit_labels(few, quiet, 2, False)


def test_too_few_translations_are_refused():
    corpus = invented_corpus(english=False)
    corpus.add("", STEMS[0], "word")
    with pytest.raises(DialmtError, match=r"only 1 sentences .* have English"):
        label_corpus(corpus, quiet, 1)


def test_a_link_needs_a_close_word_that_is_inside():
    words = ["abcd", "bcd", "abc", "xyz", "far"]
    vectors = np.array([[1, 0], [1, 0.1], [-1, 0.2], [1, 0], [-2, -0.3]])
    assert {word: list(stems) for word, stems in vector_links(words, vectors, quiet).items()} == {"abcd": ["bcd"]}


def test_each_path_adds_to_the_confidence():
    links = {"wabs": {"abs": 0.5, "wab": 0.4, "ab": 0.6}, "abs": {"ab": 0.8}, "wab": {"ab": 0.5}}
    assert expand(links)["wabs"]["ab"] == pytest.approx(0.6 + 0.5 * 0.8 + 0.4 * 0.5)


def test_a_stem_that_occurs_twice_gives_two_rules():
    rules = extract_rules({"hzhzt": {"hz": 0.5}}, {"hzhzt": 2, "hz": 9})
    assert set(rules) == {Rule("", "hz", "hzt"), Rule("hz", "hz", "t")}


def test_a_hub_is_fully_reduced():
    links = {word: {"ab": 0.5} for word in ("wab", "lab", "abs")} | {"wcd": {"cd": 0.5}}
    rules = extract_rules(links, dict.fromkeys([*links, "ab", "cd"], 5))
    assert rules[Rule("", "ab", "")] == 1.5
    assert Rule("", "cd", "") not in rules


def test_em_prefers_an_affix_that_goes_with_the_stems_others():
    rules = {Rule(prefix, stem, ""): 1.0 for prefix in ("w", "al") for stem in ("bt", "dr", "lm")}
    rules[Rule("a", "llm", "")] = 1.5
    right, wrong = Rule("al", "lm", ""), Rule("a", "llm", "")
    assert score_rules(rules, rounds=0)[wrong] > 0.5
    assert score_rules(rules)[right] > 0.9


def test_english_chooses_between_two_rules_of_one_word():
    pairs = [
        (["wabk"], ["and", "fox"]),
        (["wabk"], ["your", "hen"]),
        *[(["abk"], ["fox"]), (["wab"], ["hen"]), (["wcd"], ["and", "cat"]), (["cdk"], ["your", "cat"])] * 5,
    ]
    links = [(number, None) for number, (_, english) in enumerate(pairs) for _ in english]
    alignments = read_alignments(pairs, np.array([(number, at) for at, (number, _) in enumerate(links)]))
    scores = {Rule("w", "abk", ""): 0.5, Rule("", "wab", "k"): 0.5, Rule("w", "cd", ""): 1, Rule("", "cd", "k"): 1}
    scores |= {Rule("", "abk", ""): 1, Rule("", "wab", ""): 1}
    chosen = [rule for each, rule in choose_rules(alignments, scores, quiet) if each.word == "wabk"]
    assert chosen == [Rule("w", "abk", ""), Rule("", "wab", "k")]


def test_averaging_outvotes_a_wrong_label():
    examples = [([["a"], ["b"]], 1)] * 9 + [([["a"], ["b"]], 0)]
    for seed in range(10):
        weights = train_perceptron(examples, seed, quiet)
        assert weights["b"] > 0 > weights["a"]


def test_a_word_list_is_refused():
    corpus = Corpus()
    for first in STEMS[:60]:
        corpus.add("", " ".join(first + second for second in STEMS))
    with pytest.raises(DialmtError, match="not a word list"):
        label_corpus(corpus, quiet, 1)
