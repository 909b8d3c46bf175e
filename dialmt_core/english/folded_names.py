"""Names that the systems read as other words once folded, such as علي for على."""

from collections.abc import Sequence
from functools import cache

from ..elissa.result import Arc
from ..paths import LEXICONS
from ..text.tables import read_table
from .source import Supplied

_SCORE = 8.0  # the name is rare English, and the word that it folds to is common


@cache
def _names() -> dict[str, str]:
    rows = read_table(LEXICONS / "english" / "folded-names.tsv", ("name", "english"))
    return {row["name"]: row["english"] for row in rows}


def folded_names(arcs: Sequence[Arc]) -> list[Supplied]:
    """Offered wherever the MSA keeps the name's own spelling; the English language model decides."""
    kept = (arc for arc in arcs if arc.best and not arc.steps and arc.msa in _names())
    return [Supplied(arc.start, arc.end, _names()[arc.msa], forced=False, score=_SCORE) for arc in kept]
