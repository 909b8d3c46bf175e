"""The store's file: where it is, and whether this release may use it. Imports no SQLAlchemy."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from ..elissa.settings import UserRule
from ..errors import DialmtError
from ..paths import data_folder
from .records import LearnedPhrase, Term

FORMAT_VERSION = 1  # the revision of the newest migration


class StoreError(DialmtError):
    """The store cannot be read or written. It is left as it was."""


class SessionConflictError(StoreError):
    """Another copy of dialmt has changed or deleted the session."""


def default_path() -> Path:
    return data_folder() / "store.sqlite"


def format_version(connection: sqlite3.Connection, path: Path) -> int:
    """0 for an empty file. Refuses a file that is not a store, or that a later release wrote."""
    tables = {name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
    if not tables:
        return 0
    row = None
    if "alembic_version" in tables:
        row = connection.execute("SELECT version_num FROM alembic_version").fetchone()
    if not row or not str(row[0]).isdecimal():
        raise damaged(path, "it is not a dialmt store")
    if (version := int(row[0])) > FORMAT_VERSION:
        raise StoreError(
            f"the store {path} comes from a newer dialmt (format {version}; this one reads up to {FORMAT_VERSION}); "
            "upgrade dialmt, or set DIALMT_HOME to another folder"
        )
    return version


def damaged(path: Path, detail: str) -> StoreError:
    return StoreError(f"the store {path} is damaged ({detail}); restore a backup, or rename it to start a new one")


def explain(error: BaseException, path: Path) -> StoreError:
    """An error of SQLite or of the system, in the user's terms."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return StoreError(f"another program is writing to the store {path}; close that program")
    if code == sqlite3.SQLITE_FULL:
        return StoreError(f"the disk that holds {path} is full; make room on it")
    if code == sqlite3.SQLITE_TOOBIG:
        return StoreError(f"the text or file is too large for the store {path}; split it")
    if isinstance(error, OSError) or code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR):
        return StoreError(
            f"cannot write the store {path} ({getattr(error, 'strerror', error)}); "
            "make it and its folder writable, or set DIALMT_HOME to another folder"
        )
    return damaged(path, str(error))


def saved_user_rules() -> list[UserRule]:
    """The enabled rules."""
    return [UserRule(*row) for row in _read("SELECT source, msa FROM user_rules WHERE enabled ORDER BY id")]


def saved_terms() -> list[Term]:
    """The enabled terms of the glossary."""
    rows = _read("SELECT source, english, note, id FROM terms WHERE enabled ORDER BY id")
    return [Term(source, english, note, True, id_) for source, english, note, id_ in rows]


def saved_phrases() -> list[LearnedPhrase]:
    """The enabled phrases."""
    rows = _read("SELECT source, english, count, corrected, id FROM learned_phrases WHERE enabled ORDER BY id")
    return [
        LearnedPhrase(source, english, count, True, bool(fixed), id_) for source, english, count, fixed, id_ in rows
    ]


def _read(query: str) -> list[Any]:
    """Creates and migrates nothing, and works beside an open window or in a read-only folder."""
    path = default_path()
    try:
        if not path.exists():
            return []
        # A reader of a WAL file makes an index beside it, unless it is told that nobody can be writing.
        frozen = not os.access(path.parent, os.W_OK) and not Path(f"{path}-wal").exists()
        uri = f"{path.absolute().as_uri()}?{'immutable=1' if frozen else 'mode=rw'}"
        with closing(sqlite3.connect(uri, uri=True)) as connection:
            if not format_version(connection, path):
                return []
            return connection.execute(query).fetchall()
    except (OSError, sqlite3.Error) as error:
        raise explain(error, path) from error
