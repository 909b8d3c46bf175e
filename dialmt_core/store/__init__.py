"""The user's sessions and rules, in one SQLite file."""

from typing import TYPE_CHECKING, Any

from .file import StoreError, saved_user_rules

if TYPE_CHECKING:
    from .store import Store

__all__ = ["Store", "StoreError", "saved_user_rules"]


def __getattr__(name: str) -> Any:
    # Importing SQLAlchemy would slow every start of the command line.
    if name == "Store":
        from .store import Store

        return Store
    raise AttributeError(name)
