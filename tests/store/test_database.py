import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from tests.service.servers import serving, until
from tests.store.postgres import frozen, refusing
from valuation.errors import InputError
from valuation.store import schema, tokens
from valuation.store.database import Database, StoreError
from valuation.store.deadline import waiting_until
from valuation.store.retention import erase_older
from valuation.store.saved_tables import StoredTables
from valuation.store.schema import participant_parts, participant_sets
from valuation.store.tenant import NotFoundError, QuotaError, Tenant


def add_set(tenant, *parts):
    size = sum(map(len, parts))
    return tenant.add(participant_sets, (participant_parts, parts), name="", size=size).id


def test_the_migrations_build_the_schema(database):
    with database.transaction() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, schema.metadata) == []
        assert context.get_current_revision() == schema.REVISION


def test_processes_can_create_one_store_at_once(address):
    code = f"from valuation.store.database import Database; Database({address!r})"
    processes = [subprocess.Popen([sys.executable, "-c", code]) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]


def test_a_newer_store_is_refused(database):
    database.rows(sa.text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(StoreError, match="newer version"):
        Database(database.address)


def test_a_damaged_store_and_a_wrong_url_are_told_plainly(home):
    (home / "store.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(StoreError, match="not a database"):
        Database(str(home / "store.sqlite"))
    with pytest.raises(InputError, match="VALUATION_DATABASE") as refused:
        Database("mysql://me:secret@127.0.0.1/fund")
    assert "secret" not in str(refused.value)


def test_a_tenant_sees_only_its_own(database):
    ours, theirs = Tenant(database, "ours"), Tenant(database, "theirs")
    key = add_set(ours, b"a", b"b")
    assert theirs.page(participant_sets, "", 10) == []
    with pytest.raises(NotFoundError):
        list(theirs.parts(participant_sets, key, participant_parts))
    with pytest.raises(NotFoundError):
        theirs.delete(participant_sets, key)
    assert list(ours.parts(participant_sets, key, participant_parts)) == [b"a", b"b"]


def test_a_set_deleted_while_it_is_read_is_not_passed_off_as_whole(database):
    tenant = Tenant(database, "ours")
    key = add_set(tenant, b"a", b"b")
    parts = tenant.parts(participant_sets, key, participant_parts)
    assert next(parts) == b"a"
    tenant.delete(participant_sets, key)
    with pytest.raises(NotFoundError):
        next(parts)


def test_deleted_bytes_leave_the_disk(home):
    def on_disk():
        return any(b"Maria da Silva" in path.read_bytes() for path in home.iterdir())

    tenant = Tenant(Database(str(home / "store.sqlite")), "ours")
    key = add_set(tenant, b"Maria da Silva" * 1000)
    assert on_disk()
    tenant.delete(participant_sets, key)
    assert not on_disk()


def test_retention_deletes_only_what_is_old(database):
    tenant = Tenant(database, "ours")
    old, new = add_set(tenant, b"old"), add_set(tenant, b"new")
    database.rows(participant_sets.update().where(participant_sets.c.id == old).values(created=0))
    assert erase_older(database, 3600) == 1
    assert [row.id for row in tenant.page(participant_sets, "", 10)] == [new]
    assert [row.content for row in database.rows(participant_parts.select())] == [b"new"]


def test_tokens_are_kept_hashed_and_stay_required_once_revoked(database):
    key, secret = tokens.issue(database, "fund-a")
    assert secret not in str(database.rows(schema.tokens.select()))
    assert tokens.tenant_of(database, secret) == "fund-a"
    tokens.revoke(database, key)
    assert tokens.tenant_of(database, secret) is None
    assert tokens.any_issued(database)


def test_a_store_that_is_let_go_closes_its_connections(address):
    database, closed = Database(address), []
    with database.transaction() as connection:
        sa.event.listen(connection.engine, "close", lambda *_: closed.append(True))
    del database
    assert closed == [True]


def test_a_quota_counts_all_that_a_tenant_keeps_and_no_other_tenants(database):
    ours, kib = Tenant(database, "ours", quota_mib=1), bytes(1024)
    key = add_set(ours, 300 * kib)
    StoredTables(ours).put("mine", "hash", 300 * kib)
    workspace = ours.add(schema.workspaces, name="", updated=0).id
    file = {"owner": workspace, "kind": "study", "name": "", "content": 300 * kib}
    database.rows(schema.workspace_files.insert().values(file))
    with pytest.raises(QuotaError, match="quota of 1 MiB"):
        add_set(ours, 200 * kib)
    assert len(ours.page(participant_sets, "", 10)) == 1
    add_set(Tenant(database, "theirs", quota_mib=1), 1000 * kib)
    ours.delete(participant_sets, key)
    add_set(ours, 400 * kib)
    assert erase_older(database, 3600) == 1  # the workspace, which was last changed in 1970
    assert database.rows(schema.workspace_files.select()) == []


def test_writers_at_once_cannot_pass_a_quota_together(database):
    tenant = Tenant(database, "ours", quota_mib=1)

    def add(_):
        with suppress(QuotaError):
            return add_set(tenant, bytes(300_000))

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(add, range(16))) - {None}) == 3


def gives_up(work):
    """With no deadline the wait would be a minute, or for ever."""
    start = time.monotonic()
    with waiting_until(start + 0.3), pytest.raises(StoreError):
        work()
    return time.monotonic() - start < 9


def test_a_lock_is_not_awaited_past_the_deadline(database):
    tenant = Tenant(database, "ours", quota_mib=1)
    with database.transaction() as connection:
        tenant.require_room(connection)
        assert gives_up(lambda: add_set(tenant))
    assert add_set(tenant)


@pytest.mark.parametrize("address", ["postgresql"], indirect=True)
@pytest.mark.parametrize("fault", [frozen, refusing])
def test_a_failing_postgresql_frees_every_thread_and_is_used_again_later(database, fault):
    with fault(database.address), ThreadPoolExecutor(40) as pool:
        assert all(pool.map(gives_up, [lambda: tokens.any_issued(database)] * 40))
    assert not tokens.any_issued(database)


def test_an_sqlite_that_is_too_old_is_refused_before_anything_is_written(home, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 33, 0))
    with pytest.raises(InputError, match=r"needs SQLite 3\.34 or later"):
        Database(str(home / "store.sqlite"))
    assert list(home.iterdir()) == []


def test_no_query_uses_returning_which_sqlite_3_34_lacks():
    sources = Path(schema.__file__).parents[1].rglob("*.py")
    assert [path for path in sources if ".returning(" in path.read_text("utf-8")] == []


def test_a_server_that_starts_wipes_what_an_earlier_one_deleted(home):
    Database(str(path := home / "store.sqlite"))
    log = path.with_name("store.sqlite-wal")
    with closing(sqlite3.connect(path, isolation_level=None)) as earlier:
        earlier.executescript("CREATE TABLE t AS SELECT 'Maria da Silva'; DROP TABLE t")
        assert b"Maria da Silva" in log.read_bytes()
        with serving("--workers=0"):
            until(lambda: b"Maria da Silva" not in log.read_bytes())


def test_a_delete_does_not_wait_for_a_reader_and_is_wiped_once_that_ends(tmp_path):
    tenant = Tenant(Database(str(path := tmp_path / "store.sqlite")), "fund")
    key, log = add_set(tenant, b"Maria da Silva"), path.with_name("store.sqlite-wal")
    with closing(sqlite3.connect(path, isolation_level=None)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM participant_sets").fetchall()
        with ThreadPoolExecutor(1) as thread:
            thread.submit(tenant.delete, participant_sets, key).result(timeout=30)
        assert b"Maria da Silva" in log.read_bytes()
        reader.execute("COMMIT")
        until(lambda: log.stat().st_size == 0)
    assert b"Maria da Silva" not in path.read_bytes()
