"""Notices Arabic that is written in Latin letters."""

import re
from collections.abc import Sequence
from functools import cache

from ..paths import LEXICONS
from .tables import read_table
from .tokens import Kind, Token

NOTICE = "This looks like Arabizi (Arabic in Latin letters), which is kept as it is. Type it in Arabic letters."
# Digits stand for the letters that Latin lacks: 3 for ع, 7 for ح.
_DIGIT_LETTER = re.compile(
    r"[a-z]*[aeiou][235679][a-z]+|[a-z]+[235679][aeiou][a-z]*|[2379][aeiou][a-z]+|[a-z]{2,}[aeiou][37]"
)


@cache
def _words() -> frozenset[str]:
    return frozenset(row["word"] for row in read_table(LEXICONS / "common" / "arabizi.tsv", ("word",)))


def arabizi_notices(sentences: Sequence[Sequence[Token]]) -> tuple[str, ...]:
    for sentence in sentences:
        words = [token.text.lower() for token in sentence if token.kind is Kind.FOREIGN]
        signs = sum(word in _words() or bool(_DIGIT_LETTER.fullmatch(word)) for word in words)
        if signs and signs >= len(words) / 4:
            return (NOTICE,)
    return ()
