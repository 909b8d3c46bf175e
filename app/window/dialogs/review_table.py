"""The rows of the review table, and the evidence for one of them as rich text."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QFont

from dialmt_core.lexicon.proposals import Decision, Proposal
from dialmt_core.text.normalize import fold, normalize

from ..appearance import Appearance
from ..widgets.markup import arabic, english, right_to_left
from ..widgets.rows import Index

_Role = Qt.ItemDataRole
_COLUMNS = ("Decision", "Score", "Uses", "Proposal", "Word")
ARABIC_COLUMNS = (3, 4)
_DECISIONS = {Decision.OPEN: "", Decision.ACCEPTED: "✓ Accepted", Decision.REJECTED: "✗ Rejected"}
_MEASURES = {
    "edits": "Edits",
    "levenshtein": "Likeness of spelling",
    "vectors": "Likeness of word vectors",
    "contexts": "Likeness of contexts",
    "english": "Association through English",
    "perplexity": "Oddness of the letters",
    "analyses": "Analyses in common",
    "rank": "Rank among the word's proposals",
    "caution": "Caution",
    "rule": "Your rule gives",
}
_TOP = QModelIndex()


class ProposalModel(QAbstractTableModel):
    def __init__(self, appearance: Appearance, parent: QObject) -> None:
        super().__init__(parent)
        self._appearance = appearance
        self.proposals: list[Proposal] = []
        self.shown: list[int] = []  # each row's place in `proposals`

    def fill(self, proposals: Sequence[Proposal], wanted: str = "") -> None:
        """Shows the pairs that have `wanted` in either word."""
        wanted = fold(normalize(wanted.strip()))
        self.beginResetModel()
        self.proposals = list(proposals)
        self.shown = [
            n for n, one in enumerate(proposals) if not wanted or wanted in fold(f"{one.word}|{one.proposal}")
        ]
        self.endResetModel()

    def put(self, place: int, proposal: Proposal) -> None:
        self.proposals[place] = proposal
        if place in self.shown:
            cell = self.index(self.shown.index(place), 0)
            self.dataChanged.emit(cell, cell)

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation is not Qt.Orientation.Horizontal:
            return None
        return _COLUMNS[section] if role == _Role.DisplayRole else _alignment(section, role)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        one, column = self.proposals[self.shown[index.row()]], index.column()
        if role == _Role.DisplayRole:
            words = map(right_to_left, (one.proposal, one.word))
            return (_DECISIONS[one.decision], f"{one.score:.2f}", f"{one.word_count:,}", *words)[column]
        if role == _Role.FontRole and column in ARABIC_COLUMNS:
            return self._appearance.arabic(1.5)
        return _alignment(column, role)


def _alignment(column: int, role: int) -> Qt.AlignmentFlag | None:
    if role != _Role.TextAlignmentRole:
        return None
    side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignAbsolute | Qt.AlignmentFlag.AlignVCenter


def evidence_markup(one: Proposal, appearance: Appearance) -> str:
    font, muted = appearance.arabic(1.4), appearance.theme.muted
    rows = (
        f"<tr><td>{english(_MEASURES.get(name, name), muted)}&nbsp;&nbsp;&nbsp;</td><td>&lrm;{english(value)}</td></tr>"
        for name, value in one.evidence
    )
    parts = [f"<table>{''.join(rows)}</table>"]
    for title, word, count, examples in (
        ("The word", one.word, one.word_count, one.word_examples),
        ("The proposal", one.proposal, one.proposal_count, one.proposal_examples),
    ):
        uses = f", used {count:,} time{'s' * (count != 1)}" if count else ""
        if examples:
            parts.append(f"<p dir='ltr' style='margin:12px 0 0 0'><b>{title}</b>{english(uses, muted)}</p>")
        parts += [_example(example, word, font, appearance.theme.accent) for example in examples]
    return "".join(parts)


def _example(example: str, word: str, font: QFont, colour: str) -> str:
    before, found, after = f" {example} ".partition(f" {word} ")
    pieces = (arabic(before, font), f"<u>{arabic(found.strip(), font, colour)}</u>", arabic(after, font))
    return f"<p dir='rtl' style='margin:0'>{' '.join(pieces)}</p>"
