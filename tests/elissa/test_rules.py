import re
from pathlib import Path

import pytest

from dialmt_core.elissa.settings import RULES, SelectionSettings
from dialmt_core.elissa.transfer_kit import read_rules
from dialmt_core.morphology.sources import Sources
from dialmt_core.paths import LEXICONS
from dialmt_core.text.normalize import fold

EXAMPLES = [
    pytest.param(rule.name, example, id=f"{rule.name}-{example.dialect}")
    for rule in read_rules(Sources([LEXICONS]))
    for example in rule.examples
]


@pytest.mark.parametrize(("name", "example"), EXAMPLES)
def test_a_rule_gives_its_example(engine, name, example):
    result = engine.to_msa(example.source, dialect=example.dialect, selection=SelectionSettings(method=RULES))
    assert result.msa == example.msa
    assert name in {key.split()[0] for edge in result.search.best() for key in edge.option.keys}


def failures(engine, file):
    rows = [line.split("\t") for line in file.read_text("utf-8").splitlines() if not line.startswith("#")][1:]
    assert len(rows) >= 45
    return [row for row in rows if not re.fullmatch(fold(row[2]), fold(engine.to_msa(row[1]).msa))]


def test_most_everyday_constructions_come_out(engine):
    assert len(failures(engine, Path(__file__).with_name("constructions.tsv"))) <= 12


def test_the_shared_cases_pass(engine, shared):
    failed = failures(engine, shared / "cases" / "msa.tsv")
    assert len(failed) <= 3
    assert [row for row in failed if row[0] == "lev" and "thesis" in row[3]] == []
