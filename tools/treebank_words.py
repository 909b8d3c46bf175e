"""The written words of a treebank with their pieces, and how a segmenter's pieces compare with them."""

import gzip
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from dialmt_core.text.tokens import Kind, tokenize

_ARTICLE = re.compile("([وف]?[بكلع]?)ال|([وف]?ل)ل")
_PRESENT = re.compile("[وف]?[بم]")


class GoldWord(NamedTuple):
    pieces: tuple[str, ...]
    tags: tuple[str, ...]

    @property
    def text(self) -> str:
        return "".join(self.pieces)


def read_sentences(path: Path) -> Iterator[list[GoldWord]]:
    """Arabic words only. Tokens that SpaceAfter=No joins are one written word."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        blocks = file.read().strip().split("\n\n")
    for block in blocks:
        words: list[list[tuple[str, str]]] = [[]]
        for cells in (line.split("\t") for line in block.split("\n")):
            if not cells[0].isdecimal():
                continue
            tokens = tokenize(cells[1])
            is_word = len(tokens) == 1 and tokens[0].kind is Kind.WORD
            if is_word:
                words[-1].append((tokens[0].norm, cells[3]))
            if not is_word or "SpaceAfter=No" not in cells[9]:
                words.append([])
        yield [GoldWord(*zip(*word, strict=True)) for word in words if word]


def is_right(pieces: Sequence[str], gold: GoldWord) -> bool:
    """Whether the cuts are the treebank's, once the article and a verb's ب are back on their base."""
    wanted, cuts = _cuts(gold.pieces), set()
    for cut in _cuts(pieces):
        before = gold.text[:cut]
        if cut not in wanted:
            if article := _ARTICLE.fullmatch(before):
                cut = len(article[1] or article[2] or "")
            elif _PRESENT.fullmatch(before) and {"VERB", "AUX"} & set(gold.tags):
                cut -= 1
        cuts.add(cut)
    return cuts - {0} == wanted


def _cuts(pieces: Sequence[str]) -> set[int]:
    return set(accumulate(len(piece.strip("+")) for piece in pieces[:-1]))
