import gzip

import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.morphology.adam import load_adam
from dialmt_core.morphology.almor import read_almor
from dialmt_core.morphology.describe import describe
from dialmt_core.morphology.tags import Tags

DATABASE = """###DEFINES###
DEFINE diac diac:*open*
###PREFIXES###
\tP0\tdiac: bw:
ي\tPy\tdiac:يَ bw:يَ/IV3MS
###SUFFIXES###
\tS3\tdiac:َ bw:َ/PVSUFF_SUBJ:3MS
\tSi\tdiac:ُ bw:ُ/IVSUFF_MOOD:I
###STEMS###
زقلم\tXp\tdiac:زَقْلَم lex:زَقْلَم_1 gloss:frobnicate;adjust pos:verb asp:p vox:a
زقلم\tXi\tdiac:زَقْلِم lex:زَقْلَم_1 gloss:frobnicate;adjust pos:verb asp:i vox:a
###TABLE AB###
P0 Xp
Py Xi
###TABLE BC###
Xp S3
Xi Si
###TABLE AC###
P0 S3
Py Si
"""


def test_a_users_database_replaces_the_tables_and_gets_the_dialect_affixes(tmp_path):
    file = tmp_path / "own.db"
    file.write_text(DATABASE, "utf-8")
    adam = load_adam(database=file)
    best = next(one for one in describe("مابيزقلمش", adam.rank("مابيزقلمش", "egy")) if not one.guessed)
    assert (best.lemma, best.gloss, best.features["neg"]) == ("زَقْلَم", "frobnicate, adjust", "yes")
    assert adam.generator.generate("زَقْلَم", "verb", {"aspect": "imperfect"}) == ["يزقلم"]
    assert all(parse.guessed for parse in adam.analyzer.parse("الاستراتيجية"))


@pytest.mark.parametrize(
    "data",
    [DATABASE.replace("\n", "\r\n").encode("utf-8-sig"), DATABASE.encode("utf-16"), gzip.compress(DATABASE.encode())],
)
def test_the_file_may_be_saved_in_other_ways(adam, tmp_path, data):
    (file := tmp_path / "own.db").write_bytes(data)
    assert [stem.form for stem in read_almor(file, Tags(adam.sources)).stems] == ["زقلم", "زقلم"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"just some text", "not an ALMOR database"),
        (DATABASE.split("###TABLE AC")[0].encode(), "lacks"),
        (DATABASE.replace("P0 Xp", "P0").encode(), r"own\.db:13: expected two categories"),
        (DATABASE.encode("cp1256"), "not UTF-8"),
        (gzip.compress(DATABASE.encode())[:-20], "not a whole gzip"),
    ],
)
def test_a_wrong_file_is_named(adam, tmp_path, data, message):
    (file := tmp_path / "own.db").write_bytes(data)
    with pytest.raises(DialmtError, match=message):
        read_almor(file, Tags(adam.sources))


def test_the_published_sample_analyses_and_generates(shared):
    adam = load_adam(database=shared / "formats" / "almor-sample.db.gz")
    assert describe("ورميتها", adam.rank("ورميتها", "msa"))[0].lemma == "رَمَى"
    assert adam.generator.generate("رَمَى", "verb", {"aspect": "imperfect", "mood": "jussive"}) == ["يرم"]
