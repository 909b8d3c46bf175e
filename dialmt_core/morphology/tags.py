"""Turns the labels of an MSA database into features and morphemes, by msa/tags.tsv."""

import re
from collections.abc import Iterable
from typing import cast

from ..text.normalize import strip_marks
from .analysis import Role
from .parts import Affix, Part
from .sources import Sources, features_cell, pattern_cell


class Tags:
    def __init__(self, sources: Sources) -> None:
        self._rows = [
            (row["kind"], pattern_cell(row, "pattern"), row["role"], features_cell(row), row["gloss"])
            for row in sources.rows("tags.tsv", ("kind", "pattern", "role", "features", "gloss"))
        ]
        self._known: dict[tuple[str, str], tuple[str, dict[str, str], str]] = {}

    def features(self, kind: str, label: str) -> dict[str, str]:
        return self._meaning(kind, label)[1]

    def affix(self, form: str, category: str, tagged: Iterable[tuple[str, str]], role: Role) -> Affix:
        """`tagged` holds the morphemes' vowelled forms and tags; `role` is for a tag that the table lacks."""
        morphemes = [(unvowel(vowelled), tag) for vowelled, tag in tagged]
        parts, features, rest = [], dict[str, str](), form
        for index, (token, tag) in enumerate(morphemes):
            # Spelling changes where morphemes meet, so one that is not found takes what the later ones leave.
            later = sum(len(other) for other, _ in morphemes[index + 1 :])
            fits = rest.startswith(token) and index < len(morphemes) - 1
            length = len(token) if fits else max(len(rest) - later, 0)
            tag_role, meaning, gloss = self._meaning("tag", tag)
            features |= {name: token if value == "FORM" else value for name, value in meaning.items()}
            if length or tag_role == "proclitic":
                parts.append(Part(rest[:length], cast(Role, tag_role or role), gloss, token or rest[:length]))
            rest = rest[length:]
        return Affix(form, category, tuple(parts), features)

    def _meaning(self, kind: str, label: str) -> tuple[str, dict[str, str], str]:
        if (kind, label) not in self._known:
            role, features, glosses = "", dict[str, str](), []
            for row_kind, pattern, row_role, row_features, gloss in self._rows:
                if row_kind == kind and (match := pattern.fullmatch(label)):
                    role = row_role
                    features |= {name: _expand(match, value) for name, value in row_features.items()}
                    glosses += [_expand(match, gloss)] if gloss else []
            self._known[kind, label] = role, features, " ".join(glosses)
        return self._known[kind, label]


def _expand(match: re.Match[str], value: str) -> str:
    return match.expand(value).lower() if "\\" in value else value


def unvowel(vowelled: str) -> str:
    return strip_marks(vowelled).replace("ٱ", "ا")
