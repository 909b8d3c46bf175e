"""How the command behaves among other programs."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE

import pytest

COMMAND = [sys.executable, Path(__file__).with_name("echo_dialmt.py"), "translate", "--to", "msa"]

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")
either_jobs = pytest.mark.parametrize("jobs", ["1", "2"])


@pytest.fixture
def start(tmp_path):
    processes = []

    def start(*arguments, variables=None, **streams):
        environment = os.environ | {"PYTHONUNBUFFERED": "", "DIALMT_DEBUG": ""} | (variables or {})
        process = subprocess.Popen(
            [*COMMAND, *arguments],
            cwd=tmp_path,
            env=environment,
            start_new_session=True,
            # A shell's background jobs inherit a deafness to Ctrl+C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            **{"stdin": PIPE, "stdout": PIPE, "stderr": PIPE} | streams,
        )
        processes.append(process)
        return process

    yield start
    for process in processes:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def finish(process, text=None):
    out, err = process.communicate(text and text.encode(), timeout=60)
    return process.returncode, (out or b"").decode(), (err or b"").decode()


def test_output_is_utf8_in_any_locale(start):
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "cp1252"}
    assert finish(start(variables=ascii_locale), "شو 😂\n") == (0, "شو 😂\n", "")


def test_each_line_is_answered_before_the_next_is_sent(start):
    process = start()
    for line in ("hello\n", "شو بدك\n", "\n"):
        os.write(process.stdin.fileno(), line.encode())
        assert process.stdout.readline().decode() == line


def test_jobs_keep_the_order(start):
    text = "".join("sleep 0.05\n" if number % 70 == 0 else f"{number}\n" for number in range(300))
    assert finish(start("--jobs", "3"), text) == (0, text, "")


@either_jobs
def test_lines_before_a_bad_one_in_a_pipe_are_written(start, jobs):
    status, out, err = finish(start("--jobs", jobs), "first\n" + "a" * 100_001)
    assert (status, out) == (2, "first\n")
    assert err == "dialmt: standard input, line 2: over 100,000 characters; break it into shorter lines\n"


@either_jobs
def test_a_reader_that_leaves_causes_no_noise(start, tmp_path, jobs):
    (tmp_path / "in.txt").write_text(("long line " * 100 + "\n") * 1000)
    process = start("in.txt", "--jobs", jobs)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait(60)) == (b"", 141)


@either_jobs
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_is_quiet_and_keeps_the_old_output(start, tmp_path, jobs, number):
    (tmp_path / "in.txt").write_text("long line " * 1000 + "\n" + "sleep 600\n" * 4)
    (tmp_path / "out.txt").write_text("old")
    process = start("in.txt", "-o", "out.txt", "--jobs", jobs)
    while process.poll() is None and not any(draft.stat().st_size for draft in tmp_path.glob(".dialmt-*")):
        time.sleep(0.02)
    os.killpg(process.pid, number)
    assert finish(process) == (128 + number, "", "")
    assert {file.name for file in tmp_path.iterdir()} == {"in.txt", "out.txt"}
    assert (tmp_path / "out.txt").read_text() == "old"


def test_workers_do_not_outlive_a_killed_command(start, tmp_path):
    (tmp_path / "in.txt").write_text("first\n" + "sleep 600\n" * 4)
    process = start("in.txt", "--jobs", "2")
    process.stdout.readline()
    process.kill()
    # The pipes close only when the last worker has gone.
    assert finish(process) == (-signal.SIGKILL, "", "")


def test_a_worker_that_dies_is_reported(start):
    status, _, err = finish(start("--jobs", "2"), "die\n")
    assert (status, err.count("\n"), "use fewer --jobs" in err) == (2, 1, True)


@either_jobs
def test_a_fault_of_ours_is_one_line_unless_more_is_asked_for(start, jobs):
    status, _, err = finish(start("--jobs", jobs), "fail\n")
    assert (status, err.count("\n"), "DIALMT_DEBUG=1" in err) == (1, 1, True)
    assert "Traceback" in finish(start("--jobs", jobs, variables={"DIALMT_DEBUG": "1"}), "fail\n")[2]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk(start):
    with Path("/dev/full").open("wb") as full:
        status, _, err = finish(start(stdout=full), "text\n")
    assert (status, err.count("\n"), "standard output: No space left" in err) == (2, 1, True)


def test_a_terminal_shows_progress_and_is_left_clean(start, tmp_path):
    (tmp_path / "in.txt").write_text("one\ntwo\n")
    screen, terminal = os.openpty()
    assert finish(start("in.txt", stderr=terminal)) == (0, "one\ntwo\n", "")
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 1000):
            shown += chunk
    os.close(screen)
    assert b"translating: 1 of 2 lines" in shown
    assert shown.split(b"\r")[-2].isspace()
