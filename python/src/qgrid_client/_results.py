"""An output folder, read into data frames."""

import html
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._errors import QgridError
from ._models import Labels

# pandas would take some of these for numbers.
_TEXT = ("job_id", "instance", "instance_id", "solver", "settings", "message", "selection", "group_multipliers")

# Before version 3.1, pandas reads a float's last digit exactly only when asked to.
_PANDAS = tuple(map(int, pd.__version__.split(".")[:2]))
_EXACT_FLOATS: dict[str, Any] = {"float_precision": "round_trip"} if _PANDAS < (3, 1) else {}

# qgrid puts this apostrophe before text that a spreadsheet would run as a formula.
_APOSTROPHE = r"^'(?=[\t\r]|\s*[-=+@])"


class Run:
    """The results of an experiment. As the last value of a notebook's cell, it shows its report.

    `results` has a row per job, `summary` a row per group of jobs, and `folder` holds the files.
    """

    def __init__(self, folder: Path, labels: Mapping[str, Labels]) -> None:
        # Everything is read now, since another experiment may take the folder.
        self.folder = folder.absolute()
        try:
            self.results = _table(folder / "results.csv")
            self.summary = _table(folder / "summary.csv")
            self._report = (folder / "report.html").read_text(encoding="utf-8")
        except OSError as error:
            raise QgridError(f"{error.filename}: {error.strerror}; is {folder} an output folder of qgrid?") from error
        if labels:
            answers = zip(self.results["instance"], self.results["chosen"], strict=True)
            values = [
                labels[instance].values_of(chosen) if instance in labels and isinstance(chosen, str) else None
                for instance, chosen in answers
            ]
            self.results["values"] = pd.Series(values, dtype=object)

    def __repr__(self) -> str:
        return f"<Run of {len(self.results):,} jobs in {self.folder}>"

    def _repr_html_(self) -> str:
        # Without this base, the report's links to its own views would lead to the notebook's address.
        page = self._report.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="qgrid report" sandbox="allow-scripts allow-downloads"'
            f' style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
        )


class Tuning(Run, dict[str, Any]):
    """What `qgrid tune --json` prints, as a dictionary, with the results and the report of the search."""

    def __init__(self, folder: Path, labels: Mapping[str, Labels], fields: Mapping[str, Any]) -> None:
        Run.__init__(self, folder, labels)
        self.update(fields)

    def __repr__(self) -> str:
        return f"<Tuning in {self.folder}: {self['verdict']} {' '.join(self['flags'] or [])}>"


def load(folder: str | os.PathLike[str]) -> Run:
    """Opens a folder that `run` or `tune` wrote, from Python or from a shell. That of `tune` gives a `Tuning`."""
    tuning = Path(folder, "tuning.json")
    if tuning.is_file():
        return Tuning(Path(folder), {}, json.loads(tuning.read_bytes()))
    return Run(Path(folder), {})


def _table(file: Path) -> pd.DataFrame:
    table: pd.DataFrame = pd.read_csv(
        file, dtype=dict.fromkeys(_TEXT, str), keep_default_na=False, na_values=[""], low_memory=False, **_EXACT_FLOATS
    )
    for name, column in table.items():
        kind = pd.api.types.infer_dtype(column)
        if kind == "boolean":
            table[name] = column.astype("boolean")
        elif kind == "string":
            table[name] = column.str.replace(_APOSTROPHE, "", regex=True)
    return table
