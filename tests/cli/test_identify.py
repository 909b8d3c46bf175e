import json

import pytest

TEXT = "شو بدك تعمل هلق؟\n\nhello\nلم يذهب الطالب إلى المدرسة.\n"

pytestmark = pytest.mark.usefixtures("loaded_engine")


def test_each_line_starts_with_its_variety(dialmt):
    rows = [line.split("\t") for line in dialmt("identify", stdin=TEXT).lines]
    assert [row[0] for row in rows] == ["lev", "other", "other", "msa"]
    assert rows[0][1].startswith("lev=")
    assert sum(float(cell.partition("=")[2]) for cell in rows[0][1:]) == pytest.approx(1, abs=0.005)


def test_json_has_the_probabilities(dialmt):
    first = json.loads(dialmt("identify", "--json", stdin=TEXT).lines[0])
    assert (first["source"], first["dialect"]) == ("شو بدك تعمل هلق؟", "lev")
    assert first["probabilities"].keys() == {"egy", "glf", "irq", "lev", "mgr", "msa", "other"}
