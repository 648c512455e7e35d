"""Models of the real libraries: what qgrid finds in them, in whose labels, and that they stay as they were."""

import copy
import subprocess
import sys
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import dimod
import gurobipy
import pulp
import pytest
import qgrid_client as qgrid
from docplex.mp.model import Model

KEYWORDS = "end End st s.t. bounds free inf infinity min MAX bin binary general int semi sos S1 Constant obj subject to"
NAMES = [
    *KEYWORDS.split(),
    *["a b", "a_b", "a-b", "a+b", "e1", "E", "1st", ".5", "x[1,2]", "x[", "(", ")", "y]", "p: q <= 3", "größe", "日本"],
    *["a\nb", "\\", "$(touch hacked)", "'\"", "x=1, y", "v0000001", "r0000000", "Rgr0000001", "n" * 250],
]


def answer_of(model: object) -> dict[str, Any]:
    answer = qgrid.solve(model, "ip")
    assert answer["optimum_proven"]
    assert answer["values"] == answer["best_feasible_values"]
    return answer


def groups_of(model: object) -> dict[str, int]:
    return {group["name"]: group["rows"] for group in qgrid.inspect(model)["groups"]}


def test_a_cqm_is_answered_in_its_own_labels_with_spins_and_integers() -> None:
    labels: list[Hashable] = [*NAMES, "", 0, 1, -3, "0", 2.5, ("x", 1), "x(1)", (0, (1, "a")), (), frozenset([1])]
    wanted = {label: index % 2 for index, label in enumerate(labels)}
    cqm = dimod.ConstrainedQuadraticModel()
    up, down = dimod.Spins([("spin", "up"), 7])
    n, unbounded = dimod.Integer("n n", lower_bound=-3, upper_bound=4), dimod.Integer(("m",))
    bits = dimod.quicksum((1 - 2 * value) * dimod.Binary(label) for label, value in wanted.items())
    cqm.set_objective(bits + 2 * up * down - up + (n + 2) ** 2 - unbounded + 0.25)
    cqm.add_constraint(unbounded + up <= 6, label=("cap", 1))
    before = copy.deepcopy(cqm)

    answer = answer_of(cqm)

    assert answer["values"] == {**wanted, ("spin", "up"): 1, 7: -1, "n n": -2, ("m",): 5}
    assert answer["objective"] == cqm.objective.energy(answer["values"])
    assert cqm.is_equal(before)
    assert (list(cqm.variables), list(cqm.constraints)) == (list(before.variables), [("cap", 1)])
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(("vartype", "dtype"), [("SPIN", object), ("BINARY", "float32")])
def test_a_bqm_has_the_ground_state_that_dimod_finds(vartype: str, dtype: object) -> None:
    bqm = dimod.BQM({0: 1.5, "e": -2, (1, 2): 0.25}, {(0, "e"): -3, ("e", (1, 2)): 2}, 4, vartype, dtype=dtype)
    ground = dimod.ExactSolver().sample(bqm).first

    answer = answer_of(bqm)

    assert (answer["values"], answer["objective"]) == (ground.sample, ground.energy)


def test_constraint_labels_name_the_groups_and_come_back_in_the_advice() -> None:
    rows: list[Hashable] = [("cap", 1), ("cap", "north pole"), (3, "cap"), "each job 1", "each job 2", "at-most[a b]"]
    rows += ["größe_1", "bounds", "end", "st", 5, -5, (1, 2), ""]
    x, y = dimod.Binaries([(0, "x"), "y y"])
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(-3 * x - 2 * y)
    for label in rows:
        cqm.add_constraint(x + y <= 1, label=label)
    rows.append(cqm.add_constraint(x + y <= 1))

    advice = qgrid.penalty(cqm)

    assert [row["name"] for row in advice["rows"]] == rows
    assert [row["group"] for row in advice["rows"]] == [
        *["cap"] * 3,
        *["each_job", "each_job", "at-most", "größe", "bounds", "end", "st"],
        *["at-most-one"] * 5,
    ]
    assert advice["critical_values"] == {(0, "x"): 1, "y y": 1}


def docplex_model() -> Any:
    model = Model("my plan")
    bits = [model.binary_var(name) for name in NAMES]
    n, first, second = model.integer_var(-3, 4, "n n"), model.binary_var("twin"), model.binary_var("twin")
    nameless = model.binary_var()
    model.maximize(sum((2 * (i % 2) - 1) * bit for i, bit in enumerate(bits)) + n + first * nameless - second - 7.5)
    model.add_range(-1, n + first + nameless, 4, "each span 1")
    model.add_constraint(2 * first + 3 * second <= 4, "cap (north)")
    model.add_constraint(first + second <= 1)
    model.add_constraint(n <= 2, "cap (south)")
    return model


def test_a_docplex_model_is_answered_in_its_own_names() -> None:
    model = docplex_model()
    before = model.export_as_lp_string()
    at = len(NAMES)

    answer = answer_of(model)

    others = {"n n": 2, ("twin", at + 1): 1, ("twin", at + 2): 0, f"x{at + 4}": 1}
    assert answer["values"] == {name: i % 2 for i, name in enumerate(NAMES)} | others
    assert (answer["instance"], answer["sense"], answer["objective"]) == ("my plan", "max", at // 2 + 3 - 7.5)
    assert groups_of(model) == {"each_span": 1, "cap": 2, "at-most-one": 1}
    assert model.export_as_lp_string() == before


def test_a_docplex_model_that_ignores_names_is_answered_as_docplex_prints_it() -> None:
    model = Model(ignore_names=True)
    x, y = model.binary_var_list(2, name="unused")
    model.maximize(x + 2 * y)
    model.add(x + y <= 1)

    advice = qgrid.penalty(model)

    assert (advice["instance"], advice["critical_values"]) == ("model", {x.lp_name: 1, y.lp_name: 1})


def test_a_gurobipy_model_is_answered_in_its_own_names_with_its_pending_changes() -> None:
    model = gurobipy.Model("my plan")
    bits = [model.addVar(vtype="B", name=name) for name in NAMES]
    n = model.addVar(-3, 4, vtype="I", name="n n")
    x = model.addVars(["a b"], [1, 2], vtype="B", name="pick")
    first, second = x["a b", 1], x["a b", 2]
    twins = [model.addVar(vtype="B", name="twin") for _ in range(2)]
    linear = gurobipy.quicksum((2 * (i % 2) - 1) * bit for i, bit in enumerate(bits))
    model.setObjective(linear + 1234567.890123 * n + 2 * first * twins[0] - second - twins[1] - 7.5, -1)
    model.addRange(n + first, -1, 3, "each span")
    model.addConstrs((x["a b", k] + n <= 3 for k in (1, 2)), name="cap")
    model.addConstr(first + second <= 1)
    at = len(NAMES)

    answer = answer_of(model)

    names = [variable.VarName for variable in model.getVars()]
    assert names[: at + 5] == [*NAMES, "n n", "pick[a b,1]", "pick[a b,2]", "twin", "twin"]
    assert answer["values"].items() >= {name: i % 2 for i, name in enumerate(NAMES)}.items()
    assert answer["values"].keys() == {*names[: at + 3], ("twin", at + 3), ("twin", at + 4)}
    assert groups_of(model) == {"each_span": 1, "cap": 2, "at-most-one": 1}
    model.optimize()
    assert (answer["sense"], answer["objective"]) == ("max", pytest.approx(model.ObjVal, rel=1e-14))
    assert answer["values"]["n n"] == n.X


@pytest.mark.filterwarnings("ignore:The name", "ignore:Spaces are not permitted")
def test_a_pulp_problem_is_answered_in_its_own_names_with_its_constant() -> None:
    problem = pulp.LpProblem("my plan", pulp.LpMaximize)
    names = [name for name in NAMES if name not in ("a_b", "a-b", "a+b")]
    bits = [problem.add_variable(name, cat="Binary") for name in names]
    n = problem.add_variable("n n", -3, 4, "Integer")
    problem += pulp.lpSum((2 * (i % 2) - 1) * bit for i, bit in enumerate(bits)) + n - 7.5, "net worth"
    problem += n + 1 <= 3, "cap 1"
    problem += n + bits[0] <= 3, "cap 2"
    problem += bits[0] + bits[2] <= 1
    before = str(problem)

    answer = answer_of(problem)

    assert answer["values"] == {bit.name: i % 2 for i, bit in enumerate(bits)} | {n.name: 2}
    assert (answer["sense"], answer["objective"]) == ("max", len(bits) // 2 + 2 - 7.5)
    assert groups_of(problem) == {"cap": 2, "at-most-one": 1}
    assert str(problem) == before


def test_a_model_may_have_no_objective() -> None:
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.add_discrete("abc", label="one")
    problem = pulp.LpProblem()
    problem += problem.add_variable("a", cat="Binary") + problem.add_variable("b", cat="Binary") == 1

    assert [qgrid.penalty(model)["optimum"] for model in (cqm, problem)] == [0, 0]
    assert (problem.objective, len(problem.variables())) == (None, 2)


def test_a_refusal_names_the_users_variable_and_no_temporary_folder() -> None:
    with pytest.raises(qgrid.QgridError, match=r"^model\.lp: .*'flow\(1\)' is continuous"):
        qgrid.inspect(dimod.Real(("flow", 1)) + dimod.Binary("x"))


def test_what_a_writer_would_lose_is_refused() -> None:
    soft = dimod.ConstrainedQuadraticModel()
    soft.add_constraint(dimod.Binary("x") + dimod.Binary("y") <= 1, weight=2)
    lazy, tiny = Model(), Model()
    lazy.add_lazy_constraint(lazy.binary_var() + lazy.binary_var() <= 1)
    tiny.minimize(1e-13 * tiny.binary_var())
    long = pulp.LpProblem()
    long += long.add_variable("n", 0, 2, "Integer") * 10**12 <= 10**12 + 1

    for model, cause in ((soft, "soft constraints"), (lazy, "lazy"), (tiny, "into 0"), (long, "1000000000001")):
        with pytest.raises(qgrid.QgridError, match=cause):
            qgrid.penalty(model)


def test_what_qgrid_cannot_take_survives_the_copy_and_is_refused() -> None:
    quadratic, indicator = Model(), gurobipy.Model()
    x, y = quadratic.binary_var_list(2)
    quadratic.add(x * y <= 0)
    a, b = indicator.addVars(2, vtype="B").values()
    indicator.addGenConstrIndicator(a, True, b >= 1)

    for model, cause in ((quadratic, "quadratic rows"), (indicator, "indicator")):
        with pytest.raises(qgrid.QgridError, match=cause):
            qgrid.inspect(model)


def test_anything_else_is_no_model() -> None:
    with pytest.raises(TypeError, match="not dict"):
        qgrid.penalty({(0, 1): 1})


def test_no_modelling_library_is_needed(instances: Path) -> None:
    source = """if True:
        import sys
        sys.modules.update(dict.fromkeys(["dimod", "docplex", "gurobipy", "pulp"]))
        from qgrid_client import *
        print(penalty(sys.argv[1])["optimum"])
        from qgrid_client import Sampler
    """
    ended = subprocess.run([sys.executable, "-c", source, instances / "vans.csv"], capture_output=True, text=True)

    assert ended.stdout == "24\n"
    assert ended.stderr.endswith("qgrid_client.Sampler needs dimod; run: pip install dimod\n")
