"""Turns clusters into labelled words: the rules, the affixes that are worth a cut, and the words that stay whole."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from .choice import Alignments, Occurrence, choose_rules
from .features import Links, cuts
from .rules import Rule, extract_rules, score_rules

Label = tuple[Occurrence, Rule]

# How many English words an affix must add to a word's translation, on average, counting its likeliest few.
_LEAST_GAIN, _LEAST_PRODUCTIVE_GAIN, _TRANSLATIONS = 0.25, 0.1, 5
_PRODUCTIVE = 0.05  # of the affixed words
_LEAST_WORDS = 10  # that have the affix
_SHADOW = 0.15  # how common a longer affix must be, against the one that it ends in
_CLOSE_IN_ENGLISH = 0.1
_ENGLISH_LINK = 0.35  # what a link through English counts for, as a cosine
_TESTED = 3  # occurrences with English, after which a missing link means something
_WELL_TESTED = 15
_RARE_STEM = 10  # times rarer than its word
_RAW_SCALE = 10  # occurrences without English that say as much as one with it
_COMMON_AFFIX, _RAW_AFFIX = 0.01, 0.015  # of the labelled words


def labels_from_english(
    by_vectors: Links,
    by_english: Links,
    counts: Mapping[str, int],
    alignments: Alignments,
    report: Callable[[str], None],
) -> list[Label]:
    links: Links = {}
    for word, stems in by_english.items():
        for stem, cosine in stems.items():
            if cosine >= _CLOSE_IN_ENGLISH:
                links.setdefault(word, {})[stem] = _ENGLISH_LINK
    for word, stems in by_vectors.items():
        # Function words are close to everything in vector space, so English overrules it where it can.
        tested = alignments.counts[word] >= _TESTED
        for stem, cosine in stems.items():
            if stem in by_english.get(word, ()) or not (tested and alignments.counts[stem] >= _TESTED):
                links.setdefault(word, {})[stem] = cosine
    report("scoring the rules")
    scores = _without_silent_affixes(_scored_rules(links, counts), alignments, counts)
    labels = list(choose_rules(alignments, scores, report))
    whole = set(_whole_words({rule for _, rule in labels}, links | by_english, alignments.counts, counts))
    return labels + [(each, Rule("", each.word, "")) for each in alignments.occurrences if each.word in whole]


def labels_from_vectors(
    by_vectors: Links, counts: Mapping[str, int], sentences: Sequence[Sequence[str]]
) -> list[Label]:
    """With no English to choose by, a word takes its best rule. A rare affix is taken for a coincidence."""
    scores = _scored_rules(by_vectors, counts)
    best = {rule.word: rule for rule in sorted(scores, key=scores.__getitem__)}
    prefixes, suffixes = _common_affixes(best.values(), _RAW_AFFIX)
    best = {
        word: rule if rule.prefix in prefixes and rule.suffix in suffixes else Rule("", word, "")
        for word, rule in best.items()
    }
    evidence = Counter({word: count // _RAW_SCALE for word, count in counts.items()})
    best |= {word: Rule("", word, "") for word in _whole_words(set(best.values()), by_vectors, evidence, counts)}
    labels = []
    for sentence in sentences:
        labels += [(Occurrence(sentence, at, ()), best.pop(word)) for at, word in enumerate(sentence) if word in best]
    return labels


def _scored_rules(links: Links, counts: Mapping[str, int]) -> dict[Rule, float]:
    """Without those that cut inside a common affix, as فيه +ا does."""
    rules = extract_rules(links, counts)
    prefixes, suffixes = Counter(rule.prefix for rule in rules), Counter(rule.suffix for rule in rules)

    def cuts_inside(rule: Rule) -> bool:
        prefix, stem, suffix = rule
        return any(
            (prefix and prefixes[prefix + stem[:size]] > _SHADOW * prefixes[prefix])
            or (suffix and suffixes[stem[-size:] + suffix] > _SHADOW * suffixes[suffix])
            for size in range(1, len(stem))
        )

    return score_rules({rule: score for rule, score in rules.items() if not cuts_inside(rule)})


def _without_silent_affixes(
    scores: Mapping[Rule, float], alignments: Alignments, counts: Mapping[str, int]
) -> dict[Rule, float]:
    """Puts back on its stem each affix that English does not translate, such as a mark of gender."""
    seen = Counter(each.word for each in alignments.occurrences)
    around: dict[str, dict[str, float]] = {}
    for each in alignments.occurrences:
        shares = around.setdefault(each.word, {})
        for english in dict.fromkeys(each.english):
            shares[english] = shares.get(english, 0) + 1 / seen[each.word]
    prefixes = _translated([(r.prefix, r.word, r.stem + r.suffix, score) for r, score in scores.items()], around)
    suffixes = _translated([(r.suffix, r.word, r.prefix + r.stem, score) for r, score in scores.items()], around)
    merged: dict[Rule, float] = {}
    for rule, score in scores.items():
        prefix, suffix = rule.prefix * (rule.prefix in prefixes), rule.suffix * (rule.suffix in suffixes)
        kept = Rule(prefix, rule.word.removeprefix(prefix).removesuffix(suffix), suffix)
        if kept.stem in counts:
            merged[kept] = merged.get(kept, 0) + score
    # The whole word would explain its own English best, so it stands only where it is the likelier.
    best = {rule.word: rule for rule in sorted(merged, key=merged.__getitem__)}
    return {
        rule: score for rule, score in merged.items() if (rule.stem == rule.word) == (best[rule.word].stem == rule.word)
    }


def _translated(rules: Sequence[tuple[str, str, str, float]], around: Links) -> set[str]:
    """Given (affix, word, the word without it, score), the affixes that bring English words of their own."""
    gains: dict[str, dict[str, float]] = {}
    totals: dict[str, float] = {}
    for affix, word, rest, score in rules:
        if affix and word in around and rest in around:
            totals[affix] = totals.get(affix, 0) + score
            added = gains.setdefault(affix, {})
            for shares, weight in ((around[word], score), (around[rest], -score)):
                for english, share in shares.items():
                    added[english] = added.get(english, 0) + weight * share
    translated = set()
    for affix, total in totals.items():
        if total < _LEAST_WORDS:
            continue
        # Chance alone gives a gain of about the square root of the number of words.
        gain = (sum(sorted(gains[affix].values())[-_TRANSLATIONS:]) - math.sqrt(total)) / total
        productive = total > _PRODUCTIVE * sum(totals.values())
        if gain > (_LEAST_PRODUCTIVE_GAIN if productive else _LEAST_GAIN):
            translated.add(affix)
    return translated


def _whole_words(rules: set[Rule], links: Links, evidence: Counter[str], counts: Mapping[str, int]) -> Iterator[str]:
    """Words with no link, though each stem that a common affix would leave had its chance of one."""
    prefixes, suffixes = _common_affixes(rules, _COMMON_AFFIX)
    labelled = {rule.word for rule in rules}
    for word, count in evidence.items():
        if count >= _TESTED and word not in links and word not in labelled:
            stems = [word[a:b] for a, b in cuts(word, counts)[1:] if word[:a] in prefixes and word[b:] in suffixes]
            if all(
                min(count, evidence[stem]) >= _WELL_TESTED or counts[stem] * _RARE_STEM < counts[word] for stem in stems
            ):
                yield word


def _common_affixes(rules: Collection[Rule], share: float) -> tuple[set[str], set[str]]:
    prefixes, suffixes = Counter(rule.prefix for rule in rules), Counter(rule.suffix for rule in rules)
    least = share * len(rules)
    return {p for p in prefixes if prefixes[p] >= least}, {q for q in suffixes if suffixes[q] >= least}
