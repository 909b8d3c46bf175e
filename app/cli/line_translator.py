"""What `dialmt translate` writes for one line."""

from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from dialmt_core.elissa.settings import SelectionSettings, UserRule
from dialmt_core.store.records import LearnedPhrase, Term
from dialmt_core.translation import SYSTEMS, Translation

from .lines import json_line

if TYPE_CHECKING:
    from dialmt_core.engine import Engine

# It takes every stage to translate this.
_LOADING_TEXT = "شو بدك تعمل؟"


@dataclass(frozen=True, slots=True)
class LineOutput:
    number: int
    lines: list[str]
    map_rows: list[str]
    notices: tuple[str, ...]


@dataclass(frozen=True)
class LineTranslator:
    """It can be sent to another process until it is first called."""

    english: bool
    system: str
    dialect: str | None
    selection: SelectionSettings
    json: bool
    nbest: int
    lattice: bool
    mapped: bool
    user_rules: tuple[UserRule, ...]
    models: Path | None
    database: Path | None
    terms: tuple[Term, ...] = ()
    phrases: tuple[LearnedPhrase, ...] = ()

    @cached_property
    def _engine(self) -> "Engine":
        from dialmt_core.engine import Engine

        engine = Engine(user_rules=self.user_rules, models=self.models, database=self.database)
        engine.set_glossary(self.terms)
        engine.update_phrases(self.phrases)
        return engine

    def load(self) -> None:
        self((0, _LOADING_TEXT))

    def __call__(self, numbered: tuple[int, str]) -> LineOutput:
        number, text = numbered
        paths: list[tuple[str, float]] = []
        plf, lines, map_rows = "", [], []
        notices: tuple[str, ...] = ()
        if self.nbest or self.lattice or self.mapped or not (self.english or self.json):
            result = self._engine.to_msa(text, dialect=self.dialect, selection=self.selection)
            lines, notices = [result.msa], result.notices
            if self.nbest:
                paths = result.nbest(self.nbest)
                lines = [f"{number}\t{score:.3f}\t{msa}" for msa, score in paths]
            if self.lattice:
                lines = [plf := result.plf()]
            if self.mapped:
                map_rows = [_map_row(number, *mapping) for mapping in result.mappings()]
        if self.json:
            record = _record(self._translate(text, others=SYSTEMS))
            if self.nbest:
                record["nbest"] = [{"msa": msa, "score": round(score, 4)} for msa, score in paths]
            if self.lattice:
                record["lattice"] = plf
            return LineOutput(number, [json_line(record)], map_rows, ())
        if self.english:
            translation = self._translate(text, others=())
            lines, notices = [translation.english], translation.notices
        return LineOutput(number, lines, map_rows, notices)

    def _translate(self, text: str, others: tuple[str, ...]) -> Translation:
        return self._engine.translate(
            text, dialect=self.dialect, system=self.system, selection=self.selection, systems=others
        )


def _map_row(number: int, source: str, msa: str, probability: float) -> str:
    # A tab between the words of a phrase would add a column.
    return "\t".join((str(number), " ".join(source.split()), " ".join(msa.split()), f"{probability:.4f}"))


def _record(translation: Translation) -> dict[str, object]:
    return {
        "source": translation.source,
        "dialect": translation.dialect,
        "msa": translation.msa,
        "english": translation.english,
        "system": translation.system,
        "confidence": round(translation.confidence, 4),
        "selections": [asdict(selection) for selection in translation.selections],
        "candidates": [
            {
                "system": candidate.system,
                "english": candidate.english,
                "score": round(candidate.score, 4),
                "warnings": candidate.warnings,
            }
            for candidate in translation.candidates
        ],
        "notices": translation.notices,
        "dialect_probabilities": {name: round(one, 4) for name, one in translation.dialect_probabilities.items()},
        "reasons": {name: round(one, 4) for name, one in translation.reasons.items()},
    }
