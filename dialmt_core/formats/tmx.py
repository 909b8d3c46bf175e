"""Translation memories in TMX. Versions 1.1 to 1.4 are read and 1.4 is written."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from .. import __version__
from .atomic import replacing
from .decoding import read_bytes
from .languages import choose_pair, primary
from .markup import XML, Element, escape, local_name, stream, words_of

MAX_TMX_BYTES = 300_000_000


@dataclass(frozen=True, slots=True)
class MemoryUnit:
    """Plain text: inline codes are left out."""

    source: str
    target: str
    note: str = ""
    changed: datetime | None = None  # in UTC
    properties: tuple[tuple[str, str], ...] = ()  # the type and text of each <prop>, such as ("x-dialect", "egy")


@dataclass(frozen=True, slots=True)
class Memory:
    units: list[MemoryUnit]
    languages: tuple[str, str]  # ("ar", "en") unless the file has no such pair
    skipped: int  # units that lack one of the two


def read_tmx(path: Path, languages: tuple[str, str] | None = None) -> Memory:
    """Arabic, of any variety, is the source whichever way the memory was made.

    A file that lacks `languages` is refused. If none are given and it is not Arabic and English, it gives its own.
    """
    data = read_bytes(path, MAX_TMX_BYTES)
    found = [_unit(element) for element in stream(data, path.name, "TMX", ("tmx",), ("tu",))]
    codes = dict.fromkeys(code for texts, *_ in found for code in texts)
    source, target = choose_pair(codes, path.name, languages)
    primaries = {code: primary(code) for code in codes}
    units = []
    for texts, note, changed, properties in found:
        first = {primaries[code]: text for code, text in reversed(texts.items()) if text}
        if source in first and target in first:
            units.append(MemoryUnit(first[source], first[target], note, changed, properties))
    return Memory(units, (source, target), len(found) - len(units))


def write_tmx(path: Path, units: Iterable[MemoryUnit], languages: tuple[str, str] = ("ar", "en")) -> None:
    """Atomically, in UTF-8."""
    source, target = map(escape, languages)
    with replacing(path) as out:
        out.write(
            '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
            f'<header creationtool="dialmt" creationtoolversion="{__version__}" segtype="sentence" o-tmf="dialmt"'
            f' adminlang="en" srclang="{source}" datatype="plaintext"/>\n<body>\n'.encode()
        )
        for unit in units:
            lines = [f'<tu changedate="{_in_utc(unit.changed):%Y%m%dT%H%M%SZ}">' if unit.changed else "<tu>"]
            lines += [f"  <note>{escape(unit.note)}</note>"] if unit.note else []
            lines += [f'  <prop type="{escape(kind)}">{escape(text)}</prop>' for kind, text in unit.properties]
            for code, text in ((source, unit.source), (target, unit.target)):
                lines.append(f'  <tuv xml:lang="{code}"><seg>{escape(text)}</seg></tuv>')
            out.write("\n".join([*lines, "</tu>\n"]).encode())
        out.write(b"</body>\n</tmx>\n")


def _unit(element: Element) -> tuple[dict[str, str], str, datetime | None, tuple[tuple[str, str], ...]]:
    texts: dict[str, str] = {}
    notes, properties = [], []
    for child in element:
        name = local_name(child)
        if name == "tuv":
            code = child.get(f"{XML}lang") or child.get("lang") or "und"
            for part in child.iterchildren("{*}seg"):
                texts.setdefault(code, words_of(part).strip())
        elif name == "note":
            notes.append(words_of(child).strip())
        elif name == "prop":
            properties.append((child.get("type", ""), child.text or ""))
    changed = None
    if date := element.get("changedate") or element.get("creationdate"):
        with suppress(ValueError, OverflowError):
            changed = _in_utc(datetime.fromisoformat(date))
    return texts, "\n".join(notes), changed, tuple(properties)


def _in_utc(time: datetime) -> datetime:
    return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)
