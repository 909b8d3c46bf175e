"""ELISSA: from dialect to MSA by selection, transfer, generation and a language model."""

from collections.abc import Iterable, Sequence
from functools import cache, partial
from itertools import accumulate
from pathlib import Path

from ..dialects.identification_model import UNTRAINED, IdentificationModel
from ..dialects.identifier import Identification, Identifier
from ..dialects.other_languages import OtherLanguages
from ..dialects.vote import Vote
from ..lm.interpolation import InterpolatedModel
from ..lm.lattice import Search
from ..lm.model import LanguageModel
from ..morphology.adam import Adam
from ..text.arabizi import arabizi_notices
from ..text.sentences import split_sentences
from ..text.tokens import tokenize
from .character_map import CharacterMap
from .msa_result import MsaResult
from .result import Word
from .selection import Selector
from .settings import Reading, SelectionSettings, UserRule
from .statistical import Statistics, builder_for, load_statistics
from .transfer_kit import Kit, read_rules
from .user_rules import UserRules
from .weights import FLUENCY, Weights
from .words import analyse

FORMAL_MODEL, EVERYDAY_MODEL = "msa-formal.arpa.gz", "msa-everyday.arpa.gz"
_FORMAL_SHARE = 0.5


class Elissa:
    def __init__(
        self, kit: Kit, identification: IdentificationModel = UNTRAINED, statistics: Statistics | None = None
    ) -> None:
        self.kit = kit
        self.vote = Vote(kit.adam, kit.model)
        self._identifier = Identifier(identification, self.vote, OtherLanguages(kit.adam))
        self._builder = cache(partial(builder_for, kit, statistics))

    @classmethod
    def load(cls, models: Path, adam: Adam) -> "Elissa":
        rules = read_rules(adam.sources)
        kit = Kit(adam, load_msa_model(models), Weights.load(models), CharacterMap.load(models), rules)
        return cls(kit, IdentificationModel.load(models), cache(partial(load_statistics, models)))

    def set_user_rules(self, rules: Iterable[UserRule]) -> None:
        self.kit.user_rules = UserRules(rules)
        self._builder.cache_clear()

    def identify(self, text: str) -> Identification:
        return self._identifier.identify(split_sentences(text, tokenize(text)))

    def analyze(self, text: str, dialect: str | None) -> tuple[Word, ...]:
        sentences = split_sentences(text, tokenize(text))
        return analyse(self.kit.adam, sentences, self._identifier.identify(sentences, dialect).sentence_dialects, {})

    def to_msa(
        self, text: str, dialect: str | None, forced: Sequence[Reading], selection: SelectionSettings
    ) -> MsaResult:
        """With no `dialect`, each sentence is identified."""
        sentences = split_sentences(text, tokenize(text))
        identified = self._identifier.identify(sentences, dialect)
        groups = identified.sentence_dialects
        starts, selector = [0, *accumulate(map(len, sentences))], Selector(selection, self.kit.model)
        builder = self._builder(selection.method)
        edges = [
            leaving
            for sentence, first, group in zip(sentences, starts, groups, strict=False)
            for leaving in builder.edges(sentence, first, group, selector)
        ]
        weight, breaks = builder.weights.named[FLUENCY], frozenset(starts)
        return MsaResult(
            text,
            identified,
            sentences,
            edges,
            lambda allowed: Search(allowed, self.kit.model, weight, breaks),
            forced,
            lambda path: analyse(self.kit.adam, sentences, groups, path),
            (*identified.notices, *arabizi_notices(sentences)),
        )


def load_msa_model(models: Path, formal_share: float = _FORMAL_SHARE) -> InterpolatedModel:
    formal, everyday = (LanguageModel.load(models / name) for name in (FORMAL_MODEL, EVERYDAY_MODEL))
    return InterpolatedModel(formal, everyday, formal_share)
