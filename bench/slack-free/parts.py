"""The benchmark's parts. Each prints one table of docs/performance.md."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from driver import Answer, Driver, Source
from instances import HELD_OUT, TARGETS, Published

TABLE_5 = [("mdkp", n, m) for n, m in ((10, 5), (25, 10), (50, 20), (100, 25))] + [
    ("mukp", n, m) for n, m in ((10, 5), (15, 5), (20, 5), (25, 10))
]
CHU_BEASLEY = {"mknapcb1": "5.100", "mknapcb7": "30.100"}
CHU_BEASLEY_SETTINGS = {"beta-range": "0.04,0.13", "time-limit": 10}
DEFAULT_READS = 128
ENDLESS_READS = 100_000_000


@dataclass(frozen=True)
class Bench:
    driver: Driver
    folders: list[Path]
    seeds: range
    seconds: float
    names: list[str]

    def targets(self) -> None:
        print(f"Default settings and penalty, {len(self.seeds)} seeds.")
        _head("Instance", "Optimum", "Worst gap", "Seeds at the optimum", "Processor s, mean", "Elapsed s, most")
        for instance, source in self._present(TARGETS):
            answers = [_checked(self.driver.slack_free(source, seed), instance) for seed in self.seeds]
            assert instance.best is not None
            gaps = [answer.shortfall(instance.best) / instance.best for answer in answers]
            _row(
                instance.name,
                f"{instance.best:,}",
                _percent(max(gaps)),
                f"{gaps.count(0)} of {len(gaps)}",
                f"{mean(answer.cpu for answer in answers):.2f}",
                f"{max(answer.seconds for answer in answers):.2f}",
            )

    def held_out(self) -> None:
        print(f"{self.seconds:g} s each, one seed, rule revenue-sum. Processor seconds are in brackets.")
        _head("Instance", "Bits", "Published", "`slack-free`", "`ip`", "Better")
        settings = {"reads": ENDLESS_READS, "time-limit": self.seconds}
        for instance, source in self._present(HELD_OUT):
            ours = _checked(self.driver.slack_free(source, 1, settings, "revenue-sum"), instance)
            if ours.cpu > self.seconds + 1:
                raise SystemExit(f"check failed: slack-free took {ours.cpu:.1f} s on {instance.name}")
            theirs = _checked(self.driver.ip(source, self.seconds), instance)
            _row(
                instance.name,
                f"{ours.bits:,}",
                "" if instance.best is None else f"{instance.best:,}",
                _result(ours, instance),
                _result(theirs, instance, ", proven" if theirs.finished else ""),
                _better(ours, theirs),
            )

    def knapsacks(self) -> None:
        print("Default settings, one seed.")
        _head("Instances", "Mean gap", "Worst gap", "Matched", "Processor s each")
        generated = (
            Source(number=number, variant=variant, items=items, constraints=constraints)
            for variant, items, constraints in TABLE_5
            for number in range(1, 11)
        )
        sets = {"Table 5's sizes": {source: self._optimum(source) for source in generated}, **self._chu_beasley()}
        for name, values in sets.items():
            answers = [(self.driver.slack_free(source, 1), value) for source, value in values.items()]
            gaps = [answer.shortfall(value) / value for answer, value in answers]
            seconds = [answer.cpu for answer, _ in answers]
            _row(
                name,
                _percent(mean(gaps)),
                _percent(max(gaps)),
                f"{sum(gap <= 0 for gap in gaps)} of {len(gaps)}",
                f"{min(seconds):.2f} to {max(seconds):.2f}",
            )

    def chu_beasley(self) -> None:
        print(f"{CHU_BEASLEY_SETTINGS}, {len(self.seeds)} seeds. An instance is stopped once its value is matched.")
        _head("Instances", "Runs that matched", "Elapsed s, median", "Elapsed s, most")
        for name, values in self._chu_beasley().items():
            runs = [self._seconds_to(value, source, seed) for source, value in values.items() for seed in self.seeds]
            matched = sum(math.isfinite(seconds) for seconds in runs)
            _row(name, f"{matched} of {len(runs)}", f"{median(runs):.2f}", f"{max(runs):.2f}")

    def _seconds_to(self, value: float, source: Source, seed: int) -> float:
        """The time of the first job that matches, as the reads double. A job repeats the reads of the one before."""
        reads = DEFAULT_READS
        while True:
            answer = self.driver.slack_free(source, seed, {**CHU_BEASLEY_SETTINGS, "reads": reads})
            if answer.shortfall(value) <= 0:
                return answer.seconds
            if not answer.finished:
                return math.inf
            reads *= 2

    def _optimum(self, source: Source) -> float:
        answer = self.driver.ip(source, 600)
        if not answer.finished or answer.objective is None:
            raise SystemExit(f"check failed: ip proved no optimum of {source}")
        return answer.objective

    def _chu_beasley(self) -> dict[str, dict[Source, float]]:
        table = Published("mkcbres_table1.txt", "", None).source(self.folders)
        if table is None:
            print("Chu and Beasley's instances: skipped, since no folder has mkcbres_table1.txt")
            return {}
        words = Path(table.file).read_text().split()
        best = dict(zip(words[::2], words[1::2], strict=True))
        return {
            name: {
                Source(str(Path(table.file).with_name(f"{name}.txt")), number=k + 1): float(best[f"{size}-{k:02}"])
                for k in range(30)
            }
            for name, size in CHU_BEASLEY.items()
        }

    def _present(self, instances: list[Published]) -> Iterator[tuple[Published, Source]]:
        for instance in instances:
            if self.names and instance.file.split(".")[0] not in self.names:
                continue
            source = instance.source(self.folders)
            if source is None:
                _row(instance.name, f"skipped, since no folder has {instance.file}")
            else:
                yield instance, source


def _checked(answer: Answer, instance: Published) -> Answer:
    """An answer that beats a proven optimum shows that the file was misread or the answer misjudged."""
    if instance.proven and instance.best is not None and answer.shortfall(instance.best) < 0:
        raise SystemExit(f"check failed: {answer.objective} beats the optimum of {instance.name}")
    return answer


def _result(answer: Answer, instance: Published, remark: str = "") -> str:
    """The gap to the published value. Without one, or at 0, it is the objective."""
    if answer.objective is None:
        figure = "nothing feasible"
    elif instance.best:
        figure = _percent(answer.shortfall(instance.best) / abs(instance.best))
    else:
        figure = f"{answer.objective:,}"
    return f"{figure}{remark} ({answer.cpu:.1f})"


def _better(ours: Answer, theirs: Answer) -> str:
    if ours.objective == theirs.objective:
        return "tie"
    return "`slack-free`" if theirs.objective is None or ours.shortfall(theirs.objective) < 0 else "`ip`"


def _percent(gap: float) -> str:
    return f"{100 * gap:.3g}%" if math.isfinite(gap) else "infeasible"


def _head(*columns: str) -> None:
    print()
    _row(*columns)
    print("|---" * len(columns) + "|")


def _row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
