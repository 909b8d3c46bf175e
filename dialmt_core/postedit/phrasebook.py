"""The learned phrases, as options for the decoder."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..english.source import SUPPLIED, Place, Source
from ..mt.lattice import Edge, Option
from ..store.records import LearnedPhrase
from ..text.tokens import Kind, Token
from .dictionary import stem

LONGEST_SOURCE = 6  # pieces
_OPTIONS = 6  # for one source
_MOST_PATHS = 200  # from one node
W = dict(bias=0.0, share=1.0, count=0.5, length=0.5, words=0.0, empty=-1.0, prior=0.5, clitic=0.0)


class PhraseBook:
    def __init__(self, phrases: Iterable[LearnedPhrase] = ()) -> None:
        self._counts: dict[str, dict[str, int]] = {}  # the English that was taught last comes last
        self._openings: set[str] = set()
        self.update(phrases)

    def update(self, phrases: Iterable[LearnedPhrase]) -> None:
        """One that is switched off, or has a count of 0, is forgotten."""
        for phrase in phrases:
            counts = self._counts.setdefault(phrase.source, {})
            counts.pop(phrase.english, None)
            if phrase.enabled and phrase.count > 0:
                counts[phrase.english] = phrase.count
                pieces = phrase.source.split()
                self._openings.update(" ".join(pieces[:end]) for end in range(1, len(pieces) + 1))
            elif not counts:
                del self._counts[phrase.source]

    def translations(self, source: str) -> list[tuple[str, int]]:
        """With their counts: the commonest first, and of equals the latest."""
        return sorted(self._counts.get(source, {}).items(), key=lambda pair: pair[1])[::-1]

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
        for spelled, path in self._paths(source):
            features: dict[str, float] = defaultdict(float)
            for edge in path:
                for name, value in edge.features.items():
                    features[name] += value
            tokens = [source.places[edge.tag].token for edge in path if edge.word]
            span = Token("", min(each.start for each in tokens), max(each.end for each in tokens), Kind.WORD, "")
            for english, score in self._scored(spelled):
                named = any(word != word.lower() and word.split("'")[0] != "I" for word in english.split())
                places.append(Place(span, english.replace(" ,", ",").replace(" 's", "'s") if named else ""))
                words, scores = tuple(english.lower().split()), {**features, SUPPLIED: score}
                options.append(Option(path[0].start, path[-1].end, words, scores, len(places) - 1))
        return replace(source, lattice=replace(source.lattice, options=options), places=places)

    def _scored(self, source: str) -> Iterator[tuple[str, float]]:
        known = self.translations(source)
        total, length = sum(count for _, count in known), source.count(" ")
        for rank, (english, count) in enumerate(known[:_OPTIONS]):
            if english or count > 1:
                score = W["bias"] + W["share"] * math.log(count / (total + W["prior"])) + W["count"] * math.log(count)
                score += W["length"] * length + W["words"] * len(english.split()) + W["empty"] * (not english)
                score += W["clitic"] * source.count("+")
                yield english, score - 0.01 * rank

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
