import json

import pytest

TEXT = "😂 وماحيكتبلو ok\n\nكِتاب جديد\n"

pytestmark = pytest.mark.usefixtures("loaded_engine")


def test_json_has_one_object_a_word(dialmt):
    words = [json.loads(line) for line in dialmt("analyze", "--json", stdin=TEXT).lines]
    assert [(word["word"], word["line"], word["start"]) for word in words] == [
        ("وماحيكتبلو", 1, 2),
        ("كِتاب", 3, 0),
        ("جديد", 3, 6),
    ]
    best = words[0]["analyses"][0]
    assert (best["pos"], best["features"]["aspect"], best["guessed"]) == ("verb", "imperfect", False)
    assert best["lemma"]
    assert "write" in best["gloss"]
    assert "".join(morpheme["form"] for morpheme in best["morphemes"]) == "وماحيكتبلو"


def test_plain_text_and_the_table_hold_every_analysis(dialmt, engine):
    counts = [[len(word.analyses) for word in engine.analyze(line)] for line in TEXT.splitlines()]
    lines = dialmt("analyze", stdin=TEXT).lines
    assert [[len(word.split(" | ")) for word in line.split("\t") if word] for line in lines] == counts
    rows = [line.split("\t") for line in dialmt("analyze", "--table", stdin=TEXT).lines]
    assert [len(row) for row in rows] == [9] * sum(map(sum, counts))


def test_an_almor_database_replaces_the_tables(dialmt, shared):
    database = shared / "formats" / "almor-sample.db.gz"
    assert "[msa]" in dialmt("analyze", stdin="استراتيجية").out
    assert "[msa]" not in dialmt("analyze", "--database", database, stdin="استراتيجية").out
