"""Has each modelling library write a copy of a model as an LP file.

Every writer refuses or alters some names. So the copy's variables and rows are numbered, and `_models` names them.
"""

import copy
import re
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._errors import QgridError

NUMBERED = re.compile(r"\b[vr]\d{7,}\b")


def variable_name(index: int) -> str:
    """The zeros keep the order where a writer sorts by name."""
    return f"v{index:07}"


def row_name(index: int) -> str:
    return f"r{index:07}"


@dataclass(frozen=True)
class Variable:
    """A spin is written as a binary variable that is 1 for +1. A continuous variable has no place in an answer."""

    label: Hashable
    spin: bool = False
    continuous: bool = False


@dataclass(frozen=True)
class NumberedLp:
    """The text of an LP file, and what its numbered variables and rows are to the user."""

    name: str
    text: str
    variables: list[Variable]
    rows: list[Hashable]


def write(model: object) -> NumberedLp:
    writer = _writer_for(model)
    if writer is None:
        raise TypeError(
            "a model is a path, a dimod model, a docplex or gurobipy Model, or a PuLP LpProblem,"
            f" not {type(model).__name__}"
        )
    try:
        return writer(model)
    except QgridError:
        raise
    except Exception as error:
        raise QgridError(f"the {type(model).__name__} cannot be written as an LP file: {error}") from error


def _writer_for(model: object) -> Callable[[Any], NumberedLp] | None:
    """Whoever has a model has imported its library, so none is imported here."""
    for module, class_name, writer in (
        ("dimod", "ConstrainedQuadraticModel", _dimod),
        ("dimod", "BinaryQuadraticModel", _dimod),
        ("dimod", "QuadraticModel", _dimod),
        ("docplex.mp.model", "Model", _docplex),
        ("gurobipy", "Model", _gurobipy),
        ("pulp", "LpProblem", _pulp),
    ):
        if isinstance(model, getattr(sys.modules.get(module), class_name, ())):
            return writer
    return None


def _dimod(model: Any) -> NumberedLp:
    import dimod

    if isinstance(model, dimod.ConstrainedQuadraticModel):
        cqm = copy.deepcopy(model)
    else:
        cqm = dimod.ConstrainedQuadraticModel()
        cqm.set_objective(dimod.BQM(model, dtype=float) if isinstance(model, dimod.BQM) else model)
    variables = [Variable(v, cqm.vartype(v) is dimod.SPIN, cqm.vartype(v) is dimod.REAL) for v in cqm.variables]
    rows = list(cqm.constraints)
    cqm.relabel_variables({variable.label: variable_name(i) for i, variable in enumerate(variables)})
    cqm.relabel_constraints({label: row_name(i) for i, label in enumerate(rows)})
    cqm.spin_to_binary(inplace=True)
    text = dimod.lp.dumps(cqm)
    # dimod leaves out the heading of an objective that is 0.
    return NumberedLp("", text if text.startswith("Minimize") else "Minimize" + text, variables, rows)


def _docplex(model: Any) -> NumberedLp:
    if model.number_of_lazy_constraints:
        # A copy would lose them.
        raise QgridError("qgrid does not take lazy constraints; add them as ordinary ones")
    own = [variable for variable in model.iter_variables() if not variable.is_generated()]
    labels = _told_apart([variable.name or variable.lp_name for variable in own])
    with model.copy("model", ignore_names=False, output_level="error") as numbered:
        # The variables that docplex generates come last in a copy.
        for i, variable in zip(range(len(own)), numbered.iter_variables(), strict=False):
            variable.name = variable_name(i)
        rows: list[Hashable] = []
        for i, row in enumerate(numbered.iter_constraints()):
            rows.append(row.name or f"c{i + 1}")
            row.name = row_name(i)
        text = numbered.export_as_lp_string()
    if re.search(r"\b0\.0{12}\b", text):
        raise QgridError("docplex writes 12 decimals, which turns one of the model's numbers into 0; scale the model")
    variables = [Variable(label, continuous=v.is_continuous()) for label, v in zip(labels, own, strict=True)]
    # docplex numbers the models without a name, and a name that changed would change every job's seed.
    return NumberedLp(re.sub(r"^docplex_model\d+$", "", model.name), text, variables, rows)


def _gurobipy(model: Any) -> NumberedLp:
    # A copy lacks the changes that are pending. Gurobi's own write and optimize start with this call too.
    model.update()
    with model.copy() as numbered:
        numbered.Params.OutputFlag = 0
        columns, constraints = numbered.getVars(), numbered.getConstrs()
        labels = _told_apart([column.VarName for column in columns])
        variables = [Variable(label, continuous=v.VType == "C") for label, v in zip(labels, columns, strict=True)]
        rows = [constraint.ConstrName for constraint in constraints]
        numbered.ModelName = "model"
        for i, column in enumerate(columns):
            column.VarName = variable_name(i)
        for i, constraint in enumerate(constraints):
            constraint.ConstrName = row_name(i)
        return NumberedLp(model.ModelName, _text_from(numbered.write), variables, rows)


def _pulp(model: Any) -> NumberedLp:
    import pulp

    with warnings.catch_warnings():
        # PuLP 3 warns of its own calls that version 4 no longer has.
        warnings.simplefilter("ignore", DeprecationWarning)
        # Even toDict changes a problem whose objective is a constant.
        data = model.deepcopy().toDict()
        if data["sos1"] or data["sos2"]:
            raise QgridError("qgrid does not take SOS constraints")
        for number in _pulp_numbers(data):
            if abs(number) <= 1e15 and number == round(number) != float(f"{number:.12g}"):
                raise QgridError(f"PuLP writes 12 digits, which would change the number {abs(number):.0f}")
        variables = [Variable(v["name"], continuous=v["cat"] == pulp.LpContinuous) for v in data["variables"]]
        # Until PuLP 4 the constraints are a mapping, and a copy's have lost their names.
        given = model.constraints
        rows = list(given.keys()) if hasattr(given, "keys") else [row.name for row in given()]
        names = {variable.label: variable_name(i) for i, variable in enumerate(variables)}
        for entry in data["variables"] + _pulp_terms(data):
            entry["name"] = names[entry["name"]]
        for i, row in enumerate(data["constraints"]):
            row["name"] = row_name(i)
        data["parameters"]["name"], data["objective"]["name"] = "model", "obj"
        text = _text_from(pulp.LpProblem.fromDict(data)[1].writeLP)
    # PuLP leaves out the objective's constant.
    constant = 0 if model.objective is None else float(model.objective.constant)
    return NumberedLp(model.name, text.replace("Subject To", f"{constant:+}\nSubject To", 1), variables, rows)


def _pulp_terms(data: dict[str, Any]) -> list[dict[str, Any]]:
    return [term for part in [data["objective"], *data["constraints"]] for term in part["coefficients"]]


def _pulp_numbers(data: dict[str, Any]) -> Iterator[float]:
    yield from (term["value"] for term in _pulp_terms(data))
    yield from (row["constant"] for row in data["constraints"])
    yield from (variable[side] or 0 for variable in data["variables"] for side in ("lowBound", "upBound"))


def _told_apart(names: Sequence[str]) -> list[Hashable]:
    """Variables that share a name get the labels (name, index)."""
    counts = Counter(names)
    return [name if counts[name] == 1 else (name, index) for index, name in enumerate(names)]


def _text_from(write_file: Callable[[str], object]) -> str:
    with tempfile.TemporaryDirectory(prefix="qgrid-") as folder:
        file = Path(folder, "model.lp")
        write_file(str(file))
        return file.read_text(encoding="utf-8", errors="replace")
