"""Opening the store, on SQLite or PostgreSQL, and bringing its schema up to date."""

import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from valuation.errors import refusal
from valuation.messages import tr
from valuation.store.backends import sqlite
from valuation.store.deadline import seconds_left
from valuation.store.schema import REVISION

_CONNECTIONS = 15  # for each process


class StoreError(OSError):
    """The database is out of reach, too slow, full or damaged."""


class Database:
    """Connections to one store. `address` is a PostgreSQL URL or the path of an SQLite file."""

    def __init__(self, address: str) -> None:
        self.address, self._backend = address, _backend(address)
        self._engine = self._backend.create_engine(address, max_overflow=-1, hide_parameters=True)
        self._free = threading.Semaphore(_CONNECTIONS)  # the pool's own limit knows no deadline
        weakref.finalize(self, self._engine.dispose)  # a pool does not close its own connections
        with self.transaction() as connection:
            if _revision(connection) != REVISION:
                self._backend.prepare(connection)
                self.lock(connection, "migration")
                _migrate(connection)

    @contextmanager
    def transaction(self) -> Iterator[sa.Connection]:
        """A connection whose changes are all kept when the block ends, or none if it raises."""
        if not self._free.acquire(timeout=seconds_left()):
            raise _unusable(tr("no answer in time"))
        try:
            with self._engine.begin() as connection:
                yield connection
        except sa.exc.IntegrityError:
            raise
        except sa.exc.DBAPIError as error:
            raise _unusable(str(error.orig)) from None
        finally:
            self._free.release()

    def lock(self, connection: sa.Connection, name: str) -> None:
        """Make other transactions that ask for the lock `name` wait until this one ends."""
        self._backend.lock(connection, name)

    def rows(self, statement: sa.Executable) -> list[Any]:
        """Run one statement in a transaction of its own, and return its rows if it has any."""
        with self.transaction() as connection:
            result = connection.execute(statement)
            return list(result) if result.returns_rows else []

    def change(self, statement: sa.Update | sa.Delete) -> int:
        """Run one statement in a transaction of its own, and count the rows that it matched."""
        with self.transaction() as connection:
            return connection.execute(statement).rowcount

    def erase(self, statement: sa.Delete) -> int:
        """Delete rows for good, and count them."""
        if count := self.change(statement):
            self.empty_log()
        return count

    def empty_log(self) -> None:
        """Drop deleted rows from the database's log. A restart may have left some there."""
        self._backend.empty_log(self._engine)


@cache
def open_database(address: str) -> Database:
    """This process's one pool of connections to a store."""
    return Database(address)


def newer_store() -> StoreError:
    """The error for a store, or a row in it, that this version cannot read."""
    return StoreError(
        tr("The store was written by a newer version of valuation. Upgrade this one.")
    )


def _unusable(reason: str) -> StoreError:
    return StoreError(tr("The store cannot be used: {reason}", reason=reason))


def _backend(address: str) -> Any:
    if "://" not in address:
        return sqlite
    try:
        from valuation.store.backends import postgresql
    except ImportError:
        remedy = tr('Install it from the checkout: pip install ".[postgres]".')
        raise refusal(tr("PostgreSQL needs its driver"), remedy, code="missing-extra") from None
    return postgresql


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    return revision


def _migrate(connection: sa.Connection) -> None:
    """Apply the migrations that the store lacks, all in the caller's transaction."""
    import alembic.command
    import alembic.config

    if (_revision(connection) or "") > REVISION:
        raise newer_store()
    config = alembic.config.Config(attributes={"connection": connection})
    folder = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", folder.replace("%", "%%"))
    alembic.command.upgrade(config, "head")
