"""A table of source and translation side by side, for a reviewer."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

from ..errors import DialmtError
from .atomic import replacing
from .decoding import printable
from .grid import ARABIC, column_letter
from .markup import escape
from .package import zipped
from .separated import table_bytes
from .xlsx import check_cell_length, protect_escapes

BILINGUAL_SUFFIXES = (".docx", ".xlsx", ".csv", ".tsv")

# Each column's heading and its share of the width.
_COLUMNS = {"No.": 2, "Source": 12, "MSA": 12, "Translation": 12, "State": 4, "Note": 6}
_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_PAGE_WIDTH = 14_570  # of landscape A4 within its margins, in twentieths of a point

_Table = Sequence[Sequence[str]]


@dataclass(frozen=True, slots=True)
class BilingualRow:
    source: str
    msa: str = ""
    translation: str = ""
    state: str = ""
    note: str = ""


def write_bilingual(path: Path, rows: Iterable[BilingualRow]) -> None:
    """Atomically, in the format that the suffix names. A column that no row fills is left out."""
    check_bilingual_name(path)
    body = [(str(number), *map(printable, astuple(row))) for number, row in enumerate(rows, 1)]
    used = [at for at, name in enumerate(_COLUMNS) if name in ("Source", "Translation") or any(row[at] for row in body)]
    table = [[row[at] for at in used] for row in (tuple(_COLUMNS), *body)]
    suffix = path.suffix.lower()
    if suffix in (".csv", ".tsv"):
        data = table_bytes(table, "," if suffix == ".csv" else "\t")
    else:
        data = _word(table) if suffix == ".docx" else _excel(table)
    with replacing(path) as stream:
        stream.write(data)


def check_bilingual_name(path: Path) -> None:
    if path.suffix.lower() not in BILINGUAL_SUFFIXES:
        raise DialmtError(f"cannot write a table as {path}; end its name in one of {', '.join(BILINGUAL_SUFFIXES)}")


def _is_right_to_left(heading: str, text: str) -> bool:
    return heading in ("Source", "MSA") and bool(ARABIC.search(text))


def _word(table: _Table) -> bytes:
    headings = table[0]
    widths = [_PAGE_WIDTH * _COLUMNS[name] // sum(map(_COLUMNS.__getitem__, headings)) for name in headings]
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    xml = [
        f'<w:document xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"><w:body><w:tbl><w:tblPr>'
        f'<w:tblW w:w="{_PAGE_WIDTH}" w:type="dxa"/><w:tblBorders>',
        *(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in sides),
        '</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>',
        *(f'<w:{side} w:w="80" w:type="dxa"/>' for side in sides[:4]),
        "</w:tblCellMar></w:tblPr><w:tblGrid>",
        *(f'<w:gridCol w:w="{width}"/>' for width in widths),
        "</w:tblGrid>",
    ]
    for row in table:
        xml.append("<w:tr><w:trPr><w:tblHeader/></w:trPr>" if row is headings else "<w:tr>")
        for heading, width, text in zip(headings, widths, row, strict=True):
            is_arabic = _is_right_to_left(heading, text)
            xml.append(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr><w:p>')
            xml.append("<w:pPr><w:bidi/></w:pPr>" * is_arabic)
            for at, part in enumerate(re.split("([A-Za-z][ -~]*(?<=[A-Za-z0-9]))", text) if is_arabic else [text]):
                look = "<w:b/>" * (row is headings) + '<w:sz w:val="22"/><w:szCs w:val="26"/>'
                look += "<w:rtl/>" * (is_arabic and at % 2 == 0)
                lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in part.split("\n"))
                xml.append(f"<w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r>")
            xml.append("</w:p></w:tc>")
        xml.append("</w:tr>")
    xml.append(
        '</w:tbl><w:p/><w:sectPr><w:pgSz w:w="16838" w:h="11906" w:orient="landscape"/><w:pgMar w:top="1134" '
        'w:right="1134" w:bottom="1134" w:left="1134" w:header="0" w:footer="0" w:gutter="0"/></w:sectPr>'
        "</w:body></w:document>"
    )
    return _package({"word/document.xml": ("wordprocessingml.document.main", "".join(xml))}, {})


def _excel(table: _Table) -> bytes:
    headings, xmlns = table[0], f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
    sheet = [
        f'<worksheet {xmlns}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>',
        *(
            f'<col min="{at}" max="{at}" width="{4 * _COLUMNS[name]}" customWidth="1"/>'
            for at, name in enumerate(headings, 1)
        ),
        "</cols><sheetData>",
    ]
    for number, row in enumerate(table, 1):
        sheet.append(f'<row r="{number}">')
        for at, (heading, text) in enumerate(zip(headings, row, strict=True)):
            check_cell_length(text, place := f"{column_letter(at)}{number}")
            style = 1 if row is headings else 2 + _is_right_to_left(heading, text)
            value = f'<is><t xml:space="preserve">{escape(protect_escapes(text))}</t></is>'
            sheet.append(f'<c r="{place}" s="{style}" t="inlineStr">{value}</c>')
        sheet.append("</row>")
    font = '<sz val="12"/><name val="Arial"/></font>'
    wrapped = '<xf applyAlignment="1" quotePrefix="1"><alignment vertical="top" wrapText="1"'
    styles = (
        f"<styleSheet {xmlns}><fonts><font>{font}<font><b/>{font}</fonts><fills>"
        '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf fontId="1" applyFont="1"/>'
        f'{wrapped}/></xf>{wrapped} horizontal="right" readingOrder="2"/></xf></cellXfs>'
        '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )
    workbook = (
        f'<workbook {xmlns} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        '<sheets><sheet name="Translation" sheetId="1" r:id="worksheet"/></sheets></workbook>'
    )
    parts = {
        "xl/workbook.xml": ("spreadsheetml.sheet.main", workbook),
        "xl/sheet1.xml": ("spreadsheetml.worksheet", "".join(sheet) + "</sheetData></worksheet>"),
        "xl/styles.xml": ("spreadsheetml.styles", styles),
    }
    return _package(parts, {"xl/_rels/workbook.xml.rels": _relations(worksheet="sheet1.xml", styles="styles.xml")})


def _relations(**targets: str) -> str:
    links = (f'<Relationship Id="{kind}" Type="{_RELATIONS}/{kind}" Target="{to}"/>' for kind, to in targets.items())
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def _package(parts: dict[str, tuple[str, str]], relations: dict[str, str]) -> bytes:
    """`parts` have a content type and their XML; the first is the main one."""
    media = "application/vnd.openxmlformats"
    types = [
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{media}-package.relationships+xml"/>',
        *(
            f'<Override PartName="/{name}" ContentType="{media}-officedocument.{kind}+xml"/>'
            for name, (kind, _) in parts.items()
        ),
        "</Types>",
    ]
    files = {"[Content_Types].xml": "".join(types), "_rels/.rels": _relations(officeDocument=next(iter(parts)))}
    files |= relations | {name: xml for name, (_, xml) in parts.items()}
    return zipped({name: f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}'.encode() for name, xml in files.items()})
