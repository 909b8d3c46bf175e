"""From the systems' translations of a text to its candidates, the chosen one first."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from ..elissa.msa_result import MsaResult
from ..elissa.selection import USER_RULE
from ..text.tokens import Kind
from ..translation import DIRECT, PIVOT, SYSTEMS, Candidate
from .ballot import Ballot
from .model import CONSENSUS, SelectorModel
from .source_features import SourceFeatures

Decode = Callable[[str, int], Sequence[Candidate]]  # a system's best translations, up to a number

_LISTED = 16
_LONGEST_LISTED = 120  # tokens; the translations in a list differ in one piece, which is little of a longer text
_LEAST_REASON = 0.005


@dataclass(frozen=True, slots=True)
class Choice:
    candidates: tuple[Candidate, ...]
    confidence: float
    probabilities: Mapping[str, float]  # empty unless the selector chose
    reasons: Mapping[str, float]


class Chooser:
    def __init__(self, model: SelectorModel, features: SourceFeatures, selector: str = CONSENSUS) -> None:
        self._model, self._features, self._select = model, features, model.selector(selector)
        self._listed = _LISTED if selector == CONSENSUS else 1

    def ballot(self, msa: MsaResult, decode: Decode) -> Ballot:
        count = self._listed if sum(map(len, msa.sentences)) <= _LONGEST_LISTED else 1
        return self._ballot(msa, {system: decode(system, count) for system in SYSTEMS})

    def choose(self, msa: MsaResult, decode: Decode, system: str | None, others: Sequence[str]) -> Choice:
        """With no `system` the selector picks one. `others` give candidates too, but never change the choice."""
        spoken = any(token.kind is Kind.WORD for sentence in msa.sentences for token in sentence)
        system = system or (PIVOT if _corrected(msa) else None if spoken else DIRECT)
        if system:
            candidates = tuple(decode(name, 1)[0] for name in dict.fromkeys((system, *others)))
            sure = self._model.confidence(self._ballot(msa, {}), candidates[0], compared=False) if spoken else 1.0
            return Choice(candidates, sure, {}, {})
        ballot = self.ballot(msa, decode)
        verdict = self._select(ballot)
        chosen = verdict.chosen
        ranked = sorted(SYSTEMS, key=lambda name: (name != chosen.system, -verdict.probabilities[name]))
        shown = (chosen, *(ballot.lists[name][0] for name in ranked[1:] if name in others))
        reasons = sorted(verdict.reasons.items(), key=lambda reason: -abs(reason[1]))
        return Choice(
            tuple(replace(one, score=verdict.probabilities[one.system]) for one in shown),
            self._model.confidence(ballot, chosen, compared=True),
            {name: verdict.probabilities[name] for name in ranked},
            {name: weight for name, weight in reasons if abs(weight) >= _LEAST_REASON},
        )

    def _ballot(self, msa: MsaResult, lists: Mapping[str, Sequence[Candidate]]) -> Ballot:
        return Ballot(self._features.basic(msa), self._features.extended(msa), lists, self._features.negated(msa))


def _corrected(msa: MsaResult) -> bool:
    """Only the pivot follows the user's rules and forced readings."""
    return any(arc.forced for arc in msa.arcs) or any(selection.reason == USER_RULE for selection in msa.selections)
