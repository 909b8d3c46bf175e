"""English plurals and verb forms."""

import re
from functools import cache

from ..paths import LEXICONS
from ..text.tables import read_table

PLURAL, PAST, PARTICIPLE, PRESENT, GERUND = "plural", "past", "participle", "present", "gerund"

_SHORT_SYLLABLE = re.compile("(?:qu|[^aeiou])*[aeiou][^aeiouwxy]|.*(?:[bdmr]mit|[r]efer|cur|gret|trol|forget|begin)")


@cache
def _irregular() -> dict[tuple[str, str], str]:
    forms: dict[tuple[str, str], str] = {}
    for row in read_table(LEXICONS / "english" / "irregular.tsv", ("lemma", PLURAL, PAST, PARTICIPLE, PRESENT)):
        cells = {**row.cells, PARTICIPLE: row[PARTICIPLE] or row[PAST]}
        forms |= {(row["lemma"], form): word for form, word in cells.items() if word}
    return forms


def inflect(lemma: str, form: str) -> str:
    """PRESENT is the third person singular."""
    if (lemma, form) in _irregular():
        return _irregular()[lemma, form]
    consonant_y = re.search("[^aeiou]y$", lemma)
    if form in (PLURAL, PRESENT):
        return (
            lemma[:-1] + "ies"
            if consonant_y
            else lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh")) else "s")
        )
    stem = lemma + lemma[-1] if _SHORT_SYLLABLE.fullmatch(lemma) else lemma
    if form == GERUND:
        return (
            re.sub("ie$", "y", stem) + "ing"
            if lemma.endswith(("ie", "ee")) or len(lemma) < 3
            else stem.removesuffix("e") + "ing"
        )
    return lemma[:-1] + "ied" if consonant_y else stem.removesuffix("e") + "ed"
