"""The affix grammar of the dialects: templates.tsv gives each host its slots, and affixes.tsv fills them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from ..text.normalize import lookup_key
from ..text.tables import Row
from .analysis import Role
from .parts import NO_GROUPS, Affix, Features, Frame, Groups, Part, shared_groups, unify
from .sources import Sources, cost_cell, features_cell, pattern_cell

_COLUMNS = ("slot", "form", "features", "gloss", "groups", "cost", "context", "token")
_INFLECTIONS = frozenset({"subject", "gender", "number", "voice"})
_ZERO = "-"
_MAX_AFFIX_COST = 11.0  # dearer chains of affixes only ever explain typing errors

Slots = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class _Filler:
    form: str
    key: str
    gloss: str
    token: str
    features: Features
    groups: Groups
    cost: float
    left: re.Pattern[str] | None
    right: re.Pattern[str] | None

    def part(self, before_stem: bool) -> Part:
        inflects = not _INFLECTIONS.isdisjoint(self.features)
        roles: tuple[Role, Role] = ("proclitic", "prefix") if before_stem else ("enclitic", "suffix")
        return Part(self.form, roles[inflects], self.gloss, self.token, bool(self.groups))


class Grammar:
    def __init__(self, sources: Sources) -> None:
        self._fillers: defaultdict[str, list[_Filler]] = defaultdict(list)
        for row in sources.rows("affixes.tsv", _COLUMNS):
            for slot in row["slot"].split():
                self._fillers[slot] += _read_fillers(row, sources)
        self._templates: dict[str, tuple[Slots, Slots, Features]] = {}
        for row in sources.rows("templates.tsv", ("host", "before", "after", "features")):
            self._templates[row["host"]] = self._slots(row, "before"), self._slots(row, "after"), features_cell(row)
        self.hosts = frozenset(self._templates)
        self._affixes = cache(self._parse_affixes)
        self._keys = cache(self._find_keys)

    def _slots(self, row: Row, column: str) -> Slots:
        for slot in row[column].split():
            if slot.rstrip("?") not in self._fillers:
                raise row.error(column, f"no affix fills the slot {slot.rstrip('?')}; add one to affixes.tsv")
        return tuple(row[column].split())

    def prefix_keys(self) -> set[str]:
        """All that could be a prefix; some have no frame."""
        return {key for slots, _, _ in self._templates.values() for key in self._keys(slots)}

    def suffix_keys(self) -> set[str]:
        return {key for _, slots, _ in self._templates.values() for key in self._keys(slots)}

    def could_have(self, host: str, prefix_key: str, suffix_key: str) -> bool:
        before, after, _ = self._templates[host]
        return prefix_key in self._keys(before) and suffix_key in self._keys(after)

    def _find_keys(self, slots: Slots) -> dict[str, float]:
        costs = {"": 0.0}
        for slot in slots:
            longer = dict(costs) if slot.endswith("?") else {}
            for filler in self._fillers[slot.rstrip("?")]:
                for key, cost in costs.items():
                    if cost + filler.cost < longer.get(key + filler.key, _MAX_AFFIX_COST):
                        longer[key + filler.key] = cost + filler.cost
            costs = longer
        return costs

    def frames(self, prefix_key: str, host: str, suffix_key: str) -> Iterator[Frame]:
        before, after, host_features = self._templates[host]
        for prefix in self._affixes(before, prefix_key, True):
            for suffix in self._affixes(after, suffix_key, False):
                if (agreed := unify(prefix.features, suffix.features)) is None:
                    continue
                features = {name: value for name, value in agreed.items() if name[0] != "_"} | dict(host_features)
                groups, mixing = shared_groups(prefix.groups, suffix.groups)
                if mixing:
                    continue
                for subject in features.get("subject", "").split("|"):
                    one = features | {"subject": subject} if subject else features
                    yield Frame(prefix, suffix, one, groups, prefix.cost + suffix.cost, False)

    def _parse_affixes(self, slots: Slots, key: str, before_stem: bool) -> list[Affix]:
        affixes = []
        for fillers, features in self._fill(slots, key, 0, {}):
            groups, cost = NO_GROUPS, 0.0
            for filler in fillers:
                groups, mixing = shared_groups(groups, filler.groups)
                cost += _MAX_AFFIX_COST if mixing else filler.cost
            parts = tuple(filler.part(before_stem) for filler in fillers if filler.form or filler.token)
            if cost < _MAX_AFFIX_COST:
                affixes.append(Affix("".join(part.form for part in parts), "", parts, features, groups, cost))
        return affixes

    def _fill(
        self, slots: Slots, key: str, start: int, features: Features
    ) -> Iterator[tuple[tuple[_Filler, ...], Features]]:
        if not slots:
            if start == len(key):
                yield (), features
            return
        if slots[0].endswith("?"):
            yield from self._fill(slots[1:], key, start, features)
        for filler in self._fillers[slots[0].rstrip("?")]:
            if not key.startswith(filler.key, start):
                continue
            end = start + len(filler.key)
            if (filler.left and not filler.left.search(key[:start])) or (
                filler.right and not filler.right.match(key[end:])
            ):
                continue
            if (agreed := unify(features, filler.features)) is not None:
                for rest, all_features in self._fill(slots[1:], key, end, agreed):
                    yield (filler, *rest), all_features


def _read_fillers(row: Row, sources: Sources) -> Iterator[_Filler]:
    left, mark, right = row["context"].partition("_")
    if row["context"] and not mark:
        raise row.error("context", "mark the affix's own place with _")
    if not row["form"]:
        raise row.error("form", f"write the affix, or {_ZERO} for an empty one")
    for typed in row["form"].split(","):
        form = typed.strip().replace(_ZERO, "")
        yield _Filler(
            form,
            lookup_key(form),
            row["gloss"],
            (row["token"] or form).replace(_ZERO, ""),
            features_cell(row),
            sources.read_groups(row),
            cost_cell(row),
            pattern_cell(row, "context", text=f"(?:{left})$") if left else None,
            pattern_cell(row, "context", text=right) if right else None,
        )
