#!/usr/bin/env python3
"""Sets up what is missing, then runs `dialmt ARGS`, or with `test [PYTEST ARGS]` the tests.

It needs only the standard library, and Python 3.8 is enough to run it.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from system_packages import SetupError, ensure_qt_libraries, install, run_aside, say

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "dialmt-ready"
OLDEST_PYTHON = (3, 11)


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["test"]
    try:
        if not _is_ready():
            with _one_at_a_time():
                if not _is_ready():
                    _set_up()
        if testing or _opens_window(arguments):
            ensure_qt_libraries()
        if testing:
            os.chdir(ROOT)
            return _become(["-m", "pytest", *arguments[1:]])
        # -P: no file in the user's folder is taken for a module.
        return _become(["-P", "-m", "dialmt_app", *arguments])
    except SetupError as error:
        say(str(error))
    except OSError as error:
        say(f"cannot set up {VENV} ({error.strerror}); put the checkout in a folder of your own with 1 GB free")
    except KeyboardInterrupt:
        return 130
    return 2


def _opens_window(arguments: list[str]) -> bool:
    if not arguments:
        return True
    return not arguments[0].startswith("-") and os.path.isfile(arguments[0])  # noqa: PTH113 (it never raises)


def _wanted() -> str:
    """Changes with the dependencies, and with the checkout's place, to which the environment points."""
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()


def _is_ready() -> bool:
    return PYTHON.exists() and STAMP.exists() and STAMP.read_text() == _wanted()


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Two launches at once, as in a pipeline, must not both install."""
    with Path(__file__).open("rb") as lock:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                say("waiting for another launch to finish setting up")
                fcntl.flock(lock, fcntl.LOCK_EX)
            except OSError:
                pass  # some network drives have no locks
        yield


def _set_up() -> None:
    STAMP.unlink(missing_ok=True)
    if not _succeeds(str(PYTHON), "import pip"):
        _make_environment()
    say("installing the dependencies; this needs the network once, and takes a minute or two")
    pip = [str(PYTHON), "-P", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary"]
    if not run_aside([*pip, "--editable", ".[test]"], cwd=ROOT):
        raise SetupError("pip could not install the dependencies (see above); check the network, and run this again")
    STAMP.write_text(_wanted())


def _make_environment() -> None:
    python = _recent_python()
    # Debian keeps this part of Python in a package of its own.
    if not _succeeds(python, "import ensurepip"):
        install("Python's venv module", apt=[f"{Path(python).resolve().name}-venv"], rpm=[])
    say(f"making a Python environment in {VENV}")
    if not run_aside([python, "-I", "-m", "venv", "--clear", str(VENV)]):
        raise SetupError(f"cannot make {VENV} (see above); put the checkout in a folder of your own with 1 GB free")


def _recent_python() -> str:
    if sys.version_info >= OLDEST_PYTHON:
        return sys.executable
    for minor in range(OLDEST_PYTHON[1], OLDEST_PYTHON[1] + 10):
        python = shutil.which(f"python3.{minor}")
        if python and _succeeds(python, "pass"):
            return python
    wanted, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
    raise SetupError(f"this is Python {found}; install Python {wanted} or later, and run this again")


def _succeeds(python: str, code: str) -> bool:
    try:
        return not subprocess.run([python, "-I", "-c", code], stdin=subprocess.DEVNULL, capture_output=True).returncode
    except OSError:
        return False


def _become(arguments: list[str]) -> int:
    command = [str(PYTHON), *arguments]
    if sys.platform != "win32":
        os.execv(PYTHON, command)
    # There exec would return to the prompt at once.
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
