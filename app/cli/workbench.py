"""`dialmt [FILE]`: opens the window, or says why it cannot."""

import ctypes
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
    if sys.platform in ("win32", "darwin") or os.environ.get("WAYLAND_DISPLAY"):
        return True
    # Qt's other platforms, such as offscreen and vnc, bring their own.
    if not re.match(r"$|xcb|wayland", os.environ.get("QT_QPA_PLATFORM", "")):
        return True
    return bool(os.environ.get("DISPLAY")) and _x11_answers()


def _x11_answers() -> bool:
    """DISPLAY often outlives its server, as in tmux, and Qt would abort."""
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # loading Qt will name what is missing
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed
