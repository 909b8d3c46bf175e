"""The syntax of CSV and TSV. Unlike `csv`, it tells where each cell is, so that the others can stay as they are."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..errors import DialmtError
from .decoding import Decoded, printable
from .grid import Rows

MAX_CELLS = 2_000_000

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
_FORMULA = re.compile(r"'*\s*(?:[=@]|[+-](?![\d.,]*\Z))")

Span = tuple[int, int]


class Separated:
    def __init__(self, decoded: Decoded, name: str, usual: str) -> None:
        """`usual` is the delimiter that the file's suffix promises."""
        self._decoded, self._name, self._text = decoded, name, decoded.text
        declared = _DECLARED.match(self._text)
        self._start = declared.end() if declared else 0
        self.delimiter = (
            declared[1] if declared else max(dict.fromkeys(f"{usual}\t;,"), key=lambda d: self._fit(d, usual))
        )
        if self._text.count(self.delimiter) + self._text.count(decoded.newline) > MAX_CELLS:
            raise DialmtError(f"{name} has over {MAX_CELLS:,} cells; split it")
        self.spans = list(self._records(self.delimiter))
        self.rows: Rows = {
            number: cells
            for number, spans in enumerate(self.spans)
            if (cells := {at: text for at, span in enumerate(spans) if (text := self._value(span)).strip()})
        }

    def _records(self, delimiter: str) -> Iterator[list[Span]]:
        mark = re.escape(delimiter)
        # Most TSV is not quoted, so there a stray quotation mark must not swallow the rows after it.
        inside = r'(?:[^"\t]++|"")*+"|(?:[^"\r\n]++|"")*+"' if delimiter == "\t" else r'(?:[^"]++|"")*+"'
        cell = re.compile(rf'( *"(?:{inside}) *(?=[{mark}\r\n]|\Z)|([^{mark}\r\n]*))(?:({mark})|\r\n?|\n|\Z)')
        record: list[Span] = []
        for match in cell.finditer(self._text, self._start):
            if not record and not match[0]:
                return
            if delimiter != "\t" and match[2] and match[2][0] == '"' and match[2].count('"') == 1:
                line = self._decoded.line_at(match.start())
                raise DialmtError(f"{self._name}, line {line}: a quotation mark is not closed; close it or delete it")
            record.append(match.span(1))
            if not match[3]:
                yield record
                record = []

    def _fit(self, delimiter: str, usual: str) -> float:
        """The share of the first rows that this splits into the same number of cells."""
        try:
            records = [record for record in islice(self._records(delimiter), 50) if record[0][0] < record[-1][1]]
        except DialmtError:
            return 0.4 if delimiter == usual else 0
        widths = Counter(len(record) for record in records if len(record) > 1)
        share = max(widths.values(), default=0) / max(len(records), 1)
        if delimiter == usual:
            # It may be one column of sentences, with commas in some.
            return 2 if usual == "\t" and widths else max(share, 0.7 if usual != "\t" else 0.95)
        # Sentences hold commas far more often than tabs or semicolons.
        return share + (0.01 if delimiter != "," and len(records) > 1 else 0)

    def _value(self, span: Span) -> str:
        text = self._text[span[0] : span[1]]
        if '"' in text and (quoted := re.fullmatch(r' *"((?:[^"]++|"")*+)" *', text)):
            text = quoted[1].replace('""', '"')
        text = text if text.isprintable() else printable(text)
        return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def cell_text(text: str, delimiter: str) -> str:
    """As it is written in the file. What a spreadsheet would run as a formula gets an apostrophe before it."""
    text = printable(text)
    text = f"'{text}" if _FORMULA.match(text) else text
    # Excel splits at the delimiter of its own locale.
    special = '"\n\t' if delimiter == "\t" else f'"\n\t,;{delimiter}'
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in special) else text


def table_bytes(rows: Iterable[Sequence[str]], delimiter: str) -> bytes:
    """A new file. Excel needs the byte-order mark to read it as UTF-8."""
    lines = (delimiter.join(cell_text(cell, delimiter) for cell in row) + "\r\n" for row in rows)
    return "".join(lines).encode("utf-8-sig")
