"""XML, read without fetching or expanding anything that it names."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from typing import Any, TypeAlias

from lxml import etree

from ..errors import DialmtError
from .decoding import decode, printable

Element: TypeAlias = etree._Element
XML = "{http://www.w3.org/XML/1998/namespace}"

_SAFE: dict[str, Any] = {"resolve_entities": False, "load_dtd": False, "no_network": True, "encoding": "utf-8"}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_CONTROL_REFERENCE = re.compile(rb"&#(?:x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));")


def parse(data: bytes, name: str) -> Element:
    with _well_formed(name):
        root = etree.fromstring(_as_utf8(data, name), etree.XMLParser(**_SAFE))
    _refuse_entities(root, name)
    return root


def stream(data: bytes, name: str, kind: str, roots: tuple[str, ...], tags: tuple[str, ...]) -> Iterator[Element]:
    """The elements of these names in a large file. Each is thrown away when the next is asked for."""
    with _well_formed(name):
        data = _as_utf8(data, name)
        _, root = next(etree.iterparse(BytesIO(data), events=("start",), **_SAFE))
        _refuse_entities(root, name)
        if local_name(root) not in roots:
            raise DialmtError(f"{name} is XML but not {kind}; export it as {kind} from the program that made it")
        for _, element in etree.iterparse(BytesIO(data), tag=[f"{{*}}{tag}" for tag in tags], **_SAFE):
            yield element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]


def serialize(root: Element) -> bytes:
    tree = root.getroottree()
    return etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=tree.docinfo.standalone or None)


def local_name(element: Element) -> str:
    """Empty for a comment or an instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def namespace(element: Element) -> str:
    """With its braces, to put before a name."""
    return str(element.tag).removesuffix(local_name(element))


def escape(text: str) -> str:
    return printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def words_of(element: Element) -> str:
    """Its text, without the native codes that TMX, TBX and XLIFF keep in inline elements."""
    parts = [element.text or ""]
    for child in element:
        if local_name(child) not in ("", "bpt", "ept", "it", "ph", "ut"):
            parts.append(words_of(child))
        parts.append(child.tail or "")
    return "".join(parts)


def _as_utf8(data: bytes, name: str) -> bytes:
    """An editor that saves in another encoding leaves the declaration as it was, so the bytes come first."""
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\0" in data[:64] or data.startswith(b"PK") or not _is_utf8(data):
        declared = _DECLARED.match(data)
        encoding = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None
        data = decode(data, name, encoding).text.encode()
    # Translation tools write control characters that XML forbids.
    return _CONTROL_REFERENCE.sub(b"", data.lstrip().translate(None, _CONTROLS))


def _is_utf8(data: bytes) -> bool:
    with suppress(UnicodeDecodeError):
        data.decode()
        return True
    return False


def _refuse_entities(root: Element, name: str) -> None:
    declarations = root.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise DialmtError(f"{name} declares XML entities, which are not read; write their text out in their place")


@contextmanager
def _well_formed(name: str) -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        cause = " ".join(str(error.msg).split())
        raise DialmtError(f"{name} is not well-formed XML ({cause}); export it again, or mend that line") from error
