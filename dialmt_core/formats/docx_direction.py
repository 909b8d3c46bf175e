"""Turns a Word document's right-to-left settings around for English."""

import re
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree

from .grid import ARABIC
from .markup import Element, local_name, namespace

# Word refuses properties that are out of the schema's order.
_AFTER_RTL = {"cs", "em", "lang", "eastAsianLayout", "specVanish", "oMath", "rPrChange"}
_AFTER_BIDI = {
    *("adjustRightInd", "snapToGrid", "spacing", "ind", "contextualSpacing", "mirrorIndents", "suppressOverlap", "jc"),
    *("textDirection", "textAlignment", "textboxTightWrap", "outlineLvl", "divId", "cnfStyle", "rPr", "sectPr"),
    "pPrChange",
}
_NUMBERING = {"arabicAbjad": "lowerLetter", "arabicAlpha": "lowerLetter", "hindiNumbers": "decimal"}
_LETTERS = "\u0600-\u06ff\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc"
_ARABIC_WORDS = re.compile(f"([{_LETTERS}](?:[^A-Za-z]*[{_LETTERS}])?)")
_LATIN_WORDS = re.compile(f"([A-Za-z](?:[^{_LETTERS}]*[A-Za-z0-9])?)")


def is_on(switch: Element) -> bool:
    return not {"0", "false", "off"}.intersection(switch.values())


def directed_runs(text: str, properties: Element, language: str) -> Iterator[tuple[str, Element]]:
    """The text cut where its script changes, each part with properties for its own direction."""
    w = namespace(properties)
    for index, part in enumerate((_ARABIC_WORDS if language == "en" else _LATIN_WORDS).split(text)):
        if not part:
            continue
        own, is_arabic = deepcopy(properties), index % 2 == (language == "en")
        if not is_arabic:
            _make_latin(own, w)
        _switch(own, "rtl", is_arabic, _AFTER_RTL)
        yield part, own


def text_of(element: Element) -> str:
    return "".join(text.text or "" for text in element.iter(f"{namespace(element)}t"))


def turn_paragraph(paragraph: Element, *, was_arabic: bool) -> None:
    w = namespace(paragraph)
    properties = paragraph.find(f"{w}pPr")
    if properties is None:
        paragraph.insert(0, properties := etree.Element(f"{w}pPr"))
    # Alignment follows direction by itself, except where it was set by hand to imitate one.
    if was_arabic and not any(map(is_on, properties.iterchildren(f"{w}bidi"))):
        for alignment in properties.iterfind(f"{w}jc[@{w}val='right']"):
            alignment.set(f"{w}val", "left")
    _switch(properties, "bidi", False, _AFTER_BIDI)
    for mark in properties.iterfind(f"{w}rPr/{w}rtl"):
        mark.set(f"{w}val", "0")


def turn_layout(root: Element, translated: set[Element]) -> None:
    """The tables that hold a translated paragraph, the sections, and what has no Arabic to be right-to-left for."""
    w = namespace(root)
    tables = {table for paragraph in translated for table in paragraph.iterancestors(f"{w}tbl")}
    switches = [switch for table in tables for switch in table.iterfind(f"{w}tblPr/{w}bidiVisual")]
    switches += [switch for section in root.iter(f"{w}sectPr") for switch in section.iter(f"{w}bidi", f"{w}rtlGutter")]
    for paragraph in list(root.iter(f"{w}p")):
        if paragraph not in translated and not ARABIC.search(text_of(paragraph)):
            switches += paragraph.findall(f"{w}pPr/{w}bidi") + paragraph.findall(f".//{w}rPr/{w}rtl")
    for switch in switches:
        switch.set(f"{w}val", "0")


def turn_numbering(root: Element) -> None:
    w = namespace(root)
    for style in root.iter(f"{w}numFmt"):
        if latin := _NUMBERING.get(style.get(f"{w}val", "")):
            style.set(f"{w}val", latin)


def _make_latin(properties: Element, w: str) -> None:
    found = {local_name(child): child for child in properties}
    if "rtl" not in found and "cs" not in found:
        return
    for name in ("b", "i", "sz"):
        if (complex_script := found.get(f"{name}Cs")) is not None:
            if name in found:
                properties.remove(found[name])
            complex_script.addprevious(etree.Element(w + name, dict(complex_script.items())))
    if "cs" in found:
        properties.remove(found["cs"])
    if "rFonts" in found:
        found["rFonts"].attrib.pop(f"{w}hint", "")
    if "lang" in found and not found["lang"].get(f"{w}val", "en").startswith("en"):
        found["lang"].set(f"{w}val", "en-US")


def _switch(properties: Element, name: str, on: bool, followers: set[str]) -> None:
    """Off is written out too, since a style may have it on."""
    w = namespace(properties)
    properties[:] = [child for child in properties if local_name(child) != name]
    later = (at for at, child in enumerate(properties) if local_name(child) in followers or namespace(child) != w)
    properties.insert(next(later, len(properties)), etree.Element(w + name, {} if on else {f"{w}val": "0"}))
