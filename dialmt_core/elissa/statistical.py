"""Statistical and hybrid ELISSA (Salloum, section 5.4): the phrase table's pairs as arcs of the lattice."""

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..dialects.groups import MSA
from ..text.normalize import fold, lookup_key
from ..text.tokens import Kind, Token
from .items import Choice
from .lattice_builder import ASKED_BONUS, LatticeBuilder
from .options import Edge, Option, Scorer
from .readings import WordReadings
from .selection import REASONS, Selector
from .settings import HYBRID, RULES, SelectionMode
from .statistical_evidence import own_features, provenance, support
from .statistical_table import MAX_SOURCE, PhrasePairs
from .transfer_kit import Kit
from .weights import Weights

Statistics = Callable[[str], tuple[PhrasePairs, Weights]]  # those of a method

_CACHED = 20_000


def weights_file(method: str) -> str:
    return f"lattice-weights-{method}.npz"


def load_statistics(models: Path, method: str) -> tuple[PhrasePairs, Weights]:
    return PhrasePairs.load(models), Weights.load(models, weights_file(method))


def builder_for(kit: Kit, statistics: Statistics | None, method: str) -> LatticeBuilder:
    """With no statistics there are only the rules."""
    if method == RULES or statistics is None:
        return LatticeBuilder(kit)
    table, weights = statistics(method)
    reweighted = copy.copy(kit)
    reweighted.scorer = Scorer(weights, kit.model, kit.adam.generator)
    return StatisticalBuilder(reweighted, table, with_rules=method == HYBRID)


class StatisticalBuilder(LatticeBuilder):
    def __init__(self, kit: Kit, table: PhrasePairs, *, with_rules: bool) -> None:
        super().__init__(kit)
        self._table, self._with_rules = table, with_rules
        self._translations = lru_cache(_CACHED)(table.__getitem__)
        self._offered = lru_cache(_CACHED)(self._table_options)
        self._weighed = lru_cache(_CACHED)(self._with_support)

    def edges(self, tokens: Sequence[Token], first: int, group: str, selector: Selector) -> list[list[Edge]]:
        edges = super().edges(tokens, first, group, selector)
        if not self._with_rules:
            edges = [[edge for edge in leaving if edge.option.bonus or not edge.option.steps] for leaving in edges]
        if not selector.considers(group) and not any(map(selector.asked, tokens)):
            return edges
        keys, added = tuple(lookup_key(token.norm) for token in tokens), []
        context = defaultdict[Edge, float](float)
        for start, end, source in self._matches(tokens, keys):
            span = tokens[start:end]
            for option, changed, share in self._offered(tuple(token.norm for token in span), source, group):
                # What other arcs can say, they explain better: a phrase then only speaks for them.
                path = _spelling(edges, first, start, end, fold(option.msa).split())
                for edge in path if path and len(span) > 1 else ():
                    context[edge] = max(context[edge], share)
                if path and (self._with_rules or len(span) > 1):
                    continue
                if reason := self._reason(span, changed, option, group, selector):
                    asked = len(span) == 1 and changed and selector.asked(span[0])
                    added.append(Edge(first + start, first + end, option, reason, ASKED_BONUS if asked else 0.0))
        for leaving in edges:
            for place, edge in enumerate(leaving):
                if not edge.option.bonus:
                    option = self._weighed(edge.option, keys[edge.start - first : edge.end - first], context[edge])
                    leaving[place] = Edge(edge.start, edge.end, option, edge.reason, edge.score - edge.option.score)
        for edge in added:
            edges[edge.start - first].append(edge)
        return edges

    def _add_phrases(self, *arguments: Any) -> None:
        """A phrase rule's arc may take the place of a kept word's, so it cannot be filtered out afterwards."""
        if self._with_rules:
            super()._add_phrases(*arguments)

    def _matches(self, tokens: Sequence[Token], keys: Sequence[str]) -> Iterator[tuple[int, int, str]]:
        """The runs of Arabic words that the table has. So no arc covers a figure or a punctuation mark."""
        for start in range(len(tokens)):
            for end in range(start + 1, min(start + MAX_SOURCE, len(tokens)) + 1):
                if tokens[end - 1].kind is not Kind.WORD:
                    break
                if (source := " ".join(keys[start:end])) in self._table:
                    yield start, end, source

    def _readings(self, word: str, group: str) -> WordReadings:
        return self._word(word, None if group == MSA else group)

    def _with_support(self, option: Option, keys: tuple[str, ...], context: float) -> Option:
        features = self._support(keys, option.msa, kept=not option.steps or option.is_respelling)
        features["phrase share"] = context * len(keys)
        score = option.score + self.weights.score(features, ())
        return replace(option, features=option.features | features, score=score)

    def _support(self, keys: Sequence[str], msa: str, *, kept: bool) -> dict[str, float]:
        """Word by word, so that a long arc is weighed like the short ones that it competes with."""
        said, features = fold(msa), defaultdict[str, float](float)
        for totals, entries in (self._translations(key) for key in keys if key in self._table):
            if len(keys) == 1:
                entry = next((entry for entry in entries if fold(entry.msa) == said), None)
            elif not (entry := next((entry for entry in entries if f" {fold(entry.msa)} " in f" {said} "), None)):
                features["reworded"] += 1
                continue
            for name, value in support(totals, entry, kept=kept).items():
                features[name] += value
        return dict(features)

    def _table_options(self, words: tuple[str, ...], source: str, group: str) -> list[tuple[Option, list[int], float]]:
        """Each with the places of the words that it changes in more than their spelling, and its share."""
        (totals, entries), typed, options = self._translations(source), " ".join(words), []
        for entry in entries:
            staying = fold(entry.msa).split()
            changed = [at for at, word in enumerate(words) if fold(word) not in staying]
            respelled = staying == fold(typed).split()
            features = self._support(source.split(), entry.msa, kept=respelled)
            if not respelled:
                changed = changed or list(range(len(words)))
                features |= own_features(source, totals, entry, group)
                features["table replaces MSA"] = sum(
                    math.exp(self._readings(words[at], group).standard) for at in changed
                )
            step = provenance(typed, totals, entry)
            option = self._kit.scorer.changed(
                fold(typed), entry.msa.split(), [Choice(step, step.name)], group, features
            )
            options.append((replace(option, steps=(step,)), changed, sum(entry.counts) / (sum(totals) + 1)))
        return options

    def _reason(self, span: Sequence[Token], changed: list[int], option: Option, group: str, selector: Selector) -> str:
        """Empty unless the settings select every word that the option changes."""
        if len(span) > 1 and not selector.has(SelectionMode.PHRASES):
            return ""
        reasons, staying = [], option.msa.split()
        for at, token in enumerate(span):
            if at in changed:
                modes = self._readings(token.norm, group).modes or [SelectionMode.PHRASES]
            elif token.norm not in staying:
                modes = [SelectionMode.SPELLING]
            else:
                continue
            is_open = selector.considers(group) and not selector.spares(token)
            picked = (REASONS[mode] for mode in modes if is_open and selector.has(mode))
            reasons.append(selector.asked(token) or next(picked, ""))
        return reasons[0] if reasons and all(reasons) else ""


def _spelling(edges: Sequence[Sequence[Edge]], first: int, start: int, end: int, words: list[str]) -> list[Edge] | None:
    """A path from `start` to `end` that says the folded words, if there is one."""
    if start >= end:
        return [] if start == end and not words else None
    for edge in edges[start]:
        said = fold(edge.option.msa).split()
        if words[: len(said)] == said:
            rest = _spelling(edges, first, edge.end - first, end, words[len(said) :])
            if rest is not None:
                return [edge, *rest]
    return None
