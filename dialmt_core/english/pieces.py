"""Cuts a sentence into pieces that the decoder can take, each with the wordings that it may choose from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..elissa.result import Arc
from ..text.sentences import split_long
from ..text.tokens import Kind, Token, tokenize
from .source import RIVAL, UNCHANGED, Supplied, Wording, posterior

_LONGEST_PIECE = 50
_RIVALS = 2  # from one node, besides the best path's arc and the dialect word
_LEAST_RIVAL = 0.03


def pieces(
    text: str,
    sentence: Sequence[Token],
    first_node: int,
    arcs: Mapping[int, Sequence[Arc]],
    supplied: Sequence[Supplied],
) -> Iterator[tuple[Sequence[Token], list[Wording]]]:
    """`arcs` are by first node, and empty for a direct system."""
    # A supplied phrase must start and end where the wordings do, so its words are read as they were typed.
    held = (
        [any(phrase.start < token.end and token.start < phrase.end for phrase in supplied) for token in sentence]
        if supplied
        else []
    )
    main = list(_main_wordings(text, sentence, first_node, arcs, held))
    settled = [*held] or [False] * len(sentence)
    for wording in main if arcs else ():
        if any(arc.forced and arc.best for arc in arcs.get(first_node + wording.first, ())):
            settled[wording.first : wording.last] = [True] * (wording.last - wording.first)
    start = place = cut = 0
    for piece in split_long(sentence, _LONGEST_PIECE):
        cut += len(piece)
        wordings: list[Wording] = []
        end = start
        while end < cut or (
            end < len(held) and end > start and held[end - 1] and held[end] and end - cut < _LONGEST_PIECE
        ):
            wordings.append(main[place])
            end, place = main[place].last, place + 1
        for index in range(start, end) if arcs else ():
            rivals = (_wording(arc, sentence, first_node) for arc in _rivals(arcs.get(first_node + index, ())))
            wordings += [rival for rival in rivals if rival.last <= end and not any(settled[rival.first : rival.last])]
        if wordings:
            wordings.sort(key=lambda wording: wording.first)
            shifted = (
                [replace(each, first=each.first - start, last=each.last - start) for each in wordings]
                if start
                else wordings
            )
            yield sentence[start:end], shifted
        start = end


def _main_wordings(
    text: str, sentence: Sequence[Token], first_node: int, arcs: Mapping[int, Sequence[Arc]], held: Sequence[bool]
) -> Iterator[Wording]:
    index = 0
    while index < len(sentence):
        best = next((arc for arc in arcs.get(first_node + index, ()) if arc.best), None)
        free = best and not any(held[index : best.to_node - first_node])
        if best and free and (best.steps or best.forced or sentence[index].kind is Kind.WORD):
            wording = _wording(best, sentence, first_node)
        elif sentence[index].kind is Kind.FOREIGN and not any(held[index : index + 1]):
            wording = _latin_run(text, sentence, index, held)
        else:
            wording = Wording(index, index + 1, sentence[index : index + 1])
        yield wording
        index = wording.last


def _latin_run(text: str, sentence: Sequence[Token], first: int, held: Sequence[bool]) -> Wording:
    """Latin words in a row are English order already, so they move as one: iPhone 12 Pro, C++, COVID-19."""
    last = first + 1
    while last < len(sentence) and not any(held[last : last + 1]):
        token, joined = sentence[last], sentence[last].start == sentence[last - 1].end
        if not (
            token.kind is Kind.FOREIGN
            or (token.kind is Kind.NUMBER and token.text.isascii())
            or (joined and token.text in "+/-_=")
        ):
            break
        last += 1
    start, end = sentence[first].start, sentence[last - 1].end
    typed = " ".join(text[start:end].split())
    return Wording(first, last, [Token(typed, start, end, Kind.FOREIGN, typed)])


def _rivals(arcs: Sequence[Arc]) -> list[Arc]:
    others = sorted((arc for arc in arcs if not arc.best), key=lambda arc: -arc.probability)
    rewritten = [arc for arc in others if arc.steps and arc.probability >= _LEAST_RIVAL]
    return [*rewritten[:_RIVALS], *(arc for arc in others if not arc.steps)]


def _wording(arc: Arc, sentence: Sequence[Token], first_node: int) -> Wording:
    first, last = arc.from_node - first_node, min(arc.to_node - first_node, len(sentence))
    typed = {token.norm: token for token in sentence[first:last]}
    tokens = [
        typed.get(token.norm) or Token(token.text, arc.start, arc.end, token.kind, token.norm)
        for token in tokenize(arc.msa)
    ]
    kind = {} if arc.best else {RIVAL if arc.steps else UNCHANGED: 1.0}
    return Wording(first, last, tokens, arc.best, {**posterior(arc.probability), **kind})
