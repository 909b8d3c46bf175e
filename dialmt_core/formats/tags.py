"""The numbered tags in a segment's text, and their places in a translation."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from ..translation import Link
from .segments import SourceSegment

TAG = re.compile(r"</([1-9][0-9]{0,5})>|<([1-9][0-9]{0,5})/?>")
_WORD = re.compile(r"\w+(?:['’]\w+)*|\S")

_Span = tuple[int, int]


@dataclass(slots=True)
class _Node:
    number: int
    start: int
    end: int
    paired: bool
    children: list["_Node"] = field(default_factory=list)


def split_tags(segment: SourceSegment, text: str) -> list[str]:
    """Text and tags in turn, text first and last. What only looks like one of the segment's tags is text."""
    parts, done = [], 0
    for match in TAG.finditer(text) if segment.tags else ():
        if _number(match[0]) in segment.tags:
            parts += [text[done : match.start()], match[0]]
            done = match.end()
    return [*parts, text[done:]]


def strip_tags(segment: SourceSegment, text: str) -> str:
    return "".join(split_tags(segment, text)[::2])


def tag_problems(segment: SourceSegment, text: str) -> list[str]:
    """How a translation's tags differ from the source's, in words for the user."""
    wanted, found = (split_tags(segment, each)[1::2] for each in (segment.tagged, text))
    problems = [f"{tag} is missing" for tag in Counter(wanted) - Counter(found)]
    problems += [f"{tag} is extra" for tag in Counter(found) - Counter(wanted)]
    opened: list[int] = []
    for tag in () if problems else found:
        if not tag.startswith("</"):
            opened += [] if tag.endswith("/>") else [_number(tag)]
        elif not opened or opened.pop() != _number(tag):
            return [f"{tag} is out of order"]
    return problems


def place_tags(segment: SourceSegment, text: str, links: Sequence[Link] = (), linked: str | None = None) -> str:
    """`text` with all the segment's tags, well nested. Those that it already has stay where they are.

    `links` lead from `segment.source` to `text`, or to `linked` if the user has edited that into `text`.
    With no link, a tag goes around the same words if the translation has them, or else by its share of the length.
    """
    if not segment.tags or not tag_problems(segment, text):
        return text
    parts = split_tags(segment, text)
    plain = "".join(parts[::2])
    if linked is not None and linked != plain:
        links = _follow_edits(links, linked, plain)
    placer = _Placer(segment.source, plain, links, _spans(parts))
    return placer.write(_tree(split_tags(segment, segment.tagged)), (0, len(plain)))


def _number(tag: str) -> int:
    return int(tag.strip("</>"))


def _offsets(parts: list[str]) -> Iterator[tuple[str, int]]:
    offset = 0
    for text, tag in zip(parts[::2], parts[1::2], strict=False):
        yield tag, (offset := offset + len(text))


def _spans(parts: list[str]) -> dict[int, _Span]:
    places = dict(_offsets(parts))
    ends = {tag: offset if tag.endswith("/>") else places.get(f"</{tag[1:]}", -1) for tag, offset in places.items()}
    return {_number(tag): (offset, ends[tag]) for tag, offset in places.items() if offset <= ends[tag]}


def _tree(parts: list[str]) -> _Node:
    stack = [_Node(0, 0, sum(map(len, parts[::2])), True)]
    for tag, offset in _offsets(parts):
        if tag.startswith("</"):
            stack.pop().end = offset
        else:
            stack[-1].children.append(node := _Node(_number(tag), offset, offset, not tag.endswith("/>")))
            stack += [node] if node.paired else []
    return stack[0]


def _follow_edits(links: Sequence[Link], before: str, after: str) -> list[Link]:
    old, new = (list(_WORD.finditer(text)) for text in (before, after))
    matcher = SequenceMatcher(None, [word[0].lower() for word in old], [word[0].lower() for word in new])
    moved: dict[int, _Span] = {}
    for change, first, last, new_first, new_last in matcher.get_opcodes():
        for step, word in enumerate(old[first:last] if change != "delete" else ()):
            words = [new[new_first + step]] if last - first == new_last - new_first else new[new_first:new_last]
            moved[word.start()] = (words[0].start(), words[-1].end())
    followed = []
    for link in links:
        if spans := [moved[offset] for offset in range(link.english_start, link.english_end) if offset in moved]:
            followed.append(Link(link.source_start, link.source_end, spans[0][0], spans[-1][1]))
    return followed


class _Placer:
    def __init__(self, source: str, text: str, links: Sequence[Link], given: dict[int, _Span]) -> None:
        self._source, self._text, self._given = source, text, given
        self._links = sorted(
            (link for link in links if link.english_start < link.english_end), key=lambda link: link.english_start
        )
        words = list(_WORD.finditer(text))
        self._starts = [word.start() for word in words] or [0]
        self._ends = [word.end() for word in words] or [0]

    def write(self, parent: _Node, within: _Span) -> str:
        """The text in `within`, with the tags that `parent` holds."""
        taken: dict[int, _Span] = {}
        pairs = [node for node in parent.children if node.paired]
        for node in sorted(pairs, key=lambda node: node.number not in self._given):
            taken[node.number] = _free_part(self._span(node, parent, within), within, sorted(taken.values()))
        # Single tags keep their order: they may be the two ends of something.
        floor = within[0]
        for node in parent.children:
            if not node.paired:
                floor = min(max(self._span(node, parent, within)[0], floor), within[1])
                floor = next((end for start, end in taken.values() if start < floor < end), floor)
                taken[node.number] = (floor, floor)
        written, done = [], within[0]
        for node in sorted(parent.children, key=lambda node: taken[node.number]):
            start, end = span = taken[node.number]
            tag = f"<{node.number}>{self.write(node, span)}</{node.number}>" if node.paired else f"<{node.number}/>"
            written += [self._text[done:start], self._spaced(node, tag, start) if start == end else tag]
            done = end
        return "".join(written) + self._text[done : within[1]]

    def _spaced(self, node: _Node, tag: str, offset: int) -> str:
        """A placeholder that stood apart, as a word, stands apart again."""
        around = f" {self._source} "[node.start : node.start + 2]
        if node.start < node.end or node.number in self._given or not around.isspace():
            return tag
        before, after = f" {self._text}"[offset], self._text[offset : offset + 1]
        spaced_after = after.isalnum() and node.start < len(self._source)
        return " " * (node.start > 0 and not before.isspace()) + tag + " " * spaced_after

    def _span(self, node: _Node, parent: _Node, within: _Span) -> _Span:
        if node.number in self._given:
            return self._given[node.number]
        words = self._source[node.start : node.end].strip()
        leads = not self._source[parent.start : node.start].strip()
        trails = not self._source[node.end : parent.end].strip()
        if leads and trails and words:
            return within
        if not words:
            offset = within[0] if leads else within[1] if trails else self._point(node.start)
            return offset, offset
        if self._text.count(words, *within) == 1:
            start = self._text.index(words, *within)
            return start, start + len(words)
        if span := self._linked(node.start, node.end):
            return span
        start = self._nearest(node.start, self._starts)
        return start, self._nearest(node.end, [end for end in self._ends if end > start] or [start])

    def _point(self, offset: int) -> int:
        """It clings to the word that it touches."""
        if self._source[offset - 1].isspace() and not self._source[offset].isspace():
            span = self._linked(offset, offset + 1)
            return span[0] if span else self._nearest(offset, self._starts)
        end = len(self._source[:offset].rstrip())
        # At the end of a clause it follows all of it, in whatever order its words now stand.
        ends_clause = self._source[offset] in ".,:;!?،؛؟"
        span = self._linked(0 if ends_clause else end - 1, end)
        return span[1] if span else self._nearest(offset, self._ends)

    def _linked(self, start: int, end: int) -> _Span | None:
        """The stretch of the translation that has most from these words and least from others."""
        best, best_score, first, score = None, 0.0, 0, 0.0
        for link in self._links:
            inside = min(end, link.source_end) - max(start, link.source_start)
            if score <= 0:
                first, score = link.english_start, 0.0
            length = link.source_end - link.source_start
            score += inside * inside / length if inside > 0 else -length / 2
            if score > best_score:
                best, best_score = (first, link.english_end), score
        return best

    def _nearest(self, offset: int, places: list[int]) -> int:
        wanted = offset * len(self._text) / len(self._source)
        return min(places, key=lambda place: abs(place - wanted))


def _free_part(span: _Span, within: _Span, taken: list[_Span]) -> _Span:
    """The longest part of `span` that no other tag has, or the nearest place to it."""
    edges = [within[0], *(edge for other in taken for edge in other), within[1]]
    gaps = zip(edges[::2], edges[1::2], strict=True)
    low, high = max(gaps, key=lambda gap: min(gap[1], span[1]) - max(gap[0], span[0]))
    return min(max(span[0], low), high), min(max(span[1], low), high)
