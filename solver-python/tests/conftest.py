import itertools

import pytest
from grid import Broker, Grid
from qgrid_worker._service import results, wire
from qgrid_worker._service.budget import Budget

_NUMBERS = itertools.count(1)


@pytest.fixture
def budget(tmp_path):
    """Makes budgets that share one account."""
    return lambda **caps: Budget(tmp_path / "spent", **caps)


@pytest.fixture
def solve():
    """A job's result, as it arrives after the wire."""
    return lambda solver, job, threads=1: wire.decode(
        wire.encode("ResultMessage", results.solve(solver, job, threads)), "ResultMessage"
    )[1]


@pytest.fixture(scope="session")
def broker(tmp_path_factory):
    with Broker(tmp_path_factory.mktemp("broker")) as running:
        yield running


@pytest.fixture
def grid(broker, tmp_path):
    with Grid(broker, f"own-{next(_NUMBERS)}", tmp_path) as running:
        yield running
