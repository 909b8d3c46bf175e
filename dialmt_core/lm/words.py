"""The words of the MSA language models."""

from ..text.tokens import Kind, Token

NUMBER = "<num>"
OTHER = "<x>"


def lm_word(token: Token) -> str:
    """Normalised but neither folded nor segmented. Numbers are one word, and so is all that is not Arabic."""
    if token.kind is Kind.NUMBER:
        return NUMBER
    return OTHER if token.kind in (Kind.FOREIGN, Kind.VERBATIM) else token.norm
