import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from dialmt_app.cli import workbench
from dialmt_app.cli.main import COMMANDS, main


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: dialmt {command}")


def test_reading_the_options_imports_nothing_heavy():
    code = "import sys, dialmt_app.cli.main as m; m.build_parser(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"PySide6", "numpy", "sqlalchemy", "kenlm", "sacrebleu", "dialmt_core.engine"} & set(loaded)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("translte", "did you mean `dialmt translate`?"),
        ("analyse", "did you mean `dialmt analyze`?"),
        ("missing.txt", "no such file"),
        ("x" * 300, "no such file"),
        ("in.txt --to msa", "use `dialmt translate in.txt"),
        ("--json", "see `dialmt --help`"),
        ("translate in.txt --loud", "unexpected --loud; see `dialmt translate --help`"),
        ("translate --to fr", "choose from"),
        ("translate --system best", "msa-pivot"),
        ("translate --dialect cairo", "egy, glf, irq, lev, mgr, msa"),
        ("translate --jobs 0", "from 1 to"),
        ("translate --nbest 1e3", "whole number"),
        ("translate --nbest 2 --to en", "give MSA"),
        ("translate --nbest 2 --lattice", "choose one"),
        ("translate --select tag,some", "unknown mode 'some'"),
        ("translate --select list", "add --word-list"),
        ("translate --word-list missing.txt", "missing.txt does not exist"),
        ("translate --frequency-cutoff nan", "not a number"),
        ("translate --models in.txt", "not a folder"),
        ("translate --database .", "not a file"),
        ("translate in.txt --encoding klingon", "unknown encoding"),
        ("translate in.txt -o ./in.txt", "would be overwritten"),
        ("translate in.txt --map in.txt", "would be overwritten"),
        ("translate in.txt -o out --map out", "would be overwritten"),
        ("translate in.txt --map -", "cannot both"),
        ("translate in.txt -o missing/out.txt", "make its folder first"),
        ("translate in.txt -o .", "name a file"),
        ("translate missing\x1b.txt", "missing\\x1b.txt does not exist"),
        ("translate .", "is a folder"),
        ("translate paper.pdf", "is a PDF"),
        ("translate damaged.txt", "line 3"),
    ],
    ids=lambda text: text[:40],
)
def test_a_mistake_gives_one_line_and_changes_nothing(dialmt, tmp_path, arguments, message):
    files = {"in.txt": "شو\n".encode(), "paper.pdf": b"%PDF-1.4\n", "damaged.txt": "بدي\nروح\n".encode() + b"\xff"}
    for name, data in files.items():
        Path(name).write_bytes(data)
    assert message in dialmt(*arguments.split()).refusal
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == files


@pytest.mark.skipif(sys.platform != "linux", reason="the others always have a display")
@pytest.mark.parametrize("display", ["", "names no server"])
def test_with_no_display_it_points_to_translate(dialmt, monkeypatch, display):
    monkeypatch.setenv("DISPLAY", display)
    for variable in ("WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(variable, raising=False)
    assert "no display to open the workbench on; `dialmt translate" in dialmt().refusal


def test_a_file_is_handed_to_the_window(dialmt, monkeypatch):
    opened = []
    monkeypatch.setitem(sys.modules, "dialmt_app.window.application", SimpleNamespace(run=opened.append))
    Path("chat.txt").touch()
    assert [dialmt().status, dialmt("chat.txt").status] == [0, 0]
    assert opened == [None, Path("chat.txt")]


def test_a_missing_system_library_is_named(dialmt, monkeypatch):
    def fail(*_):
        raise ImportError("libEGL.so.1: cannot open shared object file: No such file or directory")

    monkeypatch.setattr(workbench, "import_module", fail)
    assert "Qt cannot load libEGL.so.1; install" in dialmt().refusal
