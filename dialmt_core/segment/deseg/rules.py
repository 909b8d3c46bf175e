"""Reads clitics.tsv: a context-free grammar without recursion. docs/segmentation.md gives the notation."""

import re
from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from ...errors import DialmtError
from ...paths import lexicon_folders
from ...text.tables import Row, read_table

Rules = Mapping[str, Sequence[str]]  # a symbol and its expansions

COMMON = "common"
SYMBOL = re.compile(r"([A-Z][A-Z0-9_]*)(\?)?")
_LETTERS = "[\u0621-\u063a\u0641-\u064a\u0671-\u06d3\u0750-\u077f]"
_FORM = f"(?:{_LETTERS}+|{_LETTERS}*={_LETTERS}+)"
_WRITTEN = f"{_LETTERS}+(?:={_LETTERS}+)?"
_TERMINAL = re.compile(rf"{_WRITTEN}[+~]|\+{_WRITTEN}|{_FORM}|\[{_WRITTEN}\]|<[a-z]+>")


def grammar_files() -> dict[str, list[Path]]:
    """The shipped files and the user's, by variety. Those under COMMON belong to every variety."""
    files: dict[str, list[Path]] = {}
    for folder in lexicon_folders():
        for file in sorted(folder.glob("*/clitics.tsv")):
            files.setdefault(file.parent.name, []).append(file)
    return files


def load_rules(variety: str | None) -> Rules:
    """The grammar of one variety, or of all of them pooled."""
    files = grammar_files()
    varieties = [name for name in files if name != COMMON]
    if variety is not None and variety not in varieties:
        raise DialmtError(
            f"there is no clitic grammar for {variety!r}; choose one of {', '.join(varieties)}, "
            f"or write lexicons/{variety}/clitics.tsv in the data folder"
        )
    return read_rules(file for name in [COMMON, *([variety] if variety else varieties)] for file in files[name])


def read_rules(files: Iterable[Path]) -> Rules:
    """The rows of a symbol add up, within a file and across files."""
    rows = [row for file in files for row in read_table(file, ("symbol", "expansions", "note"))]
    rules: dict[str, list[str]] = {row["symbol"]: [] for row in rows}
    needs: dict[str, set[str]] = {symbol: set() for symbol in rules}
    for row in rows:
        if not SYMBOL.fullmatch(row["symbol"]) or row["symbol"].endswith("?"):
            raise row.error("symbol", "write a symbol in capital letters, such as PREP")
        for items in filter(None, map(str.split, row["expansions"].split("|"))):
            needs[row["symbol"]] |= _symbols(items, row, rules)
            rules[row["symbol"]].append(" ".join(items))
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        cycle = error.args[1]
        row = next(row for row in reversed(rows) if row["symbol"] in cycle)
        raise row.error("expansions", f"{cycle[0]} contains itself ({', '.join(cycle)}); remove the loop") from error
    return merge_rules([rules])


def merge_rules(grammars: Iterable[Rules]) -> Rules:
    merged: dict[str, dict[str, None]] = {}
    for rules in grammars:
        for symbol, expansions in rules.items():
            merged.setdefault(symbol, {}).update(dict.fromkeys(expansions))
    return {symbol: list(expansions) for symbol, expansions in merged.items()}


def _symbols(items: Sequence[str], row: Row, rules: Rules) -> set[str]:
    symbols = set()
    for item in items:
        if match := SYMBOL.fullmatch(item):
            if match[1] not in rules:
                raise row.error("expansions", f"no row defines {match[1]}; correct it, or add its row")
            symbols.add(match[1])
        elif not _TERMINAL.fullmatch(item):
            raise row.error("expansions", f"cannot read {item!r}; write a SYMBOL, a clitic with +, letters or a <stem>")
    return symbols
