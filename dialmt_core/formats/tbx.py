"""Glossaries in TBX. The 2008 (martif) and 2019 forms are read; the first, which more tools know, is written."""

from collections.abc import Iterable

from .languages import choose_pair, primary
from .markup import XML, Element, escape, local_name, stream, words_of
from .terms import Glossary, Term

_REJECTED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")


def read_tbx(data: bytes, name: str, languages: tuple[str, str] | None) -> Glossary:
    """Each source term gets the entry's preferred target, and never one that is deprecated."""
    entries = [_entry(entry) for entry in stream(data, name, "TBX", ("martif", "tbx"), ("termEntry", "conceptEntry"))]
    source, target = choose_pair((code for sides, _ in entries for code in sides), name, languages)
    terms, skipped = [], 0
    for sides, note in entries:
        allowed = [(text, status) for text, status in sides.get(target, ()) if not status.startswith(_REJECTED)]
        if allowed and sides.get(source):
            best, _ = max(allowed, key=lambda term: term[1].startswith("preferred"))
            terms += [Term(text, best, note) for text, _ in sides[source]]
        else:
            skipped += 1
    return Glossary(terms, skipped)


def tbx_bytes(terms: Iterable[Term]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<martif type="TBX" xml:lang="en">',
        "<martifHeader><fileDesc><sourceDesc><p>dialmt</p></sourceDesc></fileDesc></martifHeader>\n<text><body>",
    ]
    for number, term in enumerate(terms, 1):
        lines.append(f'<termEntry id="c{number}">')
        lines += [f"  <note>{escape(term.note)}</note>"] if term.note else []
        for code, text in (("ar", term.source), ("en", term.target)):
            lines.append(f'  <langSet xml:lang="{code}"><tig><term>{escape(text)}</term></tig></langSet>')
        lines.append("</termEntry>")
    return "\n".join([*lines, "</body></text>\n</martif>\n"]).encode()


def _entry(entry: Element) -> tuple[dict[str, list[tuple[str, str]]], str]:
    """Each language's terms with their status, and the note."""
    sides: dict[str, list[tuple[str, str]]] = {}
    for side in entry.iter("{*}langSet", "{*}langSec"):
        terms = sides.setdefault(primary(side.get(f"{XML}lang") or side.get("lang") or "und"), [])
        for group in side.iter("{*}tig", "{*}ntig", "{*}termSec"):
            statuses = (
                words_of(note)
                for note in group.iter("{*}termNote", "{*}administrativeStatus")
                if note.get("type", local_name(note)) in ("administrativeStatus", "normativeAuthorization")
            )
            status = next(statuses, "").strip().lower()
            terms += [(text, status) for term in group.iter("{*}term") if (text := " ".join(words_of(term).split()))]
    notes = (
        words_of(note).strip()
        for note in entry.iter("{*}note", "{*}descrip", "{*}definition")
        if local_name(note) != "descrip" or note.get("type") == "definition"
    )
    return sides, "\n".join(filter(None, notes))
