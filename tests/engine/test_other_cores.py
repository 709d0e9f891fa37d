"""Work that is shared with other cores gives the same digits, and the same refusals."""

import operator
import os
import time

import pytest

import valuation
from tests.funds import EXAMPLES
from valuation import workers
from valuation.study.changes import changed

FUND, STUDY = EXAMPLES / "participants.csv", EXAMPLES / "study.toml"


@pytest.fixture(scope="module")
def helper():
    with workers.Workers(1, ["valuation.engine.projection"]) as started:
        started.submit(os.getpid).result()
        yield started


@pytest.fixture
def shared(helper):
    """As within `other_cores`, with a warm worker."""
    token = workers._helpers.set(helper)
    yield
    workers._helpers.reset(token)


def test_a_worker_takes_the_jobs_that_this_process_has_not_reached(monkeypatch, tmp_path):
    monkeypatch.setattr(workers, "core_count", lambda: 2)
    begun = tmp_path / "begun"

    def wait_for_the_worker():
        while not begun.exists():
            time.sleep(0.01)
        return os.getpid()

    with workers.other_cores([]):
        found = dict(workers.shared_out(operator.call, [wait_for_the_worker, begun.touch]))
    assert found == {0: os.getpid(), 1: None}


def test_no_digit_depends_on_the_cores(request):
    def results():
        scenarios = valuation.scenarios_from({"basis.interest": [0.04, 0.045, 0.06]})
        outcomes = valuation.compare(FUND, STUDY, scenarios)
        return [each.summary for each in outcomes]

    alone = results()
    request.getfixturevalue("shared")
    assert results() == alone


def test_a_refusal_met_on_any_core_is_still_told(shared):
    rates = valuation.File(
        "q.csv", ("age,qx\n" + "".join(f"{x},0.1\n" for x in range(111))).encode()
    )
    valuation.import_table(rates, "women", sex="female")
    study = changed(valuation.read_study(STUDY), {"basis.tables.invalid_mortality": "women"})
    with pytest.raises(valuation.InputError, match="only for sex"):
        list(valuation.compare(FUND, study, valuation.scenarios_from({"assets": [1, 2]})))
