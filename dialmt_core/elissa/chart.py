"""The readings of one sentence, and finding patterns among them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..text.tokens import Kind
from .items import Gap, Hypothesis, Phrase
from .matcher import Matcher
from .rules import Element, Slot

NEEDED = (Slot.WORD, Slot.HEAD, Slot.CONTEXT)
_LONGEST_GAP = 6
_LEAST_CONTEXT = -3.0  # the log probability from which an analysis can stand as context
_PRESENT = -1.2  # and from which it counts against <!absent>
_CONTEXT_SHARE = 0.5  # its own arc pays for it too
_MAX_READINGS = 64  # that start at one token

Pattern = tuple[tuple[Element, int], ...]  # each element with its bit


class Match(NamedTuple):
    spanned: tuple[tuple[int, Hypothesis], ...] = ()  # by the element's number
    captures: tuple[str, ...] = ()
    context: float = 0.0


class Chart:
    def __init__(
        self, readings: Sequence[Sequence[Hypothesis]], first: int, matcher: Matcher, slots: Mapping[Slot, int]
    ) -> None:
        """`slots` holds the bits of each kind of element."""
        self._first, self._length, self._matcher = first, len(readings), matcher
        self._spanning = slots[Slot.WORD] | slots[Slot.HEAD]
        self._as_context = self._spanning | slots[Slot.CONTEXT]
        self.bits = 0
        # The spare last place is empty, and stands for both the places outside the sentence.
        self._bits = [0] * (len(readings) + 1)
        self._readings: list[list[tuple[Hypothesis, int]]] = [[] for _ in self._bits]
        for starting in readings:
            for hypothesis in starting:
                self.add(hypothesis)
        heads = (starting[0].phrase.head if starting else None for starting in readings)
        self._stops = {at for at, head in enumerate(heads) if head and head.features["pos"] == Kind.PUNCTUATION}

    def add(self, hypothesis: Hypothesis) -> bool:
        """Whether there was room."""
        at, (before, head, after) = hypothesis.start - self._first, hypothesis.phrase
        if len(self._readings[at]) >= _MAX_READINGS:
            return False
        if head is None or ((before or after) and any(isinstance(part, Gap) for part in before + after)):
            return True
        if (bits := head.matches) is None:
            bits = head.matches = self._matcher.matching(head.features)
        if hypothesis.by_phrase_rule or hypothesis.likelihood <= _LEAST_CONTEXT:
            bits &= self._spanning
        elif hypothesis.likelihood <= _PRESENT:
            bits &= self._as_context
        self._readings[at].append((hypothesis, bits))
        self._bits[at] |= bits
        self.bits |= bits
        return True

    def matches(self, pattern: Pattern) -> list[Match]:
        found: list[Match] = []
        (element, bit), bits = pattern[0], self._bits
        if element.slot in NEEDED:
            starts = [at for at in range(self._length) if bits[at] & bit]
        elif element.slot is Slot.START:
            starts = sorted({0, *(stop + 1 for stop in self._stops)})
        elif element.slot is Slot.ABSENT and pattern[1][0].slot in NEEDED:
            starts = [at - 1 for at in range(self._length) if bits[at] & pattern[1][1]]
        else:
            starts = list(range(-(element.slot is Slot.ABSENT), self._length))
        for at in starts:
            self._match(pattern, 0, at, Match(), found)
        return found

    def _match(self, pattern: Pattern, index: int, at: int, so_far: Match, found: list[Match]) -> None:
        if index == len(pattern):
            found.append(so_far)
            return
        (element, bit), index, first = pattern[index], index + 1, self._first
        slot, (spanned, captures, context) = element.slot, so_far
        if slot is Slot.START or slot is Slot.END:
            edge, neighbour = (0, at - 1) if slot is Slot.START else (self._length, at)
            if at == edge or neighbour in self._stops:
                self._match(pattern, index, at, so_far, found)
        elif slot is Slot.ABSENT:
            if not self._bits[at] & bit:
                self._match(pattern, index, min(at + 1, self._length), so_far, found)
        elif slot is Slot.GAP:
            for end in range(at + 1, min(at + _LONGEST_GAP, self._length) + 1):
                if end - 1 in self._stops:
                    break
                gap = Hypothesis(first + at, first + end, Phrase((Gap(first + at, first + end),), None, ()), 0.0, ())
                self._match(pattern, index, end, Match((*spanned, (index, gap)), captures, context), found)
        elif self._bits[at] & bit:
            then, next_bit = pattern[index] if index < len(pattern) else (None, 0)
            for hypothesis, bits in self._readings[at]:
                if not bits & bit or not (head := hypothesis.phrase.head):
                    continue
                end = hypothesis.end - first
                if not then or self._bits[end] & next_bit or then.slot not in NEEDED:
                    more = captures + element.captures(head.features)
                    if slot is Slot.CONTEXT:
                        longer = Match(spanned, more, context + _CONTEXT_SHARE * hypothesis.likelihood)
                    else:
                        longer = Match((*spanned, (index, hypothesis)), more, context)
                    self._match(pattern, index, end, longer, found)
                if slot is Slot.CONTEXT:
                    break  # the likeliest reading of a neighbour is enough
