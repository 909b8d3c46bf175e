"""Takes one word through the word rules, in order, and generates what comes out."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from ..morphology.generator import Generator
from .actions import LITERAL, Actions
from .items import Choice, Gap, Item, Phrase
from .matcher import Matcher
from .rules import Rule

# MSA cannot say these in the word itself, so a word that still has one after the rules yields nothing.
_UNRESOLVED = frozenset({"neg", "iobj", "dem", "that", "what", "rel", "needs", "pending"})
_MAX_OUTPUTS = 12


class Output(NamedTuple):
    words: tuple[str | Gap, ...]
    choices: tuple[Choice, ...] = ()
    rank: int = 0  # among the generator's spellings


class WordRules:
    def __init__(self, rules: Sequence[Rule], generator: Generator, actions: Actions) -> None:
        self._patterns = [(rule, pattern[0]) for rule in rules for pattern in rule.patterns]
        self._generator, self._actions = generator, actions
        self._matcher = Matcher([element for _, element in self._patterns])

    def finish(self, parts: Sequence[Item | Gap], first_rule: int = 0) -> list[Output]:
        """Each way to say the words in MSA."""
        if len(parts) == 1 and isinstance(parts[0], Item):
            return self._word(parts[0], first_rule)
        each = [self._word(part, first_rule) if isinstance(part, Item) else [Output((part,))] for part in parts]
        return [
            Output(
                tuple(word for output in outputs for word in output.words),
                tuple(choice for output in outputs for choice in output.choices),
                sum(output.rank for output in outputs),
            )
            for outputs in islice(product(*each), _MAX_OUTPUTS)
        ]

    def _word(self, item: Item, first_rule: int) -> list[Output]:
        if first_rule not in item.finished:
            item.finished[first_rule] = list(islice(self._outputs(item, first_rule), _MAX_OUTPUTS))
        return item.finished[first_rule]

    def _outputs(self, item: Item, first_rule: int) -> Iterator[Output]:
        features = item.features
        if features["pos"] != LITERAL and (bits := self._matcher.matching(features) >> first_rule):
            index = first_rule + (bits & -bits).bit_length() - 1
            rule, element = self._patterns[index]
            if rule.optional:
                yield from self._word(item, index + 1)
            for phrase, choice in self._actions.apply(rule, {1: Phrase((), item, ())}, 1, element.captures(features)):
                for words, choices, rank in self.finish(phrase.parts, index + 1):
                    yield Output(words, (choice, *choices), rank)
        elif _UNRESOLVED.isdisjoint(features):
            for rank, spelling in enumerate(self._generate(item)):
                yield Output(tuple(spelling.split()), (), rank)

    def _generate(self, item: Item) -> list[str]:
        features = item.features
        lemma, pos = features.get("citation") or features.get("lemma", ""), features["pos"]
        open_feature = next((name for name in ("subject", "agr", "pron") if "|" in features.get(name, "")), None)
        if open_feature is None or ("form" in features and open_feature != "pron"):
            return self._generator.generate(lemma, pos, features)
        # A value such as 3fs|mp, made by putting a person before a captured agreement, shares its person.
        first, *others = features[open_feature].split("|")
        person = first[0] if first[0].isdigit() else ""
        values = [first, *(value if value[:1].isdigit() else person + value for value in others)]
        spellings = (self._generator.generate(lemma, pos, {**features, open_feature: value}) for value in values)
        return list(dict.fromkeys(spelling for found in spellings for spelling in found))
