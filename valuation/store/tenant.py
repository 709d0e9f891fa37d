"""One tenant's view of the store. Every query on a tenant's behalf is scoped here."""

import secrets
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from valuation.errors import InputError, Problem
from valuation.store import schema
from valuation.store.database import Database, StoreError

SWEEP_SECONDS = 600  # the longest that retention leaves what is due


class NotFoundError(InputError):
    """No such thing, or it is another tenant's: the two must look alike."""


def not_found(table: sa.Table) -> NotFoundError:
    message = f"none of your {table.name.replace('_', ' ')} has that id"
    return NotFoundError(Problem(message, "It may have been deleted."))


@dataclass(frozen=True)
class Tenant:
    database: Database
    name: str

    def owns(self, table: sa.Table, **columns: object) -> sa.ColumnElement[bool]:
        """The condition for this tenant's rows with these values."""
        equal = (table.c[column] == value for column, value in columns.items())
        return sa.and_(table.c.tenant == self.name, *equal)

    def add(
        self,
        table: sa.Table,
        parts: tuple[sa.Table, Iterable[bytes]] | None = None,
        **columns: object,
    ) -> Any:
        """Keep a new row and its parts, all or nothing. Ids sort by age and cannot be guessed."""
        key = f"{time.time_ns():016x}{secrets.token_hex(12)}"
        stamp = {"id": key, "tenant": self.name, "created": time.time(), "format": schema.FORMAT}
        with self.database.transaction() as connection:
            row = connection.execute(table.insert().values(stamp | columns).returning(table)).one()
            if parts:
                write_parts(connection, key, *parts)
        return row

    def find(self, table: sa.Table, **columns: object) -> Any:
        """The newest row with these values, or None."""
        query = table.select().where(self.owns(table, **columns))
        rows = self.database.rows(query.order_by(table.c.id.desc()).limit(1))
        if rows and rows[0].format > schema.FORMAT:
            raise StoreError("This was stored by a newer version of valuation. Upgrade this one.")
        return rows[0] if rows else None

    def get(self, table: sa.Table, key: str) -> Any:
        if (row := self.find(table, id=key)) is None:
            raise not_found(table)
        return row

    def page(self, table: sa.Table, after: str, size: int) -> list[Any]:
        """Rows from oldest to newest, starting after an id."""
        query = table.select().where(self.owns(table), table.c.id > after)
        return self.database.rows(query.order_by(table.c.id).limit(size))

    def parts(self, table: sa.Table, key: str, parts: sa.Table) -> Iterator[bytes]:
        """A row's parts, one query each, so that a slow reader holds no connection."""
        self.get(table, key)
        owned = parts.c.owner == key
        [(count,)] = self.database.rows(sa.select(sa.func.count()).where(owned))
        for position in range(count):
            query = sa.select(parts.c.content).where(owned, parts.c.position == position)
            if not (rows := self.database.rows(query)):
                raise not_found(table)  # deleted meanwhile: never pass off a part as the whole
            yield rows[0].content
        self.get(table, key)

    def delete(self, table: sa.Table, key: str) -> None:
        if not self.database.erase(table.delete().where(self.owns(table, id=key))):
            raise not_found(table)


def write_parts(
    connection: sa.Connection, owner: str, table: sa.Table, parts: Iterable[bytes]
) -> None:
    for position, content in enumerate(parts):
        connection.execute(table.insert().values(owner=owner, position=position, content=content))


def erase_older(database: Database, seconds: float) -> int:
    """Retention: delete every tenant's old participant sets and old finished jobs.

    A set waits for the unfinished jobs that were submitted in its lifetime, which may need it.
    """
    cutoff, sets, jobs = time.time() - seconds, schema.participant_sets, schema.jobs
    in_time = jobs.c.created.between(sets.c.created, sets.c.created + seconds + SWEEP_SECONDS)
    needed = sa.exists().where(jobs.c.tenant == sets.c.tenant, jobs.c.finished.is_(None), in_time)
    old_sets = sets.delete().where(sets.c.created < cutoff, ~needed)
    return database.erase(old_sets) + database.erase(jobs.delete().where(jobs.c.finished < cutoff))
