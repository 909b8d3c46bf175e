"""Turns source tokens, or ELISSA's arcs, into the decoder's lattice, and remembers where each word was typed."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from ..mt.lattice import Edge, Features, Lattice, Option
from ..text.tokens import Kind, Token, has_arabic
from .guesses import GUESS_FEATURES, Guesser
from .numbers import NUMBER_READ, number_options
from .words import Segmenter, english_words, is_clitic, source_words

POSTERIOR, UNCHANGED, RIVAL, SUPPLIED = "MSA lattice", "dialect word kept", "other MSA reading", "supplied phrase"
FEATURES = (POSTERIOR, UNCHANGED, RIVAL, SUPPLIED, NUMBER_READ, *GUESS_FEATURES)

_LEAST_POSTERIOR = 0.002
_LAUGHTER = ("haha",)
_SHORTEST_STATEMENT = 4  # words; anything shorter may be a heading or a label, and gets no full stop


@dataclass(frozen=True, slots=True)
class Wording:
    """One way to read tokens[first:last] of a piece. Its own tokens carry offsets into the text as typed."""

    first: int
    last: int
    tokens: Sequence[Token]
    main: bool = True
    features: Features = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Supplied:
    """A translation of text[start:end] from outside the model, such as a glossary's. It is written as it is given."""

    start: int
    end: int
    english: str
    forced: bool = True  # otherwise it competes, with `score` added to the model's log score
    score: float = 0.0


@dataclass(frozen=True, slots=True)
class Place:
    """What an edge's or an option's tag stands for."""

    token: Token
    literal: str = ""  # what to write, whatever words the models saw
    guessed: bool = False
    name: bool = False


@dataclass(frozen=True, slots=True)
class Source:
    lattice: Lattice
    places: Sequence[Place]
    words: Sequence[str]  # the main wording, segmented
    added_stop: bool


def posterior(probability: float) -> Features:
    return {POSTERIOR: math.log(max(probability, _LEAST_POSTERIOR))}


def build_source(
    tokens: Sequence[Token],
    wordings: Iterable[Wording],
    segmenter: Segmenter,
    guesser: Guesser,
    *,
    ends_sentence: bool,
    supplied: Sequence[Supplied] = (),
) -> Source:
    """`wordings` come in order of `first`, and the main ones cover the tokens."""
    builder = _Builder(segmenter, guesser)
    for wording in wordings:
        builder.add(wording)
    end = builder.boundary(len(tokens))
    firsts = {token.start: index for index, token in reversed(list(enumerate(tokens)))}
    lasts = {token.end: index + 1 for index, token in enumerate(tokens)}
    for phrase in supplied:
        if phrase.start in firsts and phrase.end in lasts:
            builder.supply(firsts[phrase.start], lasts[phrase.end], phrase)
    spoken = sum(token.kind is Kind.WORD for token in tokens)
    added_stop = (
        ends_sentence and spoken >= _SHORTEST_STATEMENT and tokens[-1].kind in (Kind.WORD, Kind.NUMBER, Kind.FOREIGN)
    )
    if added_stop:
        stop = Token("", tokens[-1].end, tokens[-1].end, Kind.PUNCTUATION, ".")
        builder.add(Wording(len(tokens), len(tokens) + 1, [stop]))
        end = builder.boundary(len(tokens) + 1)
    return Source(builder.lattice(end), builder.places, builder.words, added_stop)


class _Builder:
    """Nodes are numbered as they are made. An edge to a token boundary that has no node yet ends at ~boundary."""

    def __init__(self, segmenter: Segmenter, guesser: Guesser) -> None:
        self._segmenter, self._guesser = segmenter, guesser
        self._nodes = 0
        self._boundaries: dict[int, int] = {}
        self._edges: list[tuple[int, int, str, Features, int]] = []
        self._options: list[Option] = []
        self._walls: set[int] = set()
        self._inside: set[int] = set()
        self.places = [Place(Token("", 0, 0, Kind.WORD, ""))]  # tag 0 is for what has no place
        self.words: list[str] = []

    def boundary(self, index: int) -> int:
        if index not in self._boundaries:
            self._boundaries[index] = self._new_node()
        return self._boundaries[index]

    def add(self, wording: Wording) -> None:
        node, tokens = self.boundary(wording.first), wording.tokens
        segmented = [source_words(token, self._segmenter) for token in tokens]
        if wording.main:
            self.words += [word for words in segmented for word in words]
        elif any(token.kind is Kind.WORD and not self._guesser.knows(token.norm) for token in tokens):
            return
        self._inside.update(range(wording.first + 1, wording.last))
        if not tokens:
            self._edges.append((node, ~wording.last, "", wording.features, 0))
        if len(tokens) == 1 and tokens[0].kind in (Kind.PUNCTUATION, Kind.VERBATIM):
            self._walls.update((wording.first, wording.last))
        for index, (token, words) in enumerate(zip(tokens, segmented, strict=True)):
            share = wording.features if index == 0 else {}
            draw = (
                self._word(node, token, words, share, wording.main)
                if token.kind is Kind.WORD
                else self._other(node, token, words[0], share)
            )
            node = self._new_node() if index + 1 < len(tokens) else ~wording.last
            draw(node)

    def supply(self, first: int, last: int, phrase: Supplied) -> None:
        if first < last and first in self._boundaries and last in self._boundaries:
            tag = self._tag(Place(Token("", phrase.start, phrase.end, Kind.FOREIGN, ""), phrase.english))
            words, features = tuple(english_words(phrase.english)), {SUPPLIED: phrase.score}
            self._options.append(Option(self._boundaries[first], ~last, words, features, tag, phrase.forced))

    def lattice(self, end: int) -> Lattice:
        nodes = {~index: node for index, node in self._boundaries.items()} | {node: node for node in range(end + 1)}
        edges = [Edge(start, nodes[to], *rest) for start, to, *rest in self._edges if to in nodes]  # type: ignore[arg-type]
        options = [replace(option, end=nodes[option.end]) for option in self._options if option.end in nodes]
        options += number_options(edges, self._guesser.likeliest)
        return Lattice(
            end, edges, options, frozenset(nodes[~wall] for wall in self._walls - self._inside if ~wall in nodes)
        )

    def _word(
        self, start: int, token: Token, words: Sequence[str], features: Features, main: bool
    ) -> Callable[[int], None]:
        """Makes the nodes inside the word, and returns what draws its edges once its last node is known."""
        guesses = self._guesser.guess(token.norm) if main else None
        paths = [(words, {}), *(guesses.paths if guesses else ())]
        inner = [[self._new_node() for _ in pieces[1:]] for pieces, _ in paths]

        def draw(end: int) -> None:
            for number, ((pieces, extra), nodes) in enumerate(zip(paths, inner, strict=True)):
                stops, tag = (
                    [start, *nodes, end],
                    self._tag(Place(token, guessed=bool(number and guesses and guesses.unknown))),
                )
                for index, piece in enumerate(pieces):
                    self._edges.append(
                        (stops[index], stops[index + 1], piece, {} if index else {**features, **extra}, tag)
                    )
            stops = [start, *inner[0], end]
            for guess in guesses.options if guesses else ():
                tag = self._tag(Place(token, guessed=bool(guesses and guesses.unknown), name=guess.name))
                scores = {**features, **guess.features} if guess.first == 0 else guess.features
                self._options.append(Option(stops[guess.first], stops[guess.last], guess.words, scores, tag))
            # A clitic that the system has never seen is passed over.
            for index, piece in enumerate(words):
                if is_clitic(piece) and not self._guesser.count(piece):
                    self._options.append(Option(stops[index], stops[index + 1], (), {} if index else features))

        return draw

    def _other(self, start: int, token: Token, word: str, features: Features) -> Callable[[int], None]:
        def draw(end: int) -> None:
            if token.kind is Kind.PUNCTUATION and has_arabic(word):  # an ornament, or a sign that English lacks
                self._edges.append((start, end, "", features, 0))
                return
            literal = {Kind.LAUGHTER: "", Kind.PUNCTUATION: word}.get(token.kind, token.norm)
            tag = self._tag(Place(token, literal))
            self._edges.append((start, end, word, features, tag))
            if token.kind is Kind.FOREIGN:
                self._options.append(Option(start, end, tuple(english_words(token.norm))[:8], features, tag))
            elif token.kind in (Kind.VERBATIM, Kind.LAUGHTER):
                self._options.append(Option(start, end, () if literal else _LAUGHTER, features, tag))

        return draw

    def _new_node(self) -> int:
        self._nodes += 1
        return self._nodes - 1

    def _tag(self, place: Place) -> int:
        self.places.append(place)
        return len(self.places) - 1
