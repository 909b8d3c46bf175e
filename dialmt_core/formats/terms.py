"""What a glossary file holds."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Term:
    source: str
    target: str
    note: str = ""


@dataclass(frozen=True, slots=True)
class Glossary:
    terms: list[Term]
    skipped: int  # rows or entries that lack a source or a target
