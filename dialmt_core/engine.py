"""Wires the stages together. This is the public API; see docs/api.md."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from .dialects.groups import group_names
from .dialects.identifier import Identification
from .elissa.elissa import Elissa
from .elissa.msa_result import MsaResult
from .elissa.result import Arc, Word
from .elissa.settings import Reading, SelectionSettings, UserRule
from .english.folded_names import folded_names
from .english.systems import EnglishSystems
from .english.transliteration import Transliterator
from .errors import DialmtError
from .morphology.adam import Adam, load_adam
from .paths import MODELS
from .postedit.corrected_msa import corrected_path
from .postedit.dictionary import Dictionary
from .postedit.facts import SourceFacts, source_facts
from .postedit.glossary import Glossary
from .postedit.lessons import Teacher
from .postedit.other_words import OtherTranslation, other_translations
from .postedit.phrasebook import PhraseBook
from .segment.adam import AdamSegmenter
from .segment.pieces import Pieces
from .selector.ballot import Ballot
from .selector.choice import Chooser, Decode
from .selector.model import CONSENSUS, SELECTORS, SelectorModel
from .selector.source_features import SourceFeatures
from .store.records import LearnedPhrase, Lesson, Term
from .translation import AUTO, PIVOT, SYSTEMS, Translation

MAX_CHARACTERS = 100_000
_DEFAULT_SELECTION = SelectionSettings()


class Engine:
    """Making one is cheap: each model is loaded when it is first needed. Use it from one thread at a time."""

    def __init__(
        self,
        *,
        user_rules: Iterable[UserRule] = (),
        models: Path | None = None,
        database: Path | None = None,
        selector: str = CONSENSUS,
    ) -> None:
        """`models` is a folder that `dialmt train` wrote; `database` is an ALMOR file to use for MSA morphology."""
        if selector not in SELECTORS:
            raise DialmtError(f"there is no selector {selector}; use {', '.join(SELECTORS)}")
        self._selector = selector
        self._models, self._database = Path(models or MODELS), database and Path(database)
        self._user_rules = tuple(user_rules)
        self._terms: tuple[Term, ...] = ()
        self._phrases = PhraseBook()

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
        english = EnglishSystems.load(self._models, self._segmenter)
        english.extend = self._phrases.extend
        return english

    @cached_property
    def _chooser(self) -> Chooser:
        features = SourceFeatures(self._adam, self._elissa.kit.model, self._english, self._segmenter)
        return Chooser(SelectorModel.load(self._models), features, self._selector)

    @cached_property
    def _segmenter(self) -> AdamSegmenter:
        return AdamSegmenter(self._adam)

    @cached_property
    def _glossary(self) -> Glossary:
        return Glossary(self._terms, self._adam)

    @cached_property
    def _dictionary(self) -> Dictionary:
        return Dictionary(self._english.decoder.table, self._segmenter)

    @cached_property
    def _teacher(self) -> Teacher:
        return Teacher(self._dictionary, self._english.segmenter, Transliterator(self._models), self._phrases)

    @cached_property
    def _dialects(self) -> list[str]:
        return list(group_names())

    def set_user_rules(self, rules: Iterable[UserRule]) -> None:
        """Replaces the user's rules, from the next call on."""
        if (given := tuple(rules)) != self._user_rules:
            self._user_rules = given
            if "_elissa" in vars(self):
                self._elissa.set_user_rules(given)

    def set_glossary(self, terms: Iterable[Term]) -> None:
        """Replaces the terms that every English candidate must use."""
        if (given := tuple(terms)) != self._terms:
            self._terms = given
            vars(self).pop("_glossary", None)

    def update_phrases(self, phrases: Iterable[LearnedPhrase]) -> None:
        """Adds to the learned phrases or changes them. One that is switched off, or has a count of 0, is forgotten."""
        self._phrases.update(phrases)

    def source_facts(self, text: str) -> SourceFacts:
        """The glossary's terms in the text, also under clitics, and its negations: what the checks need."""
        self._check(text, None)
        return source_facts(text, self._glossary.find(text), self._segmenter)

    def lesson(self, source: str, english: str, *, msa: str = "", dialect: str | None = None) -> Lesson:
        """What a confirmed translation teaches, for `Store.memory.confirm`. It changes nothing by itself."""
        machine = self.translate(source, dialect=dialect, systems=())
        return self._teacher.lesson(source, msa or machine.msa, machine.english, english)

    def other_translations(self, translation: Translation, start: int, end: int) -> list[OtherTranslation]:
        """Of the words that translation.source[start:end] touches, the likeliest first."""
        terms = self._glossary.find(translation.source)
        return other_translations(translation, (start, end), terms, self._phrases, self._dictionary, self._segmenter)

    def identify(self, text: str) -> Identification:
        """The text's dialect group, "msa" or "other", with the probability of each."""
        self._check(text, None)
        return self._elissa.identify(text)

    def analyze(self, text: str, *, dialect: str | None = None) -> tuple[Word, ...]:
        """Every analysis of every Arabic word, ranked in context."""
        self._check(text, dialect)
        return self._elissa.analyze(text, dialect)

    def segmentations(self, text: str, start: int) -> dict[str, Pieces]:
        """By each segmenter that has a model, the pieces of the word that holds the offset `start`."""
        from .segment.methods import segmentations  # late, as translating needs neither deseg nor learned

        self._check(text, None)
        return segmentations(text, start, self._models, self._segmenter)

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
        corrected_msa: str = "",
    ) -> Translation:
        """The result of every stage. `systems` give candidates besides the one that `system` needs.

        The pivot translates `corrected_msa`, if there is one, and "auto" then takes the pivot.
        """
        if unknown := {system, *systems} - {AUTO, *SYSTEMS}:
            raise DialmtError(f"there is no system {min(unknown)}; use {', '.join((AUTO, *SYSTEMS))}")
        msa = self.to_msa(text, dialect=dialect, forced=forced, selection=selection)
        self._check(corrected_msa, None)
        arcs = corrected_path(msa.arcs, msa.msa, corrected_msa) if corrected_msa else msa.arcs
        named = system if system != AUTO else PIVOT if corrected_msa else None
        choice = self._chooser.choose(msa, self._decoding(msa, arcs), named, [name for name in systems if name != AUTO])
        return Translation(
            source=text,
            dialect=msa.dialect,
            msa=corrected_msa or msa.msa,
            english=choice.candidates[0].english,
            system=choice.candidates[0].system,
            confidence=choice.confidence,
            sentences=tuple((sentence[0].start, sentence[-1].end) for sentence in msa.sentences),
            words=msa.words,
            selections=msa.selections,
            arcs=arcs,
            candidates=choice.candidates,
            notices=msa.notices,
            dialect_probabilities=msa.dialect_probabilities,
            system_probabilities=choice.probabilities,
            reasons=choice.reasons,
        )

    def ballot(self, text: str) -> Ballot:
        """What the selector sees of a text that has Arabic words, for training and measuring selectors."""
        msa = self.to_msa(text)
        return self._chooser.ballot(msa, self._decoding(msa, msa.arcs))

    def _decoding(self, msa: MsaResult, arcs: Sequence[Arc]) -> Decode:
        terms = [*(self._glossary.supplied(msa.source) if self._terms else ()), *folded_names(arcs)]
        return lambda system, count: self._english.nbest(
            msa.source, msa.sentences, system, count, arcs if system == PIVOT else None, terms
        )

    def _check(self, text: str, dialect: str | None) -> None:
        if len(text) > MAX_CHARACTERS:
            raise DialmtError(f"the text has {len(text):,} characters; break it into parts of {MAX_CHARACTERS:,}")
        if dialect is not None and dialect not in self._dialects:
            raise DialmtError(f"there is no dialect {dialect}; use {', '.join(self._dialects)}")
