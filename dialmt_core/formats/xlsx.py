"""Excel workbooks: a segment for each cell of one column a sheet. Formulas and numbers are never segments."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cache

from lxml import etree

from ..errors import DialmtError
from .document import Document
from .grid import ARABIC, Layout, column_index, column_letter, find_layout
from .markup import XML, Element, local_name, namespace, serialize
from .package import Package
from .passage import Code, Passage, Piece, Side, cut, rewrite, segments_of
from .segments import SourceSegment, State, Target

MAX_CELL_LENGTH = 32_767

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_index = cache(column_index)


@dataclass(frozen=True, slots=True)
class _Sheet:
    name: str
    part: str
    layout: Layout
    passages: dict[int, Passage]  # by row


class XlsxDocument(Document):
    kind = "xlsx"

    def _read(self) -> list[SourceSegment]:
        self._package = Package(self.data, self.name, "an Excel workbook")
        relations = self._package.relations(self._package.main)
        shared = (self._package.xml(relation.part) for relation in relations if relation.kind == "sharedStrings")
        strings = [_pieces(item) for table in shared for item in table.iterchildren("{*}si")]
        self._sheets, errors = [], []
        for name, part in self._chosen({link.id: link.part for link in relations if link.kind == "worksheet"}):
            try:
                self._sheets.append(self._read_sheet(name, part, strings))
            except _ColumnError as error:
                errors.append(error)
        if errors and not self._sheets:
            raise DialmtError(str(errors[0]))
        self.columns = [column for sheet in self._sheets for column in sheet.layout.columns(sheet.name)]
        arabic = [sheet for sheet in self._sheets if any(map(_is_arabic, segments_of(sheet.passages.values())))]
        self._sheets = arabic or self._sheets
        self._in_place: set[str] = set()
        return [segment for sheet in self._sheets for segment in self._segments(sheet)]

    def _chosen(self, parts: Mapping[str, str]) -> list[tuple[str, str]]:
        workbook = self._package.xml(self._package.main)
        if local_name(workbook) != "workbook":
            raise self._package.unreadable()
        sheets = [
            (sheet.get("name", ""), parts[link], sheet.get("state", "visible"))
            for sheet in workbook.iter("{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and link in parts
        ]
        if not self.options.sheet:
            return [(name, part) for name, part, state in sheets if state == "visible"]
        if named := [(name, part) for name, part, _ in sheets if name.casefold() == self.options.sheet.casefold()]:
            return named
        names = ", ".join(name for name, *_ in sheets)
        raise DialmtError(f"{self.name} has no sheet {self.options.sheet!r}; choose one of {names}")

    def _read_sheet(self, name: str, part: str, strings: list[list[Piece]]) -> _Sheet:
        rows: dict[int, dict[int, str]] = {}
        typed: dict[tuple[int, int], list[Piece]] = {}
        for number, row in _rows(self._package.xml(part)):
            for column, cell in _cells(row):
                text, pieces = self._value(cell, strings)
                if text.strip():
                    rows.setdefault(number, {})[column] = text
                if pieces:
                    typed[number, column] = pieces
            self._check_count(len(rows), "rows in a sheet")
        try:
            options = self.options
            layout = find_layout(rows, self.name, options.column, options.target_column, self._table_header(part))
        except DialmtError as error:
            raise _ColumnError(str(error)) from error
        prefix = f"{name}!{column_letter(layout.source)}"
        passages = {row: cut(typed.get((row, layout.source), ()), f"{prefix}{row + 1}") for row in layout.body}
        return _Sheet(name, part, layout, passages)

    def _value(self, cell: Element, strings: list[list[Piece]]) -> tuple[str, list[Piece]]:
        """What the cell shows, and its pieces if that is typed text."""
        kind, text, pieces = cell.get("t"), "", []
        for child in cell:
            name = local_name(child)
            if name == "f":
                kind = "formula"
            elif name == "is":
                pieces = _pieces(child)
            elif name == "v" and (text := child.text or "") and kind == "s":
                if not text.strip().isdecimal() or int(text) >= len(strings):
                    raise self._package.unreadable()
                pieces = strings[int(text)]
            elif name == "v" and kind == "str":
                pieces = [text]
        return "".join([piece for piece in pieces if isinstance(piece, str)]) if pieces else text, pieces

    def _table_header(self, part: str) -> int | None:
        """Excel calls a file damaged if a table's heading differs from its definition."""
        tables = (self._package.xml(link.part) for link in self._package.relations(part) if link.kind == "table")
        firsts = (re.search("[0-9]+", table.get("ref", "")) for table in tables if table.get("headerRowCount") != "0")
        return min((int(first[0]) - 1 for first in firsts if first), default=None)

    def _segments(self, sheet: _Sheet) -> Iterator[SourceSegment]:
        for row, passage in sheet.passages.items():
            for segment in segments_of([passage]):
                target, note = sheet.layout.beside(row)
                if sheet.layout.in_place:
                    self._in_place.add(segment.place)
                state = State.DRAFT if target else State.NEW
                yield replace(segment, target=target, state=state, note=note) if target or note else segment

    def _changes(self, segment: SourceSegment, target: Target) -> bool:
        return target.text != (segment.tagged if segment.place in self._in_place else segment.target)

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        results = rewrite((passage for sheet in self._sheets for passage in sheet.passages.values()), edits)
        parts = {}
        for sheet in self._sheets:
            cells = {row: pieces for row, pieces in zip(sheet.passages, results, strict=False) if pieces is not None}
            if not cells:
                continue
            root = self._package.xml(sheet.part)
            for number, row in _rows(root):
                if number in cells:
                    place = f"{sheet.name}!{column_letter(sheet.layout.target)}{number + 1}"
                    _fill(_cell(row, number, sheet.layout.target), cells[number], place)
            if not sheet.layout.in_place:
                # It is optional, and a reader that trusts it would miss a new column.
                for dimension in root.findall("{*}dimension"):
                    root.remove(dimension)
            elif language == "en":
                for view in root.iterfind("{*}sheetViews/{*}sheetView"):
                    view.attrib.pop("rightToLeft", "")
            parts[sheet.part] = serialize(root)
        return self._package.replaced(parts)


class _ColumnError(Exception):
    """A sheet lacks the chosen column, which another may have."""


def _is_arabic(segment: SourceSegment) -> bool:
    return bool(ARABIC.search(segment.source))


def _rows(sheet: Element) -> Iterator[tuple[int, Element]]:
    """A row or a cell that states no place follows the one before."""
    number = -1
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        stated = row.get("r", "")
        yield (number := int(stated) - 1 if stated.isdecimal() else number + 1), row


def _cells(row: Element) -> Iterator[tuple[int, Element]]:
    column = -1
    for cell in row.iterchildren("{*}c"):
        letters = cell.get("r", "").rstrip("0123456789")[:3]
        yield (column := _index(letters) if letters else column + 1), cell


def _pieces(item: Element) -> list[Piece]:
    pieces: list[Piece] = []
    for child in item:
        name = local_name(child)
        if name == "t":
            pieces.append(_unescaped(child.text or ""))
        elif name == "r":
            text, look = _unescaped(child.findtext("{*}t") or ""), child.find("{*}rPr")
            ends = [Code(side, child, "formatting", look) for side in (Side.OPEN, Side.CLOSE)]
            pieces += [text] if look is None else [ends[0], text, ends[1]]
    return pieces


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)) if chr(int(code[1], 16)).isprintable() else " ", text)


def _cell(row: Element, number: int, column: int) -> Element:
    cells = dict(_cells(row))
    if column not in cells:
        cells[column] = etree.Element(f"{namespace(row)}c")
        row.insert(sum(other < column for other in cells), cells[column])
        row.attrib.pop("spans", "")
        for other, cell in cells.items():
            cell.set("r", f"{column_letter(other)}{number + 1}")
    return cells[column]


def _fill(cell: Element, pieces: list[Piece], place: str) -> None:
    """An inline string is text whatever it starts with."""
    if cell.find("{*}f") is not None:
        raise DialmtError(f"{place} holds a formula; choose another column for the translations")
    check_cell_length("".join(piece for piece in pieces if isinstance(piece, str)), place)
    x = namespace(cell)
    cell[:] = []
    cell.set("t", "inlineStr")
    item = etree.SubElement(cell, f"{x}is")
    is_rich = any(isinstance(piece, Code) for piece in pieces)
    look = None
    for piece in pieces if is_rich else ["".join(map(str, pieces))]:
        if isinstance(piece, Code):
            look = piece.payload if piece.side is Side.OPEN else None
            continue
        parent = etree.SubElement(item, f"{x}r") if is_rich else item
        parent.extend([] if look is None else [deepcopy(look)])
        etree.SubElement(parent, f"{x}t", {f"{XML}space": "preserve"}).text = protect_escapes(piece)


def protect_escapes(text: str) -> str:
    """Excel reads _x0041_ as A."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)


def check_cell_length(text: str, place: str) -> None:
    if len(text.encode("utf-16-le", "replace")) > 2 * MAX_CELL_LENGTH:
        raise DialmtError(f"{place} would be over Excel's {MAX_CELL_LENGTH:,} characters a cell; shorten it")
