"""Finds the glossary's terms in a text, under clitics and in any spelling, and words them for the decoder."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice, product

from ..english.inflection import PLURAL, inflect
from ..english.source import Supplied
from ..morphology.adam import Adam
from ..morphology.describe import pieces
from ..morphology.parts import Parse
from ..paths import LEXICONS
from ..store.records import Term
from ..text.normalize import lookup_key, strip_marks
from ..text.tables import read_table
from ..text.tokens import Kind, Token, tokenize

_ARTICLE = "ال"
_LIKELY = 0.1  # the probability from which an analysis counts
_SHORTEST_GUESS = 3  # letters; a shorter stem is found inside too many words
_WORDINGS = 12
_REMEMBERED = 20_000


@dataclass(frozen=True, slots=True)
class TermMatch:
    """text[start:end], clitics included, holds the term."""

    start: int
    end: int
    terms: tuple[Term, ...]  # several if the glossary gives the words more than one translation
    wordings: tuple[str, ...]  # the English of all of it: "and my car"


@dataclass(frozen=True, slots=True)
class _Form:
    """One way to see a base in a word."""

    base: str
    before: tuple[str, ...] = ()  # its clitics, but for the article
    after: tuple[str, ...] = ()
    definite: bool = False
    noun: bool = False
    pointed: bool = False  # it has a demonstrative, and so takes no article
    number: str = ""  # if `base` is the singular of the word: "d" or "p"


class Glossary:
    def __init__(self, terms: Iterable[Term], adam: Adam) -> None:
        self._adam = adam
        self._forms = lru_cache(_REMEMBERED)(self._find_forms)
        self._terms: dict[tuple[str, ...], list[Term]] = defaultdict(list)
        for term in terms:
            if term.enabled:
                self._terms[tuple(_key(token) for token in tokenize(term.source))].append(term)
        self._openings = {words[:end] for words in self._terms for end in range(1, len(words) + 1)}

    def find(self, text: str) -> list[TermMatch]:
        """In order. Of two that overlap the earlier is taken, and of two that start together the longer."""
        tokens, matches, first = tokenize(text), [], 0
        while first < len(tokens):
            found = max(self._matches(tokens, first), key=lambda pair: len(pair[0]), default=None)
            if found:
                forms, terms = found
                wordings = dict.fromkeys(each for term in terms for each in _wordings(term.english, forms))
                end = tokens[first + len(forms) - 1].end
                matches.append(TermMatch(tokens[first].start, end, tuple(terms), tuple(wordings)))
            first += len(found[0]) if found else 1
        return matches

    def supplied(self, text: str) -> list[Supplied]:
        return [Supplied(match.start, match.end, each) for match in self.find(text) for each in match.wordings]

    def _matches(self, tokens: Sequence[Token], first: int) -> Iterator[tuple[tuple[_Form, ...], list[Term]]]:
        reached: list[tuple[tuple[str, ...], tuple[_Form, ...]]] = [((), ())]
        for words, forms in reached:
            if words in self._terms and forms:
                yield forms, self._terms[words]
            if (at := first + len(forms)) < len(tokens):
                token, seen = tokens[at], set()
                for form in self._forms(token.norm) if token.kind is Kind.WORD else [_Form(_key(token))]:
                    longer = (*words, form.base)
                    # A clitic inside a term must be the term's own, and is then part of the base.
                    if longer in self._openings and longer not in seen and not (forms and form.before):
                        seen.add(longer)
                        reached.append((longer, (*forms, form)))

    def _find_forms(self, word: str) -> list[_Form]:
        ranked, key = self._adam.rank(word, None), lookup_key(word)
        parses = [parse for rank, (parse, chance) in enumerate(ranked) if not rank or chance >= _LIKELY]
        forms = [form for parse in parses for form in _split(word, parse)]
        whole = _Form(_bare(key), definite=_bare(key) != key, noun=parses[0].stem.pos == "noun" if parses else False)
        # A term is often a name or a loan that no dictionary has, so it may be any part of an unknown word.
        if not parses or parses[0].guessed:
            guessed = (form for parse in self._adam.analyzer.guess(word) for form in _split(word, parse))
            forms += [form for form in guessed if len(form.base) >= _SHORTEST_GUESS]
        return [whole, *forms]


def _key(token: Token) -> str:
    return _bare(lookup_key(token.norm)) if token.kind is Kind.WORD else token.norm.lower()


def _bare(key: str) -> str:
    return key.removeprefix(_ARTICLE) if len(key) > len(_ARTICLE) + 1 else key


def _split(word: str, parse: Parse) -> Iterator[_Form]:
    parts, features, noun = [part for _, part in pieces(word, parse)], parse.features, parse.stem.pos == "noun"
    base = lookup_key("".join(part.token for part in parts if part.role not in ("proclitic", "enclitic")))
    clitics = [(part.role, each) for part in parts for each in lookup_key(part.token).lstrip("=").split()]
    before = tuple(f"{each}+" for role, each in clitics if role == "proclitic" and each != _ARTICLE)
    after = tuple(f"+{each}" for role, each in clitics if role == "enclitic")
    definite = "det" in features and "dem" not in features
    yield _Form(_bare(base), before, after, definite, noun, "dem" in features)
    if noun and not parse.guessed and (lemma := _bare(lookup_key(strip_marks(parse.stem.lemma)))) != base:
        number = features.get("number", "s")
        # A feminine is another word than its lemma: a library is not an office.
        if number != "s" or len(parts) == len(before) + len(after) + definite + 1:
            yield _Form(lemma, before, after, definite, noun, "dem" in features, "d" if number == "d" else "p")


def _wordings(english: str, forms: Sequence[_Form]) -> list[str]:
    """Every way to put the clitics' English around the term. The language model chooses."""
    head, words = forms[0], english.split()
    if head.number and english.islower() and not english.endswith("s"):
        words = [*words[:-1], inflect(words[-1], PLURAL)]
    after = [clitic for form in forms for clitic in form.after]
    nominal = head.noun or len(forms) > 1
    slots = [_senses(clitic, nominal) for clitic in head.before]
    has_article = words[0].lower() in ("the", "a", "an")
    if after and nominal:
        slots.append(_senses(after.pop(), True))
        words = words[has_article:] or words
    elif not has_article and any(form.definite for form in forms):
        slots.append(["the", ""])
    elif not has_article and head.noun and not head.number and not head.pointed and english.islower():
        slots.append(["", "an" if english[0] in "aeio" else "a", *["the"] * (len(forms) > 1)])
    slots += [["two"]] * (head.number == "d") + [[" ".join(words)]] + [_senses(clitic, False) for clitic in after]
    return [" ".join(filter(None, chosen)) for chosen in islice(product(*slots), _WORDINGS)]


def _senses(clitic: str, on_noun: bool) -> list[str]:
    return _clitics().get(clitic, ("", ""))[not on_noun].split("/")


@cache
def _clitics() -> dict[str, tuple[str, str]]:
    rows = read_table(LEXICONS / "english" / "term-clitics.tsv", ("clitic", "on a noun", "on another word"))
    return {lookup_key(row["clitic"]): (row["on a noun"], row["on another word"]) for row in rows}
