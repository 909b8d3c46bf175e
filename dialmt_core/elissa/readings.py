"""All that can be made of one word on its own. It is worked out once for each word and group."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..morphology.parts import Parse
from ..text.normalize import fold, lookup_key
from .items import Choice, Item
from .options import Option, best_options
from .result import Step
from .settings import SelectionMode
from .transfer_kit import Kit
from .user_rules import user_choice

_MAX_ANALYSES = 6
_LEAST_PROBABILITY = 0.03
_LEAST_OF_AN_ENTRY = 0.002  # false friends are for the lattice to settle
_NEVER = 1e-4
_AS_A_NAME = 0.3
_INFLECTED_MATCH = 0.8  # of a word's length, so that a rule for the very form wins

Reading = tuple[Item, float, tuple[Choice, ...]]  # with its log probability


@dataclass(frozen=True)
class WordReadings:
    word: str
    group: str | None
    kit: Kit

    @cached_property
    def _ranked(self) -> list[tuple[Parse, float]]:
        """With less probability between them if MSA text has the word more often than its MSA analyses explain."""
        kit, ranked = self.kit, self.kit.adam.rank(self.word, self.group)
        if self.word not in kit.model:
            return ranked
        scored = kit.adam.scored(self.word)
        unexplained = _AS_A_NAME * 10 ** kit.model.unigram(self.word)
        unexplained -= sum(math.exp(one.standard) for one in scored if not one.parse.groups)
        total = sum(math.exp(one.score(self.group)) for one in scored)
        share = max(total / (total + max(unexplained, 0.0)), _NEVER * 2)
        return [(parse, probability * share) for parse, probability in ranked]

    @cached_property
    def modes(self) -> list[SelectionMode]:
        """The selection modes that would pick the word, the most telling first."""
        known = [parse for parse, probability in self._ranked if not parse.guessed]
        dialectal = [parse for parse, _ in self._likely if parse.groups]
        modes = [SelectionMode.DICTIONARY] if any(parse.stem.listed for parse in dialectal) else []
        if dialectal:
            standard = any(not parse.groups for parse in known)
            modes.insert(standard, SelectionMode.DIALECT_OR_MSA if standard else SelectionMode.DIALECT_ONLY)
        return modes if self.word in self.kit.model else [*modes, SelectionMode.UNKNOWN]

    @cached_property
    def _likely(self) -> list[tuple[Parse, float]]:
        """Analyses that differ only in their gloss or their group count as one."""
        merged: dict[tuple[object, ...], tuple[Parse, float]] = {}
        for parse, probability in self._ranked:
            if probability < _NEVER and merged:
                break
            stem = parse.stem
            key = (stem.lemma, stem.pos, stem.msa, stem.form, *stem.features.values(), *parse.frame.features.values())
            first, total = merged.get(key, (parse, 0.0))
            merged[key] = first, total + probability
        ordered = sorted(merged.values(), key=lambda pair: -pair[1])
        return [
            (parse, probability)
            for rank, (parse, probability) in enumerate(ordered)
            if (rank < _MAX_ANALYSES and probability > _LEAST_PROBABILITY)
            or (rank < 2 * _MAX_ANALYSES and parse.stem.listed and probability > _LEAST_OF_AN_ENTRY)
            or rank == 0
        ]

    @cached_property
    def standard(self) -> float:
        """The log probability that the word is MSA, however it is spelled."""
        return math.log(_NEVER + max(1 - sum(probability for parse, probability in self._ranked if parse.groups), 0.0))

    @cached_property
    def readings(self) -> list[Reading]:
        found = [
            (item, math.log(probability), tuple(choices))
            for parse, probability in self._likely
            for item, choices in self.kit.lemmas.items(self.word, parse)
        ]
        return self.user_readings + found

    @cached_property
    def user_readings(self) -> list[Reading]:
        kit = self.kit
        return [
            (item, 0.0, (*choices, user_choice(rule, _INFLECTED_MATCH)))
            for parse, rule in (kit.user_rules.inflected(self.word, kit.adam, self.group) if kit.user_rules else ())
            for item, choices in kit.lemmas.items(self.word, parse, [rule.msa.strip()])
        ]

    @cached_property
    def conjunction(self) -> tuple[str, str] | None:
        """A conjunction that the word may start with, and the look-up key of the rest."""
        for form in self.kit.conjunctions:
            if self.word.startswith(form) and len(self.word) > len(form):
                return form, lookup_key(self.word[len(form) :])
        return None

    @cached_property
    def has_conjunction(self) -> bool:
        return any("conj" in parse.frame.features or parse.guessed for parse, _ in self._likely)

    @cached_property
    def kept(self) -> Option:
        standard = ((parse, probability) for parse, probability in self._likely if not parse.groups)
        misspelled = sum(probability for parse, probability in standard if parse.spelling != self.word)
        return self.kit.scorer.kept(self.word, self.word, self.standard, misspelled)

    @cached_property
    def options(self) -> list[Option]:
        return best_options([*self._transferred(self.readings), *self._mapped()])

    @cached_property
    def user_options(self) -> list[Option]:
        return best_options(self._transferred(self.user_readings))

    def _transferred(self, readings: list[Reading]) -> Iterator[Option]:
        source = fold(self.word)
        for item, likelihood, choices in readings:
            for words, more, rank in self.kit.word_rules.finish((item,)):
                if words != (self.word,) or any(not choice.key for choice in choices):
                    features = {"analysis": likelihood, "rank": rank, "guessed": "guessed" in item.features}
                    yield self.kit.scorer.changed(source, list(map(str, words)), choices + more, self.group, features)

    def _mapped(self) -> Iterator[Option]:
        if self.word in self.kit.model or not any(parse.guessed for parse, _ in self._likely):
            return
        for spelling, likelihood in self.kit.characters.propose(self.word, self.kit.model):
            explanation = f"A guess: words spelled like {self.word} tend to become words like {spelling} in MSA."
            choice, features = Choice(Step("character-mapping", explanation), "mapped"), {"mapped": 1.0}
            features["character map"] = likelihood
            yield self.kit.scorer.changed(fold(self.word), [spelling], [choice], self.group, features)
