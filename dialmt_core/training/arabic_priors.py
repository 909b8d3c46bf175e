"""The stage that learns how likely ADAM's analyses are, by EM on untagged text.

Where a sentence has its English, an analysis whose gloss appears there is favoured.
"""

import math
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..dialects.groups import MSA, group_names
from ..morphology import priors
from ..morphology.adam import Adam
from ..morphology.parts import Frame, Parse
from ..morphology.sources import Sources
from ..paths import lexicon_folders
from .arabic_text import arabic_words, lexicon_files
from .corpora import read_lines
from .stage import SEED, Job, Stage, replacing

_ROUNDS = 4
_DAMPING = 0.8  # so that a few very common words do not decide what all affixes mean
_TYPES = 70_000  # of each of MSA and the dialects
_WORDS_A_CORPUS = 400_000
_WORDS_A_PARALLEL_CORPUS = 120_000
_TRANSLATIONS = 30
_GLOSS_WEIGHT = 30.0
_TAGGED_SENTENCES = 15_000
_SMALLEST_COUNT = 0.25
_ENGLISH_WORD = re.compile("[a-z]+")
_EMPTY_GLOSSES = frozenset({"be", "the", "a", "of", "to", "with", "in", "make", "do", "have", "for", "on", "s", "one"})

Sentence = tuple[str, list[str], str]  # variety, words, English


def _inputs(job: Job) -> list[Path]:
    texts = [file for variety in group_names() for file in job.corpora.texts(variety)]
    tables = [file for file in lexicon_files() if file.suffix == ".tsv"]
    return [*texts, *job.corpora.training_tables(), *tables]


def _sentences(job: Job) -> Iterator[Sentence]:
    sets = [
        ([(variety, line, "") for line in read_lines(file)], _WORDS_A_CORPUS * (3 if variety == MSA else 1))
        for variety in group_names()
        for file in job.corpora.texts(variety)
    ]
    for pairs in map(job.corpora.training_pairs, job.corpora.training_tables()):
        sets.append(([(pair.dialect, pair.source, pair.english) for pair in pairs], _WORDS_A_PARALLEL_CORPUS))
    for rows, allowance in sets:
        random.Random(SEED).shuffle(rows)
        for variety, text, english in rows:
            words = arabic_words(text)
            yield variety, words, english
            if (allowance := allowance - len(words)) < 0:
                break


def _run(job: Job) -> None:
    job.report("counting words")
    sentences = list(_sentences(job))
    counts: Counter[tuple[str, str]] = Counter()
    translations: defaultdict[tuple[str, str], list[frozenset[str]]] = defaultdict(list)
    for variety, words, english in sentences:
        beginnings = _beginnings(english)
        for word in words:
            counts[variety, word] += 1
            if english and len(translations[variety, word]) < _TRANSLATIONS:
                translations[variety, word].append(beginnings)
    ranked = counts.most_common()
    types = [
        item for standard in (True, False) for item in [i for i in ranked if (i[0][0] == MSA) == standard][:_TYPES]
    ]
    adam = Adam(Sources(lexicon_folders()), None, priors.Priors({}))
    job.report("analysing")
    parse = cache(adam.analyzer.parse)
    evidence = [_gloss_evidence(key[1], parse(key[1]), translations.get(key, [])) for key, _ in types]
    learned: dict[str, float] = {}
    for number in range(_ROUNDS):
        job.report(f"round {number + 1} of {_ROUNDS}")
        expected: defaultdict[tuple[str, Frame, str, str], float] = defaultdict(float)
        learned = defaultdict(float)
        for (variety, _), count in types:
            learned[f"{priors.SHARE} {variety}"] += count**_DAMPING
        for ((variety, word), count), weights in zip(types, evidence, strict=True):
            scored = adam.score_parses(word, parse(word))
            shares = [math.exp(one.score(variety)) * weight for one, weight in zip(scored, weights, strict=True)]
            scale, side = count**_DAMPING / (sum(shares) or 1), priors.STANDARD if variety == MSA else priors.DIALECT
            for ((frame, stem, *_, guessed), *_), share in zip(scored, shares, strict=True):
                if not guessed and (mass := share * scale) > 1e-3:
                    learned[f"{side} {priors.lemma_name(stem)}"] += mass
                    expected[side, frame, stem.pos, stem.features.get("aspect", "")] += mass
        for (side, frame, pos, aspect), mass in expected.items():
            learned[f"{side} {priors.TOTAL}"] += mass
            for name, given in priors.affix_names(frame, pos, aspect):
                learned[f"{side} {name}"] += mass
                learned[f"{side} {priors.TOTAL} {given}"] += mass
        adam.priors = priors.Priors(_hashed(learned))
    job.report("tag pairs")
    random.Random(SEED).shuffle(sentences)
    hashed = _hashed(learned | _tag_pairs(adam, sentences[:_TAGGED_SENTENCES]))
    names = sorted(hashed)
    with replacing(job.models / priors.FILE) as draft:
        np.savez_compressed(
            draft, names=np.array(names, np.uint32), counts=np.array([hashed[name] for name in names], np.float32)
        )


def _hashed(counts: dict[str, float]) -> dict[int, float]:
    return {priors.digest(name): float(f"{count:.3g}") for name, count in counts.items() if count >= _SMALLEST_COUNT}


def _beginnings(english: str) -> frozenset[str]:
    return frozenset(word[:4].rstrip("es") or word for word in _ENGLISH_WORD.findall(english.lower()))


@cache
def _gloss_beginnings(gloss: str) -> frozenset[str]:
    return _beginnings(gloss) - _beginnings(" ".join(_EMPTY_GLOSSES))


def _gloss_evidence(word: str, parses: list[Parse], translations: list[frozenset[str]]) -> list[float]:
    weights = {}
    for gloss in {parse.stem.gloss for parse in parses}:
        hits = sum(not _gloss_beginnings(gloss).isdisjoint(english) for english in translations)
        weights[gloss] = 1 + _GLOSS_WEIGHT * hits / (len(translations) + 1)
    # Grammar words seldom have a word of their own in the English, so they get the benefit of the doubt.
    best = max(weights.values(), default=1.0)
    closed = [parse.stem.listed and not parse.groups and parse.spelling == word for parse in parses]
    return [best if doubt else weights[parse.stem.gloss] for parse, doubt in zip(parses, closed, strict=True)]


def _tag_pairs(adam: Adam, sentences: list[Sentence]) -> dict[str, float]:
    @cache
    def tagged(word: str, variety: str) -> list[tuple[str, str, float]]:
        return [(*priors.tags(parse), weight) for parse, weight in adam.rank(word, variety)[:3] if weight > 0.1]

    counts: defaultdict[str, float] = defaultdict(float)
    edge = [(priors.EDGE, priors.EDGE, 1.0)]
    for variety, words, _ in sentences:
        for before, after in pairwise([edge, *(tagged(word, variety) for word in words), edge]):
            for _, first, left in before:
                for second, _, right in after:
                    for name in (f"pair {first} {second}", f"first {first}", f"second {second}", "pairs"):
                        counts[name] += left * right
    return counts


MORPHOLOGY = Stage("morphology", _inputs, (priors.FILE,), _run)
