"""The store in one SQLite file."""

import sqlite3
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from valuation.errors import refusal
from valuation.messages import tr
from valuation.store.deadline import seconds_left, waiting_until

# That of RHEL 9. It has no RETURNING, so no query of the store may use one.
OLDEST = (3, 34)

_RETRY_SECONDS = 2
_retry_due: set[sa.Engine] = set()  # the stores whose logs could not be emptied yet


def create_engine(address: str, **options: Any) -> sa.Engine:
    """Connections to the file at `address`, which is created if it does not exist."""
    if sqlite3.sqlite_version_info < OLDEST:
        raise refusal(
            tr(
                "the store needs SQLite {oldest} or later, and this Python has {version}",
                oldest=".".join(map(str, OLDEST)),
                version=sqlite3.sqlite_version,
            ),
            tr("Use a Python with a newer SQLite, or set VALUATION_DATABASE to use PostgreSQL."),
            code="sqlite-too-old",
        )
    path = Path(address)
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not path.exists():  # closing a file that this process has open would drop SQLite's locks
        path.touch(mode=0o600)
    engine = sa.create_engine(sa.URL.create("sqlite", database=address), **options)

    @sa.event.listens_for(engine, "connect")
    def configure(connection: Any, *_: object) -> None:
        limit_wait(connection)
        for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
            connection.execute(f"PRAGMA {pragma}")

    @sa.event.listens_for(engine, "checkout")
    def limit_wait(connection: Any, *_: object) -> None:
        connection.execute(f"PRAGMA busy_timeout={seconds_left() * 1000:.0f}")

    return engine


def lock(connection: sa.Connection, name: str) -> None:
    """Wait for every other writer, and keep them out until the transaction ends."""
    if not connection.connection.in_transaction:  # a transaction that has written has the lock
        connection.exec_driver_sql("BEGIN IMMEDIATE")


def prepare(connection: sa.Connection) -> None:
    """Turn on the write-ahead log. SQLite does not wait its turn for this, as for other changes."""
    for _ in range(100):
        with suppress(sa.exc.OperationalError):
            connection.exec_driver_sql("PRAGMA journal_mode=WAL")
            return
        time.sleep(0.02)


def empty_log(engine: sa.Engine) -> None:
    """Clear the write-ahead log, which still holds what was deleted.

    That waits for every reader, such as a backup, and meanwhile keeps writers out. So it waits
    only a moment, and is tried again later.
    """
    moment = waiting_until(time.monotonic() + 0.2)
    with suppress(sa.exc.DBAPIError), moment, engine.connect() as connection:
        is_busy = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar()
        if is_busy and engine not in _retry_due:
            _retry_due.add(engine)
            threading.Thread(target=_empty_log_later, args=[engine], daemon=True).start()


def _empty_log_later(engine: sa.Engine) -> None:
    time.sleep(_RETRY_SECONDS)
    _retry_due.discard(engine)
    empty_log(engine)
