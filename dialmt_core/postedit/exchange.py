"""Imports into the store and exports from it: the memory as TMX, the glossary, and all that was learned as JSON."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import DialmtError
from ..formats import glossary, tmx
from ..formats.atomic import replacing
from ..formats.decoding import read_bytes
from ..store.entries import checked_entry
from ..store.records import Change, LearnedPhrase, MemoryUnit, Term

if TYPE_CHECKING:
    from ..store.store import Store

_FORMAT, _VERSION = "dialmt-learned", 1
_MSA, _ORIGIN = "x-msa", "x-origin"
_RULE = {"source": str, "msa": str, "enabled": bool}
_PHRASE = {"source": str, "english": str, "count": int, "enabled": bool, "corrected": bool}
_TYPES = {str: "a text", int: "a whole number such as 2", bool: "true or false"}
_MOST_COUNT = 10**9


@dataclass(frozen=True, slots=True)
class Imported:
    added: int
    skipped: int  # there already, or with a side missing
    change: Change  # for the `Memory` and the engine; rules and terms are read from the store again


def import_tmx(store: "Store", path: Path) -> Imported:
    read = tmx.read_tmx(path, ("ar", "en"))
    change = store.memory.add(
        MemoryUnit(unit.source, unit.target, extra.get(_MSA, ""), extra.get(_ORIGIN, path.name))
        for unit in read.units
        for extra in [dict(unit.properties)]
    )
    return Imported(len(change.units), read.skipped + len(read.units) - len(change.units), change)


def export_tmx(store: "Store", path: Path) -> int:
    """Returns the number of units. Their MSA and origin go into properties."""
    units = [
        tmx.MemoryUnit(unit.source, unit.english, properties=tuple(pair for pair in extra if pair[1]))
        for unit in store.memory.units()
        for extra in [((_MSA, unit.msa), (_ORIGIN, unit.origin))]
    ]
    tmx.write_tmx(path, units)
    return len(units)


def import_glossary(store: "Store", path: Path, encoding: str | None = None) -> Imported:
    """TSV, CSV or TBX. May raise AmbiguousEncodingError."""
    read = glossary.read_glossary(path, encoding, ("ar", "en"))
    added = store.glossary.add(Term(term.source, term.target, term.note) for term in read.terms)
    return Imported(added, read.skipped + len(read.terms) - added, Change())


def export_glossary(store: "Store", path: Path) -> int:
    """The terms that are switched on, in the format that the suffix names. Returns their number."""
    terms = [glossary.Term(term.source, term.english, term.note) for term in store.glossary.terms() if term.enabled]
    glossary.write_glossary(path, terms)
    return len(terms)


def export_learned(store: "Store", path: Path) -> int:
    """The rules and the learned phrases, one a line. Returns their number."""
    lists = {
        "rules": [{name: asdict(rule)[name] for name in _RULE} for rule in store.rules()],
        "phrases": [{name: getattr(phrase, name) for name in _PHRASE} for phrase in store.phrases.all()],
    }
    blocks = (
        f'"{name}": [\n' + ",\n".join(json.dumps(entry, ensure_ascii=False) for entry in entries) + "\n]"
        for name, entries in lists.items()
    )
    with replacing(path) as stream:
        stream.write((f'{{"format": "{_FORMAT}", "version": {_VERSION},\n' + ",\n".join(blocks) + "}\n").encode())
    return sum(map(len, lists.values()))


def import_learned(store: "Store", path: Path) -> Imported:
    """The whole file is checked first. A rule for words that have one already comes in switched off."""
    try:
        saved = json.loads(read_bytes(path))
    except json.JSONDecodeError as error:
        raise DialmtError(f"{path} is not JSON at line {error.lineno}; mend it, or export it again") from error
    except (ValueError, RecursionError) as error:
        raise DialmtError(f"{path} is not JSON in UTF-8 or UTF-16; choose a file that dialmt exported") from error
    if not isinstance(saved, dict) or saved.get("format") != _FORMAT:
        raise DialmtError(f"{path} does not hold what dialmt learned; choose a file that dialmt exported")
    if type(version := saved.get("version")) not in (int, float):
        raise DialmtError(f"{path} has no number as its version; mend it, or export it again")
    if version != _VERSION:
        raise DialmtError(f"{path} comes from a newer dialmt; upgrade dialmt")
    rules = list(_entries(saved, "rule", _RULE, path))
    phrases = [LearnedPhrase(*entry) for entry in _entries(saved, "phrase", _PHRASE, path)]
    added = store.add_rules(rules) + store.phrases.add(phrases)
    return Imported(added, len(rules) + len(phrases) - added, Change(phrases=tuple(store.phrases.all())))


def _entries(saved: dict[str, Any], kind: str, fields: dict[str, Any], path: Path) -> Iterator[Any]:
    entries = saved.get(f"{kind}s", [])
    for number, entry in enumerate(entries if isinstance(entries, list) else [None], 1):
        try:
            entry = entry if isinstance(entry, dict) else {}
            for name, wanted in fields.items():
                if type(entry.get(name)) is not wanted:
                    raise DialmtError(f"it needs {_TYPES[wanted]} as its {name}; mend or remove it")
            if not 0 <= entry.get("count", 0) <= _MOST_COUNT:
                raise DialmtError(f"its count is not from 0 to {_MOST_COUNT:,}; mend or remove it")
            source, target, *rest = (entry[name] for name in fields)
            yield *checked_entry(kind, source, target), *rest
        except DialmtError as error:
            raise DialmtError(f"{path}, {kind} {number}: {error}") from error
