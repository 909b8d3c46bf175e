"""Proposes dialect–MSA pairs from two unaligned corpora and a seed lexicon (Rambow et al., §3.3)."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..errors import DialmtError
from ..mt.bitext import Side
from ..text.normalize import fold
from .comparable import comparable_part
from .contexts import Measure, context_vectors, similarities
from .corpus import Report, Text, silent, with_examples
from .folded import Folded
from .proposals import Proposal, Relation, as_score
from .ranking import CANDIDATES, Candidate, Ranker
from .seed import Pairs

LEAST_SEEDS = 20
_MOST_SEEDS, _MOST_DIALECT_WORDS, _MOST_MSA_WORDS = 5_000, 5_000, 20_000
_DIALECTAL = 8  # times as frequent in the dialect as in MSA
_GUIDES = 100  # the commonest seed words, whose counts the comparable part must match
_ROOM = 16  # times over
_TRIED_IN_A_ROUND, _ADDED_IN_A_ROUND = 400, 20
_BLOCK = 400


@dataclass(frozen=True, slots=True)
class Settings:
    min_count: int = 15
    measure: Measure = Measure.COSINE
    comparable: bool = True  # use only the part of the MSA that is like the dialect text
    shared_words: bool = True  # a word that both texts use is its own translation in the seed
    spelling: bool = True  # likeness of spelling counts too
    frequency: bool = True  # and so does being common in MSA
    rounds: int = 0  # of adding the surest pairs to the seed
    seed: int = 1


def induce(
    dialect: Text, msa: Text, pairs: Pairs, settings: Settings, top: int = 3, report: Report = silent
) -> list[Proposal]:
    """The `top` candidates of each frequent dialect word that `pairs` lacks. The surest words come first."""
    report("counting words")
    ours, theirs = Folded.of(dialect), Folded.of(msa)
    ranked = rank_translations(ours, theirs, pairs, settings, report=report)
    proposals = [
        Proposal(
            Relation.TRANSLATION,
            ours.spellings[key],
            theirs.spellings[one.msa],
            as_score(one.share),
            ours.counts[key],
            theirs.counts[one.msa],
            (("rank", str(rank)), ("contexts", f"{one.context:.2f}"), ("levenshtein", f"{one.spelling:.2f}")),
        )
        for key, candidates in sorted(ranked.items(), key=lambda item: -item[1][0].share)
        for rank, one in enumerate(candidates[:top], 1)
    ]
    report("finding examples")
    return with_examples(proposals, dialect, msa)


def rank_translations(
    dialect: Folded, msa: Folded, pairs: Pairs, settings: Settings, asked: Collection[str] = (), report: Report = silent
) -> dict[str, list[Candidate]]:
    """All in folded words. If words are `asked` for, only they are ranked, and they are kept out of the seed."""
    ours, theirs = dialect.counts, msa.counts
    scale = ours.total() / theirs.total()
    frequent = [word for word, count in ours.most_common() if count >= settings.min_count and word not in asked]
    shared = {word for word in frequent if ours[word] < _DIALECTAL * scale * theirs[word]}
    seed = {word: word for word in shared} if settings.shared_words else {}
    seed |= {fold(word): fold(option) for word, option in reversed(pairs) if fold(option) in theirs}
    seed = dict([(word, seed[word]) for word in frequent if word in seed][:_MOST_SEEDS])
    if len(seed) < LEAST_SEEDS:
        raise DialmtError(
            f"only {len(seed)} seed words occur in both texts, {settings.min_count} times or more in the dialect; "
            f"induction needs {LEAST_SEEDS}, so add text or pairs, or lower the least count"
        )
    listed = {fold(word) for word, _ in pairs}
    words = [word for word in frequent if word not in shared and word not in listed and len(word) > 1]
    words = words[:_MOST_DIALECT_WORDS]
    if not words and not asked:
        raise DialmtError(
            f"the dialect text has no word of its own that occurs {settings.min_count} times and is not in the seed; "
            "add dialect text, or lower the least count"
        )
    part = msa.side
    if settings.comparable and scale < 1:
        report("extracting the comparable part")
        quotas = Counter[str]()
        for word in list(seed)[:_GUIDES]:
            quotas[seed[word]] += _ROOM * ours[word]
        part = comparable_part(part, quotas, settings.seed)
    counts = Counter(dict(zip(part.words, np.bincount(part.text).tolist(), strict=False)))
    options = Counter({word: n for word, n in counts.most_common(_MOST_MSA_WORDS) if n >= settings.min_count})
    texts = dialect.side, part
    if len(options) <= CANDIDATES:
        raise DialmtError(
            f"only {len(options)} MSA words occur {settings.min_count} times; add MSA text, or lower the least count"
        )
    for _ in range(settings.rounds):
        ranked = _rank(texts, words[:_TRIED_IN_A_ROUND], options, seed, settings, report)
        margins = {word: best.share - second.share for word, (best, second, *_) in ranked.items() if word not in seed}
        seed |= {word: ranked[word][0].msa for word, _ in Counter(margins).most_common(_ADDED_IN_A_ROUND)}
    return _rank(texts, list(asked) or words, options, seed, settings, report)


def _rank(
    texts: tuple[Side, Side],
    words: list[str],
    options: Counter[str],
    seed: dict[str, str],
    settings: Settings,
    report: Report,
) -> dict[str, list[Candidate]]:
    report("counting contexts")
    # Dialect words with the same MSA share a dimension.
    dimensions = {option: number for number, option in enumerate(dict.fromkeys(seed.values()))}
    translated = {word: dimensions[option] for word, option in seed.items()}
    names, measure = list(options), settings.measure
    right = context_vectors(texts[1], names, dimensions, len(dimensions), measure).tocsc()
    left = context_vectors(texts[0], words, translated, len(dimensions), measure)
    ranker = Ranker(options, frequency=settings.frequency, spelling=settings.spelling)
    ranked: dict[str, list[Candidate]] = {}
    for start in range(0, len(words), _BLOCK):
        report(f"comparing contexts, {start / len(words):.0%}")
        block = similarities(left[start : start + _BLOCK], right, measure)
        ranked |= {word: ranker.best(word, row) for word, row in zip(words[start:], block, strict=False) if row.any()}
    return ranked
