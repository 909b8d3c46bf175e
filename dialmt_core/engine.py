"""Wires the stages together. This is the public API; see docs/api.md."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from .dialects.groups import group_names
from .elissa.elissa import Elissa
from .elissa.msa_result import MsaResult
from .elissa.result import Word
from .elissa.settings import Reading, SelectionSettings, UserRule
from .english.systems import EnglishSystems
from .errors import DialmtError
from .morphology.adam import Adam, load_adam
from .paths import MODELS
from .segment.adam import AdamSegmenter
from .translation import AUTO, DIRECT, PIVOT, SYSTEMS, Translation

MAX_CHARACTERS = 100_000
_DEFAULT_SELECTION = SelectionSettings()


class Engine:
    """Making one is cheap: each model is loaded when it is first needed. Use it from one thread at a time."""

    def __init__(
        self, *, user_rules: Iterable[UserRule] = (), models: Path | None = None, database: Path | None = None
    ) -> None:
        """`models` is a folder that `dialmt train` wrote; `database` is an ALMOR file to use for MSA morphology."""
        self._models, self._database = Path(models or MODELS), database and Path(database)
        self._user_rules = tuple(user_rules)

    @cached_property
    def _adam(self) -> Adam:
        return load_adam(self._models, self._database)

    @cached_property
    def _elissa(self) -> Elissa:
        elissa = Elissa.load(self._models, self._adam)
        elissa.set_user_rules(self._user_rules)
        return elissa

    @cached_property
    def _english(self) -> EnglishSystems:
        return EnglishSystems.load(self._models, AdamSegmenter(self._adam))

    @cached_property
    def _dialects(self) -> list[str]:
        return list(group_names())

    def set_user_rules(self, rules: Iterable[UserRule]) -> None:
        """Replaces the user's rules, from the next call on."""
        if (given := tuple(rules)) != self._user_rules:
            self._user_rules = given
            if "_elissa" in vars(self):
                self._elissa.set_user_rules(given)

    def analyze(self, text: str, *, dialect: str | None = None) -> tuple[Word, ...]:
        """Every analysis of every Arabic word, ranked in context."""
        self._check(text, dialect)
        return self._elissa.analyze(text, dialect)

    def to_msa(
        self,
        text: str,
        *,
        dialect: str | None = None,
        forced: Sequence[Reading] = (),
        selection: SelectionSettings = _DEFAULT_SELECTION,
    ) -> MsaResult:
        """With no `dialect` it is identified. A forced reading that matches no arc is ignored."""
        self._check(text, dialect)
        return self._elissa.to_msa(text, dialect, forced, selection)

    def translate(
        self,
        text: str,
        *,
        dialect: str | None = None,
        system: str = AUTO,
        forced: Sequence[Reading] = (),
        selection: SelectionSettings = _DEFAULT_SELECTION,
        systems: Sequence[str] = SYSTEMS,
    ) -> Translation:
        """The result of every stage. `systems` give candidates besides the one that `system` needs."""
        if unknown := {system, *systems} - {AUTO, *SYSTEMS}:
            raise DialmtError(f"there is no system {min(unknown)}; use {', '.join((AUTO, *SYSTEMS))}")
        msa = self.to_msa(text, dialect=dialect, forced=forced, selection=selection)
        chosen = system if system != AUTO else PIVOT if msa.selections else DIRECT
        names = dict.fromkeys(name for name in (chosen, *systems) if name != AUTO)
        candidates = tuple(
            self._english.translate(text, msa.sentences, name, msa.arcs if name == PIVOT else None) for name in names
        )
        return Translation(
            source=text,
            dialect=msa.dialect,
            msa=msa.msa,
            english=candidates[0].english,
            system=chosen,
            confidence=candidates[0].score,
            sentences=tuple((sentence[0].start, sentence[-1].end) for sentence in msa.sentences),
            words=msa.words,
            selections=msa.selections,
            arcs=msa.arcs,
            candidates=candidates,
            notices=msa.notices,
        )

    def _check(self, text: str, dialect: str | None) -> None:
        if len(text) > MAX_CHARACTERS:
            raise DialmtError(f"the text has {len(text):,} characters; break it into parts of {MAX_CHARACTERS:,}")
        if dialect is not None and dialect not in self._dialects:
            raise DialmtError(f"there is no dialect {dialect}; use {', '.join(self._dialects)}")
