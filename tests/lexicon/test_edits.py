import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.lexicon.edits import Edits
from dialmt_core.paths import LEXICONS

HEADER = "kind\tbefore\ttyped\tafter\tstandard\tcost\tname\n"


@pytest.fixture(scope="module")
def edits():
    return Edits([LEXICONS])


def respells(edits, word, standard):
    return standard in edits.respellings(word, {standard}, {standard[:end] for end in range(len(standard) + 1)})


@pytest.mark.parametrize("pair", ["اللى اللي", "دجيجه دقيقة", "مفيش مافيش", "يدخلو يدخلوا", "امركا أمريكا"])
def test_spellings_pass_the_filter(edits, pair):
    assert respells(edits, *pair.split())
    assert edits.inflection(*pair.split()) is None


@pytest.mark.parametrize(
    "pair", ["تمتد يمتد", "بكتب بيكتب", "نشر نشرت", "انت انتي", "قلتها قلتيها", "كتاب وكتاب", "معلمون معلمين"]
)
def test_inflections_are_named_in_both_directions(edits, pair):
    first, second = pair.split()
    assert edits.inflection(first, second) and edits.inflection(second, first)


def test_distinct_words_stay_so_after_a_clitic(edits):
    assert "وعلي" in edits.distinct_from("وعلى")


def test_a_user_can_add_an_edit(edits, tmp_path):
    (tmp_path / "common").mkdir()
    (tmp_path / "common" / "edits.tsv").write_text(f"{HEADER}spelling\t^\tي\t\tج\t1\tج as said\n", "utf-8")
    assert not respells(edits, "يديد", "جديد")
    assert respells(Edits([LEXICONS, tmp_path]), "يديد", "جديد")


@pytest.mark.parametrize(
    ("row", "remedy"),
    [("typo\t\tي\t\tج", "spelling or"), ("spelling\t(\tي\t\tج", "regular"), ("spelling\t\tي\t\tج\tnan", "number")],
)
def test_a_bad_row_is_named(tmp_path, row, remedy):
    (tmp_path / "common").mkdir()
    (tmp_path / "common" / "edits.tsv").write_text(HEADER + row, "utf-8")
    with pytest.raises(DialmtError, match=f"edits.tsv:2:.*{remedy}"):
        Edits([tmp_path])
