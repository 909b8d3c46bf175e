"""Finds the spelling variants of a corpus (Khelifi 2015)."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from ..morphology.adam import Adam, load_adam
from ..paths import RESOURCES, lexicon_folders
from ..text.tables import read_source
from ..text.tokens import Kind, tokenize
from .candidates import Candidate, listed_candidates, unlisted_candidates
from .corpus import Report, Text, silent, with_examples
from .edits import Edit, Edits, cost
from .evidence import Evidence
from .measures import Association, CharacterModel, Readings, WordVectors, levenshtein_ratio
from .proposals import Proposal, Relation, as_score

LEAST_SCORE = 0.2
_FREQUENT = 8
_NO_HABIT, _DOUBT = 0.15, 5  # an edit starts with so many pairs of unrelated words


def find_variants(
    text: Text, *, reference: Text | None = None, seed: int = 1, report: Report = silent
) -> list[Proposal]:
    """At most one better spelling for each word, surest first. `reference` is text that is spelled as it should be."""
    edits = Edits(lexicon_folders())
    proposals = choose(gather_evidence(text, edits, reference, seed, report), edits)
    report("finding examples")
    return with_examples(proposals, text, text)


def gather_evidence(text: Text, edits: Edits, reference: Text | None, seed: int, report: Report) -> list[Evidence]:
    vectors = WordVectors(text.sentences, seed, report)
    association = Association(text.translated, seed, report)
    pairs = {pair[:2]: pair for pair in unlisted_candidates(text.counts, edits, vectors.cosine)}
    pairs |= {pair[:2]: pair for pair in listed_candidates(text.counts, edits, report)}
    report("learning letter sequences")
    adam = load_adam()
    perplexity = cache(CharacterModel(reference.counts if reference else _own_words(adam)).perplexity)
    readings = cache(lambda word: Readings.of(word, adam))
    cosines = {key: vectors.cosine(*key) for key in pairs}
    habits, size = _habits(pairs.values(), cosines, text.counts), text.counts.total()

    def surprise(word: str) -> float:
        return math.log(text.counts[word] / size) - readings(word).expected

    found = []
    for number, ((word, standard), pair) in enumerate(pairs.items()):
        if not number % 500:
            report(f"weighing pairs, {number / len(pairs):.0%}")
        mine, theirs, back = readings(word), readings(standard), pairs.get((standard, word))
        found.append(
            Evidence(
                pair,
                counts=(text.counts[word], text.counts[standard]),
                ratio=levenshtein_ratio(word, standard),
                cosine=cosines[word, standard],
                habit=min(habits.get(edit, _NO_HABIT) for edit in pair.edits),
                association=association.score(word, standard),
                perplexities=(perplexity(word), perplexity(standard)),
                reverse_cost=cost(back.edits) if back else None,
                overlap=mine.overlap(theirs),
                lost=mine.lost(theirs),
                changes_person=mine.changes_person(theirs),
                as_typed=(sum(mine.as_typed.values()), sum(theirs.as_typed.values())),
                surprises=(surprise(word), surprise(standard)),
            )
        )
    return found


def _habits(
    pairs: Iterable[Candidate], cosines: Mapping[tuple[str, str], float | None], counts: Counter[str]
) -> dict[Edit, float]:
    seen: dict[Edit, list[float]] = {}
    for word, standard, (edit, *others) in pairs:
        if not others and min(counts[word], counts[standard]) >= _FREQUENT and (cosine := cosines[word, standard]):
            seen.setdefault(edit, [_NO_HABIT] * _DOUBT).append(cosine)
    return {edit: sum(values) / len(values) for edit, values in seen.items()}


def choose(evidence: Iterable[Evidence], edits: Edits) -> list[Proposal]:
    """Each word's best pair. No chain of pairs makes a loop, or joins two words of distinct.tsv."""
    scored = sorted(((one.score(), one) for one in evidence), key=lambda item: (-item[0], item[1].pair))
    clusters: dict[str, set[str]] = {}
    chosen: dict[str, Proposal] = {}
    for value, one in scored:
        word, standard = one.pair[:2]
        if value < LEAST_SCORE or word in chosen:
            continue
        mine, theirs = clusters.get(word, {word}), clusters.get(standard, {standard})
        if word in theirs or any(not theirs.isdisjoint(edits.distinct_from(each)) for each in mine):
            continue
        clusters |= dict.fromkeys(merged := mine | theirs, merged)
        chosen[word] = Proposal(Relation.SPELLING, word, standard, as_score(value), *one.counts, tuple(one.shown()))
    return sorted(chosen.values(), key=lambda one: (-round(one.score, 1), -one.word_count, one.word))


def _own_words(adam: Adam) -> Sequence[str]:
    """The words of dialmt's own sentences and lexicons, which keep to one spelling."""
    texts = [read_source(file) for file in sorted((RESOURCES / "corpus").glob("*.tsv"))]
    texts += [entry.spellings[0] for entry in adam.lexicon.entries]
    typed = {word for text in texts for word in text.split()}
    return sorted({token.norm for word in typed for token in tokenize(word) if token.kind is Kind.WORD})
