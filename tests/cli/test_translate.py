import ast
import json
import math
from pathlib import Path

import pytest

from dialmt_core.store import Store
from dialmt_core.translation import SYSTEMS

SENTENCE = "بدي روح عالبيت هلق"
TEXT = f"{SENTENCE}\n\nno Arabic\nمش عارف 😂\n"

pytestmark = pytest.mark.usefixtures("loaded_engine")


def objects(outcome):
    return [json.loads(line) for line in outcome.lines]


def test_one_line_for_each_line(dialmt, engine):
    translations = [engine.translate(line) for line in TEXT.splitlines()]
    assert dialmt("translate", stdin=TEXT).lines == [each.english for each in translations]
    assert dialmt("translate", "-", "--to", "msa", stdin=TEXT).lines == [each.msa for each in translations]


def test_no_input_gives_no_output(dialmt):
    assert dialmt("translate").lines == []


def test_a_file_is_written_in_utf8(dialmt):
    Path("in.txt").write_text("لا\r\n", "cp1256", newline="")
    assert "--encoding" in dialmt("translate", "in.txt").refusal
    assert dialmt("translate", "in.txt", "--encoding", "cp1256", "--to", "msa", "-o", "out.txt").lines == []
    assert Path("out.txt").read_bytes() == "لا\n".encode()


def test_json_holds_every_stage(dialmt):
    source = f"😂 {SENTENCE}\u2028"
    outcome = dialmt("translate", "--json", stdin=f"{source}\n\n")
    record, empty = objects(outcome)
    assert len(outcome.out.splitlines()) == 2
    assert (record["source"], record["dialect"]) == (source, "lev")
    assert 0 <= record["confidence"] <= 1
    assert {candidate["system"] for candidate in record["candidates"]} == set(SYSTEMS)
    assert {"system": record["system"], "english": record["english"]}.items() <= record["candidates"][0].items()
    selection = record["selections"][-1]
    assert source[selection["start"] : selection["end"]] == "هلق"
    assert selection["reason"]
    assert selection["options"][0] == "الآن"
    assert (empty.keys(), empty["english"]) == (record.keys(), "")


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_named_system_gives_its_candidate(dialmt, system):
    (record,) = objects(dialmt("translate", "--json", "--system", system, stdin=SENTENCE))
    assert record["system"] == system
    assert dialmt("translate", "--system", system, stdin=SENTENCE).lines == [record["english"]]


def test_only_the_systems_that_are_needed_run(dialmt, monkeypatch):
    from dialmt_core.english.systems import EnglishSystems

    ran, nbest = [], EnglishSystems.nbest
    monkeypatch.setattr(EnglishSystems, "nbest", lambda *given: ran.append(given[3]) or nbest(*given))
    for options in (["--to", "msa"], ["--nbest", "2"], ["--system", "da-only"]):
        assert dialmt("translate", *options, stdin=SENTENCE).lines
    assert ran == ["da-only"]


def test_the_dialect_can_be_given_by_code_or_name(dialmt):
    for dialect in ("irq", "Iraqi"):
        assert objects(dialmt("translate", "--json", "--dialect", dialect, stdin=SENTENCE))[0]["dialect"] == "irq"


def test_nbest_starts_with_the_best_path(dialmt):
    rows = [line.split("\t") for line in dialmt("translate", "--nbest", 3, stdin=TEXT).lines]
    best = dialmt("translate", "--to", "msa", stdin=TEXT).lines
    for number, msa in enumerate(best, 1):
        paths = [(float(score), path) for line, score, path in rows if line == str(number)]
        assert paths[0][1] == msa
        assert paths == sorted(paths, key=lambda path: -path[0])
    assert len({path for line, _, path in rows if line == "1"}) == 3


def test_the_lattice_is_plf_whose_arcs_stay_inside_it(dialmt):
    lattices = [ast.literal_eval(line) for line in dialmt("translate", "--lattice", stdin=TEXT + "' \\ بدي").lines]
    assert len(lattices) == 5
    assert "الآن" in {word for node in lattices[0] for word, _, _ in node}
    for lattice in lattices:
        for index, node in enumerate(lattice):
            assert node
            assert all(math.isfinite(score) and 0 < step <= len(lattice) - index for _, score, step in node)


def test_the_map_lists_the_options_beside_the_translation(dialmt):
    assert dialmt("translate", "--map", "map.tsv", stdin=TEXT).lines == dialmt("translate", stdin=TEXT).lines
    rows = [line.split("\t") for line in Path("map.tsv").read_text("utf-8").splitlines()]
    assert ["1", "هلق", "الآن"] in [row[:3] for row in rows]
    assert all(0 <= float(probability) <= 1 for _, _, _, probability in rows)


def test_json_can_hold_the_paths_and_the_lattice(dialmt):
    (record,) = objects(dialmt("translate", "--json", "--nbest", 2, "--lattice", stdin=SENTENCE))
    assert (len(record["nbest"]), record["nbest"][0]["msa"]) == (2, record["msa"])
    assert [record["lattice"]] == dialmt("translate", "--lattice", stdin=SENTENCE).lines


@pytest.mark.parametrize(
    ("options", "text", "msa"),
    [
        ("", "ليش هلق", "لماذا الآن"),
        ("--select tag", "ليش/DIA هلق", "لماذا هلق"),
        ("--select tag --word-list words.txt", "ليش هلق", "ليش الآن"),
        ("--frequency-cutoff 0", "بس", "بس"),
    ],
)
def test_selection_options(dialmt, options, text, msa):
    Path("words.txt").write_text("هَلق\r\n\r\n", "utf-16")
    assert dialmt("translate", "--to", "msa", "--dialect", "lev", *options.split(), stdin=text).lines == [msa]


def test_saved_rules_apply_unless_they_are_ignored(dialmt):
    store = Store.open()
    store.save_rule("هلق", "في هذه اللحظة")
    assert dialmt("translate", "--to", "msa", stdin="هلق").lines == ["في هذه اللحظة"]
    assert dialmt("translate", "--to", "msa", "--no-user-rules", stdin="هلق").lines == ["الآن"]
    store.close()


def test_a_notice_is_given_once_on_standard_error(dialmt):
    outcome = dialmt("translate", stdin="shu 3am ta3mel\n" * 2)
    assert outcome.lines == ["shu 3am ta3mel"] * 2
    assert (outcome.err.startswith("dialmt: line 1: "), outcome.err.count("\n")) == (True, 1)


def test_jobs_give_the_same_output(dialmt):
    assert dialmt("translate", "--json", "--jobs", 2, stdin=TEXT) == dialmt("translate", "--json", stdin=TEXT)


def test_models_and_a_database_that_are_not_what_they_should_be(dialmt):
    Path("notes.db").write_text("notes\n")
    assert "ALMOR" in dialmt("translate", "--database", "notes.db", stdin=SENTENCE).refusal
    assert "dialmt train" in dialmt("translate", "--models", ".", stdin=SENTENCE).refusal
