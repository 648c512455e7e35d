"""The tables of docs/paper.md, as Markdown, from an experiment's results.csv and the paper's own figures."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

SIZE = ["variant", "constraints", "items"]
PAPER = pd.read_csv(Path(__file__).with_name("published.csv"), comment="#").set_index(SIZE)


def show(experiment: str, results: Path) -> None:
    jobs = pd.read_csv(results, dtype={"selection": str}, low_memory=False)
    jobs = jobs[jobs.status != "skipped"].fillna({"settings": ""})
    jobs = jobs.assign(
        feasible=jobs.feasible.astype(float),
        optimal=jobs.optimal.astype(float),
        any_feasible=jobs.best_feasible_gap.notna(),
        any_optimal=jobs.best_feasible_gap == 0,
    )
    TABLES[experiment](jobs)


def _setting(jobs: pd.DataFrame, name: str) -> pd.Series:
    return jobs.settings.str.extract(rf"\b(?:{name})=(\S+)")[0]


def _text(values: pd.Series, digits: int = 0) -> pd.Series:
    return values.map(lambda value: "-" if pd.isna(value) else f"{round(value, digits):,.{digits}f}")


def _percent(jobs: pd.DataFrame, by: list[str], *columns: str, digits: int = 0) -> pd.Series:
    """The columns' means in each group, with slashes between them."""
    first, *rest = (_text(jobs.groupby(by)[column].mean() * 100, digits) for column in columns)
    return first.str.cat(rest, sep=" / ") if rest else first


def _optimal(jobs: pd.DataFrame, by: list[str]) -> pd.Series:
    return _percent(jobs, by, "optimal", "any_optimal")


def _gap(jobs: pd.DataFrame, by: list[str]) -> pd.Series:
    return _percent(jobs, by, "gap", "best_feasible_gap", digits=1)


def _milliseconds(jobs: pd.DataFrame, by: list[str]) -> pd.Series:
    return _text(jobs.groupby(by).cpu_seconds.median() * 1000, 2)


def _paper(*columns: str) -> pd.Series:
    return PAPER[list(columns)].apply(lambda row: ", ".join(f"{value:g}" for value in row.dropna()) or "-", axis=1)


def _print(title: str, columns: Mapping[str, pd.Series]) -> None:
    """A row for each key of the last column."""
    table = pd.DataFrame(columns).reindex([*columns.values()][-1].index).fillna("-")
    print(f"| {title} |", " | ".join(table.columns), "|\n" + "|---" * (len(columns) + 1) + "|")
    for key, row in table.iterrows():
        if table.index.names == SIZE:
            variant, constraints, items = key
            name = f"{variant.upper()} ({items},{constraints})"
        else:
            name = ", ".join(map(str, key)) if isinstance(key, tuple) else str(key)
        print(f"| {name} |", " | ".join(row), "|")
    print()


def _testbed(jobs: pd.DataFrame) -> None:
    of = dict(list(jobs.groupby("solver")))
    for title, figure, ours in (("Optimal, %", "optimal", _optimal), ("Mean gap, %", "gap", _gap)):
        _print(
            title,
            {
                "Paper: D-Wave": _paper(f"{figure}_dwave"),
                "`annealer`": ours(of["annealer"], SIZE),
                "Paper: Qiskit, IonQ": _paper(f"{figure}_qiskit", f"{figure}_ionq"),
                "`qaoa`": ours(of["qaoa"], SIZE),
                "`random`": ours(of["random"], SIZE),
                "`qubo-exact`": _percent(of["qubo-exact"], SIZE, figure, digits=int(figure == "gap")),
            },
        )
    paper = ("ip", "qubo", "dwave", "qiskit", "ionq")
    _print(
        "Time",
        {"Paper, s: IP, QUBO, D-Wave, Qiskit, IonQ": _paper(*(f"seconds_{name}" for name in paper))}
        | {f"`{name}`, ms": _milliseconds(of[name], SIZE) for name in ("ip", "qubo-exact", "qaoa", "annealer")},
    )


def _larger(jobs: pd.DataFrame) -> None:
    series = dict(list(jobs.groupby(_setting(jobs, "method").fillna(jobs.solver))))
    _print(
        "Mean gap, %",
        {"Paper: D-Wave, Gurobi": _paper("gap_dwave", "gap_qubo")}
        | {f"`{name}`": _gap(series[name], SIZE) for name in ("sa", "random", "slack-free")}
        | {"`qubo-exact`": _percent(series["qubo-exact"], SIZE, "gap", digits=1)},
    )
    _print(
        "Feasible, %",
        {f"`{name}`": _percent(series[name], SIZE, "feasible", "any_feasible") for name in ("sa", "random")}
        | {f"`{name}`": _percent(series[name], SIZE, "feasible") for name in ("slack-free", "qubo-exact")}
        | {"`slack-free` optimal above R*": _percent(series["slack-free"].query("multiplier > 1"), SIZE, "optimal")}
        | {"`slack-free`, ms": _milliseconds(series["slack-free"], SIZE)},
    )


def _blanks(jobs: pd.DataFrame) -> None:
    for encoding, own in jobs.groupby("encoding"):
        of = dict(list(own.groupby("solver")))
        qaoa = of["qaoa"]
        chance = of["random"][of["random"].instance.isin(qaoa.instance)]
        _print(
            f"`{encoding}`",
            {
                "Instances": _text(qaoa.groupby(SIZE).size()),
                "Qubits": qaoa.groupby(SIZE).qubits.agg(
                    lambda n: "-".join(f"{q:.0f}" for q in sorted({min(n), max(n)}))
                ),
                "Feasible shots, %": _percent(qaoa, SIZE, "exact_p_feasible", digits=1),
                "`random`: feasible": _percent(chance, SIZE, "p_feasible", digits=1),
                "Optimal, %": _optimal(qaoa, SIZE),
                "Mean gap, %": _gap(qaoa, SIZE),
                "`random`: gap": _gap(chance, SIZE),
                "CPU, ms": _milliseconds(qaoa, SIZE),
            },
        )


def _feasibility(jobs: pd.DataFrame) -> None:
    exact = jobs[jobs.solver == "qubo-exact"].assign(tie=jobs.ground_state_tie.astype(float))
    critical = jobs[jobs.solver == "critical-penalty"].groupby("variant").critical_multiplier
    at = dict(list(exact.groupby("multiplier")))
    _print(
        "Ground state",
        {f"Feasible at {m}, %": _percent(at[m], ["variant"], "feasible") for m in (0.5, 0.8, 1)}
        | {"Tied at 1, %": _percent(at[1], ["variant"], "tie")}
        | {f"Critical / R*, {name}": _text(critical.agg(name), 2) for name in ("mean", "median", "max")},
    )


def _by_penalty(jobs: pd.DataFrame, figure: Callable[[pd.DataFrame, list[str]], pd.Series], ranges: list[str]) -> None:
    jobs = jobs.assign(series=_setting(jobs, "device").fillna(jobs.solver))
    within = {ends: jobs.multiplier.between(float(ends.split()[0]), float(ends.split()[-1])) for ends in ranges}
    _print("Multiplier", {ends: figure(jobs[rows], ["variant", "series"]) for ends, rows in within.items()})


def _by_setting(jobs: pd.DataFrame, rows: str, columns: str) -> None:
    """QAOA's gap, with one setting down the side and another along the top, and then random's."""
    values = _setting(jobs, rows)
    jobs = jobs.assign(row=values.astype("Int64") if values.dropna().str.isdigit().all() else values)
    qaoa, chance = jobs[jobs.solver == "qaoa"], jobs[jobs.solver == "random"]
    _print(
        f"Mean gap, %, by {rows.split('|')[0]}",
        {f"`{columns}: {name}`": _gap(own, ["row"]) for name, own in qaoa.groupby(_setting(qaoa, columns))}
        | {"`random`": _gap(chance, ["row"]) if chance.row.notna().any() else _constant(chance, qaoa)}
        | {"CPU, ms": _milliseconds(qaoa, ["row"])},
    )


def _constant(chance: pd.DataFrame, qaoa: pd.DataFrame) -> pd.Series:
    return pd.Series(_gap(chance, ["solver"]).iloc[0], index=qaoa.row.unique())


TABLES: dict[str, Callable[[pd.DataFrame], None]] = {
    "tables-1-4": _testbed,
    "table-5": _larger,
    "table-3-blanks": _blanks,
    "figure-4": _feasibility,
    "figure-5": lambda jobs: _by_penalty(jobs, _gap, ["0.5 to 0.7", "0.9 to 1.1", "1.3 to 1.5"]),
    "figure-6": lambda jobs: _by_penalty(jobs, _milliseconds, ["0.5", "1", "1.5"]),
    "figure-7": lambda jobs: _by_penalty(jobs, _milliseconds, ["0.5", "1", "1.5"]),
    "figure-8": lambda jobs: _by_setting(jobs, "layers", "device"),
    "figure-9": lambda jobs: _by_setting(jobs, "shots|samples", "device"),
    "figure-10": lambda jobs: _by_setting(jobs, "optimizer", "start"),
}
