import pytest

from tests.store.postgres import address, postgres  # noqa: F401
from valuation.store.database import Database


@pytest.fixture
def database(address):  # noqa: F811
    return Database(address)
