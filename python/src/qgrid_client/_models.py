"""Gives qgrid a file for each model, and turns the names in its answers back into the user's labels."""

import locale
import os
import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _names, _writers

# A file's name has up to 255 bytes, and a letter up to 4.
_MAX_NAME_LENGTH = 60


@dataclass(frozen=True)
class Labels:
    """What the names in a model's file stand for."""

    variables: dict[str, _writers.Variable]
    rows: dict[str, Hashable]

    def values(self, by_name: Mapping[str, int]) -> dict[Hashable, int]:
        """A variable that is not given is 0 in the file."""
        return {
            variable.label: 2 * by_name.get(name, 0) - 1 if variable.spin else by_name.get(name, 0)
            for name, variable in self.variables.items()
            if not variable.continuous
        }

    def values_of(self, chosen: str) -> dict[Hashable, int]:
        """From a cell of the column `chosen`, such as {x, n=3}. No name here holds a space or an equals sign."""
        entries = (entry.partition("=") for entry in chosen[1:-1].split(", "))
        return self.values({name: int(value or 1) for name, _, value in entries})

    def restore(self, answer: dict[str, Any]) -> None:
        """Puts the labels into an object that --json printed."""
        for key in ("values", "best_feasible_values", "critical_values"):
            if answer.get(key) is not None:
                answer[key] = self.values(answer[key])
        if isinstance(answer.get("rows"), list):
            for row in answer["rows"]:
                row["name"] = self.rows.get(row["name"], row["name"])


class ModelFiles:
    """The LP files of one command's models, in a temporary folder. qgrid names each instance after its file."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.labels: dict[str, Labels] = {}
        self._taken: set[str] = set()

    def paths_of(self, models: Sequence[object]) -> list[str]:
        """A path stays as it is, and no other model gets its name."""
        self._taken.update(Path(model).stem for model in models if isinstance(model, str | os.PathLike))
        return [os.fspath(model if isinstance(model, str | os.PathLike) else self.write(model)) for model in models]

    def write(self, model: object, name: str | None = None) -> Path:
        lp = _writers.write(model)
        variables = _names.variable_names(variable.label for variable in lp.variables)
        rows = _names.row_names(lp.rows)
        names = {_writers.variable_name(i): variable for i, variable in enumerate(variables)}
        names |= {_writers.row_name(i): row for i, row in enumerate(rows)}
        instance = self._free_name(name or lp.name)
        self.labels[instance] = Labels(
            dict(zip(variables, lp.variables, strict=True)), dict(zip(rows, lp.rows, strict=True))
        )
        file = self.folder / f"{instance}.lp"
        file.write_text(_writers.NUMBERED.sub(lambda found: names.get(found[0], found[0]), lp.text), encoding="utf-8")
        return file

    def _free_name(self, wanted: str) -> str:
        # Java can open only the file names that the locale can spell.
        letters = re.UNICODE if locale.nl_langinfo(locale.CODESET) == "UTF-8" else re.ASCII
        stem = re.sub(r"[^\w .,()=+-]+", "_", wanted, flags=letters)[:_MAX_NAME_LENGTH].strip(" .") or "model"
        name, copy = stem, 1
        while name in self._taken:
            copy += 1
            name = f"{stem}-{copy}"
        self._taken.add(name)
        return name
