"""Finds and replaces text in the segments."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import chain

from dialmt_core.formats.tags import TAG
from dialmt_core.store.records import Segment

from .revisions import with_source, with_translation
from .spans import Span

_MARKS = "[\u064b-\u065f\u0670\u0640]*"  # vowels and tatweel
_ALIKE = {letter: f"[{group}]" for group in ("اأإآٱ", "يىی", "هة", "كک") for letter in group}


class Field(StrEnum):
    ENGLISH = "Translations"
    SOURCE = "Sources"
    NOTE = "Notes"

    def of(self, segment: Segment) -> str:
        return {Field.ENGLISH: segment.english, Field.SOURCE: segment.source, Field.NOTE: segment.note}[self]

    def changed(self, segment: Segment, text: str) -> Segment:
        if self is Field.NOTE:
            return replace(segment, note=text)
        return with_source(segment, text) if self is Field.SOURCE else with_translation(segment, text)


@dataclass(frozen=True, slots=True)
class Search:
    field: Field
    pattern: re.Pattern[str]

    @classmethod
    def of(cls, words: str, field: Field, *, exact: bool = False, whole: bool = False) -> "Search":
        """Unless it is `exact`, case, vowel marks and the usual variants of Arabic letters make no difference."""
        body = re.escape(words)
        if not exact and (bare := re.sub(_MARKS, "", words)):
            body = "".join(_ALIKE.get(letter, re.escape(letter)) + _MARKS * (not letter.isascii()) for letter in bare)
        return cls(field, re.compile(rf"(?<!\w){body}(?!\w)" if whole else body, 0 if exact else re.IGNORECASE))

    def spans(self, segment: Segment) -> list[Span]:
        """None is inside a tag, unless a tag is what is sought."""
        text = self.field.of(segment)
        found = [Span(*match.span()) for match in self.pattern.finditer(text)]
        tags = [tag.span() for tag in TAG.finditer(text)] if found else []
        return [span for span in found if not any(start < span.start < end for start, end in tags)]

    def next(self, segments: Sequence[Segment], position: int, after: Span, forward: bool) -> tuple[int, Span] | None:
        """Goes round the end of the document."""
        own = self.spans(segments[position])
        near = [s for s in own if s.start >= after.end] if forward else [s for s in own if s.end <= after.start][::-1]
        if near:
            return position, near[0]
        onward = chain(range(position + 1, len(segments)), range(position + 1))
        back = chain(range(position - 1, -1, -1), range(len(segments) - 1, position - 1, -1))
        for at in onward if forward else back:
            if spans := self.spans(segments[at]):
                return at, spans[0 if forward else -1]
        return None

    def replaced(self, segment: Segment, spans: Sequence[Span], words: str) -> Segment:
        for span in reversed(spans):
            text = self.field.of(segment)
            segment = self.field.changed(segment, text[: span.start] + words + text[span.end :])
        return segment
