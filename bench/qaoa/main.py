"""The QAOA simulator beside Qiskit Aer and qsim."""

import argparse
import importlib
import os

import machine
import product

PARTS = {
    "layer": ("layer", "run"),
    "job": ("jobs", "job"),
    "testbed": ("jobs", "testbed"),
    "scaling": ("jobs", "scaling"),
    "memory": ("jobs", "memory"),
    "noise": ("devices", "noise"),
    "routing": ("devices", "routing"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run qaoa", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument("--threads", type=int, default=1, help="for qgrid and each peer alike (default 1)")
    arguments = parser.parse_args()
    # The peers read this as they load, so they are imported afterwards.
    os.environ["OMP_NUM_THREADS"] = str(arguments.threads)
    product.compile_driver()
    print(machine.describe())
    for part in arguments.only:
        module, function = PARTS[part]
        getattr(importlib.import_module(module), function)(arguments.threads)


if __name__ == "__main__":
    main()
