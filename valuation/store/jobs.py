"""The queue of jobs.

A server takes a job on a lease, and renews it while it works. If the server dies, the lease runs
out and any server takes the job again. Every write names its attempt, and only the latest attempt
of a running job may write, so a job has one result however many servers worked on it.
"""

import hashlib
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from valuation.errors import refusal
from valuation.store.database import Database
from valuation.store.schema import FORMAT, jobs, request_parts, result_parts
from valuation.store.tenant import Tenant, write_parts

QUEUED, RUNNING = "queued", "running"
SUCCEEDED, FAILED, CANCELLED = "succeeded", "failed", "cancelled"
_UNFINISHED = jobs.c.state.in_((QUEUED, RUNNING))


def submit(tenant: Tenant, kind: str, request: Sequence[bytes], request_id: str | None) -> Any:
    """Queue a job. A request id that was seen before gives the job that it made then."""
    digest = hashlib.sha256()
    for part in request:
        digest.update(part)
    try:
        return tenant.add(
            jobs,
            (request_parts, request),
            request_id=request_id,
            request_hash=digest.hexdigest(),
            kind=kind,
            state=QUEUED,
            **dict.fromkeys(("progress", "attempts", "crashes", "leased_until"), 0),
        )
    except sa.exc.IntegrityError:
        earlier = tenant.find(jobs, request_id=request_id)
    if earlier is None or (earlier.kind, earlier.request_hash) != (kind, digest.hexdigest()):
        remedy = "Give each piece of work its own request id."
        raise refusal("already used for other work", remedy, field="request_id", value=request_id)
    return earlier


def cancel(tenant: Tenant, key: str) -> Any:
    """A job that has finished stays as it is."""
    change = jobs.update().where(tenant.owns(jobs, id=key), _UNFINISHED)
    tenant.database.rows(change.values(state=CANCELLED, finished=time.time()))
    return tenant.get(jobs, key)


def count_unfinished(database: Database, *only: sa.ColumnElement[bool]) -> int:
    return int(database.rows(sa.select(sa.func.count()).where(_UNFINISHED, *only))[0][0])


@dataclass(frozen=True)
class Attempt:
    """The right to work on a job. Each method tells whether that right still held."""

    job: str
    tenant: str
    kind: str
    number: int
    crashes: int

    def update(self, database: Database, **columns: object) -> bool:
        return bool(database.rows(self._change(**columns)))

    def renew(self, database: Database, seconds: float) -> bool:
        return self.update(database, leased_until=time.time() + seconds)

    def give_back(self, database: Database, *, crashed: bool) -> bool:
        crashes = self.crashes + crashed
        return self.update(database, state=QUEUED, leased_until=0, progress=0, crashes=crashes)

    def fail(self, database: Database, failure: bytes) -> bool:
        return self.update(database, state=FAILED, finished=time.time(), failure=failure)

    def succeed(self, database: Database, result: Iterable[bytes]) -> bool:
        change = self._change(state=SUCCEEDED, finished=time.time(), progress=1)
        with database.transaction() as connection:
            if held := bool(connection.execute(change).all()):
                write_parts(connection, self.job, result_parts, result)
        return held

    def _change(self, **columns: object) -> sa.Executable:
        held = (jobs.c.id == self.job, jobs.c.state == RUNNING, jobs.c.attempts == self.number)
        return jobs.update().where(*held).values(columns).returning(jobs.c.id)


def take(database: Database, seconds: float) -> Attempt | None:
    """Lease the oldest job that nobody holds."""
    now = time.time()
    free = (_UNFINISHED, jobs.c.leased_until < now, jobs.c.format <= FORMAT)
    for job in database.rows(sa.select(jobs.c.id).where(*free).order_by(jobs.c.id).limit(8)):
        lease = jobs.update().where(jobs.c.id == job.id, *free)
        lease = lease.values(
            state=RUNNING, attempts=jobs.c.attempts + 1, leased_until=now + seconds
        )
        for row in database.rows(lease.returning(jobs)):  # none, if another server came first
            return Attempt(row.id, row.tenant, row.kind, row.attempts, row.crashes)
    return None
