"""From raw text, and English where there is some, to the perceptron and the statistics that its features read."""

import math
import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import regex

from ...mt.align import align
from ..corpus import Corpus, TooLittleTextError
from ..pieces import spelling
from .choice import Pair, read_alignments
from .clusters import LEAST_COUNT, embed, english_links, vector_links
from .features import Features, Links, cuts, neighbours, of_context
from .labels import Label, labels_from_english, labels_from_vectors
from .perceptron import Example, train_perceptron

LEAST_WORDS, _LEAST_DIFFERENT = 50_000, 3_000
LEAST_PAIRS, _MOST_PAIRS = 2_000, 150_000
_LEAST_RECURRING, _LEAST_SPLIT_WORDS = 300, 50
_LONGEST_SENTENCE = 60
_MOST_STEMS = 120_000
_EXAMPLES_A_WORD = 2  # the first with its clusters hidden
_HIDDEN_CLUSTERS = 0.3
_LEAST_WEIGHT = 0.3
_CLOSENESS_BINS = 5
_ENGLISH_WORD = regex.compile(r"n't\b|'?\w+?(?=n't\b|\b)")


@dataclass(frozen=True, slots=True)
class Labelled:
    """What the unsupervised steps give the supervised one."""

    counts: Counter[str]
    by_vectors: Links
    by_english: Links
    labels: list[Label]


def train_learned(
    corpus: Corpus, report: Callable[[str], None], seed: int = 1, context: bool = False
) -> dict[str, Any]:
    """The fields of a model file."""
    return fit_labels(label_corpus(corpus, report, seed), report, seed, context)


def label_corpus(corpus: Corpus, report: Callable[[str], None], seed: int) -> Labelled:
    corpus.require("learned", LEAST_WORDS, _LEAST_DIFFERENT)
    spelled, chance = cache(spelling), random.Random(seed)
    pairs = _pairs(corpus, spelled, chance)
    sentences = [list(map(spelled, sentence)) for part in corpus.sentences.values() for sentence in part]
    chance.shuffle(sentences)
    counts = Counter(word for sentence in sentences for word in sentence)
    if sum(count >= LEAST_COUNT for count in counts.values()) < _LEAST_RECURRING:
        raise TooLittleTextError("few words of the training text recur; learned needs running text, not a word list")
    by_vectors = vector_links(*embed(sentences, seed, report), report)
    by_english: Links = {}
    if pairs:
        alignments = read_alignments(
            pairs, align([pair[0] for pair in pairs], [pair[1] for pair in pairs], seed, report)
        )
        by_english = english_links(alignments.association)
        labels = labels_from_english(by_vectors, by_english, counts, alignments, report)
    else:
        labels = labels_from_vectors(by_vectors, counts, sentences)
    if len({rule.word for _, rule in labels if rule.stem != rule.word}) < _LEAST_SPLIT_WORDS:
        raise TooLittleTextError(
            "the training text shows too few words with and without affixes; add text, or train deseg"
        )
    return Labelled(counts, by_vectors, by_english, labels)


def fit_labels(labelled: Labelled, report: Callable[[str], None], seed: int, context: bool) -> dict[str, Any]:
    rules = list(dict.fromkeys(rule for _, rule in labelled.labels))
    stems = {word for word, count in labelled.counts.most_common(_MOST_STEMS) if count > 1}
    stems |= {rule.stem for rule in rules}
    levels: dict[int, list[str]] = {}
    for stem in sorted(stems):
        levels.setdefault(int(math.log(labelled.counts[stem], 3)), []).append(stem)
    statistics = {
        "stems": {str(level): " ".join(words) for level, words in levels.items()},
        "by_vectors": _binned(labelled.by_vectors, stems),
        "by_english": _binned(labelled.by_english, stems),
        "prefixes": _affix_statistics([(rule.prefix, rule.stem) for rule in rules if rule.prefix]),
        "suffixes": _affix_statistics([(rule.suffix, rule.stem) for rule in rules if rule.suffix]),
    }
    report("describing the labelled words")
    examples = _examples(labelled.labels, Features.read(statistics), random.Random(seed), context)
    weights = train_perceptron(examples, seed, report)
    kept = {name: round(weight, 1) for name, weight in weights.items() if abs(weight) >= _LEAST_WEIGHT}
    return {"context": context, "statistics": statistics, "weights": kept}


def _pairs(corpus: Corpus, spelled: Callable[[str], str], chance: random.Random) -> list[Pair]:
    pairs: list[Pair] = []
    for words, text in chance.sample(corpus.translated, min(len(corpus.translated), _MOST_PAIRS)):
        english = _ENGLISH_WORD.findall(text.lower().replace("’", "'"))
        if english and max(len(words), len(english)) <= _LONGEST_SENTENCE:
            pairs.append((list(map(spelled, words)), english))
    if corpus.translated and len(pairs) < LEAST_PAIRS:
        raise TooLittleTextError(
            f"only {len(pairs):,} sentences of up to {_LONGEST_SENTENCE} words have English; "
            f"learned needs {LEAST_PAIRS:,}, so add more, or train on the Arabic alone"
        )
    return pairs


def _examples(labels: Iterable[Label], features: Features, chance: random.Random, context: bool) -> Iterator[Example]:
    by_word: dict[str, list[Label]] = {}
    for label in labels:
        by_word.setdefault(label[0].word, []).append(label)
    for word, found in by_word.items():
        options = cuts(word, features.levels)
        commonest = Counter(rule for _, rule in found).most_common(1)[0][0]
        for number in range(_EXAMPLES_A_WORD):
            occurrence, own = chance.choice(found)
            rule = own if context else commonest
            right = (len(rule.prefix), len(word) - len(rule.suffix))
            if len(options) > 1 and right in options:
                shown = [number > 0 and chance.random() > _HIDDEN_CLUSTERS for _ in range(2)]
                described = features.of_word(word, options, options, *shown)
                if context:
                    for names, cut in zip(described, options, strict=True):
                        names += of_context(word, cut, *neighbours(occurrence.sentence, occurrence.position))
                yield described, options.index(right)


def _binned(links: Links, stems: set[str]) -> dict[str, dict[str, int]]:
    kept = {word: {s: int(v * _CLOSENESS_BINS) for s, v in row.items() if s in stems} for word, row in links.items()}
    return {word: row for word, row in kept.items() if row}


def _affix_statistics(pairs: Sequence[tuple[str, str]]) -> Mapping[str, Any]:
    pairs = list(dict.fromkeys(pairs))
    taken: dict[str, list[str]] = {}
    for affix, stem in pairs:
        taken.setdefault(stem, []).append(affix)
    correlations: dict[str, Counter[str]] = {}
    for affixes in taken.values():
        for affix in affixes:
            correlations.setdefault(affix, Counter()).update(affixes)
    return {
        "stems": dict(Counter(affix for affix, _ in pairs)),
        "taken": {stem: " ".join(affixes) for stem, affixes in taken.items()},
        "correlations": correlations,
    }
