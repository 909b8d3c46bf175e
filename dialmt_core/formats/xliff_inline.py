"""The content of an XLIFF <source> or <target> as text and codes, and back."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from copy import deepcopy

from lxml import etree

from .decoding import printable
from .markup import Element, local_name
from .passage import Code, Piece, Side

_CONTAINERS = ("g", "pc", "mrk")
# The ends of a pair that are elements of their own: their side, the kind of pair, and what names it.
_ENDS = {
    "bpt": (Side.OPEN, "pt", ("rid", "id")),
    "ept": (Side.CLOSE, "pt", ("rid", "id")),
    "bx": (Side.OPEN, "x", ("rid", "id")),
    "ex": (Side.CLOSE, "x", ("rid", "id")),
    "sc": (Side.OPEN, "c", ("id",)),
    "ec": (Side.CLOSE, "c", ("startRef", "id")),
    "sm": (Side.OPEN, "m", ("id",)),
    "em": (Side.CLOSE, "m", ("startRef",)),
}


def read_inline(element: Element) -> list[Piece]:
    return list(_pieces(element, Counter())) if len(element) else [element.text or ""]


def write_inline(element: Element, pieces: Iterable[Piece]) -> None:
    element.text, element[:] = None, []
    parents = [element]
    for piece in pieces:
        parent = parents[-1]
        if isinstance(piece, str):
            if len(parent):
                parent[-1].tail = (parent[-1].tail or "") + piece
            else:
                parent.text = (parent.text or "") + piece
        elif not piece.encloses:
            parent.append(code := deepcopy(piece.payload))
            code.tail = None
        elif piece.side is Side.OPEN:
            parents.append(etree.SubElement(parent, piece.payload.tag, piece.payload.attrib))
        else:
            parents.pop()


def _pieces(element: Element, seen: Counter[tuple[Side, str, str]]) -> Iterator[Piece]:
    yield element.text or ""
    for child in element:
        name = local_name(child)
        is_protected = child.get("translate") == "no" or child.get("mtype") == "protected" if name else False
        encloses = name in _CONTAINERS and not is_protected
        if name == "cp":
            with suppress(ValueError, OverflowError):
                yield printable(chr(int(child.get("hex", ""), 16)))
        elif name:
            side, kind, keys = _ENDS.get(name, (Side.OPEN if encloses else Side.ALONE, name, ("id", "mid")))
            identity = (side, kind, next(filter(None, map(child.get, keys)), ""))
            seen[identity] += 1
            key = (*identity[1:], seen[identity])
            label = child.get("ctype") or child.get("type") or child.get("disp") or child.get("equiv-text") or name
            yield Code(side, key, label, child, encloses)
            if encloses:
                yield from _pieces(child, seen)
                yield Code(Side.CLOSE, key, label, child, encloses)
        yield child.tail or ""
