"""Small Word and Excel files, built from their XML."""

import io
import zipfile

import pytest

from dialmt_core.formats.opening import load_document

SCHEMAS = "http://schemas.openxmlformats.org"
RELATIONS = f"{SCHEMAS}/officeDocument/2006/relationships"
WORD = (
    f'xmlns:w="{SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{RELATIONS}" '
    f'xmlns:mc="{SCHEMAS}/markup-compatibility/2006"'
)
EXCEL = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{RELATIONS}"'


def relations(links):
    items = (f'<Relationship Id="{to}" Type="{RELATIONS}/{kind}" Target="{to}"/>' for kind, to in links)
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(items)}</Relationships>'


def archive(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, data in parts.items():
            zipped.writestr(name, data)
    return buffer.getvalue()


@pytest.fixture(scope="session")
def word():
    def build(body, **stories):
        parts = {
            "_rels/.rels": relations([("officeDocument", "word/document.xml")]),
            "word/_rels/document.xml.rels": relations((kind, f"{kind}.xml") for kind in stories),
            "word/document.xml": f"<w:document {WORD}><w:body>{body}</w:body></w:document>",
            "word/media/picture.png": b"\x89PNG",
            **{f"word/{kind}.xml": f"<w:{kind} {WORD}>{xml}</w:{kind}>" for kind, xml in stories.items()},
        }
        return load_document(archive(parts), "a.docx")

    return build


@pytest.fixture(scope="session")
def workbook():
    """A cell is None, text, or its own XML."""

    def build(**sheets):
        strings = []

        def cell(place, value):
            if value is None or value.startswith("<c "):
                return (value or "").replace("<c ", f'<c r="{place}" ')
            strings.append(f"<si>{value}</si>" if value.startswith("<r>") else f"<si><t>{value}</t></si>")
            return f'<c r="{place}" s="1" t="s"><v>{len(strings) - 1}</v></c>'

        listed = "".join(f'<sheet name="{name}" r:id="{name}.xml"/>' for name in sheets)
        links = [("sharedStrings", "strings.xml"), *(("worksheet", f"{name}.xml") for name in sheets)]
        parts = {
            "_rels/.rels": relations([("officeDocument", "/xl/workbook.xml")]),
            "xl/_rels/workbook.xml.rels": relations(links),
            "xl/workbook.xml": f"<workbook {EXCEL}><sheets>{listed}</sheets></workbook>",
        }
        for name, rows in sheets.items():
            data = "".join(
                f'<row r="{number}">{"".join(cell(f"{chr(65 + at)}{number}", v) for at, v in enumerate(row))}</row>'
                for number, row in enumerate(rows, 1)
            )
            views = '<sheetViews><sheetView rightToLeft="1"/></sheetViews>'
            parts[f"xl/{name}.xml"] = f"<worksheet {EXCEL}>{views}<sheetData>{data}</sheetData></worksheet>"
        return archive(parts | {"xl/strings.xml": f"<sst {EXCEL}>{''.join(strings)}</sst>"})

    return build


@pytest.fixture(scope="session")
def part():
    return lambda data, name: zipfile.ZipFile(io.BytesIO(data)).read(name).decode("utf-8", "replace")
