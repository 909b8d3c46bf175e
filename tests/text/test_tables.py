import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.text.tables import LexiconError, read_table

COLUMNS = ("word", "msa", "gloss")
TABLE = '# A comment\nword\tmsa\tgloss\n\nهلق\tالآن\t"now, at once"\nبس\tلكن\n'


@pytest.fixture
def file(tmp_path):
    return tmp_path / "words.tsv"


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_a_table_as_editors_and_spreadsheets_save_it(file, encoding, newline):
    file.write_text(TABLE, encoding, newline=newline)
    assert [(row.line, *row.cells.values()) for row in read_table(file, COLUMNS)] == [
        (4, "هلق", "الآن", "now, at once"),
        (5, "بس", "لكن", ""),
    ]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"word,msa,gloss\n", ":1:1: expected the header"),
        (b"word\tmsa\tgloss\na\tb\tc\td\n", ":2:1: 4 cells under 3 columns"),
        (TABLE.encode("cp1256"), ":4:1: this is not UTF-8"),
    ],
)
def test_a_mistake_is_given_with_its_place(file, data, message):
    file.write_bytes(data)
    with pytest.raises(LexiconError, match=message):
        list(read_table(file, COLUMNS))


def test_a_row_points_at_its_cell(file):
    file.write_text(TABLE, "utf-8")
    assert str(next(read_table(file, COLUMNS)).error("msa", "wrong")) == f"{file}:4:5: wrong"


def test_a_missing_table(file):
    with pytest.raises(DialmtError, match="cannot read"):
        list(read_table(file, COLUMNS))
