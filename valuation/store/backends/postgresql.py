"""The store on a PostgreSQL server."""

import math
import time
import zlib
from typing import Any

import psycopg
import sqlalchemy as sa

from valuation.errors import refusal
from valuation.messages import tr
from valuation.store.deadline import LONGEST_WAIT, seconds_left

_CONNECT_SECONDS = 10
_SHORTEST_WAIT = 0.5  # past a deadline, a healthy server still has time to commit or roll back
# The server ends a slow statement, and frees the locks of a client that has frozen.
_SERVER_LIMITS = ("statement_timeout", "idle_in_transaction_session_timeout")


class _TimedConnection(psycopg.Connection[Any]):
    """Gives up on a silent server. TCP's timeouts cannot: a frozen server's kernel answers them."""

    def wait(self, gen: Any, interval: float = 0.1, timeout: float | None = None) -> Any:
        start, seconds = time.monotonic(), max(seconds_left(), _SHORTEST_WAIT)
        try:
            return super().wait(gen, interval, seconds)
        except psycopg.OperationalError:
            if time.monotonic() - start < seconds:
                raise
            self.close()
            raise _too_slow() from None


def create_engine(address: str, **options: Any) -> sa.Engine:
    """Connections to the server at the URL `address`."""
    try:
        url = sa.make_url(address)
        if url.get_backend_name() not in ("postgresql", "postgres"):
            raise ValueError(url.drivername)
        url = url.set(drivername="postgresql+psycopg")
        engine = sa.create_engine(url, pool_pre_ping=True, **options)
    except (ValueError, sa.exc.ArgumentError):
        raise refusal(
            tr("not a PostgreSQL URL"),
            tr("Write postgresql://USER:PASSWORD@HOST/NAME, or leave it unset for SQLite."),
            code="bad-database-url",
            field="VALUATION_DATABASE",
        ) from None

    @sa.event.listens_for(engine, "do_connect")
    def connect(_: object, __: object, arguments: Any, keywords: Any) -> _TimedConnection:
        if not (seconds := math.ceil(min(seconds_left(), _CONNECT_SECONDS))):
            raise _too_slow()
        connection = _TimedConnection.connect(*arguments, **keywords | {"connect_timeout": seconds})
        connection.execute("".join(f"SET {name} = '{LONGEST_WAIT}s';" for name in _SERVER_LIMITS))
        connection.commit()
        return connection

    return engine


def lock(connection: sa.Connection, name: str) -> None:
    """Wait for the lock of this name, and hold it until the transaction ends."""
    connection.execute(sa.select(sa.func.pg_advisory_xact_lock(zlib.crc32(name.encode()))))


def prepare(connection: sa.Connection) -> None:
    """A PostgreSQL database needs nothing before its migrations."""


def empty_log(engine: sa.Engine) -> None:
    """A PostgreSQL server recycles its own log."""


def _too_slow() -> psycopg.OperationalError:
    return psycopg.OperationalError(tr("no answer in time"))
