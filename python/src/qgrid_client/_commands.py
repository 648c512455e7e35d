"""A function for each of qgrid's commands. A keyword is the option or setting of that name, with _ for -."""

import json
import os
import re
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from . import _experiment
from ._errors import QgridError
from ._models import ModelFiles
from ._process import Process
from ._results import Run, Tuning

# Where other keywords are a solver's settings, these are options.
_READING_OPTIONS = ("format", "sense", "index", "instance", "capacity", "columns", "sheet", "items")
_TUNING_OPTIONS = ("rule", "readout", "worker", "bootstrap_servers", "kafka_config", "aggregator")

_JOB_FAILED = 1

_R = TypeVar("_R", bound=Run)


def inspect(model: object, **options: object) -> dict[str, Any]:
    """Says how qgrid reads a model: its variables, its groups of constraints, and its QUBO's size by encoding."""
    return _about_one_model("inspect", model, _flags(options))


def penalty(model: object, *, time_limit: float | None = None, **options: object) -> dict[str, Any]:
    """Finds the least penalty above which every ground state is feasible, for all constraints and for each group.

    The result is what `qgrid penalty --json` prints, with the model's own labels in `rows` and `critical_values`.
    """
    return _about_one_model("penalty", model, _flags({"time_limit": time_limit, **options}))


def solve(
    model: object,
    solver: str,
    *,
    tuning: Mapping[str, Any] | None = None,
    encoding: str | None = None,
    rule: str | None = None,
    multiplier: float | None = None,
    lambda_: float | None = None,
    groups: Mapping[str, float] | None = None,
    seed: int | None = None,
    reference_seconds: int | None = None,
    **settings: object,
) -> dict[str, Any]:
    """Solves one model. Further keywords are the solver's settings, as in `solve(model, "annealer", reads=100)`.

    The penalties are those of a `tuning`, or else `lambda_`, or `multiplier` times the `rule`'s value. `groups` gives
    groups of constraints multipliers of their own.

    The result is what `qgrid solve --json` prints. Its `values` are those of the lowest-energy sample by the model's
    own labels, and `best_feasible_values` those of the best feasible one.
    """
    penalties = _flags(
        {"encoding": encoding, "rule": rule, "multiplier": multiplier, "lambda": lambda_, "groups": groups}
    )
    if tuning is not None:
        if penalties:
            raise QgridError("a tuning sets the encoding and the penalties, so leave the others out")
        if tuning["flags"] is None:
            raise QgridError(f"the tuning found no penalties. {tuning['verdict']}")
        penalties = list(tuning["flags"])
    options = {"solver": solver, "seed": seed, "reference_seconds": reference_seconds}
    answer = _about_one_model("solve", model, [*penalties, *_with_settings(options, settings, _READING_OPTIONS)])
    if answer["status"] == "skipped":
        warnings.warn(f"{solver} skipped the model: {answer['message']}", stacklevel=2)
    return answer


def tune(
    model: object,
    solver: str | None = None,
    *,
    encoding: str | None = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    out: str | os.PathLike[str] | None = None,
    **settings: object,
) -> Tuning:
    """Searches the penalty of each group of constraints with which a sampler does best on a model, or a list of them.

    Further keywords are the solver's settings. `solve(model, solver, tuning=result)` uses the penalties that it found.
    """
    options = {"solver": solver, "encoding": encoding, "jobs": jobs, "time_limit": time_limit, "seed": seed, "out": out}
    with _model_files() as models:
        files = models.paths_of(_experiment.as_list(model))
        flags = _with_settings(options, settings, _READING_OPTIONS + _TUNING_OPTIONS)
        ended = _call("tune", ["--json", *flags], files, models)
    fields = ended.json()
    for weights in fields["weights"] or []:
        if weights["instance"] in models.labels:
            models.labels[weights["instance"]].restore(weights)
    return _checked(Tuning(ended.folder(out), models.labels, fields), ended)


def run(
    experiment: Mapping[str, Any] | str | os.PathLike[str],
    *,
    out: str | os.PathLike[str] | None = None,
    **options: object,
) -> Run:
    """Runs an experiment on a grid. After an interrupt, the same call solves only what is missing.

    The experiment is a file, or a dictionary with a file's keys. Among a dictionary's `instances` there may also be
    models, alone or as `{"model": model, "name": "small"}`. Their results have the further column `values`.
    """
    with _model_files() as models:
        file = _experiment.write(experiment, models) if isinstance(experiment, Mapping) else experiment
        ended = _call("run", _flags({"out": out, **options}), [os.fspath(file)], models)
    return _checked(Run(ended.folder(out), models.labels), ended)


@dataclass(frozen=True)
class _Ended:
    """A command that has ended. `message` says why, for where that was a failure."""

    code: int
    output: str
    notices: list[str]
    message: str

    def json(self) -> dict[str, Any]:
        # Java itself writes to standard output where QGRID_JAVA_OPTS asks for a log.
        for line in self.output.split("\n"):
            if line.startswith('{"'):
                fields: dict[str, Any] = json.loads(line)
                return fields
        raise QgridError(self.message if self.code else "qgrid printed no result")

    def folder(self, out: str | os.PathLike[str] | None) -> Path:
        """Where its files are. Without --out, qgrid names the folder after the experiment."""
        for notice in reversed(self.notices):
            if found := re.fullmatch(r"Wrote [\w., ]+? to (.+)", notice):
                return Path(found[1] if out is None else out)
        raise QgridError(self.message if self.code else "qgrid wrote no results")


def _call(command: str, flags: list[str], files: list[str], models: ModelFiles) -> _Ended:
    """No shell is involved. A value is joined to its option and files follow `--`, so none is taken for an option."""
    process = Process(command, ["--end-with-stdin", *flags, "--", *files], models.folder)
    try:
        output = process.read().decode(errors="replace")
        code = process.wait()
    finally:
        process.stop()
    if code not in (0, _JOB_FAILED):
        raise QgridError(process.message())
    if code == 0:
        process.show_notices()
    return _Ended(code, output, process.notices, process.message())


def _about_one_model(command: str, model: object, flags: list[str]) -> dict[str, Any]:
    with _model_files() as models:
        ended = _call(command, ["--json", *flags], models.paths_of([model]), models)
    answer = ended.json()
    for labels in models.labels.values():
        labels.restore(answer)
    if ended.code:
        raise QgridError(answer["message"] if answer.get("status") == "failed" else ended.message, answer)
    return answer


def _checked(result: _R, ended: _Ended) -> _R:
    if not ended.code:
        return result
    lost = result.results[result.results["status"].isin(["failed", "cancelled"])]
    if lost.empty:
        raise QgridError(ended.message, result)
    first = lost.fillna({"message": "cancelled"}).iloc[0]
    raise QgridError(
        f"{len(lost):,} of {len(result.results):,} jobs failed or were cancelled. The first is {first['solver']} on"
        f" {first['instance']}: {first['message']}. All results are in {result.folder}",
        result,
    )


@contextmanager
def _model_files() -> Iterator[ModelFiles]:
    with tempfile.TemporaryDirectory(prefix="qgrid-") as folder:
        yield ModelFiles(Path(folder).absolute())


def _with_settings(options: Mapping[str, object], keywords: Mapping[str, object], others: Iterable[str]) -> list[str]:
    """Those of the keywords that are not among the `others` are settings of the solver."""
    settings = dict(keywords)
    flags = _flags({**options, **{name: settings.pop(name, None) for name in others}})
    return flags + _flags(settings, "--set=")


def _flags(keywords: Mapping[str, object], prefix: str = "--") -> list[str]:
    flags = []
    for name, value in keywords.items():
        if isinstance(value, Mapping):
            if name != "groups":
                raise TypeError(f"'{name}' takes text, a number or a list, not a dictionary")
            flags += [f"{prefix}group={group}={multiplier}" for group, multiplier in value.items()]
        elif value is not None:
            flags.append(f"{prefix}{name.rstrip('_').replace('_', '-')}={_text(value)}")
    return flags


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    return ",".join(map(_text, value)) if isinstance(value, Iterable) else str(value)
