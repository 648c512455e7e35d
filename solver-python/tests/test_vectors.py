"""Python against the bytes, energies and readouts that Java is held to."""

import random

import numpy as np
import pytest
from qgrid_worker import Skip
from qgrid_worker._service import wire
from qgrid_worker._service.model import read_model
from qgrid_worker._service.tally import Tally
from vectors import VECTORS, bits, energy, job


def each(group):
    return pytest.mark.parametrize("vector", VECTORS[group], ids=lambda vector: vector["name"])


@each("messages")
def test_messages_are_written_and_read_as_these_bytes(vector):
    message = dict(vector["value"])
    if "payload" in message:
        message["payload"] = message["payload"].encode("latin-1")

    assert wire.encode(vector["kind"], message).hex() == vector["hex"]
    assert wire.decode(bytes.fromhex(vector["hex"]), vector["kind"]) == (vector["kind"], message)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (None, "single-object"),
        (b"{'job': 12345}", "single-object"),
        (b"\xc3\x01" + bytes(range(8)), "fingerprint 0706050403020100"),
        (wire.encode("JobMessage", job())[:40], "damaged"),
        (wire.encode("CrashMessage", {"experimentId": "", "jobId": "", "crashes": 1}), "a CrashMessage where a Job"),
    ],
)
def test_other_bytes_are_refused_with_their_cause(data, cause):
    with pytest.raises(wire.Undecodable, match=cause):
        wire.decode(data, "JobMessage")


@each("readouts")
def test_samples_give_these_readouts_together_or_one_by_one_in_any_order(vector):
    model = read_model(vector["job"])
    for expected in vector["sets"]:
        together, singly = Tally(model), Tally(model)
        together.add(bits(*expected["samples"]), np.array(list(expected["samples"].values())))
        states = [state for state, count in expected["samples"].items() for _ in range(count)]
        random.Random(1).shuffle(states)
        for state in states:
            singly.add(bits(state))

        assert together.readout() == singly.readout() == expected["readout"]


@each("readouts")
def test_both_matrix_forms_give_the_exact_energies(vector):
    model = read_model(vector["job"])
    q, constant = model.qubo()
    h, j, spin_constant = model.ising()
    rounding = 1e-14 * np.abs(q).sum()
    for z in np.random.default_rng(1).integers(0, 2, (20, model.variables)):
        s = 2 * z - 1
        exact = pytest.approx(float(energy(vector["job"], z)), abs=rounding)
        assert z @ q @ z + constant == exact
        assert h @ s + s @ j @ s + spin_constant == exact
    assert not np.tril(q, -1).any()
    assert not np.tril(j).any()


def test_a_field_that_should_be_zero_holds_no_rounding_residue():
    message = job()
    # The last variable's fields are 0.1, 0.2 and -0.3.
    row = {"variables": [4], "coefficients": [1], "rhs": 0}
    message["model"]["terms"] = [{"row": row, "quadratic": "0", "linear": slope} for slope in ("0.2", "0.4", "-0.6")]

    assert read_model(message).ising()[0][4] == 0


def test_a_matrix_that_would_exhaust_memory_is_skipped():
    message = job()
    message["model"]["variables"] = 1_000_000

    with pytest.raises(Skip, match="1000000 variables are more than the 10000"):
        read_model(message).qubo()
