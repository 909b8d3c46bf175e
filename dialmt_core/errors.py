"""The error that front ends show to the user."""


class DialmtError(Exception):
    """Something the user can put right. The message is one line that names the cause and the remedy."""
