"""Which parts of a translation belong to which words of its source."""

import re
from dataclasses import replace
from difflib import SequenceMatcher

from dialmt_core.elissa.result import Arc
from dialmt_core.translation import Candidate, Translation

from .spans import Span

_PASSAGE = 400  # characters
_LONGEST_EDIT = 3000  # characters; comparing more words would slow the typing
_WORD = re.compile(r"(?<![<\w])(?<!</)\w+(?:['’]\w+)*")  # but not the number of a tag


def best_path(translation: Translation) -> list[Arc]:
    return [arc for arc in translation.arcs if arc.best]


def msa_span(arc: Arc) -> Span:
    return Span(arc.msa_start, arc.msa_start + len(arc.msa))


def first_word(translation: Translation) -> Span | None:
    """The first dialect word, or else the first selection, or else the first word."""
    dialectal = [word for word in translation.words if word.analyses and word.analyses[0].dialects]
    found = dialectal or translation.selections or translation.words
    return Span(found[0].start, found[0].end) if found else None


def word_at(translation: Translation, offset: int) -> Span | None:
    """The word that holds or touches a caret in the source."""
    return next((Span(w.start, w.end) for w in translation.words if w.start <= offset <= w.end), None)


def source_of_msa(translation: Translation, offset: int) -> Span | None:
    arcs = (arc for arc in best_path(translation) if arc.msa)
    return next((Span(arc.start, arc.end) for arc in arcs if arc.msa_start <= offset <= msa_span(arc).end), None)


def source_of_english(candidate: Candidate, offset: int) -> Span | None:
    links = [link for link in candidate.links if link.english_start <= offset <= link.english_end]
    links = [link for link in links if offset < link.english_end] or links
    if not links:
        return None
    return Span(min(link.source_start for link in links), max(link.source_end for link in links))


def english_of(candidate: Candidate, picked: Span) -> list[Span]:
    """In order, with neighbouring words joined."""
    links = (link for link in candidate.links if picked.overlaps(link.source_start, link.source_end))
    spans: list[Span] = []
    for start, end in sorted((link.english_start, link.english_end) for link in links):
        if spans and not candidate.english[spans[-1].end : start].strip():
            spans[-1] = Span(spans[-1].start, max(end, spans[-1].end))
        else:
            spans.append(Span(start, end))
    return spans


def edited(translation: Translation, text: str) -> Candidate:
    """The candidate that is most like the user's text, with its links moved onto that text."""
    if len(text) > _LONGEST_EDIT or len(translation.english) > _LONGEST_EDIT:
        return replace(translation.candidates[0], english=text, links=())
    new, pairs = list(_WORD.finditer(text)), []
    for each in translation.candidates:
        words = list(_WORD.finditer(each.english))
        before, after = ([word[0].lower() for word in side] for side in (words, new))
        pairs.append((SequenceMatcher(None, before, after), words, each))
    matcher, old, candidate = max(pairs, key=lambda pair: pair[0].ratio())
    moved = []
    for _, first, last, new_first, new_last in matcher.get_opcodes():
        for step, word in enumerate(old[first:last] if new_last > new_first else ()):
            now = [new[new_first + step]] if last - first == new_last - new_first else new[new_first:new_last]
            own = (link for link in candidate.links if link.english_start <= word.start() < link.english_end)
            moved += [replace(link, english_start=now[0].start(), english_end=now[-1].end()) for link in own]
    return replace(candidate, english=text, links=tuple(moved))


def passage(translation: Translation, picked: Span | None) -> Span:
    """The part of a long source that holds the picked word. Panes that draw every word show only this."""
    start = 0
    for arc in best_path(translation):
        if arc.start - start >= _PASSAGE:
            if picked is None or picked.start < arc.start:
                return Span(start, arc.start)
            start = arc.start
    return Span(start, len(translation.source))
