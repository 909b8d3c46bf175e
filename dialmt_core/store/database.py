"""Opens the SQLite file safely, and runs transactions on it."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import StaticPool, create_engine, event, orm
from sqlalchemy.exc import DBAPIError

from .file import FORMAT_VERSION, damaged, explain, format_version

MEMORY = Path(":memory:")
_WAIT_SECONDS = 1


class Database:
    """One connection, for the thread that opened it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self._explained():
            if path != MEMORY:
                path.parent.mkdir(parents=True, exist_ok=True)
                # SQLite would open a read-only file without a word, and fail at the first save.
                if path.exists() and not os.access(path, os.W_OK):
                    raise PermissionError(0, "it is read-only")
            self._connection = sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)
        self._engine = create_engine("sqlite://", creator=lambda: self._connection, poolclass=StaticPool)
        # Left to itself, sqlite3 runs CREATE TABLE outside the transaction, and a migration could stop halfway.
        event.listen(self._engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN IMMEDIATE"))
        try:
            with self._explained():
                self._prepare()
        except BaseException:
            self.close()
            raise

    def _prepare(self) -> None:
        # Nothing is written until the file is known to be ours and whole.
        version = format_version(self._connection, self.path)
        if self._connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise damaged(self.path, "it fails SQLite's check")
        self._connection.execute("PRAGMA journal_mode = WAL")
        self._connection.execute("PRAGMA synchronous = NORMAL")
        if version < FORMAT_VERSION:
            from .migrations import upgrade

            with self._engine.begin() as connection:
                upgrade(connection)
        # Only now: a migration that copies a table would otherwise delete the rows that refer to it.
        self._connection.execute("PRAGMA foreign_keys = ON")

    @contextmanager
    def transaction(self) -> Iterator[orm.Session]:
        with self._explained(), orm.Session(self._engine) as work, work.begin():
            yield work

    def close(self) -> None:
        self._engine.dispose()
        self._connection.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            raise explain(error.orig or error, self.path) from error
        except (OSError, sqlite3.Error) as error:
            raise explain(error, self.path) from error
