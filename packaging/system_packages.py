"""The part of the set-up that pip cannot do: Linux's own packages."""

from __future__ import annotations

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

# What Qt's libraries link to, and the Debian package that holds each.
QT_LIBRARIES = {
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


class SetupError(Exception):
    """One line that names the cause and the remedy."""


def say(message: str) -> None:
    print(f"dialmt: {message}", file=sys.stderr, flush=True)


def run_aside(command: list[str], cwd: Path | None = None) -> bool:
    """Runs a set-up step. Standard input and output are kept for dialmt."""
    return not subprocess.call(command, stdin=subprocess.DEVNULL, stdout=2, cwd=cwd)


def ensure_qt_libraries() -> None:
    if sys.platform != "linux":
        return
    everything = {**QT_LIBRARIES, **X11_LIBRARIES}
    uses_x11 = os.environ.get("DISPLAY") and not os.environ.get("WAYLAND_DISPLAY")
    if all(map(_loads, everything if uses_x11 else QT_LIBRARIES)):
        return
    # X11's come too, so that a later start with a display needs no network.
    missing = [library for library in everything if not _loads(library)]
    install(
        f"Qt's system libraries ({', '.join(missing)})",
        apt=[everything[library] for library in missing],
        rpm=[f"{library}()(64bit)" for library in missing],
    )


def install(what: str, apt: list[str], rpm: list[str]) -> None:
    """Installs packages where that needs no password. Elsewhere the error holds the exact command."""
    steps = _install_steps(apt, rpm)
    if not steps:
        raise SetupError(f"install {what} with your system's package manager, and run this again")
    sudo = [] if _is_root() else ["sudo"]
    if not sudo or _has_free_sudo():
        say(f"installing {what}")
        unattended = [*(["sudo", "-n"] if sudo else []), "env", "DEBIAN_FRONTEND=noninteractive"]
        # A failed update, as from one stale source, need not stop the install.
        outcomes = [run_aside([*unattended, *step]) for step in steps]
        if outcomes[-1]:
            return
    command = " && ".join(shlex.join([*sudo, *step]) for step in steps)
    raise SetupError(f"missing {what}; run this, then start again: {command}")


def _install_steps(apt: list[str], rpm: list[str]) -> list[list[str]]:
    if shutil.which("apt-get"):
        return [["apt-get", "update", "-qq"], ["apt-get", "install", "-qq", "-y", "--no-install-recommends", *apt]]
    return [[manager, "install", "-y", *rpm] for manager in ("dnf", "zypper") if rpm and shutil.which(manager)][:1]


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _has_free_sudo() -> bool:
    if not shutil.which("sudo"):
        return False
    return not subprocess.run(["sudo", "-n", "true"], stdin=subprocess.DEVNULL, capture_output=True).returncode
