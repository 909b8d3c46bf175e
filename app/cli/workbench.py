"""`dialmt [FILE]`: opens the window, or says why it cannot."""

import os
import re
import sys
from importlib import import_module
from pathlib import Path

from dialmt_core.errors import DialmtError

_WITHOUT_WINDOW = "`dialmt translate FILE` needs no window"


def open_workbench(file: Path | None) -> int:
    if not _has_display():
        raise DialmtError(f"there is no display to open the workbench on; {_WITHOUT_WINDOW}")
    try:
        application = import_module("..window.application", __package__)
    except ImportError as error:
        if not (library := re.search(r"lib[\w.+-]+\.so[.\d]*", str(error))):
            raise
        raise DialmtError(
            f"Qt cannot load {library[0]}; install the system package that holds it ({_WITHOUT_WINDOW})"
        ) from error
    return application.run(file)


def _has_display() -> bool:
    if sys.platform in ("win32", "darwin") or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return True
    # Qt's other platforms, such as offscreen and vnc, bring their own.
    return not re.match(r"$|xcb|wayland", os.environ.get("QT_QPA_PLATFORM", ""))
