import pytest

import valuation
from tests.service.servers import serving
from tests.store.postgres import address, postgres  # noqa: F401


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One server with no tokens, for all the tests that can share one."""
    with serving(VALUATION_HOME=tmp_path_factory.mktemp("served")) as running:
        yield running
        assert running.events("fault") == []


@pytest.fixture(scope="session")
def client(server):
    with valuation.connect(server.address) as connected:
        yield connected


@pytest.fixture(scope="session")
def fund(cases):
    """The arguments of a small valuation."""
    return cases / "participants.csv", cases / "ean.toml"


@pytest.fixture(scope="session")
def request_fields(fund):
    """The same as the fields of a request."""
    participants, study = ({"name": path.name, "content": path.read_bytes()} for path in fund)
    return {"participants_file": [participants], "study_file": study}
