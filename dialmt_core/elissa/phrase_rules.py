"""Applies the phrase rules to a sentence, in order. Each adds readings, on which later rules can build."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from .actions import Actions
from .items import Gap, Hypothesis, Item, Phrase
from .rules import Element, Rule, Slot

PUNCTUATION = "punctuation"
_LONGEST_GAP = 6
_LEAST_LIKELIHOOD = -6.5
_LEAST_CONTEXT = -3.0  # the log probability from which an analysis can stand as context
_PRESENT = -1.2  # and from which it counts against <!absent>
_CONTEXT_SHARE = 0.5  # its own arc pays for it too
_MAX_READINGS = 48  # that start at one token
_NEEDED = (Slot.WORD, Slot.HEAD, Slot.CONTEXT)

Found = tuple[Hypothesis, tuple[str, ...]]  # with its captures


class _Pattern(NamedTuple):
    rule: Rule
    elements: tuple[Element, ...]
    needed: frozenset[Element]


class _Match(NamedTuple):
    spanned: tuple[tuple[int, Hypothesis], ...]  # by the element's number
    captures: tuple[str, ...]
    context: float


class PhraseRules:
    def __init__(self, rules: Sequence[Rule], actions: Actions) -> None:
        self._actions = actions
        # Many patterns ask the same of a word, which is then tested once.
        shared: dict[object, Element] = {}
        self._patterns = []
        for rule in rules:
            for pattern in rule.patterns:
                elements = tuple(shared.setdefault((e.slot, e.tests), e) for e in pattern)
                self._patterns.append(_Pattern(rule, elements, frozenset(e for e in elements if e.slot in _NEEDED)))
        self._elements = [element for element in shared.values() if element.slot in (*_NEEDED, Slot.ABSENT)]
        self._for_kind = cache(self._elements_for)

    def _elements_for(self, kind: tuple[str, ...]) -> list[Element]:
        return [element for element in self._elements if element.allows(kind)]

    def _matches(self, item: Item) -> list[tuple[Element, tuple[str, ...]]]:
        if item.matches is None:
            found = ((element, element.match(item.features)) for element in self._for_kind(item.kind))
            item.matches = [(element, captures) for element, captures in found if captures is not None]
        return item.matches

    def extend(self, readings: Sequence[Sequence[Hypothesis]], first: int) -> list[Hypothesis]:
        """The new readings. `readings[n]` are those of the words that start at token `first + n`, likeliest first."""
        chart = _Chart(readings, first)
        for hypothesis in (hypothesis for starting in readings for hypothesis in starting):
            if hypothesis.phrase.head:
                chart.add(hypothesis, self._matches(hypothesis.phrase.head))
        made: dict[tuple[int, int, Phrase], Hypothesis] = {}
        for rule, elements, needed in self._patterns:
            if not needed <= chart.found.keys():
                continue
            head = next(number for number, element in enumerate(elements, 1) if element.slot is Slot.HEAD)
            for match in list(chart.matches(elements)):
                for hypothesis in self._apply(rule, head, match):
                    key = hypothesis[:3]
                    if key not in made and chart.has_room(hypothesis.start):
                        made[key] = hypothesis
                        phrase = hypothesis.phrase
                        if phrase.head and not any(isinstance(part, Gap) for part in phrase.parts):
                            chart.add(hypothesis, self._matches(phrase.head))
        return list(made.values())

    def _apply(self, rule: Rule, head: int, match: _Match) -> Iterator[Hypothesis]:
        spanned = [hypothesis for _, hypothesis in match.spanned]
        likelihood = match.context + sum(hypothesis.likelihood for hypothesis in spanned)
        choices = tuple(choice for hypothesis in spanned for choice in hypothesis.choices)
        if likelihood < _LEAST_LIKELIHOOD or any(choice.step is rule.step for choice in choices):
            return
        phrases = {number: hypothesis.phrase for number, hypothesis in match.spanned}
        for phrase, choice in self._actions.apply(rule, phrases, head, match.captures):
            yield Hypothesis(spanned[0].start, spanned[-1].end, phrase, likelihood, (*choices, choice), True)


class _Chart:
    def __init__(self, readings: Sequence[Sequence[Hypothesis]], first: int) -> None:
        self._first, self._last = first, first + len(readings)
        self.found: dict[Element, dict[int, list[Found]]] = {}  # by the token that each starts at
        self._added: defaultdict[int, int] = defaultdict(int)
        heads = {start: starting[0].phrase.head for start, starting in enumerate(readings, first) if starting}
        self._stops = {start for start, head in heads.items() if head and head.features["pos"] == PUNCTUATION}

    def add(self, hypothesis: Hypothesis, matches: list[tuple[Element, tuple[str, ...]]]) -> None:
        start, is_word = hypothesis.start, not hypothesis.by_phrase_rule
        for element, captures in matches:
            if element.slot is Slot.WORD or element.slot is Slot.HEAD:
                self.found.setdefault(element, {}).setdefault(start, []).append((hypothesis, captures))
            elif is_word and hypothesis.likelihood > (_PRESENT if element.slot is Slot.ABSENT else _LEAST_CONTEXT):
                self.found.setdefault(element, {}).setdefault(start, [(hypothesis, captures)])

    def has_room(self, start: int) -> bool:
        self._added[start] += 1
        return self._added[start] <= _MAX_READINGS

    def matches(self, elements: tuple[Element, ...]) -> Iterator[_Match]:
        # The rarest word of the pattern says where it could start.
        offsets = [(index, element) for index, element in enumerate(elements) if element.slot in _NEEDED]
        index, rarest = min(offsets, key=lambda pair: len(self.found[pair[1]]))
        reach = sum(_REACH[element.slot] for element in elements[:index])
        least = sum(element.slot is not Slot.START for element in elements[:index])
        starts = {start - back for start in self.found[rarest] for back in range(least, reach + 1)}
        for start in sorted(starts):
            if start >= self._first - (elements[0].slot is Slot.ABSENT):
                yield from self._match(elements, 0, start, _Match((), (), 0.0))

    def _match(self, elements: tuple[Element, ...], index: int, at: int, so_far: _Match) -> Iterator[_Match]:
        if index == len(elements):
            yield so_far
            return
        element, (spanned, captures, context) = elements[index], so_far
        slot, index = element.slot, index + 1
        if slot is Slot.START or slot is Slot.END:
            edge, neighbour = (self._first, at - 1) if slot is Slot.START else (self._last, at)
            if at == edge or neighbour in self._stops:
                yield from self._match(elements, index, at, so_far)
        elif slot is Slot.ABSENT:
            if at not in self.found.get(element, ()):
                yield from self._match(elements, index, at + 1, so_far)
        elif slot is Slot.GAP:
            for end in range(at + 1, min(at + _LONGEST_GAP, self._last) + 1):
                if end - 1 in self._stops:
                    break
                gap = Hypothesis(at, end, Phrase((Gap(at, end),), None, ()), 0.0, ())
                yield from self._match(elements, index, end, _Match((*spanned, (index, gap)), captures, context))
        else:
            for hypothesis, more in self.found[element].get(at, ()):
                if slot is Slot.CONTEXT:
                    longer = _Match(spanned, captures + more, context + _CONTEXT_SHARE * hypothesis.likelihood)
                else:
                    longer = _Match((*spanned, (index, hypothesis)), captures + more, context)
                yield from self._match(elements, index, hypothesis.end, longer)


# The most tokens that each kind of element is expected to cover.
_REACH = {
    Slot.WORD: 3,
    Slot.HEAD: 3,
    Slot.CONTEXT: 2,
    Slot.ABSENT: 1,
    Slot.START: 0,
    Slot.END: 0,
    Slot.GAP: _LONGEST_GAP,
}
