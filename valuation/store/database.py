"""Opening the store, on SQLite or PostgreSQL, and bringing its schema up to date."""

import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from valuation.errors import refusal
from valuation.store.schema import REVISION

_MIGRATION_LOCK = 0x76616C75  # any number will do, so long as every server uses it


class StoreError(OSError):
    """The database is out of reach, full or damaged."""


class Database:
    """Connections to one store. `address` is a PostgreSQL URL or the path of an SQLite file."""

    def __init__(self, address: str) -> None:
        self.address = address
        self._engine = _postgresql(address) if "://" in address else _sqlite(Path(address))
        weakref.finalize(self, self._engine.dispose)  # a pool does not close its own connections
        with self.transaction() as connection:
            if _revision(connection) != REVISION:
                _migrate(connection)

    @contextmanager
    def transaction(self) -> Iterator[sa.Connection]:
        try:
            with self._engine.begin() as connection:
                yield connection
        except sa.exc.IntegrityError:
            raise
        except (sa.exc.DBAPIError, sa.exc.TimeoutError) as error:
            raise StoreError(f"The store cannot be used: {getattr(error, 'orig', error)}") from None

    def rows(self, statement: sa.Executable) -> list[Any]:
        """Run one statement in a transaction of its own."""
        with self.transaction() as connection:
            result = connection.execute(statement)
            return list(result) if result.returns_rows else []

    def erase(self, statement: sa.Delete) -> int:
        """Delete rows for good, and count them."""
        with self.transaction() as connection:
            count = connection.execute(statement).rowcount
        if count and self._engine.name == "sqlite":
            self.rows(sa.text("PRAGMA wal_checkpoint(TRUNCATE)"))  # the log still holds them
        return count


@cache
def open_database(address: str) -> Database:
    """This process's one pool of connections to a store."""
    return Database(address)


def _sqlite(path: Path) -> sa.Engine:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not path.exists():  # closing a file that this process has open would drop SQLite's locks
        path.touch(mode=0o600)
    url = sa.URL.create("sqlite", database=str(path))
    engine = sa.create_engine(url, connect_args={"timeout": 60}, hide_parameters=True)

    @sa.event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
            connection.execute(f"PRAGMA {pragma}")

    return engine


def _postgresql(url: str) -> sa.Engine:
    try:
        parsed = sa.make_url(url)
        if parsed.get_backend_name() not in ("postgresql", "postgres"):
            raise ValueError(parsed.drivername)
        return sa.create_engine(
            parsed.set(drivername="postgresql+psycopg"),
            connect_args={"connect_timeout": 10},
            pool_pre_ping=True,
            hide_parameters=True,
        )
    except (ValueError, sa.exc.ArgumentError):
        remedy = "Write postgresql://USER:PASSWORD@HOST/NAME, or leave it unset for SQLite."
        raise refusal("not a PostgreSQL URL", remedy, field="VALUATION_DATABASE") from None
    except ImportError:
        raise refusal("PostgreSQL needs its driver", "Install valuation[postgres].") from None


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    return revision


def _migrate(connection: sa.Connection) -> None:
    """All or nothing, and one process at a time."""
    import alembic.command
    import alembic.config

    if connection.dialect.name == "sqlite":
        _use_write_ahead_log(connection)
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
    if (_revision(connection) or "") > REVISION:
        raise StoreError("The store was written by a newer version of valuation. Upgrade this one.")
    config = alembic.config.Config(attributes={"connection": connection})
    folder = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", folder.replace("%", "%%"))
    alembic.command.upgrade(config, "head")


def _use_write_ahead_log(connection: sa.Connection) -> None:
    """SQLite does not wait its turn for this change, as it does for others."""
    for _ in range(100):
        with suppress(sa.exc.OperationalError):
            connection.exec_driver_sql("PRAGMA journal_mode=WAL")
            return
        time.sleep(0.02)
