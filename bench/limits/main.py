"""Runs every solver and command at the edges of the documented limits, and at a tenth of that size."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import checks
import instances
import machine
import process
from instances import Instance

TIME_LIMIT = 2
# A job may pass its time limit by this much processor time, to build its model and read out its answer.
MAX_OVERRUN_SECONDS = 8
# Ten times the size may cost this many times the processor time.
MAX_RATIO = 20

EXPERIMENT = f"""\
name: limits
instances:
  - file: instance.json
solvers:
  - ip: {{time-limit: {TIME_LIMIT}}}
  - random: {{samples: 8}}
  - annealer: {{reads: 8, sweeps: 4}}
"""


@dataclass(frozen=True)
class Case:
    name: str
    arguments: str
    check: Callable[[Instance, Path], str]
    # Whether it runs on one variant of each shape only.
    once_per_shape: bool = False


def _solve(name: str, options: str) -> Case:
    return Case(name, f"solve instance.json --json --reference-seconds 0 --solver {options}", checks.solve)


def _export(target: str, check: Callable[[Instance, Path], str], options: str = "") -> Case:
    return Case(f"export {target}", f"export instance.json --to {target} {options}", check)


LIMITED = f"--set time-limit={TIME_LIMIT}"
ANNEALER = "annealer --set reads=8 --set sweeps=4"
ANGLES = "--set optimizer=none --set gammas=0.1 --set betas=0.2"
CASES = [
    _solve("ip", f"ip {LIMITED}"),
    _solve("qubo-exact", f"qubo-exact {LIMITED}"),
    _solve("critical-penalty", f"critical-penalty {LIMITED}"),
    _solve("random, pairwise", "random --set samples=8 --encoding pairwise"),
    _solve("sa", ANNEALER),
    _solve("sa, unbalanced", f"{ANNEALER} --encoding unbalanced"),
    _solve("sa, one-hot", f"{ANNEALER} --encoding one-hot"),
    _solve("slack-free", f"{ANNEALER} --set method=slack-free"),
    _solve("sqa", f"{ANNEALER} --set method=sqa --set slices=2"),
    _solve("qaoa", f"qaoa {LIMITED} --encoding unbalanced"),
    _solve("qaoa, no shots", f"qaoa {LIMITED} --set shots=0"),
    Case("penalty", f"penalty instance.json --json --time-limit {TIME_LIMIT}", checks.penalty),
    _export("lp", checks.lp),
    _export("coo", checks.coo),
    _export("qasm", checks.qasm, ANGLES),
    _export("ionq", checks.ionq, ANGLES),
    Case("dry run", "run experiment.yaml --dry-run", checks.dry_run),
    Case("run", "run experiment.yaml --out run", checks.run, once_per_shape=True),
    Case("replay", "replay run/run.avro --out replay", checks.replay, once_per_shape=True),
]
GRID_VARIANTS = {"tall": "mukp", "square": "mukp", "wide": "mdkp"}


@dataclass(frozen=True)
class Measured:
    verdict: str
    seconds: float
    resident_mb: int

    @property
    def is_wrong(self) -> bool:
        return self.verdict.startswith("WRONG")


def _judge(case: Case, instance: Instance, finished: process.Finished) -> str:
    checks.require(finished.code >= 0, "ended at a cap on time")
    checks.require("\tat " not in finished.err, "a stack trace: " + finished.err.partition("\n")[0])
    checks.require(finished.resident_mb <= process.MAX_RESIDENT_MB, "over the cap on memory")
    if finished.code == 2 and re.search(r"^qgrid: .*(limit of|is available|do not fit)", finished.err, re.MULTILINE):
        checks.require(finished.out.stat().st_size == 0, "output before a refusal")
        return checks.REFUSED
    checks.require(finished.code == 0 or case.check is checks.solve, f"exit {finished.code}: {finished.err[-200:]!r}")
    verdict = case.check(instance, finished.out)
    if LIMITED in case.arguments:
        used = json.loads(finished.out.read_text())["cpu_seconds"]
        checks.require(used <= TIME_LIMIT + MAX_OVERRUN_SECONDS, f"{used:.0f} s under a limit of {TIME_LIMIT} s")
    return verdict


def _measure(qgrid: Path, case: Case, instance: Instance, folder: Path) -> Measured:
    finished = process.run(qgrid, case.arguments.split(), folder)
    try:
        verdict = _judge(case, instance, finished)
    except (checks.Wrong, ValueError, OSError) as problem:
        verdict = f"WRONG: {problem}"
    return Measured(verdict, finished.processor_seconds, finished.resident_mb)


def _prepare(variant: str, size: tuple[int, int], folder: Path) -> tuple[Instance, Path]:
    instance = instances.generate(variant, *size)
    folder.mkdir()
    instance.write(folder / "instance.json")
    (folder / "experiment.yaml").write_text(EXPERIMENT)
    return instance, folder


def _run_shape(qgrid: Path, shape: str, variant: str, cases: list[Case]) -> int:
    """Prints a row for each case, and returns how many fell short."""
    full_size, tenth_size = instances.SHAPES[shape]
    faults = 0
    with tempfile.TemporaryDirectory(prefix="qgrid-limits-") as temporary:
        large = _prepare(variant, full_size, Path(temporary, "full"))
        small = _prepare(variant, tenth_size, Path(temporary, "tenth"))
        for case in cases:
            if case.once_per_shape and variant != GRID_VARIANTS[shape]:
                continue
            full = _measure(qgrid, case, *large)
            is_sound, comparison = not full.is_wrong, "| |"
            # A refusal has no cost to compare.
            if is_sound and full.verdict != checks.REFUSED:
                tenth = _measure(qgrid, case, *small)
                ratio = full.seconds / tenth.seconds
                is_sound = not tenth.is_wrong and ratio <= MAX_RATIO
                comparison = f"{tenth.verdict} | {tenth.seconds:.1f} | {ratio:.1f}{' SLOW' * (ratio > MAX_RATIO)}"
            faults += not is_sound
            print(
                f"| {variant} {full_size[0]:,} x {full_size[1]:,} | {case.name} | {full.verdict} "
                f"| {full.seconds:.1f} | {full.resident_mb} | {comparison} |",
                flush=True,
            )
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shape", choices=instances.SHAPES, action="append", help="only this shape")
    parser.add_argument("--variant", choices=instances.VARIANTS, action="append", help="only this variant")
    parser.add_argument("--only", default="", metavar="PATTERN", help="only the cases whose name matches")
    parser.add_argument("--qgrid", type=Path, default=Path("qgrid"), help="the command to measure")
    options = parser.parse_args()
    cases = [case for case in CASES if re.search(options.only, case.name)]
    if not cases:
        parser.error(f"no case matches {options.only!r}")
    qgrid = options.qgrid.resolve()
    # This builds qgrid if need be, outside the caps.
    subprocess.run([qgrid, "--version"], check=True)
    print(machine.describe(), end="\n\n")
    print("| Instance | Case | Full size | Processor s | Peak MB | A tenth | Processor s | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    faults = sum(
        _run_shape(qgrid, shape, variant, cases)
        for shape in options.shape or instances.SHAPES
        for variant in options.variant or instances.VARIANTS
    )
    print(f"\n{faults} cases fell short")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
