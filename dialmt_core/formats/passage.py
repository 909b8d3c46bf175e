"""Text with a format's own codes in it: cut into segments, and put together again from their translations."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import Any

from ..text.sentences import split_sentences
from ..text.tokens import tokenize
from .grid import has_words
from .segments import SourceSegment, Target
from .tags import TAG, place_tags, split_tags


class Side(Enum):
    OPEN = "<{}>"
    CLOSE = "</{}>"
    ALONE = "<{}/>"


@dataclass(frozen=True, slots=True, eq=False)
class Code:
    side: Side
    key: Hashable  # the same at both ends of a pair
    label: str
    payload: Any  # whatever the format needs to write it again
    encloses: bool = False  # the ends of one XML element, which stay a pair whatever crosses them


Piece = str | Code
Cuts = Callable[[str], Iterable[tuple[int, int]]]

_GAP = re.compile(r"""[\n\t]\s*|(?<=[.!?؟…])["'»”)\]]*(\s+)""")


class Stretch:
    """The pieces of one segment."""

    __slots__ = ("_codes", "pieces", "segment")

    def __init__(self, pieces: Sequence[Piece], place: str = "") -> None:
        self.pieces = pieces
        self._codes: dict[str, Code] = {}
        source = _text(pieces)
        if len(pieces) == 1 and source:
            self.segment = SourceSegment(source, source, {}, place)
            return
        partners = _partners(pieces)
        typed = {int(close or other) for close, other in TAG.findall(source)}
        free = (number for number in range(1, len(pieces) + len(typed) + 1) if number not in typed)
        numbers: dict[Code, int] = {}
        labels: dict[int, str] = {}
        tagged = []
        for piece in pieces:
            if isinstance(piece, str):
                tagged.append(piece)
                continue
            partner = partners.get(piece)
            numbers[piece] = number = numbers[partner] if partner in numbers else next(free)
            labels.setdefault(number, piece.label)
            tagged.append((piece.side if partner else Side.ALONE).value.format(number))
            self._codes[tagged[-1]] = piece
        self.segment = SourceSegment(source, "".join(tagged), labels, place)

    def tagged(self, pieces: Iterable[Piece]) -> str:
        """A translation from the file, with the source's tag for each code that the source has too."""
        tags = {(code.side, code.key): tag for tag, code in self._codes.items()}
        return "".join(piece if isinstance(piece, str) else tags.get((piece.side, piece.key), "") for piece in pieces)

    def translated(self, text: str) -> list[Piece]:
        """With each of the source's codes once."""
        parts = split_tags(self.segment, place_tags(self.segment, text))
        return [self._codes[part] if index % 2 else part for index, part in enumerate(parts) if part]


Passage = list[Piece | Stretch]


def cut(pieces: Sequence[Piece], place: str, cuts: Cuts | None = None) -> Passage:
    """Segments, and what lies around them: space, and codes that need no place among the words."""
    if (
        len(pieces) == 1
        and isinstance(text := pieces[0], str)
        and text == text.strip()
        and not (cuts and any(cuts(text)))
    ):
        return [Stretch(pieces, place) if has_words(text) else text]
    if not has_words(_text(pieces)):
        return list(pieces)
    partners = _partners(pieces)
    before, core, after = _trim(pieces, partners)
    chunks = list(_chunks(core, partners, cuts(_text(core)))) if cuts else [core]
    if len(chunks) == 1:
        return [*before, Stretch(core, place), *after]
    return [*before, *(part for chunk in chunks for part in cut(chunk, place, cuts)), *after]


def segments_of(passages: Iterable[Passage]) -> list[SourceSegment]:
    return [part.segment for passage in passages for part in passage if isinstance(part, Stretch)]


def rewrite(passages: Iterable[Passage], edits: Mapping[int, Target]) -> Iterator[list[Piece] | None]:
    """Each passage with its translations, or None if it has none. Segments are counted as by `segments_of`."""
    index = 0
    for passage in passages:
        pieces: list[Piece] = []
        changed = False
        for part in passage:
            if isinstance(part, Stretch):
                changed |= index in edits
                pieces += part.translated(edits[index].text) if index in edits else part.pieces
                index += 1
            else:
                pieces.append(part)
        yield pieces if changed else None


def between_sentences(text: str) -> Iterator[tuple[int, int]]:
    for gap in _GAP.finditer(text):
        if not gap[1] or gap[1].strip(" "):
            yield gap.span(1 if gap[1] else 0)
        elif _ends_sentence(text[max(gap.start() - 20, 0) : gap.start()].split()[-1]):
            yield gap.span(1)


def between_lines(text: str) -> Iterator[tuple[int, int]]:
    return (gap.span() for gap in re.finditer("\n", text))


@lru_cache(maxsize=4096)
def _ends_sentence(word: str) -> bool:
    # Tokenising only the word before a stop is what keeps a long document quick to open.
    if not word.endswith(".") or (len(word) > 6 and word[:-1].isalpha()):
        return True
    text = f"{word} x"
    return not re.fullmatch(r"\d\d?\.", word) and len(split_sentences(text, tokenize(text))) > 1


def _text(pieces: Iterable[Piece]) -> str:
    return "".join([piece for piece in pieces if isinstance(piece, str)])


def _partners(pieces: Iterable[Piece]) -> dict[Code, Code]:
    """The two ends of each pair that nests properly."""
    partners: dict[Code, Code] = {}
    opened: list[Code] = []
    for code in pieces:
        if isinstance(code, str) or code.side is Side.ALONE:
            continue
        if code.side is Side.OPEN:
            opened.append(code)
            continue
        while code.encloses and opened and opened[-1].key != code.key:
            opened.pop()
        if opened and opened[-1].key == code.key:
            partners[code] = opened.pop()
            partners[partners[code]] = code
    return partners


def _trim(pieces: Sequence[Piece], partners: Mapping[Code, Code]) -> tuple[list[Piece], list[Piece], list[Piece]]:
    parts: list[Piece] = []
    for piece in pieces:
        parts += filter(None, piece.partition(piece.strip() or piece)) if piece and isinstance(piece, str) else [piece]
    words = [index for index, part in enumerate(parts) if isinstance(part, str) and part.strip()]
    first, last = words[0], words[-1]
    places = {part: index for index, part in enumerate(parts) if isinstance(part, Code)}
    pairs = [(places[one], places[other]) for one, other in partners.items() if one.side is Side.OPEN]
    # Inner pairs close first, so each widens the core before the pair around it is looked at.
    for start, end in pairs:
        if first < start < last or first < end < last:
            first, last = min(first, start), max(last, end)
    return parts[:first], parts[first : last + 1], parts[last + 1 :]


def _chunks(
    pieces: Sequence[Piece], partners: Mapping[Code, Code], gaps: Iterable[tuple[int, int]]
) -> Iterator[list[Piece]]:
    """Cuts in each gap, unless it lies inside a pair."""
    waiting = list(gaps)[::-1]
    chunk: list[Piece] = []
    offset = depth = 0
    for piece in pieces:
        text, done = piece if isinstance(piece, str) else "", 0
        while waiting and waiting[-1][0] <= offset + len(text) and not depth:
            start, end = waiting.pop()
            if end >= offset:
                place = max(start - offset, 0)
                yield [*chunk, text[done:place]]
                chunk, done = [], place
        chunk.append(text[done:] if isinstance(piece, str) else piece)
        offset += len(text)
        if isinstance(piece, Code) and piece in partners:
            depth += 1 if piece.side is Side.OPEN else -1
    yield chunk
