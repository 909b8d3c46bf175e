"""What the window asks of the engine. These run in the engine's process, so this imports no Qt."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from dialmt_core.elissa.settings import Reading, SelectionSettings, UserRule
from dialmt_core.store.records import LearnedPhrase, Lesson, MemoryUnit, Segment, Term
from dialmt_core.translation import SYSTEMS, Translation

if TYPE_CHECKING:
    from dialmt_core.engine import Engine
    from dialmt_core.postedit.facts import SourceFacts
    from dialmt_core.postedit.other_words import OtherTranslation
    from dialmt_core.segment.pieces import Pieces

T = TypeVar("T")
Question = Callable[["Engine"], T]

_LONGEST_UNIT = 2000  # characters; the memory compares no more


@dataclass(frozen=True, slots=True)
class Request:
    """Everything that a translation depends on."""

    source: str
    forced: tuple[Reading, ...]
    msa: str  # the user's
    dialect: str | None
    system: str
    selection: SelectionSettings
    rules: tuple[UserRule, ...]
    knowledge: int  # changes with the glossary and the learned phrases
    systems: tuple[str, ...] = SYSTEMS


def translate(request: Request, engine: "Engine") -> Translation:
    engine.set_user_rules(request.rules)
    return engine.translate(
        request.source,
        dialect=request.dialect,
        system=request.system,
        forced=request.forced,
        selection=request.selection,
        systems=request.systems,
        corrected_msa=request.msa,
    )


def teach(terms: Sequence[Term] | None, phrases: Sequence[LearnedPhrase], engine: "Engine") -> None:
    if terms is not None:
        engine.set_glossary(terms)
    engine.update_phrases(phrases)


def lesson(segment: Segment, dialect: str | None, engine: "Engine") -> Lesson:
    msa = segment.msa
    if segment.readings and not msa:
        msa = engine.to_msa(segment.source, dialect=dialect, forced=segment.readings).msa
    return engine.lesson(segment.source, segment.translation, msa=msa, dialect=dialect)


def facts(sources: Sequence[str], engine: "Engine") -> "dict[str, SourceFacts]":
    return {source: engine.source_facts(source) for source in sources}


def other_translations(translation: Translation, start: int, end: int, engine: "Engine") -> "list[OtherTranslation]":
    return engine.other_translations(translation, start, end)


def segmentations(text: str, starts: Sequence[int], engine: "Engine") -> "list[dict[str, Pieces]]":
    return [engine.segmentations(text, start) for start in starts]


def msa_of(units: Sequence[MemoryUnit], engine: "Engine") -> dict[int, str]:
    return {unit.id: engine.to_msa(unit.source[:_LONGEST_UNIT]).msa for unit in units}
