"""Python against the bytes, energies and readouts that Java is held to."""

import random

import numpy as np
import pytest
from qgrid_worker import Skip
from qgrid_worker._service import wire
from qgrid_worker._service.model import read_model
from qgrid_worker._service.tally import Tally
from vectors import VECTORS, all_states, bits, energy, job


def each(group):
    return pytest.mark.parametrize("vector", VECTORS[group], ids=lambda vector: vector["name"])


def with_later_fields(given, read):
    """A vector of format 1 lacks the later fields, which must be read as null or empty."""
    if isinstance(given, list):
        return [with_later_fields(*pair) for pair in zip(given, read, strict=True)]
    if not isinstance(given, dict):
        return given
    later = {"program": None, "objective": None, "low": None, "groupMultipliers": {}, "groupLambdas": {}}
    defaults = {name: default for name, default in later.items() if name in read}
    return defaults | {name: with_later_fields(field, read[name]) for name, field in given.items()}


@each("messages")
def test_messages_are_written_and_read_as_these_bytes(vector):
    message = dict(vector["value"])
    if "payload" in message:
        message["payload"] = message["payload"].encode("latin-1")

    written = bytes.fromhex(vector["hex"])
    kind, read = wire.decode(written, vector["kind"])

    assert wire.encode(kind, message) == wire.encode(kind, read) == written
    assert wire.format_of(written) == vector.get("format", 1)
    assert (kind, read) == (vector["kind"], with_later_fields(message, read))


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
    model = read_model(job(vector["name"]))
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
    message = job(vector["name"])
    model = read_model(message)
    q, constant = model.qubo()
    h, j, spin_constant = model.ising()
    rounding = 1e-14 * np.abs(q).sum() + 1e-15 * abs(constant)
    for z in np.random.default_rng(1).integers(0, 2, (20, model.variables)):
        s = 2 * z - 1
        exact = pytest.approx(float(energy(message, z)), abs=rounding)
        assert z @ q @ z + constant == exact
        assert h @ s + s @ j @ s + spin_constant == exact
    assert not np.tril(q, -1).any()
    assert not np.tril(j).any()


@pytest.mark.parametrize(
    ("bars", "penalty", "expected_first"),
    [
        (20_000, (0, 0), [(0, 2), (1, 2)]),
        (20_001, (0, 0), [(0, 4), (2, 2)]),
        (30_000, (1000, 0), [(0, 20_002), (10_001, 2)]),
        (30_000, (1000, 500), [(0, 20_000), (500, 2), (10_001, 2)]),
    ],
    ids=["not cut", "one bar over", "lowest energy in the first bar", "lowest energy among the cut bars"],
)
def test_a_long_histogram_keeps_its_total_its_highest_bars_and_the_lowest_energys(bars, penalty, expected_first):
    """A state's revenue is the number that its bits spell, and the penalty draws the lowest energy to one revenue."""
    message, weights = job(), [1 << bit for bit in range(15)]
    message["instance"]["revenues"]["scaled"] = weights
    row = {"variables": list(range(15)), "coefficients": weights, "rhs": penalty[1]}
    message["model"].update(
        variables=15, constraints=[], terms=[{"row": row, "quadratic": str(penalty[0]), "linear": "0"}]
    )
    tally = Tally(read_model(message))
    tally.add(all_states(15)[:bars], np.full(bars, 2))

    histogram = [(bar["revenue"], bar["count"]) for bar in tally.readout()["feasibleRevenues"]]
    assert histogram == expected_first[:-1] + [(revenue, 2) for revenue in range(bars - 19_999, bars)]
    assert histogram[: len(expected_first)] == expected_first
    assert sum(count for _, count in histogram) == 2 * bars


@pytest.mark.parametrize(
    ("stated", "newer"), [(None, True), (b"999", True), (b"", True), (b"\xff", True), (b"1", False), (b"0", False)]
)
def test_an_unknown_fingerprint_is_newer_unless_its_record_states_a_known_format(stated, newer):
    assert wire.newer_fingerprint(b"\xc3\x01" + bytes(range(9)), stated) == ("0706050403020100" if newer else None)
    for other in (wire.encode("JobMessage", job()), b"\xc3\x01short", b"not Avro at all"):
        assert wire.newer_fingerprint(other, stated) is None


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
