"""The de-lexical analyser: any letters may be a base, if the grammar allows what stands around them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...errors import DialmtError
from ..pieces import LONGEST_WORD, spelling
from .rules import SYMBOL, Rules

CLOSED = "closed"  # the class of a base that the grammar lists
_MOST_SEQUENCES = 200_000

_Items = tuple[str, ...]


class Clitic(NamedTuple):
    written: str
    form: str  # ال for the second ل of للبيت
    in_atb: bool  # D3 splits every clitic


class Side(NamedTuple):
    """All that stands before a stem, or after it."""

    clitics: tuple[Clitic, ...]
    length: int  # of the clitics as written
    name: str  # the clitics and any respelled inflection: what a model counts


class Reading(NamedTuple):
    before: Side
    base: str  # the stem and its inflections, with the letters that a clitic hides restored
    after: Side
    kind: str  # the class of the stem, or CLOSED


@dataclass(frozen=True, slots=True)
class _Paradigm:
    """Any of `before` goes with any of `after`. With no stem, `before` holds the whole sequences."""

    before: Sequence[_Items]
    stem: str = ""
    after: Sequence[_Items] = ((),)


BARE = Side((), 0, "")
_Index = dict[str, dict[tuple[Side, str], int]]  # written letters -> side and inflection -> a bit for each paradigm


class Grammar:
    def __init__(self, rules: Rules, min_base: int = 2) -> None:
        self._min_base = min_base
        self._banned = frozenset("".join(rules.get("NOT_IN_STEM", ())))
        self._before: _Index = {}
        self._after: _Index = {}
        self._open: dict[str, int] = {}
        self._closed: dict[str, dict[str, int]] = {}
        for number, paradigm in enumerate(_expand(rules)):
            bit = 1 << number
            if paradigm.stem.startswith("<"):
                stems, name = self._open, paradigm.stem[1:-1]
            else:
                written, name = _forms(paradigm.stem[1:-1])
                stems = self._closed.setdefault(written, {})
            stems[name] = stems.get(name, 0) | bit
            for index, sequences in ((self._before, paradigm.before), (self._after, paradigm.after)):
                for items in sequences:
                    written, key = _side(items, index is self._before)
                    sides = index.setdefault(written, {})
                    sides[key] = sides.get(key, 0) | bit
        self._longest_before = max(map(len, self._before), default=0)
        self._longest_after = max(map(len, self._after), default=0)

    def readings(self, word: str) -> list[Reading]:
        """Every analysis. A word that the grammar lists has one, and a word that it cannot analyse has none."""
        if len(word) > LONGEST_WORD:
            return []
        found: dict[Reading, None] = {}
        closed = []
        for before, prefix, stem, suffix, after, bits in self._matches(word):
            for form, mask in self._closed.get(stem, {}).items():
                if bits & mask:
                    closed.append(Reading(before, spelling(prefix + form + suffix), after, CLOSED))
            outside = before.length + after.length
            if (len(word) - outside >= self._min_base or not outside) and self._banned.isdisjoint(stem):
                base = spelling(prefix + stem + suffix)
                for kind, mask in self._open.items():
                    if bits & mask:
                        found[Reading(before, base, after, kind)] = None
        if closed:
            return [min(closed, key=lambda reading: len(reading.before.clitics) + len(reading.after.clitics))]
        return list(found)

    def _matches(self, word: str) -> Iterator[tuple[Side, str, str, str, Side, int]]:
        ends = range(len(word), max(len(word) - self._longest_after, 1) - 1, -1)
        endings = [(end, sides) for end in ends if (sides := self._after.get(word[end:]))]
        for start in range(min(self._longest_before, len(word) - 1) + 1):
            for (before, prefix), left in self._before.get(word[:start], {}).items():
                for end, sides in endings:
                    if end > start:
                        for (after, suffix), right in sides.items():
                            if left & right:
                                yield before, prefix, word[start:end], suffix, after, left & right


def _forms(item: str) -> tuple[str, str]:
    written, _, form = item.partition("=")
    return written, form or written


@cache
def _side(items: _Items, is_before: bool) -> tuple[str, tuple[Side, str]]:
    """How the items are written, their clitics, and the letters that they add to the base."""
    clitics: list[Clitic] = []
    letters: list[str] = []
    for item in items if is_before else reversed(items):
        bare = item.strip("+~")
        if bare != item and (letters or item.startswith("+") == is_before):
            raise DialmtError(f"the clitic grammar puts {item} on the wrong side in {' '.join(items)}; move it")
        if bare == item:
            letters.append(item)
        else:
            clitics.append(Clitic(*_forms(bare), not item.endswith("~")))
    if not is_before:
        clitics.reverse()
        letters.reverse()
    name = " ".join(item for item in items if item not in letters or "=" in item)
    side = Side(tuple(clitics), sum(len(clitic.written) for clitic in clitics), name)
    written = "".join(_forms(item.strip("+~"))[0] for item in items)
    return written, (side, "".join(_forms(item)[1] for item in letters))


def _expand(rules: Rules) -> list[_Paradigm]:
    @cache
    def item_paradigms(item: str) -> list[_Paradigm]:
        match = SYMBOL.fullmatch(item)
        if not match:
            return [_Paradigm([()], item) if item[0] in "<[" else _Paradigm([(item,)])]
        plain: list[_Items] = [()] if match[2] else []
        stemmed = []
        for expansion in rules[match[1]]:
            paradigms = [_Paradigm([()])]
            for part in expansion.split():
                paradigms = [_join(first, second) for first in paradigms for second in item_paradigms(part)]
                _check_size(sum(len(paradigm.before) + len(paradigm.after) for paradigm in paradigms))
            stemmed += [paradigm for paradigm in paradigms if paradigm.stem]
            plain += [items for paradigm in paradigms if not paradigm.stem for items in paradigm.before]
        return [*stemmed, _Paradigm(list(dict.fromkeys(plain)))] if plain else stemmed

    return [paradigm for paradigm in item_paradigms("WORD") if paradigm.stem]


def _join(first: _Paradigm, second: _Paradigm) -> _Paradigm:
    if first.stem and second.stem:
        raise DialmtError(f"the clitic grammar puts two stems in a word, {first.stem} and {second.stem}; remove one")
    heads = first.after if first.stem else first.before
    _check_size(len(heads) * len(second.before))
    joined = [head + tail for head in heads for tail in second.before]
    return _Paradigm(first.before, first.stem, joined) if first.stem else _Paradigm(joined, second.stem, second.after)


def _check_size(sequences: int) -> None:
    if sequences > _MOST_SEQUENCES:
        raise DialmtError(f"the clitic grammar allows over {_MOST_SEQUENCES:,} runs of affixes; use fewer slots")
