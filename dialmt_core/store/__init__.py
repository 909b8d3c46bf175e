"""The user's sessions, rules, memory, glossary and learned phrases, in one SQLite file."""

from typing import TYPE_CHECKING, Any

from .file import SessionConflictError, StoreError, saved_phrases, saved_terms, saved_user_rules

if TYPE_CHECKING:
    from .store import Store

__all__ = ["SessionConflictError", "Store", "StoreError", "saved_phrases", "saved_terms", "saved_user_rules"]


def __getattr__(name: str) -> Any:
    # Importing SQLAlchemy would slow every start of the command line.
    if name == "Store":
        from .store import Store

        return Store
    raise AttributeError(name)
