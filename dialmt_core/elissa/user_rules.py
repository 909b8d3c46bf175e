"""The user's own rules, which match as typed or, for a single word, in any inflection."""

from collections.abc import Iterable, Iterator, Sequence

from ..morphology.adam import Adam
from ..morphology.parts import Parse
from ..text.normalize import lookup_key, strip_marks
from ..text.tokens import tokenize
from .items import Choice
from .options import USER_BONUS
from .result import Step
from .settings import UserRule

_LEAST_PROBABILITY = 0.15
_SHORTEST_UNKNOWN = 4  # a shorter one would be found inside other words by chance
_INFLECTING = frozenset({"noun", "adj", "verb", "participle", "name"})


class UserRules:
    def __init__(self, rules: Iterable[UserRule]) -> None:
        self._rules = {tuple(lookup_key(token.norm) for token in tokenize(rule.source)): rule for rule in rules}
        self._rules.pop((), None)
        self._lengths = sorted({len(keys) for keys in self._rules})

    def __bool__(self) -> bool:
        return bool(self._rules)

    def matches(self, key: str, keys: Sequence[str], at: int) -> Iterator[tuple[int, UserRule]]:
        """The rules that match from `keys[at]`, read as `key`, with their lengths."""
        for length in self._lengths:
            if at + length <= len(keys) and (rule := self._rules.get((key, *keys[at + 1 : at + length]))):
                yield length, rule

    def inflected(self, word: str, adam: Adam, group: str | None) -> Iterator[tuple[Parse, UserRule]]:
        """The analyses of the word whose lemma has a rule."""
        parses = [parse for parse, probability in adam.rank(word, group) if probability > _LEAST_PROBABILITY]
        guesses = [
            p for p in adam.analyzer.guess(word) if p.stem.pos == "noun" and len(p.stem.lemma) >= _SHORTEST_UNKNOWN
        ]
        for candidates in (parses, sorted(guesses, key=lambda parse: parse.frame.cost)):
            keyed = ((parse, self._rules.get((lookup_key(strip_marks(parse.stem.lemma)),))) for parse in candidates)
            if found := [(p, rule) for p, rule in keyed if rule and rule.msa.strip() and p.stem.pos in _INFLECTING]:
                yield from found if candidates is parses else found[:1]
                return


def user_choice(rule: UserRule, length: float) -> Choice:
    """A longer match outranks a shorter one."""
    step = Step("your rule", f"You said that {rule.source} is {rule.msa or 'left out'}.")
    return Choice(step, "", weight=USER_BONUS * length**1.5)
