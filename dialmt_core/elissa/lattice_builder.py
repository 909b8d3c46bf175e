"""Selects the words and phrases of a sentence and gives each its MSA options."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ..dialects.groups import MSA
from ..lm.lattice import Search
from ..lm.words import lm_word
from ..morphology.adam import CACHED_WORDS
from ..morphology.parts import Affix, Frame, Parse
from ..text.normalize import fold, lookup_key
from ..text.tokens import Kind, Token, tokenize
from .items import Gap, Hypothesis, Item, Phrase
from .options import Edge, Option, best_options
from .readings import WordReadings
from .selection import USER_RULE, Selector, as_kept
from .settings import SelectionMode
from .transfer_kit import Kit
from .user_rules import user_choice
from .weights import FLUENCY

ASKED_BONUS = 12.0  # for changing a word that the user marked as dialect
_IDIOM_WEIGHT = 2.0
_OTHER_GROUP = -2.0
_NO_AFFIX = Affix("", "", (), {})
_BARE = Frame(_NO_AFFIX, _NO_AFFIX, {}, frozenset(), 0.0, False)


class LatticeBuilder:
    def __init__(self, kit: Kit) -> None:
        self._kit, self.weights = kit, kit.scorer.weights
        self._word = lru_cache(CACHED_WORDS)(lambda word, group: WordReadings(word, group, kit))
        self._other = lru_cache(1000)(self._other_token)
        self._idiom = lru_cache(5000)(self._idiom_readings)
        self._idiom_lengths: defaultdict[str, set[int]] = defaultdict(set)
        for keys in kit.adam.lexicon.idioms:
            self._idiom_lengths[keys[0]].add(len(keys))

    def edges(self, tokens: Sequence[Token], first: int, group: str, selector: Selector) -> list[list[Edge]]:
        """Those that leave each token of one sentence, whose first token is number `first` of the text."""
        asked = [selector.asked(token) for token in tokens]
        words = [
            self._word(token.norm, None if group == MSA else group) if token.kind is Kind.WORD else None
            for token in tokens
        ]
        is_open = [
            bool(word) and (bool(reason) or (selector.considers(group) and not selector.spares(token)))
            for token, word, reason in zip(tokens, words, asked, strict=True)
        ]
        edges = [
            list(self._word_edges(token, at, word, selector if may_change else None, reason))
            for at, (token, word, may_change, reason) in enumerate(
                zip(tokens, words, is_open, asked, strict=True), first
            )
        ]
        keys = [lookup_key(token.norm) for token in tokens]
        if self._kit.user_rules:
            for edge in self._user_edges(keys, words, first):
                edges[edge.start - first].append(edge)
        if any(is_open):
            idioms = list(self._idioms(keys, words, first, group)) if selector.has(SelectionMode.DICTIONARY) else []
            phrases = self._phrases(tokens, words, first, idioms) if selector.has(SelectionMode.PHRASES) else []
            wanted = [h for h in idioms + phrases if any(is_open[h.start - first : h.end - first])]
            self._add_phrases(edges, wanted, tokens, first, group, selector)
        return edges

    def _word_edges(
        self, token: Token, at: int, word: WordReadings | None, selector: Selector | None, asked: str
    ) -> Iterator[Edge]:
        if word is None:
            yield Edge(at, at + 1, self._other(token.text, token.kind, lm_word(token))[1])
            return
        # Text that is left alone needs no analysis, unless the user's rules compete with it.
        kept = word.kept if selector or word.user_readings else self._other(token.norm, token.kind, token.norm)[1]
        typed = as_kept(token)
        yield Edge(at, at + 1, kept if typed == kept.msa else replace(kept, msa=typed), asked)
        for option in word.options if selector else word.user_options:
            reason = USER_RULE if option.bonus else asked or (selector and selector.reason(word.modes, option))
            if reason:
                yield Edge(at, at + 1, option, reason, ASKED_BONUS if asked and not option.is_respelling else 0.0)

    def _other_token(self, text: str, kind: Kind, word: str) -> tuple[Item, Option]:
        return Item({"pos": kind.value, "lemma": text, "word": word, "form": text}), self._kit.scorer.kept(text, word)

    def _user_edges(self, keys: list[str], words: list[WordReadings | None], first: int) -> Iterator[Edge]:
        kit = self._kit
        for at, word in enumerate(words):
            for conjunction, key in _openings(keys[at], word):
                if conjunction and not (word and word.has_conjunction):
                    continue
                for length, rule in kit.user_rules.matches(key, keys, at):
                    msa = " ".join(rule.msa.split())
                    msa = kit.adam.generator.with_proclitic(conjunction, msa) if conjunction else msa
                    choice, known = user_choice(rule, length - 0.1 * bool(conjunction)), map(lm_word, tokenize(msa))
                    option = kit.scorer.changed("", msa.split(), [choice], None, {}, list(known))
                    yield Edge(first + at, first + at + length, option, USER_RULE)

    def _idioms(
        self, keys: list[str], words: list[WordReadings | None], first: int, group: str
    ) -> Iterator[Hypothesis]:
        idioms = self._kit.adam.lexicon.idioms
        for at, word in enumerate(words):
            for conjunction, key in _openings(keys[at], word):
                for length in sorted(self._idiom_lengths.get(key, ())):
                    if (found := (key, *keys[at + 1 : at + length])) in idioms and len(found) == length:
                        for reading in self._idiom(found, conjunction, group):
                            yield reading._replace(start=first + at, end=first + at + length)

    def _idiom_readings(self, keys: tuple[str, ...], conjunction: str, group: str) -> list[Hypothesis]:
        readings = []
        for stem in self._kit.adam.lexicon.idioms[keys]:
            for item, choices in self._kit.lemmas.items(stem.form, Parse(_BARE, stem, stem.groups, 0.0)):
                weighed = tuple(choice._replace(weight=_IDIOM_WEIGHT) for choice in choices)
                phrase = Phrase((), item.updated((("conj", conjunction),)), ())
                readings.append(Hypothesis(0, 0, phrase, 0.0 if group in stem.groups else _OTHER_GROUP, weighed))
        return readings

    def _phrases(
        self, tokens: Sequence[Token], words: list[WordReadings | None], first: int, idioms: list[Hypothesis]
    ) -> list[Hypothesis]:
        readings = []
        for at, (token, word) in enumerate(zip(tokens, words, strict=True), first):
            found = word.readings if word else [(self._other(token.text, token.kind, lm_word(token))[0], 0.0, ())]
            readings.append(
                [Hypothesis(at, at + 1, Phrase((), item, ()), score, steps) for item, score, steps in found]
            )
        for idiom in idioms:
            readings[idiom.start - first].append(idiom)
        return self._kit.phrase_rules.extend(readings, first)

    def _add_phrases(
        self,
        edges: list[list[Edge]],
        hypotheses: list[Hypothesis],
        tokens: Sequence[Token],
        first: int,
        group: str,
        selector: Selector,
    ) -> None:
        spans: defaultdict[tuple[bool, int, int], list[Hypothesis]] = defaultdict(list)
        for hypothesis in hypotheses:
            has_gap = any(isinstance(part, Gap) for part in hypothesis.phrase.parts)
            spans[has_gap, hypothesis.start, hypothesis.end].append(hypothesis)
        # A gap is filled from the other edges, so those come first.
        for (_, start, end), readings in sorted(spans.items(), key=lambda item: item[0]):
            typed = tuple(token.norm for token in tokens[start - first : end - first])
            options = [option for one in readings for option in self._phrase_options(one, typed, group, edges, first)]
            rivals = [edge for edge in edges[start - first] if edge.end == end]
            reason = selector.phrase_reason(any(one.by_phrase_rule for one in readings))
            for option in best_options(options):
                rival = next((edge for edge in rivals if edge.option.msa == option.msa), None)
                leaving, because = edges[start - first], USER_RULE if option.bonus else reason
                if rival is None and (selector.has(SelectionMode.SPELLING) or not option.is_respelling):
                    leaving.append(Edge(start, end, option, because))
                elif rival and rival.score < option.score:
                    leaving[leaving.index(rival)] = Edge(start, end, option, because if option.bonus else rival.reason)

    def _phrase_options(
        self, hypothesis: Hypothesis, typed: tuple[str, ...], group: str, edges: list[list[Edge]], first: int
    ) -> Iterator[Option]:
        kit, source, parts = self._kit, fold(" ".join(typed)), hypothesis.phrase.parts
        guessed = any(isinstance(part, Item) and "guessed" in part.features for part in parts)
        for output, choices, rank in kit.word_rules.finish(parts):
            words = [word for word in output if isinstance(word, str)]
            if len(typed) > 1 and len(words) == len(output) and fold(" ".join(words)) == source:
                continue
            features = {"analysis": hypothesis.likelihood, "rank": rank, "guessed": guessed}
            option = kit.scorer.changed(source, words, hypothesis.choices + choices, group, features)
            if output == typed and not option.bonus:
                # The rule speaks for the word as it stands.
                yield replace(option, msa=edges[hypothesis.start - first][0].option.msa, steps=())
            else:
                yield option if len(words) == len(output) else self._fill_gap(option, output, edges, first)

    def _fill_gap(self, option: Option, output: Sequence[str | Gap], edges: list[list[Edge]], first: int) -> Option:
        at, gap = next((at, part) for at, part in enumerate(output) if isinstance(part, Gap))
        inner = [[edge for edge in edges[n - first] if edge.end <= gap.end] for n in range(gap.start, gap.end)]
        weight = self._kit.scorer.weights.named[FLUENCY]
        path = Search(inner, self._kit.model, weight, (), gap.start).best()
        features, options = dict(option.features), [edge.option for edge in path]
        for name, value in (pair for one in options for pair in one.features.items()):
            features[name] = features.get(name, 0.0) + value
        words = (*option.words[:at], *(one.msa for one in options if one.msa), *option.words[at:])
        return Option(
            " ".join(words),
            (*option.words[:at], *(word for one in options for word in one.words), *option.words[at:]),
            tuple(dict.fromkeys(step for one in (option, *options) for step in one.steps)),
            features,
            tuple(key for one in (option, *options) for key in one.keys),
            option.score + math.fsum(edge.score for edge in path),
            option.bonus + sum(one.bonus for one in options),
        )


def _openings(key: str, word: WordReadings | None) -> list[tuple[str, str]]:
    """How a phrase may start at a token: with no conjunction and its whole key, or with one and the rest."""
    return [("", key), word.conjunction] if word and word.conjunction else [("", key)]
