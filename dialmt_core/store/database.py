"""Opens the SQLite file safely, and runs transactions on it."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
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
        self._begin = "BEGIN IMMEDIATE"
        with self._explained():
            if path != MEMORY:
                path.parent.mkdir(parents=True, exist_ok=True)
                # SQLite would open a read-only file without a word, and fail at the first save.
                if path.exists() and not os.access(path, os.W_OK):
                    raise PermissionError(0, "it is read-only")
            self._connection = sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)
        self._engine = create_engine("sqlite://", creator=lambda: self._connection, poolclass=StaticPool)
        # Left to itself, sqlite3 runs CREATE TABLE outside the transaction, and a migration could stop halfway.
        event.listen(self._engine, "begin", lambda connection: connection.exec_driver_sql(self._begin))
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
        self._connection.execute("PRAGMA synchronous = FULL")
        if version < FORMAT_VERSION:
            from .migrations import upgrade

            if version:
                self._back_up(self.path.with_name(f"{self.path.stem}.format-{version}{self.path.suffix}"))
            with self._engine.begin() as connection:
                upgrade(connection)
        # Only now: a migration that copies a table would otherwise delete the rows that refer to it.
        self._connection.execute("PRAGMA foreign_keys = ON")

    def _back_up(self, target: Path) -> None:
        draft = target.with_name(f"{target.name}.{os.getpid()}.tmp")
        try:
            with closing(sqlite3.connect(draft)) as copy:
                self._connection.backup(copy)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)

    @contextmanager
    def transaction(self, *, writes: bool = True) -> Iterator[orm.Session]:
        """One that only reads does not wait for another copy of dialmt, nor hold it up."""
        self._begin = "BEGIN IMMEDIATE" if writes else "BEGIN"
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
