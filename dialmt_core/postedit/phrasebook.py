"""The learned phrases, as options for the decoder."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..english.source import POSTERIOR, UNCHANGED, Place, Source
from ..mt.advice import INSISTED
from ..mt.lattice import Edge, Option
from ..store.records import LearnedPhrase
from ..text.tokens import Kind, Token
from .dictionary import stem

LONGEST_SOURCE = 6  # pieces
SHORT_WORD = 3  # letters; English words this short are mostly function words
_OPTIONS = 6  # for one source
_MOST_PATHS = 200  # from one node
# A phrase's lead over the model's best, in the decoder's log score. Set with tools/measure_learning.py.
_LEAD, _BY_SHARE, _BY_COUNT, _BY_PIECE = 0.5, 1.5, 0.5, 1.4
_WEAK = -2.0  # for English that is only short words, and again for none at all
_REWARD, _MOST_FAMILIAR = 1.3, 1.5
_HALF_TRUSTED = 300  # words learned, at which the reward has half its weight


class PhraseBook:
    def __init__(self, phrases: Iterable[LearnedPhrase] = ()) -> None:
        self._counts: dict[str, dict[str, int]] = {}  # the English that was taught last comes last
        self._openings: set[str] = set()
        self._corrected: set[tuple[str, str]] = set()
        self._usage: dict[str, float] = defaultdict(float)  # about how often each English word was written
        self._total = 0.0
        self.update(phrases)

    def update(self, phrases: Iterable[LearnedPhrase]) -> None:
        """One that is switched off, or has a count of 0, is forgotten."""
        for phrase in phrases:
            counts = self._counts.setdefault(phrase.source, {})
            change = phrase.count * phrase.enabled - counts.pop(phrase.english, 0)
            # A word is in several phrases of its sentence, and in more of the long ones.
            share = change / (phrase.source.count(" ") + 1) / 2
            for word in phrase.english.lower().split():
                self._usage[word] += share
                self._total += share
            (self._corrected.add if phrase.corrected else self._corrected.discard)((phrase.source, phrase.english))
            if phrase.enabled and phrase.count > 0:
                counts[phrase.english] = phrase.count
                pieces = phrase.source.split()
                self._openings.update(" ".join(pieces[:end]) for end in range(1, len(pieces) + 1))
            elif not counts:
                del self._counts[phrase.source]

    def translations(self, source: str) -> list[tuple[str, int]]:
        """With their counts: a correction first, then the commonest, and of equals the latest."""
        known = self._counts.get(source, {}).items()
        return sorted(known, key=lambda pair: ((source, pair[0]) in self._corrected, pair[1]))[::-1]

    def shares(self, source: str) -> dict[str, float]:
        """How often each English stem was in the translation."""
        counts, shares = self._counts.get(source, {}), Counter[str]()
        for english, count in counts.items():
            shares.update(dict.fromkeys(map(stem, english.lower().split()), count))
        total = sum(counts.values()) + 1
        return {word: count / total for word, count in shares.items()}

    def extend(self, source: Source) -> Source:
        """With an option wherever a path of the lattice spells a learned phrase."""
        if not self._counts:
            return source
        places, options = list(source.places), list(source.lattice.options)
        sure = _sure_edges(source)
        for spelled, path in self._paths(source):
            doubt = sum(edge.features.get(POSTERIOR, 0) for edge in path) / 2
            tokens = [source.places[edge.tag].token for edge in path if edge.word]
            span = Token("", min(each.start for each in tokens), max(each.end for each in tokens), Kind.WORD, "")
            for english, lead in self._leads(spelled, all(id(edge) in sure for edge in path)):
                named = any(word != word.lower() and word.split("'")[0] != "I" for word in english.split())
                places.append(Place(span, english.replace(" ,", ",").replace(" 's", "'s") if named else ""))
                words = tuple(english.lower().split())
                options.append(Option(path[0].start, path[-1].end, words, tag=len(places) - 1, lead=lead + doubt))
        return replace(source, lattice=replace(source.lattice, options=options, reward=self._reward), places=places)

    def _reward(self, word: str) -> float:
        """A cache language model: the user's words gain and the others lose, the more so the more is known."""
        familiar = min(math.log1p(self._usage.get(word, 0)), _MOST_FAMILIAR)
        return _REWARD * (familiar - 1) * self._total / (self._total + _HALF_TRUSTED)

    def _leads(self, source: str, sure: bool) -> Iterator[tuple[str, float]]:
        known = self.translations(source)
        total = sum(count for _, count in known) + 0.5
        for rank, (english, count) in enumerate(known[:_OPTIONS]):
            if sure and (source, english) in self._corrected:
                yield english, INSISTED
            elif english or count > 1:
                lead = _LEAD + _BY_SHARE * math.log(count / total) + _BY_COUNT * math.log(count)
                weak = all(len(word) <= SHORT_WORD for word in english.split()) + (not english)
                yield english, lead + _BY_PIECE * source.count(" ") + _WEAK * weak - rank / 100

    def _paths(self, source: Source) -> Iterator[tuple[str, tuple[Edge, ...]]]:
        leaving = defaultdict(list)
        for edge in source.lattice.edges:
            leaving[edge.start].append(edge)
        for start in range(source.lattice.end):
            reached: list[tuple[int, str, tuple[Edge, ...]]] = [(start, "", ())]
            for node, spelled, path in reached:
                for edge in leaving[node] if len(reached) < _MOST_PATHS else ():
                    if not edge.word:
                        reached += [(edge.end, spelled, (*path, edge))] if path else []
                    elif (longer := f"{spelled} {edge.word}".lstrip()) in self._openings:
                        reached.append((edge.end, longer, (*path, edge)))
                        if longer in self._counts:
                            yield longer, (*path, edge)


def _sure_edges(source: Source) -> set[int]:
    """The ids of those that spell the typed words or their best MSA. A correction must not pull in other readings."""
    reached, sure = {0}, set()
    for edge in sorted(source.lattice.edges, key=lambda edge: edge.start):
        if edge.start in reached and edge.features.keys() <= {POSTERIOR, UNCHANGED}:
            reached.add(edge.end)
            sure.add(id(edge))
    return sure
