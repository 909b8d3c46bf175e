"""Decides which words may change (Salloum, section 4.4), and says why."""

import re
from collections.abc import Sequence

from ..dialects.groups import MSA
from ..lm.interpolation import InterpolatedModel
from ..text.normalize import lookup_key, normalize
from ..text.tokens import Kind, Token
from .options import Option
from .settings import SelectionMode, SelectionSettings

USER_RULE = "One of your rules matches it."
REASONS = {
    SelectionMode.TAG: "You tagged it with /DIA.",
    SelectionMode.LIST: "It is on your list.",
    SelectionMode.UNKNOWN: "The MSA language model has never seen it.",
    SelectionMode.DIALECT_ONLY: "It has only dialect analyses.",
    SelectionMode.DIALECT_OR_MSA: "It could be MSA, but it has a dialect analysis too.",
    SelectionMode.DICTIONARY: "It is in the dialect lexicon.",
    SelectionMode.PHRASES: "MSA has another construction for it.",
    SelectionMode.SPELLING: "MSA spells it differently.",
    SelectionMode.ALL: "Every word is selected.",
}
_NUNATION = re.compile("[\u064b-\u064d]")
_VOWEL_MARKS = re.compile("[\u064b-\u0652\u0670]|\u0640$")


class Selector:
    def __init__(self, settings: SelectionSettings, model: InterpolatedModel) -> None:
        self._modes, self._cutoff, self._model = settings.modes, settings.frequency_cutoff, model
        self._all = SelectionMode.ALL in self._modes
        listed = settings.words if SelectionMode.LIST in self._modes else ()
        self._listed = {lookup_key(normalize(word.strip())) for word in listed}

    def has(self, mode: SelectionMode) -> bool:
        return self._all or mode in self._modes

    def asked(self, token: Token) -> str:
        """The reason, if the user has picked the word out."""
        if token.tagged and SelectionMode.TAG in self._modes:
            return REASONS[SelectionMode.TAG]
        listed = self._listed and token.kind is Kind.WORD and lookup_key(token.norm) in self._listed
        return REASONS[SelectionMode.LIST] if listed else ""

    def considers(self, group: str) -> bool:
        """An MSA sentence is left alone."""
        return self._all or group != MSA

    def spares(self, token: Token) -> bool:
        if _NUNATION.search(token.text):
            return True  # only MSA has it
        return self._cutoff is not None and 10 ** (self._model.unigram(token.norm) + 6) > self._cutoff

    def reason(self, modes: Sequence[SelectionMode], option: Option) -> str:
        """Why the option is offered for a word that `modes` would pick; empty if it is not."""
        if option.is_respelling:
            modes = [SelectionMode.SPELLING]
        elif not modes or (modes == [SelectionMode.UNKNOWN] and "mapped" not in option.features):
            modes = [SelectionMode.PHRASES, *modes]
        return next((REASONS[mode] for mode in (*modes, SelectionMode.ALL) if mode in self._modes), "")

    def phrase_reason(self, by_rule: bool) -> str:
        return REASONS[SelectionMode.PHRASES if by_rule else SelectionMode.DICTIONARY]


def as_kept(token: Token) -> str:
    """A word that stays keeps its vowel marks, but not its stretching, presentation forms or tag."""
    return token.text if token.text == token.norm or _VOWEL_MARKS.sub("", token.text) == token.norm else token.norm
