"""Applies the phrase rules to a sentence, in order. Each adds readings, on which later rules can build."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .actions import Actions
from .chart import NEEDED, Chart, Match, Pattern
from .items import Hypothesis, Phrase
from .matcher import Matcher
from .rules import Element, Rule, Slot

_LEAST_LIKELIHOOD = -6.5


class _Alternative(NamedTuple):
    rule: Rule
    pattern: Pattern
    needed: int  # the bits of the elements that a sentence must have somewhere
    head: int


class PhraseRules:
    def __init__(self, rules: Sequence[Rule], actions: Actions) -> None:
        self._actions = actions
        elements: list[Element] = []
        self._alternatives = []
        self._slots = dict.fromkeys(Slot, 0)
        for rule, written in [(one, pattern) for one in rules for pattern in one.patterns]:
            pattern = tuple((element, 1 << number) for number, element in enumerate(written, len(elements)))
            elements += written
            for element, bit in pattern:
                self._slots[element.slot] |= bit
            needed = sum(bit for element, bit in pattern if element.slot in NEEDED)
            head = [element.slot for element in written].index(Slot.HEAD) + 1
            self._alternatives.append(_Alternative(rule, pattern, needed, head))
        self._matcher = Matcher(elements)

    def extend(self, readings: Sequence[Sequence[Hypothesis]], first: int) -> list[Hypothesis]:
        """The new readings. `readings[n]` are those of the words that start at token `first + n`, likeliest first."""
        chart = Chart(readings, first, self._matcher, self._slots)
        made: dict[tuple[int, int, Phrase, str], Hypothesis] = {}
        for rule, pattern, needed, head in self._alternatives:
            if chart.bits & needed != needed:
                continue
            for match in chart.matches(pattern):
                for hypothesis in self._apply(rule, head, match):
                    key = (*hypothesis[:3], " ".join(choice.key for choice in hypothesis.choices))
                    if key not in made and chart.add(hypothesis):
                        made[key] = hypothesis
        return list(made.values())

    def _apply(self, rule: Rule, head: int, match: Match) -> Iterator[Hypothesis]:
        spanned = [hypothesis for _, hypothesis in match.spanned]
        likelihood = match.context + sum(hypothesis.likelihood for hypothesis in spanned)
        choices = tuple(choice for hypothesis in spanned for choice in hypothesis.choices)
        if likelihood < _LEAST_LIKELIHOOD or any(choice.step is rule.step for choice in choices):
            return
        phrases = {number: hypothesis.phrase for number, hypothesis in match.spanned}
        for phrase, choice in self._actions.apply(rule, phrases, head, match.captures):
            yield Hypothesis(spanned[0].start, spanned[-1].end, phrase, likelihood, (*choices, choice), True)
