"""How typing strays from MSA spelling (spelling.tsv), and how MSA spells the joins between morphemes (joins.tsv)."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ..text.normalize import lookup_key
from .parts import Groups
from .sources import Sources, cost_cell, pattern_cell

_OTHER_LETTER_COST = 4.0


class Spelling:
    def __init__(self, sources: Sources) -> None:
        self._letters: dict[tuple[str, str], float] = {}
        self._sounds: list[tuple[re.Pattern[str], str, Groups, float]] = []
        for row in sources.rows("spelling.tsv", ("kind", "typed", "meant", "cost", "groups")):
            if row["kind"] == "letter":
                self._letters[row["typed"], row["meant"]] = cost_cell(row)
            elif row["kind"] == "sound":
                pattern = pattern_cell(row, "typed", row["meant"])
                self._sounds.append((pattern, lookup_key(row["meant"]), sources.read_groups(row), cost_cell(row)))
            else:
                raise row.error("kind", "write letter or sound")
        self._joins: defaultdict[str, list[tuple[re.Pattern[str], str]]] = defaultdict(list)
        for row in sources.rows("joins.tsv", ("kind", "pattern", "spelling")):
            self._joins[row["kind"]].append((pattern_cell(row, "pattern", row["spelling"]), row["spelling"]))

    def cost(self, typed: str, meant: str) -> float:
        """Of typing one for the other, where both have the same look-up key."""
        if typed == meant:
            return 0.0
        pairs = zip(typed, meant, strict=False)
        return sum(self._letters.get(pair, _OTHER_LETTER_COST) for pair in pairs if pair[0] != pair[1])

    def variants(self, key: str) -> Iterator[tuple[str, Groups, float]]:
        """The keys that are one sound change away."""
        for pattern, meant, groups, cost in self._sounds:
            for match in pattern.finditer(key):
                replacement = match.expand(meant) if "\\" in meant else meant
                yield key[: match.start()] + replacement + key[match.end() :], groups, cost

    def rewrite(self, kind: str, text: str) -> str:
        for pattern, spelling in self._joins[kind]:
            if match := pattern.search(text):
                replacement = match.expand(spelling) if "\\" in spelling else spelling
                return text[: match.start()] + replacement.replace("_", " ") + text[match.end() :]
        return text

    def join(self, kind: str, left: str, right: str) -> str:
        return self.rewrite(kind, f"{left}+{right}").replace("+", "")
