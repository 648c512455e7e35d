"""The test vectors that the Java tests read too, and jobs made from them."""

import itertools
import json
from fractions import Fraction
from pathlib import Path

import numpy as np
from qgrid_worker._service import wire

ROOT = Path(__file__).resolve().parents[2]
VECTORS = json.loads((ROOT / "messaging/src/test/resources/vectors.json").read_text(encoding="utf-8"))
RAW = "a QUBO without rows"


def job(name="first variable first", *, seed=1, position=0, **settings):
    """The default is r (9, 4, 1), w (3, 3, 3), W 3: five variables, with the ground state 10011."""
    written = next(vector["job"] for vector in VECTORS["readouts"] if vector["name"] == name)
    message = wire.decode(wire.encode("JobMessage", written), "JobMessage")[1]
    message["job"].update(
        id=f"j{position}",
        position=position,
        seed=seed,
        settings={setting.replace("_", "-"): str(value) for setting, value in settings.items()},
    )
    return message


def program(linear, products=(), *, constant=0, scale=0, slack=0, terms=(), constraints=(), **settings):
    """Products are (first, second, coefficient)."""
    message = job(RAW, **settings)
    first, second, coefficients = ([product[k] for product in products] for k in range(3))
    objective = {"linear": linear, "first": first, "second": second, "products": coefficients}
    message["model"].update(
        variables=len(linear) + slack,
        objective=objective | {"constant": constant, "scale": scale},
        terms=list(terms),
        constraints=list(constraints),
    )
    return message


def bits(*states):
    return np.array([[int(digit) for digit in state] for state in states], dtype=np.uint8)


def all_states(variables):
    """Row i has the bits of i, least significant first."""
    return np.array([row[::-1] for row in itertools.product((0, 1), repeat=variables)], dtype=np.uint8)


def objective(message):
    """A PolynomialData."""
    revenues = message["instance"]["revenues"]
    plain = {"constant": 0, "first": [], "second": [], "products": []}
    return message["model"]["objective"] or plain | {"linear": revenues["scaled"], "scale": revenues["scale"]}


def value(message, state):
    """What a sample's revenue is, straight from the schema's formula."""
    given = objective(message)
    products = zip(given["first"], given["second"], given["products"], strict=True)
    linear = sum(c * int(z) for c, z in zip(given["linear"], state, strict=False))
    return linear + sum(c * int(state[i]) * int(state[j]) for i, j, c in products)


def energy(message, state):
    """Straight from the schema's formula."""
    given = objective(message)
    total = -Fraction(value(message, state) + given["constant"], 10 ** given["scale"])
    for term in message["model"]["terms"]:
        row = term["row"]
        d = sum(a * int(state[j]) for j, a in zip(row["variables"], row["coefficients"], strict=True)) - row["rhs"]
        total += Fraction(term["quadratic"]) * d * d + Fraction(term["linear"]) * d
    return total
