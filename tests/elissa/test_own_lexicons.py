"""What docs/lexicons.md tells a linguist to do."""

import pytest

from dialmt_core.engine import Engine
from dialmt_core.errors import DialmtError

HEADER = "lemma\tpos\tmsa\tgloss\tforms\n"
SUDANESE = {
    "group.tsv": "name\nSudanese\n",
    "nouns.tsv": HEADER + "زُول\tnoun\tشخص\tperson\n",
    "verbs.tsv": HEADER + "قَنَّب\tverb\tجَلَس\tsit\timpf=يقنب\n",
    "closed.tsv": HEADER + "سَاكِت\tpart\t\tjust\trole=just\n",
    "25-just.rules": """rule just {
  explain ساكت after a verb means “just”.
  example sdn: قنبنا ساكت -> جلسنا فقط
  match *[pos:verb] [role:just]
  weight 6
  after ( insert ( فقط ) )
}""",
}


def write(home, files):
    (folder := home / "lexicons" / "sdn").mkdir(parents=True)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")


def test_a_new_dialect_needs_no_python(dialmt_home):
    write(dialmt_home, SUDANESE)
    result = Engine().to_msa("قنبنا ساكت")
    assert (result.dialect, result.msa) == ("sdn", "جلسنا فقط")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("زول\tthing\tشخص\tperson", r"nouns\.tsv:2:5: write one of verb"),
        ("قنب\tverb\tجلس\tsit", "needs its imperfect"),
        ("زول\tnoun\t\tperson", "write the MSA"),
        ("زول\tnoun\tشخص\tperson\tpl=ازوال, زولات", "write name=value"),
    ],
)
def test_a_mistake_in_an_entry_is_reported_with_its_place(dialmt_home, row, message):
    write(dialmt_home, {"group.tsv": SUDANESE["group.tsv"], "nouns.tsv": HEADER + row})
    with pytest.raises(DialmtError, match=message):
        Engine().to_msa("زول")
