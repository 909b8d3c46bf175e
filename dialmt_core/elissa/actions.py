"""Carries out the before, inside and after sections of a rule that has matched."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product

from ..text.normalize import strip_marks
from .items import PROCLITICS, Choice, Gap, Item, Phrase
from .rules import Action, NewWord, Rule, Update

LITERAL = "literal"
_CAPTURE = re.compile(r"\$(\d)")

Words = tuple[Item | Gap, ...]


class Actions:
    def __init__(self) -> None:
        # What is kept on an item holds for one set of rules, so each set has its own inserted words.
        self._item = lru_cache(10_000)(_new_item)

    def apply(
        self, rule: Rule, spanned: Mapping[int, Phrase], head: int, captures: tuple[str, ...]
    ) -> Iterator[tuple[Phrase, Choice]]:
        """`spanned` holds what each [word] matched, in order, by its number; `head` is the main one's number."""
        first = next(iter(spanned))
        leader = spanned[first].parts[0]
        carried = _carried(leader.features, rule, first == head) if isinstance(leader, Item) else ()
        if carried:
            spanned = {**spanned, first: spanned[first].with_first(tuple((name, "") for name, _ in carried))}
        main = spanned[head]
        sections = (
            self._section(rule.before, spanned, captures),
            self._inside(rule.inside, main, spanned, captures),
            self._section(rule.after, spanned, captures),
        )
        for number, ((before, rank_before), (inside, rank), (after, rank_after)) in enumerate(product(*sections)):
            phrase = Phrase(before + inside.before, inside.head, inside.after + after)
            if carried and (not phrase.parts or _collides(phrase.parts[0], carried)):
                continue
            choice = Choice(
                rule.step, f"{rule.name} {number}", rank_before + rank + rank_after, rule.weight, rule.groups
            )
            yield phrase.with_first(carried) if carried else phrase, choice

    def _inside(
        self, actions: Sequence[Action], main: Phrase, spanned: Mapping[int, Phrase], captures: tuple[str, ...]
    ) -> list[tuple[Phrase, int]]:
        if not actions or main.head is None:
            return [(main, 0)]
        if not actions[0].inserts:
            updates = (_filled(update, captures) for update in actions[0].updates)
            return [(main._replace(head=main.head.updated(update)), rank) for rank, update in enumerate(updates)]
        phrases = []
        for words, rank in self._action(actions[0], spanned, captures):
            last = words[-1] if words and isinstance(words[-1], Item) else None
            phrases.append((Phrase(main.before + (words[:-1] if last else words), last, main.after), rank))
        return phrases

    def _section(
        self, actions: Sequence[Action], spanned: Mapping[int, Phrase], captures: tuple[str, ...]
    ) -> list[tuple[Words, int]]:
        results: list[tuple[Words, int]] = [((), 0)]
        for action in actions:
            added = list(self._action(action, spanned, captures))
            results = [(words + more, rank + more_rank) for words, rank in results for more, more_rank in added]
        return results

    def _action(
        self, action: Action, spanned: Mapping[int, Phrase], captures: tuple[str, ...]
    ) -> Iterator[tuple[Words, int]]:
        for rank, words in enumerate(action.inserts):
            inflects = any(word.pos or word.element for word in words)
            for more_rank, update in enumerate(action.updates if inflects and action.updates else ((),)):
                filled = _filled(update, captures)
                yield (
                    tuple(item for word in words for item in self._new(word, spanned, captures, filled)),
                    rank + more_rank,
                )

    def _new(self, word: NewWord, spanned: Mapping[int, Phrase], captures: tuple[str, ...], update: Update) -> Words:
        if word.element:
            phrase = spanned[word.element]
            return phrase._replace(head=phrase.head and phrase.head.updated(update)).parts
        item = self._item(_fill(word.lemma, captures), word.pos or LITERAL)
        return (item.updated(update) if word.pos else item,)


def _new_item(lemma: str, pos: str) -> Item:
    return Item({"lemma": strip_marks(lemma), "citation": lemma, "pos": pos})


def _carried(features: Mapping[str, str], rule: Rule, is_head: bool) -> Update:
    """The proclitics that pass to whichever word now comes first, unless the rule itself changes them."""
    carried = tuple((name, features[name]) for name in PROCLITICS if name in features)
    if carried and is_head:
        changed = {name for action in rule.inside for update in action.updates for name, _ in update}
        return tuple(pair for pair in carried if pair[0] not in changed)
    return carried


def _collides(word: Item | Gap, carried: Update) -> bool:
    return isinstance(word, Gap) or any(name in word.features for name, _ in carried)


@lru_cache(20_000)
def _filled(update: Update, captures: tuple[str, ...]) -> Update:
    return tuple((name, _fill(value, captures)) for name, value in update)


def _fill(text: str, captures: tuple[str, ...]) -> str:
    return _CAPTURE.sub(lambda found: captures[int(found[1]) - 1], text) if "$" in text else text
