"""The error that front ends show to the user."""

from pathlib import Path


class DialmtError(Exception):
    """Something the user can put right. The message is one line that names the cause and the remedy."""


def unreadable_model(path: Path) -> DialmtError:
    return DialmtError(f"{path} is missing or damaged; reinstall dialmt or run `dialmt train`")
