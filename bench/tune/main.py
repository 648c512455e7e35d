"""Follows the advice of `qgrid tune` with dwave-samplers, beside the defaults of dimod and Qiskit and beside TPE."""

import argparse
import json
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import machine
import peers
from instances import CASES, Case
from scipy import stats

DWAVE_JOBS = 5
FRESH_JOBS = 100


@dataclass(frozen=True)
class Quality:
    feasible: float
    gap: float
    """The mean over the jobs that have a feasible answer; infinite where none has."""
    score: float

    @staticmethod
    def of(answers: peers.Answers, optimum: float) -> "Quality":
        found = [answer for answer in answers if answer is not None]
        gaps = [abs(answer - optimum) / abs(optimum) for answer in found]
        scores = [max(0.0, min(answer / optimum, optimum / answer)) for answer in found if answer != 0]
        return Quality(len(found) / len(answers), fmean(gaps) if gaps else float("inf"), sum(scores) / len(answers))

    def __str__(self) -> str:
        if self.feasible == 0:
            return "-"
        return f"{self.gap:.1%}" + (f" ({self.feasible:.1%})".replace(".0%", "%") if self.feasible < 1 else "")


@dataclass(frozen=True)
class Outcome:
    exported: Quality
    halves_the_gap: bool
    tuned: Quality
    tpe: Quality


def measure(case: Case, options: argparse.Namespace, out: Path) -> Outcome:
    source = [str(options.data / case.file), *case.options.split()]
    budget = ["--time-limit", str(options.seconds), "--jobs", str(options.jobs), "--seed", str(options.seed)]
    sampler = ["--solver", "annealer", "--set", f"reads={peers.READS}"]
    started = time.monotonic()
    tuning = json.loads(peers.qgrid("tune", *source, *sampler, *budget, "--out", str(out), "--json"))
    seconds = time.monotonic() - started
    jobs = tuning["search_jobs"] + sum(row["jobs"] for row in [tuning["check"], *tuning["baselines"]])
    if tuning["flags"] is None:
        raise SystemExit(f"{case.name}: {tuning['verdict']}")
    model = peers.ExportedModel(source)
    exported, dimod, qiskit = (
        Quality.of(model.anneal(flags, DWAVE_JOBS), case.optimum)
        for flags in (tuning["flags"], ["--rule", "dimod"], ["--rule", "revenue-sum"])
    )
    with peers.annealer(out / "run.avro") as annealer:
        rival = peers.tpe(annealer, list(tuning["multipliers"]), model.layout["sense"], jobs, options.seed)
        tuned, tpe = (
            Quality.of(annealer.answers(own, FRESH_JOBS), case.optimum) for own in (tuning["multipliers"], rival)
        )
    name = case.name + (" †" if case.held_out else "")
    print(
        f"| {name} | {case.kind} | {jobs} | {seconds:.0f} | {exported} | {dimod} | {qiskit} | {tuned} | {tpe} |",
        flush=True,
    )
    return Outcome(exported, exported.feasible > 0 and exported.gap <= min(dimod.gap, qiskit.gap) / 2, tuned, tpe)


def summarise(title: str, outcomes: list[Outcome]) -> None:
    if len(outcomes) < 2:
        return
    tuned, tpe = [outcome.tuned.score for outcome in outcomes], [outcome.tpe.score for outcome in outcomes]
    low, high = stats.ttest_rel(tuned, tpe).confidence_interval()
    feasible = sum(outcome.exported.feasible == 1 for outcome in outcomes)
    print(
        f"{title}: every job feasible on {feasible} of {len(outcomes)},"
        f" at most half the better default's gap on {sum(outcome.halves_the_gap for outcome in outcomes)}."
        f" Mean score {fmean(tuned):.3f}, and TPE's {fmean(tpe):.3f}; the difference is {low:+.3f} to {high:+.3f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the public instance files")
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument(
        "--jobs", type=int, default=500, help="ends a tuning early, since TPE slows down with its trials"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", default=[""], metavar="WORD", help="the instances whose name holds one")
    options = parser.parse_args()
    print(machine.describe(), end="\n\n")
    print(
        "| Instance | Kind | Jobs | Seconds | Tuned | dimod | Qiskit | Tuned, qgrid | TPE, qgrid |\n" + "|---" * 9 + "|"
    )
    outcomes: dict[Case, Outcome] = {}
    for case in (case for case in CASES if any(word in case.name for word in options.only)):
        with tempfile.TemporaryDirectory() as out:
            outcomes[case] = measure(case, options, Path(out))
    print()
    summarise("All", list(outcomes.values()))
    summarise("Held out (†)", [outcome for case, outcome in outcomes.items() if case.held_out])


if __name__ == "__main__":
    main()
