"""A proposals file under review: each decision changes the user's rules, and is saved."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from dialmt_core.formats.plain import write_text
from dialmt_core.lexicon.proposals import Decision, Proposal, Relation, proposal_lines
from dialmt_core.store.records import Segment

from ..workbench import Workbench
from .review_table import ProposalModel

if TYPE_CHECKING:
    from dialmt_core.store.store import Store

_RULE = "rule"  # in a pair's evidence: the MSA of the rule that accepting it made


class Review(QObject):
    """It outlives its dialog, so that closing loses no decision that is still on its way."""

    changed = Signal()
    failed = Signal(Exception)

    def __init__(self, bench: Workbench, file: Path, proposals: list[Proposal]) -> None:
        super().__init__(bench)
        self._bench, self.file = bench, file
        self.model = ProposalModel(bench.appearance, self)
        self.model.fill(proposals)

    def find_msa(
        self, one: Proposal, found: Callable[[str], object], failed: Callable[[Exception], object], key: object = None
    ) -> None:
        """A better spelling is still dialect, so its rule gives the MSA of that spelling."""
        if (made := dict(one.evidence).get(_RULE)) is not None:
            found(made)
        elif one.kind is Relation.TRANSLATION:
            found(one.proposal)
        else:
            request = self._bench.request_for(Segment(one.proposal))
            self._bench.translator.translate(request, lambda result: found(result.msa or one.proposal), failed, key=key)

    def accept(self, place: int, msa: str | None = None) -> None:
        """A word has one accepted pair, as it has one rule."""
        one = self.model.proposals[place]
        for other, rival in enumerate(self.model.proposals):
            if other != place and rival.word == one.word and rival.decision is Decision.ACCEPTED:
                self.withdraw(other, Decision.OPEN)
        self._put(place, decision=Decision.ACCEPTED)
        if msa is None:
            self.find_msa(one, partial(self._make_rule, place), partial(self._refuse, place))
        else:
            self._make_rule(place, " ".join(msa.split()))

    def withdraw(self, place: int, decision: Decision) -> None:
        """Rejects or reopens a pair, and deletes the rule that it made."""
        self._unmake_rule(place)
        self._put(place, decision=decision)

    def _make_rule(self, place: int, msa: str) -> None:
        one = self.model.proposals[place]
        if one.decision is not Decision.ACCEPTED:  # withdrawn while the engine worked
            return
        # A rule that the user had already is not this pair's to delete.
        had = any((rule.source, rule.msa) == (one.word, msa) for rule in self._bench.storage.rules)
        ours = not had or dict(one.evidence).get(_RULE) == msa
        self._unmake_rule(place)
        self._bench.storage.change_rules(
            lambda store: store.save_rule(one.word, msa), self.changed.emit, partial(self._refuse, place)
        )
        if ours:
            self._put(place, evidence=(*self.model.proposals[place].evidence, (_RULE, msa)))

    def _unmake_rule(self, place: int) -> None:
        one = self.model.proposals[place]
        if (msa := dict(one.evidence).get(_RULE)) is None:
            return

        def delete(store: "Store") -> None:
            for rule in store.rules():
                if (rule.source, rule.msa) == (one.word, msa):
                    store.delete_rule(rule.id)

        self._bench.storage.change_rules(delete, self.changed.emit, self.failed.emit)
        self._put(place, evidence=tuple(item for item in one.evidence if item[0] != _RULE))

    def _refuse(self, place: int, error: Exception) -> None:
        self.withdraw(place, Decision.OPEN)
        self.failed.emit(error)

    def _put(
        self, place: int, *, decision: Decision | None = None, evidence: tuple[tuple[str, str], ...] | None = None
    ) -> None:
        one = self.model.proposals[place]
        one = one if decision is None else replace(one, decision=decision)
        self.model.put(place, one if evidence is None else replace(one, evidence=evidence))
        # On the store's thread, which finishes its work before the window closes.
        write = partial(write_text, self.file, proposal_lines(list(self.model.proposals)))
        self._bench.storage.submit(write, failed=self.failed.emit, key=("proposals", self.file))
        self.changed.emit()
