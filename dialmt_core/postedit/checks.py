"""Checks a translation against its source. A check only warns."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from ..english.inflection import GERUND, PARTICIPLE, PAST, PLURAL, inflect
from ..english.roles import is_negated, words_with
from ..english.words import english_words
from ..formats.document import Document
from ..formats.segments import SourceSegment
from ..formats.subtitles import LINE_LENGTH, wrap_subtitle
from ..formats.tags import TAG, strip_tags, tag_problems
from ..store.records import Segment, SegmentState
from ..text.normalize import westernize
from ..text.tokens import Kind, has_arabic, tokenize
from .documents import targets, unit_ranges
from .facts import SourceFacts
from .glossary import TermMatch
from .matching import match_key
from .numbers import unmatched_numbers

_LINES = 2  # of a subtitle
_SUBTITLES = ("srt", "vtt")

Span = tuple[int, int]


class Check(StrEnum):
    EMPTY = "empty"
    NUMBER = "number"
    NEGATION = "negation"
    ARABIC = "leftover Arabic"
    TERM = "glossary"
    TAG = "tags"
    INCONSISTENT = "inconsistent"
    LINE_LENGTH = "line length"


@dataclass(frozen=True, slots=True)
class Problem:
    check: Check
    message: str  # plain text, which may quote the user's
    source_span: Span | None = None
    english_span: Span | None = None


def check_segment(segment: Segment, facts: SourceFacts, unit: SourceSegment | None = None) -> list[Problem]:
    """All that one segment can show. `unit` is its unit of the file, if it is neither split nor merged."""
    source, typed = segment.source, segment.english
    english = TAG.sub(lambda tag: " " * len(tag[0]), typed) if unit and unit.tags else typed
    if not english.strip():
        lacking = source.strip() and segment.state is not SegmentState.MACHINE
        return [Problem(Check.EMPTY, "The translation is empty.")] if lacking else []
    problems = [*_numbers(source, english), *_negation(source, english, facts), *_arabic(english)]
    problems += _terms(source, strip_tags(unit, typed) if unit else typed, facts.terms)
    # A translation with no tags at all gets them at export.
    if unit and english != typed:
        problems += [Problem(Check.TAG, f"The tag {problem}.") for problem in tag_problems(unit, typed)]
    return problems


def check_session(
    segments: Sequence[Segment],
    facts: Callable[[str], SourceFacts],
    document: Document | None = None,
    line_length: int = LINE_LENGTH,
) -> Iterator[tuple[int, Problem]]:
    """Every check, with positions, in order. It works as it is read, so it can be cancelled."""
    ranges, rivals = unit_ranges(segments), inconsistencies(segments)
    units = document.segments if document and ranges and ranges[-1].stop == len(document.segments) else []
    cues = targets(segments) if units and document and document.kind in _SUBTITLES else []
    for position, (segment, own) in enumerate(zip(segments, ranges, strict=True)):
        split = segment.continues or any(each.continues for each in segments[position + 1 : position + 2])
        unit = units[own.start] if units and not split and not segment.joins else None
        problems = check_segment(segment, facts(segment.source) if segment.english else SourceFacts(), unit)
        problems += [rivals[position]] if position in rivals else []
        for at in own[segment.continues :] if cues else ():
            if cue := cues[at]:
                problems += check_subtitle(strip_tags(units[at], cue.text), line_length)
        yield from ((position, problem) for problem in problems)


def inconsistencies(segments: Sequence[Segment]) -> dict[int, Problem]:
    """By position, the edited segments whose source is translated otherwise elsewhere."""
    groups: dict[tuple[str, bool], dict[int, str]] = defaultdict(dict)
    for position, segment in enumerate(segments):
        if segment.state is not SegmentState.MACHINE and segment.translation and (key := match_key(segment.source)):
            groups[key, "?" in westernize(segment.source)][position] = match_key(TAG.sub("", segment.translation))
    problems = {}
    for group in groups.values():
        firsts = {english: position for position, english in reversed(group.items())}
        for position, english in group.items() if len(firsts) > 1 else ():
            other = next(at for wording, at in firsts.items() if wording != english)
            message = f"Segment {other + 1} has the same source, translated as “{segments[other].translation}”."
            problems[position] = Problem(Check.INCONSISTENT, message)
    return problems


def check_subtitle(text: str, line_length: int = LINE_LENGTH) -> list[Problem]:
    """As an export would wrap it."""
    lines = wrap_subtitle(text.strip()).splitlines()
    if len(lines) > _LINES:
        return [Problem(Check.LINE_LENGTH, f"The subtitle has {len(lines)} lines; {_LINES} fit.")]
    if (longest := max(map(len, lines), default=0)) > line_length:
        return [Problem(Check.LINE_LENGTH, f"A line of the subtitle has {longest} characters; {line_length} fit.")]
    return []


def _numbers(source: str, english: str) -> Iterator[Problem]:
    missing, added = unmatched_numbers(source, english)
    for span in missing:
        yield Problem(Check.NUMBER, f"The number {westernize(source[slice(*span)])} is missing.", span)
    for span in added:
        yield Problem(Check.NUMBER, f"The number {english[slice(*span)]} is not in the source.", None, span)


def _negation(source: str, english: str, facts: SourceFacts) -> Iterator[Problem]:
    words = english_words(english)
    if facts.negations and not is_negated(words) and words_with("implied negation").isdisjoint(words):
        yield Problem(Check.NEGATION, "The source is negated, but the English is not.", facts.negations[0])
    elif not facts.may_negate and has_arabic(source) and is_negated(words):
        yield Problem(Check.NEGATION, "The English is negated, but the source does not seem to be.")


def _arabic(english: str) -> Iterator[Problem]:
    left = [token for token in tokenize(english) if token.kind is not Kind.VERBATIM and has_arabic(token.text)]
    if left:
        words = " ".join(token.text for token in left[:5])
        yield Problem(Check.ARABIC, f"Arabic is left in the English: {words}", None, (left[0].start, left[0].end))


def _terms(source: str, english: str, matches: Sequence[TermMatch]) -> Iterator[Problem]:
    written, seen = f" {match_key(english)} ", Counter[object]()
    for match in matches:
        seen[match.terms] += 1
        forms = (form for term in match.terms for form in _forms(term.english))
        if seen[match.terms] == 1 and not any(f" {form} " in written for form in forms):
            wanted = " or ".join(f"“{term.english}”" for term in match.terms)
            message = f"The glossary has {wanted} for {source[match.start : match.end]}."
            yield Problem(Check.TERM, message, (match.start, match.end))


def _forms(term: str) -> Iterator[str]:
    """The term with any one word inflected, and without its article."""
    words = re.sub("^(?:the|an?|to) ", "", match_key(term)).split()
    yield " ".join(words)
    for at, word in enumerate(words):
        for form in (PLURAL, PAST, PARTICIPLE, GERUND):
            yield " ".join([*words[:at], inflect(word, form), *words[at + 1 :]])
