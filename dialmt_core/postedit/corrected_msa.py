"""Lays the user's MSA over the best path, so that the English made from it is still linked to the source."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from ..elissa.result import Arc, Step
from ..text.tokens import Token, tokenize

_STEP = Step("your MSA", "You corrected the MSA of this segment.")


def corrected_path(arcs: Sequence[Arc], msa: str, corrected: str) -> tuple[Arc, ...]:
    """One path, which spells `corrected`. `arcs` are the lattice whose best path spells `msa`."""
    path = [arc for arc in arcs if arc.best]
    if not path:
        return ()
    spoken = [index for index, arc in enumerate(path) if arc.msa] or [0]
    starts = [path[index].msa_start for index in spoken]
    old, new = tokenize(msa), tokenize(corrected)
    owners = [spoken[max(bisect_right(starts, token.start) - 1, 0)] for token in old] or [0]
    shares: list[list[Token]] = [[] for _ in path]
    for change in Levenshtein.opcodes([token.norm for token in old], [token.norm for token in new]):
        for step, token in enumerate(new[change.dest_start : change.dest_end]):
            at = max(change.src_start - 1, 0) if change.tag == "insert" else change.src_start + step
            shares[owners[at]].append(token)
    result, end = [], 0
    for arc, tokens in zip(path, shares, strict=True):
        start, end = (tokens[0].start, tokens[-1].end) if tokens else (end, end)
        if (text := corrected[start:end]) != arc.msa:
            arc = replace(arc, msa=text, steps=(_STEP,), forced=True)
        result.append(replace(arc, probability=1.0, msa_start=start))
    return tuple(result)
