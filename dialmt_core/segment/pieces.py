"""What every segmenter gives: the pieces of a word, with + on the side where each is bound."""

from collections.abc import Sequence
from typing import Protocol

from ..errors import DialmtError

Pieces = tuple[str, ...]  # ("و+", "كتاب", "+ها")

METHODS = ("adam", "deseg", "learned")
SCHEMES = ("d3", "atb")  # D3 splits the article off; ATB leaves it on
LONGEST_WORD = 30  # letters; anything longer is several words run together, and stays whole
CACHED_WORDS = 200_000

_SPELLING = str.maketrans("أإآٱى", "ااااي")


class Segmenter(Protocol):
    """Words are normalised, as in Token.norm."""

    def split(self, words: Sequence[str], scheme: str = "d3") -> list[Pieces]:
        """For each word of a sentence, pieces that spell it exactly."""

    def tokens(self, word: str, scheme: str = "d3") -> Pieces:
        """Folded pieces for machine translation, which may restore a letter that the spelling hides."""


def spelling(word: str) -> str:
    """With one alef and one ya, and as long as the word. Unlike `fold`, it keeps ة, which is never a pronoun."""
    return word.translate(_SPELLING)


def marked(before: Sequence[str], base: str, after: Sequence[str]) -> Pieces:
    return (*(f"{piece}+" for piece in before if piece), base, *(f"+{piece}" for piece in after if piece))


def check_scheme(scheme: str) -> None:
    if scheme not in SCHEMES:
        raise DialmtError(f"there is no scheme {scheme!r}; choose {' or '.join(SCHEMES)}")
