"""Tuning, and the example notebook in a real kernel."""

from pathlib import Path

import dimod
import nbformat
import pytest
import qgrid_client as qgrid
from nbclient import NotebookClient


def test_a_tuning_can_be_loaded_and_gives_solve_its_penalties() -> None:
    x, y, z = dimod.Binaries([("x", 1), "y y", 3])
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(-2 * x - 3 * y - 4 * z)
    cqm.add_constraint(x + y + z <= 1, label=("each one", 1))

    tuning = qgrid.tune(cqm, "annealer", encoding="pairwise", rule="absolute", jobs=24, out="-my tuning", reads=8)
    loaded = qgrid.load("-my tuning")
    assert isinstance(loaded, qgrid.Tuning)
    answer = qgrid.solve(cqm, "annealer", tuning=loaded, reference_seconds=0)

    assert {**loaded, "weights": None} == {**tuning, "weights": None}
    assert [row["name"] for row in tuning["weights"][0]["rows"]] == [("each one", 1)]
    assert (answer["encoding"], answer["lambdas"]) == ("pairwise", tuning["multipliers"])
    assert list(tuning["multipliers"]) == ["each_one"]
    optimum = {("x", 1): 0, "y y": 0, 3: 1}
    assert answer["best_feasible_values"] == tuning.results.query("solver == 'ip'")["values"].item() == optimum


def test_jobs_that_fail_are_raised_with_all_results(monkeypatch: pytest.MonkeyPatch) -> None:
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.add_constraint(500_000 * dimod.Binary("x") + 600_001 * dimod.Binary("y") <= 900_000)
    monkeypatch.setenv("QGRID_JAVA_OPTS", "-Xmx96m -XX:ActiveProcessorCount=1")

    with pytest.raises(qgrid.QgridError, match=r"jobs failed .* annealer on model: .*OutOfMemoryError") as raised:
        qgrid.tune(cqm, "annealer", encoding="one-hot", jobs=8, reads=1, sweeps=1)

    assert "failed" in set(raised.value.result.results["status"])


def test_a_tuning_is_refused_beside_other_penalties_and_where_it_found_none() -> None:
    with pytest.raises(qgrid.QgridError, match="leave the others out"):
        qgrid.solve("model.lp", "annealer", tuning={"flags": []}, multiplier=2)
    with pytest.raises(qgrid.QgridError, match=r"found no penalties\. No job was feasible"):
        qgrid.solve("model.lp", "annealer", tuning={"flags": None, "verdict": "No job was feasible"})


def test_the_example_notebook_runs_and_shows_progress_a_report_and_a_plot() -> None:
    notebook = nbformat.read(Path(__file__).parents[1] / "examples" / "tuning.ipynb", as_version=4)

    NotebookClient(notebook, timeout=300).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output["data"] for output in outputs if "data" in output]
    assert any("jobs" in output["text"] for output in outputs if output.get("name") == "stderr")
    assert any(data.get("text/html", "").startswith('<iframe title="qgrid report"') for data in shown)
    assert any("image/png" in data for data in shown)
