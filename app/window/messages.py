"""Errors, as the user reads them."""

import traceback
from datetime import datetime

from dialmt_core.errors import DialmtError
from dialmt_core.paths import data_folder


def describe(error: BaseException) -> str:
    """One sentence. The traceback of a fault of our own goes to a file."""
    if isinstance(error, DialmtError):
        return sentence(str(error))
    fault = f"A fault in dialmt stopped this ({type(error).__name__}: {' '.join(str(error).split())[:200]})."
    log = data_folder() / "faults.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="replace") as stream:
            stream.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n")
    except OSError:
        return fault
    return f"{fault} Please report it with {log}."


def sentence(text: str) -> str:
    """With a capital and a full stop. A file name or "dialmt" at the start keeps its spelling."""
    first = text.partition(" ")[0]
    if first.isalpha() and first != "dialmt":
        text = text[0].upper() + text[1:]
    return text if not text or text[-1] in ".?!" else f"{text}."
