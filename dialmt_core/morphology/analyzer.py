"""Finds every way to read a word as a prefix, a stem and a suffix."""

from collections.abc import Iterator
from functools import cache

from ..text.normalize import lookup_key
from .database import Database
from .grammar import Grammar
from .lexicon import Lexicon
from .parts import NO_GROUPS, NOMINALS, Frame, Parse, Stem, shared_groups
from .spelling import Spelling
from .stem_index import StemIndex

_LONGEST_AFFIX = 8
_LONGEST_WORD = 30
_SHORTEST_CHANGED_STEM = 3
_NOUN_HOST = "noun+"
_OPEN_CLASSES = NOMINALS | {"verb", "name"}
# What an unknown stem may be: its host, its part of speech, and the cost of supposing so.
_GUESSES = (
    ("noun+", "noun", 0.0),
    ("noun+ة", "noun", 0.0),
    ("noun+ات", "noun", 0.0),
    ("imperfect", "verb", 2.0),
    ("imperfect-vowel", "verb", 2.0),
    ("perfect-consonant", "verb", 4.0),
)
_GUESSED_LETTER_COST = 2.4


class Analyzer:
    def __init__(
        self, database: Database, grammar: Grammar, lexicon: Lexicon, verbs: StemIndex, spelling: Spelling
    ) -> None:
        """`verbs` holds the stems that the database's verbs have in the dialects."""
        self._database, self._grammar, self._lexicon = database, grammar, lexicon
        self._verbs, self._spelling = verbs, spelling
        self._prefixes = grammar.prefix_keys() | database.prefixes.keys()
        self._suffixes = grammar.suffix_keys() | database.suffixes.keys()
        self._keys = {*lexicon.stems, *database.stems.packed, *verbs.packed}
        self._stems = cache(self._find_stems)
        self._frames = cache(self._find_frames)
        self._host_frames = cache(self._find_host_frames)
        self._hosts = cache(self._find_hosts)

    def parse(self, word: str) -> list[Parse]:
        """Of a normalised word. A word with no analysis gets those of its sound variants, or failing that, guesses."""
        splits = self._splits(lookup_key(word))
        parses = [
            Parse(frame, stem, *shared_groups(frame.groups, stem.groups))
            if stem.groups
            else Parse(frame, stem, frame.groups, 0.0)
            for prefix, key, suffix in splits
            if key in self._keys
            for stem in self._stems(key)
            for frame in self._frames(prefix, stem.category, stem.pos, suffix)
        ]
        return _without_repeats(parses or list(self._variants(splits))) or self._guesses(word, splits)

    def guess(self, word: str) -> list[Parse]:
        """The analyses that the word would have if its stem were unknown."""
        return self._guesses(word, self._splits(lookup_key(word)))

    def _splits(self, key: str) -> list[tuple[str, str, str]]:
        if (length := len(key)) > _LONGEST_WORD:
            return [("", key, "")]
        starts = [start for start in range(min(length, _LONGEST_AFFIX)) if key[:start] in self._prefixes]
        ends = [end for end in range(length, max(length - _LONGEST_AFFIX, 0), -1) if key[end:] in self._suffixes]
        return [(key[:start], key[start:end], key[end:]) for start in starts for end in ends if start < end]

    def _find_stems(self, key: str) -> tuple[Stem, ...]:
        return (*self._lexicon.stems.get(key, ()), *self._database.stems[key], *self._verbs[key])

    def _find_frames(self, prefix: str, category: str, pos: str, suffix: str) -> tuple[Frame, ...]:
        database, frames = self._database, tuple[Frame, ...]()
        if database.follows(prefix, category) and database.precedes(category, suffix):
            frames = tuple(database.frames(prefix, category, suffix))
        for host in self._hosts(category, pos):
            frames += self._host_frames(prefix, host, suffix)
        return frames

    def _find_host_frames(self, prefix: str, host: str, suffix: str) -> tuple[Frame, ...]:
        grammar = self._grammar
        return tuple(grammar.frames(prefix, host, suffix)) if grammar.could_have(host, prefix, suffix) else ()

    def _find_hosts(self, category: str, pos: str) -> list[str]:
        if category in self._grammar.hosts:
            return [category]
        if pos == "verb":
            return []
        nouns = sorted(host for host in self._grammar.hosts if host.startswith(_NOUN_HOST))
        hosts = [host for host in nouns if self._database.takes_ending(category, host.removeprefix(_NOUN_HOST))]
        if pos == "name":
            return ["name" if host == _NOUN_HOST else host for host in hosts]
        return hosts if pos in NOMINALS else []

    def _variants(self, splits: list[tuple[str, str, str]]) -> Iterator[Parse]:
        for prefix, key, suffix in splits:
            if not _SHORTEST_CHANGED_STEM <= len(key) <= _LONGEST_WORD:
                continue
            for variant, sound_groups, cost in self._spelling.variants(key):
                for stem in self._stems(variant) if variant in self._keys else ():
                    for frame in self._frames(prefix, stem.category, stem.pos, suffix):
                        groups, mixing = shared_groups(frame.groups, stem.groups)
                        groups, more_mixing = shared_groups(groups, sound_groups)
                        if frame.cost + stem.cost + cost + mixing + more_mixing < 9:
                            yield Parse(frame, stem, groups, cost + mixing + more_mixing)

    def _guesses(self, word: str, splits: list[tuple[str, str, str]]) -> list[Parse]:
        parses = []
        for prefix, key, suffix in splits:
            if len(key) < _SHORTEST_CHANGED_STEM and (prefix or suffix):
                continue
            form = word[len(prefix) : len(prefix) + len(key)]
            for host, pos, cost in _GUESSES:
                if host in self._grammar.hosts and (frames := self._frames(prefix, host, pos, suffix)):
                    lemma = form + "ة" if host in ("noun+ة",) else form
                    stem = Stem(form, host, lemma, pos, {}, "", NO_GROUPS, cost + _GUESSED_LETTER_COST * len(form))
                    parses += [Parse(frame, stem, frame.groups, 0.0, True) for frame in frames]
        return parses


def _without_repeats(parses: list[Parse]) -> list[Parse]:
    """The grammar finds again much that the database has, and the closed classes replace the database's."""
    if len(parses) < 2:
        return parses
    standard = {parse.stem.lemma for parse in parses if parse.frame.from_database}
    closed = any(parse.stem.listed and not parse.groups for parse in parses)
    return [
        parse
        for parse in parses
        if parse.stem.listed
        or (
            (parse.frame.from_database or parse.groups or parse.stem.lemma not in standard or _is_command(parse))
            and not (closed and parse.stem.pos not in _OPEN_CLASSES and parse.stem.pos != "participle")
        )
    ]


def _is_command(parse: Parse) -> bool:
    # The Buckwalter tables have hardly any.
    return parse.frame.features.get("aspect") == "command"
