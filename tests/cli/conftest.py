import io
import sys
from dataclasses import dataclass

import pytest

from dialmt_app.cli.main import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def lines(self):
        assert self.status == 0, self.err
        return self.out.split("\n")[:-1]

    @property
    def refusal(self):
        assert (self.status, self.out, self.err.count("\n")) == (2, "", 1), self
        return self.err


@pytest.fixture
def dialmt(capsys, monkeypatch, tmp_path):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        return Outcome(main([str(argument) for argument in arguments]), *capsys.readouterr())

    return run


@pytest.fixture
def loaded_engine(engine, monkeypatch):
    """Commands that use the shipped data get the engine that is already loaded."""

    def reuse(*, user_rules=(), **data):
        if any(data.values()):
            return type(engine)(user_rules=user_rules, **data)
        engine.set_user_rules(user_rules)
        return engine

    monkeypatch.setattr("dialmt_core.engine.Engine", reuse)
    yield
    engine.set_user_rules(())
