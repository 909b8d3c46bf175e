"""The launcher in a copy of the checkout, with programs that only record how they were called."""

import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-in programs are for Linux")


@pytest.fixture
def calls(tmp_path):
    (log := tmp_path / "calls").touch()
    return lambda: log.read_text().splitlines()


@pytest.fixture
def program(tmp_path):
    def make(path, script=""):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'#!/bin/sh\necho "{path.name} $*" >> "{tmp_path}/calls"\n{script}\n')
        path.chmod(0o755)

    return make


@pytest.fixture
def checkout(tmp_path, program):
    root = tmp_path / "my checkout"
    shutil.copytree(PACKAGING, root / "packaging")
    (root / "pyproject.toml").write_text("first")
    program(
        root / ".venv/bin/python",
        'case "$*" in *"pip install"*) cat; echo chatter; exit ${PIP_STATUS:-0};; *dialmt_app*) cat; exit 7;; esac',
    )
    return root


def launch(checkout, *arguments, **variables):
    command = [sys.executable, checkout / "packaging/launch.py", *arguments]
    return subprocess.run(command, input="text", capture_output=True, text=True, env=os.environ | variables)


def installs(calls):
    return sum("pip install" in call for call in calls())


def test_set_up_leaves_input_output_and_status_to_dialmt(checkout, calls):
    done = launch(checkout, "translate", "--to", "msa")
    assert (done.stdout, done.returncode) == ("text", 7)
    assert "chatter" in done.stderr
    assert calls()[-1] == "python -P -m dialmt_app translate --to msa"


def test_a_repeat_run_starts_dialmt_and_nothing_else(checkout, calls):
    launch(checkout, "translate")
    before = len(calls())
    assert launch(checkout, "translate").stderr == ""
    assert calls()[before:] == ["python -P -m dialmt_app translate"]


def test_new_dependencies_or_a_moved_checkout_install_again(checkout, calls):
    launch(checkout, "translate")
    (checkout / "pyproject.toml").write_text("second")
    launch(checkout, "translate")
    launch(checkout.rename(checkout.with_name("moved")), "translate")
    assert installs(calls) == 3


def test_a_failed_install_says_so_and_is_tried_again(checkout, calls):
    done = launch(checkout, "translate", PIP_STATUS="1")
    assert (done.stdout, done.returncode) == ("", 2)
    assert "check the network" in done.stderr.splitlines()[-1]
    assert launch(checkout, "translate").returncode == 7
    assert installs(calls) == 2


def test_two_launches_at_once_install_once(checkout, calls):
    command = [sys.executable, checkout / "packaging/launch.py", "translate"]
    both = [subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for _ in range(2)]
    assert [process.wait(60) for process in both] == [7, 7]
    assert installs(calls) == 1


@pytest.fixture
def launcher(checkout, tmp_path, monkeypatch):
    """The launcher as a module, on a system whose only programs are those that a test puts in bin/."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/env").symlink_to(shutil.which("env"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.syspath_prepend(checkout / "packaging")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "execv", lambda *_: None)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    yield importlib.import_module("launch")
    del sys.modules["launch"], sys.modules["system_packages"]


@pytest.fixture
def lacking(launcher, monkeypatch):
    return lambda *absent: monkeypatch.setattr("system_packages._loads", lambda library: library not in absent)


def test_the_test_command_runs_pytest_in_the_checkout(launcher, lacking, checkout, calls):
    lacking()
    launcher.main(["test", "-k", "text"])
    assert (calls()[-1], Path.cwd()) == ("python -m pytest -k text", checkout)


@pytest.mark.parametrize("arguments", [[], ["test"]])
def test_root_gets_qts_libraries_installed(launcher, lacking, program, tmp_path, calls, monkeypatch, arguments):
    program(tmp_path / "bin/apt-get")
    lacking("libEGL.so.1", "libxcb-cursor.so.0")
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    launcher.main(arguments)
    assert calls()[-2] == "apt-get install -qq -y --no-install-recommends libegl1 libxcb-cursor0"


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", "sudo apt-get update -qq && sudo apt-get install -qq -y --no-install-recommends libegl1"),
        ("dnf", "sudo dnf install -y 'libEGL.so.1()(64bit)'"),
        ("other", "(libEGL.so.1) with your system's package manager, and run this again"),
    ],
)
def test_others_get_the_exact_command(launcher, lacking, program, tmp_path, calls, capfd, manager, command):
    program(tmp_path / "bin" / manager)
    program(tmp_path / "bin/sudo", "exit 1")
    lacking("libEGL.so.1")
    assert launcher.main([]) == 2
    assert capfd.readouterr().err.endswith(f"{command}\n")
    assert not any(manager in call for call in calls())


def test_libraries_are_asked_for_only_when_they_are_needed(launcher, lacking, monkeypatch):
    lacking("libEGL.so.1")
    assert launcher.main(["translate"]) != 2
    lacking("libxcb-cursor.so.0")
    assert launcher.main(["test"]) == 0
    monkeypatch.setenv("DISPLAY", "unused")
    assert launcher.main(["test"]) == 2


def test_an_old_python_looks_for_a_newer_one(launcher, program, checkout, tmp_path, calls, monkeypatch, capfd):
    shutil.rmtree(checkout / ".venv")
    monkeypatch.setattr(launcher, "OLDEST_PYTHON", (3, 90))
    assert launcher.main(["translate"]) == 2
    assert "install Python 3.90 or later" in capfd.readouterr().err
    program(tmp_path / "bin/python3.91")
    launcher.main(["translate"])
    assert calls()[-1] == f"python3.91 -I -m venv --clear {checkout}/.venv"
