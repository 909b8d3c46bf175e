from pathlib import Path

import pytest

from dialmt_app.cli.main import main
from dialmt_core.lexicon.proposals import read_proposals


@pytest.fixture
def dialmt(capsys, monkeypatch, tmp_path, world):
    monkeypatch.chdir(tmp_path)
    for name, topics in (("da", "اللي اللى|فلوس|عيش|شباك"), ("msa", "الذي|نقود|خبز|نافذة")):
        Path(name).write_text("\n".join(["", *world.lines(topics.split("|"), 1100, name), ""]), "utf-8")
    return lambda command: (main(command.split()), *capsys.readouterr())


def test_homogenize_rewrites_line_for_line_and_again_from_its_proposals(dialmt):
    wanted = Path("da").read_text("utf-8").replace("اللى", "اللي")
    assert dialmt("homogenize da --proposals first --reference da") == (0, wanted, "")
    assert dialmt("homogenize da --apply first") == (0, wanted, "")
    dialmt("homogenize da --proposals second --reference da")
    assert Path("first").read_bytes() == Path("second").read_bytes()


def test_induce_writes_proposals_or_probabilities(dialmt):
    assert dialmt("induce da msa --top 1 -o out") == (0, "", "")
    assert ("فلوس", "نقود") in [(one.word, one.proposal) for one in read_proposals(Path("out"))]
    Path("seed").write_text("dialect\tmsa\nفلوس\tأموال\nفلوس\tنقود\n", "utf-8")
    best = dialmt("induce da msa --lexicon seed --probabilities")[1].split("\n")[1].split("\t")
    assert best[:2] == ["فلوس", "نقود"] and float(best[2]) > 0.9


@pytest.mark.parametrize("command", ["homogenize bad -o out", "induce bad msa -o out", "induce da bad -o out"])
@pytest.mark.parametrize(
    ("text", "cause"), [("\n", "is empty"), ("شو بدك", "is too small"), ("plain words\n" * 9, "is not Arabic")]
)
def test_a_useless_corpus_is_named_with_what_is_needed(dialmt, command, text, cause):
    Path("bad").write_text(text, "utf-8")
    status, _, message = dialmt(command)
    assert status == 2 and f"bad {cause}" in message and "5,000 words" in message
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("homogenize da --proposals da", "overwritten"),
        ("homogenize da --proposals out -o out", "overwritten"),
        ("homogenize da --threshold 7", "from 0 to 1"),
        ("homogenize da --apply msa", "expected the header"),
        ("homogenize da --english short", "1,101 lines and its English has 1"),
        ("induce da msa -o msa", "overwritten"),
        ("induce da msa --probabilities", "--lexicon"),
        ("induce da msa --dialect klingon", "choose from"),
        ("induce da da", "no word of its own"),
    ],
)
def test_mistakes(dialmt, command, cause):
    Path("short").write_text("one line")
    status, out, message = dialmt(command)
    assert (status, out, message.count("\n")) == (2, "", 1) and cause in message
