"""The basic and extended features of the source (Salloum, §6.4.2). Each is named as the user is told of it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from ..dialects.groups import MSA
from ..elissa.msa_result import MsaResult
from ..elissa.selection import REASONS
from ..elissa.settings import SelectionMode
from ..english.roles import negations
from ..english.systems import EnglishSystems
from ..english.words import Segmenter
from ..lm.interpolation import InterpolatedModel
from ..lm.words import lm_word
from ..morphology.adam import CACHED_WORDS, Adam
from ..text.normalize import ordinary_letters, strip_marks
from ..text.tokens import Kind, Token, tokenize
from ..translation import PIVOT

Features = dict[str, float]

IS_DIALECT, IS_MSA, LENGTH = "identified as dialect", "probability of MSA", "length in tokens"

_COUNT_BANDS = {
    "words that the pivot never saw": (0, 1e-9),
    "words seen under 5 times": (1e-9, 5),
    "words seen 5 to 10 times": (5, 10),
    "words seen 10 to 15 times": (10, 15),
}
_SELECTED = {
    "words selected by their morphology": (SelectionMode.DIALECT_ONLY, SelectionMode.DIALECT_OR_MSA),
    "words selected by the lexicon": (SelectionMode.DICTIONARY,),
    "respelled words": (SelectionMode.SPELLING,),
}
_UNSEEN_COUNT = 0.1


class SourceFeatures:
    def __init__(self, adam: Adam, msa_model: InterpolatedModel, english: EnglishSystems, segmenter: Segmenter) -> None:
        self._adam, self._msa_model, self._english, self._segmenter = adam, msa_model, english, segmenter
        self._counts = lru_cache(CACHED_WORDS)(self._count)

    def basic(self, msa: MsaResult) -> Features:
        """What dialect identification sees, and how informal the text is."""
        tokens = [token for sentence in msa.sentences for token in sentence]
        words = [token for token in tokens if token.kind is Kind.WORD]
        kinds = [self._kind(word.norm) for word in words]

        def share(test: Callable[[Token], bool]) -> float:
            return _mean([test(token) for token in tokens])

        return {
            **{
                f"share of {kind} words": _mean([found == kind for found in kinds])
                for kind in ("MSA", "dialect", "ambiguous", "unanalysed")
            },
            "perplexity as MSA": self._perplexity(msa.sentences),
            IS_MSA: msa.dialect_probabilities[MSA],
            "share of Arabic words": share(lambda token: token.kind is Kind.WORD),
            "share of punctuation": share(lambda token: token.kind is Kind.PUNCTUATION),
            "share of Latin words": share(lambda token: token.kind is Kind.FOREIGN),
            LENGTH: math.log1p(len(tokens)),
            "length of the words": _mean([len(word.norm) for word in words]),
            "stretched letters": any(len(ordinary_letters(word.text)) > len(word.norm) for word in words),
            "vowel marks": any(strip_marks(word.text) != word.text for word in words),
            "emoji, tags or laughter": any(token.kind in (Kind.VERBATIM, Kind.LAUGHTER) for token in tokens),
            "repeated punctuation": bool(re.search(r"([!?؟.،])\1", msa.source)),
            "question mark": any(token.norm == "?" for token in tokens),
            "exclamation mark": any(token.norm == "!" for token in tokens),
            IS_DIALECT: msa.dialect != MSA,
        }

    def extended(self, msa: MsaResult) -> Features:
        """What ELISSA selected, and how well each system's training data covers the text."""
        tokens = [token for sentence in msa.sentences for token in sentence]
        words = [token.norm for token in tokens if token.kind is Kind.WORD]
        pieces = [self._counts(piece) for word in words for piece in self._segmenter.tokens(word)]
        sizes = [len(msa.source[selection.start : selection.end].split()) for selection in msa.selections]
        counts = {
            "length in words": len(words),
            "selected words": sizes.count(1),
            "selected phrases": len(sizes) - sizes.count(1),
            **{
                name: sum(selection.reason == REASONS[mode] for selection in msa.selections for mode in modes)
                for name, modes in _SELECTED.items()
            },
            **{name: sum(low <= one[PIVOT] < high for one in pieces) for name, (low, high) in _COUNT_BANDS.items()},
            "punctuation marks": sum(token.kind is Kind.PUNCTUATION for token in tokens),
            "Latin words": sum(token.kind is Kind.FOREIGN for token in tokens),
        }
        return {
            **{name: math.log1p(count) for name, count in counts.items()},
            "share of selected words": sum(sizes) / max(len(words), 1),
            # A unigram perplexity, up to a constant: no model of the source sides is shipped.
            **{
                f"strangeness to {system}": -_mean([math.log(one[system] + _UNSEEN_COUNT) for one in pieces])
                for system in self._english.models
            },
        }

    def negated(self, msa: MsaResult) -> bool:
        """Read from the MSA, where ELISSA has told the negating ما from the others."""
        words = (token.norm for token in tokenize(msa.msa) if token.kind is Kind.WORD)
        return any(negations([piece for word in words for piece in self._segmenter.tokens(word)]))

    def _kind(self, word: str) -> str:
        dialectal = {bool(one.parse.groups) for one in self._adam.scored(word) if not one.parse.guessed}
        return (
            "unanalysed"
            if not dialectal
            else "ambiguous"
            if len(dialectal) > 1
            else "dialect"
            if True in dialectal
            else "MSA"
        )

    def _count(self, piece: str) -> Mapping[str, float]:
        table = self._english.decoder.table
        return {system: table.count(piece, model.blend) for system, model in self._english.models.items()}

    def _perplexity(self, sentences: Sequence[Sequence[Token]]) -> float:
        """Its log10."""
        scores = []
        for sentence in sentences:
            state = self._msa_model.begin()
            for token in sentence:
                score, state = self._msa_model.step(state, lm_word(token))
                scores.append(score)
        return -_mean(scores)


def _mean(values: Sequence[float]) -> float:
    return sum(values) / max(len(values), 1)
