"""A Word paragraph as text and codes, and back."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from copy import deepcopy
from typing import NamedTuple

from lxml import etree

from .docx_direction import directed_runs, is_on
from .markup import XML, Element, local_name, namespace
from .passage import Code, Piece, Side

_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "\u2011", "softHyphen": "\xad"}
_ELEMENTS = {"\t": "tab", "\n": "br", "\u2011": "noBreakHyphen", "\xad": "softHyphen"}
_CONTAINERS = {"hyperlink", "ins", "moveTo", "sdt", "smartTag", "fldSimple", "customXml", "dir", "bdo"}
_PROPERTIES = {"pPr", "rPr", "smartTagPr", "customXmlPr", "fldData"}
_DISPOSABLE = {"proofErr", "lastRenderedPageBreak"}
# Word starts a new run for each of these, though the reader sees no difference.
_UNSEEN = {"rtl", "cs", "lang", "noProof", "bCs", "iCs", "szCs"}
_LABELS = {
    "b": "bold",
    "i": "italic",
    "u": "underline",
    "sz": "size",
    "rFonts": "font",
    "rStyle": "style",
    "vertAlign": "raised or lowered",
    "hyperlink": "link",
    "ins": "insertion",
    "del": "deletion",
    "br": "break",
    "sdt": "content control",
    "fldSimple": "field",
    "drawing": "picture",
    "pict": "picture",
    "footnoteReference": "footnote",
    "endnoteReference": "endnote",
    "commentReference": "comment",
}


class _Text(NamedTuple):
    text: str
    look: frozenset[tuple[str, Hashable]]
    properties: Element | None


class _Kept(NamedTuple):
    """What is written again unchanged: a child of `run`, or of the paragraph if there is no run."""

    element: Element
    run: Element | None = None


class _Scope(NamedTuple):
    """A container, or a change of formatting if there is none; and the formatting of the text in it."""

    container: Element | None
    properties: Element | None


class Paragraph:
    __slots__ = ("_fields", "_properties", "element", "pieces")

    def __init__(self, element: Element) -> None:
        self.element = element
        self._fields: list[Code | None] = []  # those begun; each has its code until its instruction ends
        self.pieces, self._properties = self._read(element)

    def write(self, pieces: Iterable[Piece], language: str) -> None:
        """Once only, since the elements are moved."""
        scopes = [(_emptied(self.element), self._properties)]
        for piece in pieces:
            parent, properties = scopes[-1]
            if isinstance(piece, str):
                _add_text(parent, piece, properties, language)
            elif not piece.encloses:
                for element, run in piece.payload:
                    (parent if run is None else _add_run(parent, run.find("{*}rPr"))).append(element)
            elif piece.side is Side.CLOSE:
                scopes.pop()
            else:
                container, properties = piece.payload
                if container is not None:
                    parent.append(container)
                    parent = _emptied(_content(container))
                    if local_name(container) in ("dir", "bdo") and language == "en":
                        container.set(f"{namespace(container)}val", "ltr")
                scopes.append((parent, properties))

    def _read(self, parent: Element) -> tuple[list[Piece], Element | None]:
        atoms: list[_Text | Code | list[Piece]] = []
        for child in parent:
            name = local_name(child)
            if name == "r":
                self._read_run(child, atoms)
            elif name in _PROPERTIES or name in _DISPOSABLE:
                continue
            elif instruction := next(filter(None, self._fields), None):
                instruction.payload.append(_Kept(child))
            elif name in _CONTAINERS and (name != "sdt" or _content(child) is not child):
                pieces, properties = self._read(_content(child))
                start, end = _pair(_LABELS.get(name, name), _Scope(child, properties))
                atoms.append([start, *pieces, end])
            elif ends := re.fullmatch("(.+?)(?:Range)?(Start|End)", name):
                key = (ends[1], child.get(f"{namespace(child)}id"))
                atoms.append(Code(Side.OPEN if ends[2] == "Start" else Side.CLOSE, key, ends[1], [_Kept(child)]))
            else:
                atoms.append(Code(Side.ALONE, None, _LABELS.get(name, name), [_Kept(child)]))
        return _formatted(atoms)

    def _read_run(self, run: Element, atoms: list[_Text | Code | list[Piece]]) -> None:
        properties, look = None, frozenset[tuple[str, Hashable]]()
        for child in run:
            name = local_name(child)
            instruction = next(filter(None, self._fields), None) if self._fields else None
            if name == "rPr":
                properties, look = child, _look(child)
            elif name == "fldChar":
                step = child.get(f"{namespace(child)}fldCharType")
                code = instruction or Code(Side.OPEN if step == "begin" else Side.CLOSE, "field", "field", [])
                code.payload.append(_Kept(child, run))
                atoms += [] if instruction else [code]
                if step == "begin":
                    self._fields.append(code)
                elif self._fields:
                    self._fields[-1:] = [None] if step == "separate" else []
                    if step == "end" and atoms and atoms[-1] is instruction and instruction not in self._fields:
                        atoms[-1] = Code(Side.ALONE, None, "field", code.payload)
            elif instruction:
                instruction.payload.append(_Kept(child, run))
            elif name == "t":
                atoms.append(_Text((child.text or "").replace("\n", " "), look, properties))
            elif name in _CHARACTERS and not set(child.values()) - {"textWrapping"}:
                atoms.append(_Text(_CHARACTERS[name], look, properties))
            elif name not in _DISPOSABLE:
                atoms.append(Code(Side.ALONE, None, _LABELS.get(name, name), [_Kept(child, run)]))


def _formatted(atoms: list[_Text | Code | list[Piece]]) -> tuple[list[Piece], Element | None]:
    """The commonest formatting needs no tag; any other becomes a pair."""
    texts = [atom for atom in atoms if isinstance(atom, _Text)]
    if texts and len(texts) == len(atoms) and all(text.look == texts[0].look for text in texts):
        return ["".join([text.text for text in texts])], texts[0].properties
    lengths: Counter[Hashable] = Counter()
    for text in texts:
        lengths[text.look] += len(text.text.strip())
    usual = max(texts, key=lambda text: (lengths[text.look], len(text.text)), default=_Text("", frozenset(), None))
    pieces: list[Piece] = []
    look, ending = usual.look, list[Piece]()
    for atom, following in zip(atoms, [*atoms[1:], None], strict=False):
        if isinstance(atom, _Text):
            # A space between two words that look the same is not worth a tag.
            is_between = not atom.text.strip(" ") and isinstance(following, _Text) and following.look == look
            if atom.look != look and atom.text and not is_between:
                pieces += ending
                look, ending = atom.look, []
                if look != usual.look:
                    names = {name for name, _ in look - usual.look}
                    label = ", ".join(sorted(_LABELS.get(name, name) for name in names)) or "plain"
                    start, end = _pair(label, _Scope(None, atom.properties))
                    pieces.append(start)
                    ending = [end]
            if pieces and isinstance(pieces[-1], str):
                pieces[-1] += atom.text
            else:
                pieces.append(atom.text)
        else:
            pieces += [*ending, *(atom if isinstance(atom, list) else [atom])]
            look, ending = usual.look, []
    return pieces + ending, usual.properties


def _look(properties: Element) -> frozenset[tuple[str, Hashable]]:
    """Right-to-left text takes its weight, slant and size from the properties for complex scripts."""
    found = {local_name(child): child for child in properties}
    if "rtl" in found or "cs" in found:
        found |= {name: found[f"{name}Cs"] for name in ("b", "i", "sz") if f"{name}Cs" in found}
    look: list[tuple[str, Hashable]] = []
    for name, child in found.items():
        if name in ("b", "i"):
            look.append((name, is_on(child)))
        elif name == "rFonts":
            look += [(name, font) for key, font in child.items() if key.endswith(("ascii", "asciiTheme"))]
        elif name not in _UNSEEN:
            look.append((name, tuple(child.values())))
    return frozenset(look)


def _pair(label: str, scope: _Scope) -> tuple[Code, Code]:
    key = object()
    return Code(Side.OPEN, key, label, scope, True), Code(Side.CLOSE, key, label, scope, True)


def _content(container: Element) -> Element:
    return next(container.iterchildren("{*}sdtContent"), container)


def _emptied(element: Element) -> Element:
    element[:] = [child for child in element if local_name(child) in _PROPERTIES]
    return element


def _add_run(parent: Element, properties: Element | None) -> Element:
    run = etree.SubElement(parent, f"{namespace(parent)}r")
    run.extend([] if properties is None else [deepcopy(properties)])
    return run


def _add_text(parent: Element, text: str, properties: Element | None, language: str) -> None:
    w = namespace(parent)
    for words, own in directed_runs(text, etree.Element(f"{w}rPr") if properties is None else properties, language):
        run = _add_run(parent, own)
        for part in filter(None, re.split("([\t\n\u2011\xad])", words)):
            if part in _ELEMENTS:
                etree.SubElement(run, w + _ELEMENTS[part])
            else:
                etree.SubElement(run, f"{w}t", {f"{XML}space": "preserve"}).text = part
