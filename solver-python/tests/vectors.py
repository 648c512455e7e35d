"""The test vectors that the Java tests read too, and jobs made from them."""

import copy
import itertools
import json
from fractions import Fraction
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
VECTORS = json.loads((ROOT / "messaging/src/test/resources/vectors.json").read_text(encoding="utf-8"))


def job(name="first variable first", *, seed=1, position=0, **settings):
    """The default is r (9, 4, 1), w (3, 3, 3), W 3: five variables, with the ground state 10011."""
    message = copy.deepcopy(next(vector["job"] for vector in VECTORS["readouts"] if vector["name"] == name))
    message["job"].update(
        id=f"j{position}",
        position=position,
        seed=seed,
        settings={setting.replace("_", "-"): str(value) for setting, value in settings.items()},
    )
    return message


def bits(*states):
    return np.array([[int(digit) for digit in state] for state in states], dtype=np.uint8)


def all_states(variables):
    """Row i has the bits of i, least significant first."""
    return np.array([row[::-1] for row in itertools.product((0, 1), repeat=variables)], dtype=np.uint8)


def energy(message, state):
    """Straight from the schema's formula."""
    revenues = message["instance"]["revenues"]
    total = -Fraction(sum(r * int(z) for r, z in zip(revenues["scaled"], state, strict=False)), 10 ** revenues["scale"])
    for term in message["model"]["terms"]:
        row = term["row"]
        d = sum(a * int(state[j]) for j, a in zip(row["variables"], row["coefficients"], strict=True)) - row["rhs"]
        total += Fraction(term["quadratic"]) * d * d + Fraction(term["linear"]) * d
    return total
