from concurrent.futures import ThreadPoolExecutor

import pytest

from valuation.errors import InputError
from valuation.store import jobs, schema
from valuation.store.tenant import Tenant, erase_older


@pytest.fixture
def tenant(database):
    return Tenant(database, "ours")


def result(tenant, job):
    return list(tenant.parts(schema.jobs, job.id, schema.result_parts))


def test_a_request_id_makes_one_job_however_often_it_is_sent(tenant):
    with ThreadPoolExecutor(6) as pool:
        made = set(pool.map(lambda _: jobs.submit(tenant, "value", [b"x"], "r").id, range(12)))
    assert len(made) == 1
    for kind, request in (("value", b"y"), ("report", b"x")):
        with pytest.raises(InputError, match="other work"):
            jobs.submit(tenant, kind, [request], "r")
    assert jobs.submit(Tenant(tenant.database, "theirs"), "value", [b"y"], "r").id not in made


def test_retention_spares_a_set_until_the_jobs_of_its_lifetime_end(tenant):
    tenant.add(schema.participant_sets, name="", size=0)
    job = jobs.submit(tenant, "value", [], None)
    assert erase_older(tenant.database, 0) == 0
    jobs.cancel(tenant, job.id)
    assert erase_older(tenant.database, 0) == 2


def test_each_job_goes_to_one_of_many_takers(tenant):
    made = [jobs.submit(tenant, "value", [], None).id for _ in range(20)]

    def take_all(_):
        return [attempt.job for attempt in iter(lambda: jobs.take(tenant.database, 600), None)]

    with ThreadPoolExecutor(4) as pool:
        assert sorted(job for taken in pool.map(take_all, range(4)) for job in taken) == made


def test_only_the_latest_attempt_can_finish(tenant, database):
    job = jobs.submit(tenant, "value", [], None)
    lapsed, latest = jobs.take(database, -1), jobs.take(database, 600)
    assert not lapsed.renew(database, 600)
    assert not lapsed.succeed(database, [b"lapsed"])
    assert latest.succeed(database, [b"latest"])
    assert not latest.succeed(database, [b"again"])
    assert result(tenant, job) == [b"latest"]
    assert jobs.cancel(tenant, job.id).state == "succeeded"


def test_a_cancelled_job_gets_no_result(tenant, database):
    job = jobs.submit(tenant, "value", [], None)
    attempt = jobs.take(database, -1)
    assert jobs.cancel(tenant, job.id).state == "cancelled"
    assert not attempt.succeed(database, [b"late"])
    assert jobs.take(database, 600) is None
    assert result(tenant, job) == []
