"""dwave-samplers on an exported QUBO, and Optuna's TPE on qgrid's annealer."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import dimod
import numpy as np
import optuna
from dimod.serialization import coo
from dwave.samplers import SimulatedAnnealingSampler

QGRID = str(Path("qgrid").resolve())
READS = 64
WORSE_THAN_ANY_OBJECTIVE = 1e12

Answers = list[float | None]
"""The best feasible objective of each job, or None where it had none."""


def qgrid(*arguments: str) -> str:
    return subprocess.run([QGRID, *arguments], check=True, capture_output=True, text=True).stdout


class ExportedModel:
    """A model as other tools get it. dimod judges its samples, on the exported LP file."""

    def __init__(self, source: list[str]) -> None:
        self.source = source
        self.model = dimod.lp.loads(qgrid("export", *source, "--to", "lp"))
        self.layout = json.loads(qgrid("export", *source, "--to", "map"))

    def anneal(self, flags: list[str], jobs: int) -> Answers:
        qubo = coo.loads(qgrid("export", *self.source, "--to", "coo", *flags))
        sampler: Any = SimulatedAnnealingSampler
        samples = sampler().sample(qubo, num_reads=READS * jobs, num_sweeps=1000, seed=1)
        decisions = range(self.layout["decision_bits"])
        bits = samples.record.sample[:, [samples.variables.index(bit) for bit in decisions]]
        judge: Any = dimod.SampleSet.from_samples_cqm
        judged = judge((bits, [f"x{bit}" for bit in decisions]), self.model).record
        # dimod always minimises.
        sign = 1 if self.layout["sense"] == "min" else -1
        energies = np.where(judged.is_feasible, judged.energy, np.inf).reshape(jobs, READS).min(axis=1)
        return [sign * float(energy) if np.isfinite(energy) else None for energy in energies]


@dataclass(frozen=True)
class Annealer:
    """qgrid's annealer on one instance, under the rule that `qgrid tune` uses."""

    requests: IO[str]
    replies: IO[str]

    def job(self, multipliers: dict[str, float], seed: int) -> tuple[bool, float]:
        """Whether a sample was feasible; and the best objective, or else the number of broken constraints."""
        words = [word for group, multiplier in multipliers.items() for word in (group, f"{multiplier:.4g}")]
        print(seed, *words, sep="\t", file=self.requests, flush=True)
        kind, number = self.replies.readline().split()
        return kind == "feasible", float(number)

    def answers(self, multipliers: dict[str, float], jobs: int) -> Answers:
        results = (self.job(multipliers, 1_000_000 + job) for job in range(jobs))
        return [objective if feasible else None for feasible, objective in results]


@contextmanager
def annealer(archive: Path) -> Iterator[Annealer]:
    driver = Path(__file__).with_name("AnnealerJobs.java")
    command = ["java", "-XX:+UseSerialGC", "-cp", "cli/target/lib/*", str(driver), str(archive), str(READS)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdin is not None
        assert process.stdout is not None
        yield Annealer(process.stdin, process.stdout)


def tpe(sampler: Annealer, groups: list[str], sense: str, jobs: int, seed: int) -> dict[str, float]:
    """The multipliers of TPE's best trial. It searches the scales that `qgrid tune` scans, and sees broken rows too."""

    def loss(trial: optuna.Trial) -> float:
        multipliers = {group: trial.suggest_float(group, 2**-10, 2**13, log=True) for group in groups}
        feasible, number = sampler.job(multipliers, 100_000 * seed + trial.number)
        return (number if sense == "min" else -number) if feasible else WORSE_THAN_ANY_OBJECTIVE + number

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(loss, n_trials=jobs)
    return dict(study.best_params)
