"""Reads the rule language of Salloum's figure 4.3, extended to phrases. See docs/rules.md."""

import re
from collections.abc import Collection
from pathlib import Path

from ..text.normalize import strip_marks
from ..text.tables import LexiconError
from .rules import Action, Element, Example, NewWord, Rule, Slot, Test, Update

MAX_ELEMENTS = 8
MAX_ALTERNATIVES = 64  # that one rule may give
_SKIPPED = re.compile(r"(?:[\s\u200e\u200f]+|#.*)*")
_BLANKS = re.compile(r"[^\S\n]*(?:#.*)?")
_NAME = re.compile(r"[\w-]+")
_REST_OF_LINE = re.compile(r".+")
_EXAMPLE = re.compile(r"([\w-]+):[^\S\n]*(.+?)[^\S\n]*->[^\S\n]*(.*\S)")
_NUMBER = re.compile(r"-?\d{1,2}(?:\.\d+)?(?![\d.])")
_OPENERS = {"*[": Slot.HEAD, "[": Slot.WORD, "<!": Slot.ABSENT, "<": Slot.CONTEXT}
_MARKS = {"...": Slot.GAP, "^": Slot.START, "$": Slot.END}
_TEST = re.compile(r"(\w+):(!?)((?:\[[^\]\s]*\]|[^\s\]>])+)")
_ABSENT = re.compile(r"(?<![^|])0(?![^|])")
_ASSIGNMENT = re.compile(r"(\w+):([^\s|()]+)")
_NEW_WORD = re.compile(r"@(\d+)|([^\s|()/@{}]+)(?:/(\w+))?")
_CAPTURE = re.compile(r"\$(\d)")
_IN_SPAN = (Slot.WORD, Slot.HEAD, Slot.GAP)
_SECTIONS = ("before", "inside", "after")
_PHRASE_WEIGHT = 2.0


def parse_rules(text: str, file: Path | str, groups: Collection[str], default: Collection[str] = ()) -> list[Rule]:
    """`groups` are those that exist; `default` are those of a rule that names none. Raises LexiconError."""
    parser, rules = _Parser(text, file, groups), []
    while not parser.at_end():
        rules.append(parser.rule(frozenset(default)))
    return rules


class _Parser:
    def __init__(self, text: str, file: Path | str, groups: Collection[str]) -> None:
        self._text, self._file, self._groups, self._at = text, file, groups, 0
        self._patterns: list[tuple[Element, ...]] = []

    def at_end(self) -> bool:
        self._skip()
        return self._at == len(self._text)

    def rule(self, groups: frozenset[str]) -> Rule:
        self._expect("rule", "a rule starts with: rule NAME {")
        start, name = self._at, self._read(_NAME, "the rule's name")[0]
        self._expect("{", "expected { after the rule's name")
        explanation, examples, weight, optional, self._patterns = "", [], None, False, []
        sections: dict[str, tuple[Action, ...]] = {}
        while not self._take("}"):
            at, keyword = self._at, self._read(_NAME, "explain, example, match, before, inside, after or }")[0]
            if keyword == "explain":
                explanation = self._read(_REST_OF_LINE, "a line for a learner", _BLANKS)[0].strip()
            elif keyword == "example":
                example = self._read(_EXAMPLE, "GROUP: dialect -> MSA", _BLANKS)
                examples.append(Example(self._group(example[1], example.start()), example[2], example[3]))
            elif keyword == "groups":
                names = self._read(re.compile(r"[^#\n]+"), "the groups", _BLANKS)
                groups = frozenset(self._group(group, names.start()) for group in names[0].split())
            elif keyword == "weight":
                weight = float(self._read(_NUMBER, "a number between -100 and 100")[0])
            elif keyword == "optional":
                optional = True
            elif keyword == "match" and not sections:
                self._patterns.append(self._pattern())
            elif keyword in _SECTIONS and keyword not in sections and self._patterns:
                sections[keyword] = self._section(keyword)
            else:
                raise self._error(f"{keyword} does not belong here; write the match lines, then each section once", at)
        for needed, found in (("explain", explanation), ("example", examples), ("match", self._patterns)):
            if not found:
                raise self._error(f"the rule {name} needs its {needed} line", start + 1)
        if len({len(pattern) > 1 for pattern in self._patterns}) > 1:
            raise self._error("a rule matches single words or phrases, not both; make it two rules", start + 1)
        ways = 1
        for action in (action for section in sections.values() for action in section):
            ways *= max(len(action.inserts), 1) * max(len(action.updates), 1)
        if ways > MAX_ALTERNATIVES:
            raise self._error(f"the rule gives {ways} alternatives; the limit is {MAX_ALTERNATIVES}", start + 1)
        if weight is None:
            weight = _PHRASE_WEIGHT if len(self._patterns[0]) > 1 else 0.0
        before, inside, after = (sections.get(section, ()) for section in _SECTIONS)
        patterns = tuple(self._patterns)
        return Rule(name, explanation, tuple(examples), patterns, before, inside, after, groups, weight, optional)

    def _group(self, name: str, at: int) -> str:
        if name not in self._groups:
            raise self._error(f"no group is called {name}; use {', '.join(sorted(self._groups))}", at)
        return name

    def _pattern(self) -> tuple[Element, ...]:
        self._skip(_BLANKS)
        start, elements = self._at, []
        while self._text[self._at : self._at + 1] not in ("\n", ""):
            elements.append(self._element())
            self._skip(_BLANKS)
        slots = [element.slot for element in elements]
        if Slot.HEAD not in slots and slots.count(Slot.WORD) == 1:
            at = slots.index(Slot.WORD)
            slots[at], elements[at] = Slot.HEAD, Element(Slot.HEAD, elements[at].tests)
        if slots.count(Slot.HEAD) != 1:
            raise self._error("mark exactly one word as the main one, as in *[pos:verb]", start)
        inner = [index for index, slot in enumerate(slots) if slot in _IN_SPAN]
        if inner[-1] - inner[0] >= len(inner):
            raise self._error("<context>, ^ and $ go before or after the [words], not among them", start)
        if len(elements) > MAX_ELEMENTS or slots.count(Slot.GAP) > 1:
            raise self._error(f"a pattern may have {MAX_ELEMENTS} elements, and one ...", start)
        return tuple(elements)

    def _element(self) -> Element:
        for mark, slot in _MARKS.items():
            if self._take(mark):
                return Element(slot)
        opener = next((opener for opener in _OPENERS if self._take(opener)), None)
        if opener is None:
            raise self._error("expected [word], *[main word], <context>, <!absent>, ^, $ or ...")
        closer, tests = "]" if "[" in opener else ">", []
        while not self._take(closer):
            test = self._read(_TEST, f"feature:value or {closer}")
            try:
                pattern = re.compile(strip_marks(_ABSENT.sub("", test[3])).replace("_", " "))
            except (re.error, OverflowError, RecursionError) as error:
                raise self._error(f"this regular expression is wrong: {error}", test.start(3)) from None
            tests.append(Test(test[1], pattern, bool(test[2])))
        return Element(_OPENERS[opener], tuple(tests))

    def _section(self, name: str) -> tuple[Action, ...]:
        self._expect("(", f"expected ( after {name}")
        actions: list[Action] = []
        while not self._take(")"):
            at = self._at
            if self._take("insert"):
                actions.append(Action(inserts=self._inserts()))
            elif not self._take("update"):
                raise self._error("expected insert, update or )")
            elif actions and not actions[-1].updates:
                actions[-1] = Action(actions[-1].inserts, self._updates())
            elif name == "inside" and not actions:
                actions.append(Action(updates=self._updates()))
            else:
                raise self._error("this update has no word to change; put an insert before it", at)
            if name == "inside" and len(actions) > 1:
                raise self._error("inside takes one insert and then one update", at)
        return tuple(actions)

    def _inserts(self) -> tuple[tuple[NewWord, ...], ...]:
        self._expect("(", "expected ( after insert")
        alternatives: list[list[NewWord]] = [[]]
        while True:
            word = self._read(_NEW_WORD, "a word, lemma/pos, @N or EPSILON")
            self._check_captures(word)
            if word[1]:
                number = int(word[1][:3])
                if not all(0 < number <= len(p) and p[number - 1].slot in _IN_SPAN for p in self._patterns):
                    raise self._error(f"element {number} of the pattern is not a [word] or ...", word.start())
                alternatives[-1].append(NewWord(element=number))
            elif word[0] != "EPSILON":
                alternatives[-1].append(NewWord(word[2], word[3] or ""))
            if self._take(")"):
                return tuple(map(tuple, alternatives))
            if self._take("|"):
                alternatives.append([])

    def _updates(self) -> tuple[Update, ...]:
        self._expect("(", "expected ( after update")
        alternatives: list[list[tuple[str, str]]] = [[]]
        while True:
            assignment = self._read(_ASSIGNMENT, "feature:value")
            self._check_captures(assignment)
            alternatives[-1].append((assignment[1], "" if assignment[2] == "0" else assignment[2].replace("_", " ")))
            if self._take(")"):
                return tuple(map(tuple, alternatives))
            if self._take("|"):
                alternatives.append([])

    def _check_captures(self, written: re.Match[str]) -> None:
        available = min(
            sum(t.pattern.groups for e in pattern if e.slot is not Slot.ABSENT for t in e.tests if not t.negated)
            for pattern in self._patterns
        )
        for capture in _CAPTURE.finditer(written[0]):
            if not 0 < int(capture[1]) <= available:
                problem = f"{capture[0]} names no capture; put ( ) round a value in each match line"
                raise self._error(problem, written.start() + capture.start())

    def _skip(self, skipped: re.Pattern[str] = _SKIPPED) -> None:
        if found := skipped.match(self._text, self._at):
            self._at = found.end()

    def _take(self, literal: str) -> bool:
        self._skip()
        if taken := self._text.startswith(literal, self._at):
            self._at += len(literal)
        return taken

    def _expect(self, literal: str, problem: str) -> None:
        if not self._take(literal):
            raise self._error(problem)

    def _read(self, pattern: re.Pattern[str], expected: str, skipped: re.Pattern[str] = _SKIPPED) -> re.Match[str]:
        self._skip(skipped)
        if not (found := pattern.match(self._text, self._at)):
            raise self._error(f"expected {expected}")
        self._at = found.end()
        return found

    def _error(self, problem: str, at: int | None = None) -> LexiconError:
        before = self._text[: self._at if at is None else at]
        return LexiconError(self._file, before.count("\n") + 1, len(before) - before.rfind("\n"), problem)
