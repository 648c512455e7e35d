"""Experiments on a real local grid, and their output folders."""

import contextlib
import io
import os
import shutil
import signal
from pathlib import Path
from typing import Any

import dimod
import numpy as np
import pandas as pd
import psutil
import pytest
import qgrid_client as qgrid
from processes import is_alive, next_line, script
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


def pick_one(first: Any, second: Any) -> Any:
    """The optimum is first = 0, second = 1 and n = 2."""
    x, y = dimod.Binaries([first, second])
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(-2 * x - 3 * y - dimod.Integer("n", upper_bound=2))
    cqm.add_constraint(x + y <= 1, label=("cap", 1))
    return cqm


@pytest.fixture(scope="module")
def ran(tmp_path_factory: pytest.TempPathFactory, instances: Path) -> tuple[qgrid.Run, str]:
    """One experiment with every kind of entry, in a folder whose name looks like a glob, and what it showed."""
    folder = tmp_path_factory.mktemp("work") / "a [b] {c}"
    folder.mkdir()
    for name in ("model.csv", "=1+1.csv", "NA.csv", "007.csv"):
        shutil.copy(instances / "hiking.csv", folder / name)
    experiment = {
        "name": "my study",
        "instances": [
            "model.csv",
            pick_one(("x", 1), "y y"),
            pick_one(0, 1),
            {"model": dimod.BQM({"s": 1, "t": -1}, {}, 0, "SPIN"), "name": "two spins/ü"},
            {"file": ["=*.csv", Path("NA.csv"), "007.csv"]},
            {"generate": {"variant": "mdkp", "items": range(3, 4), "constraints": 2}},
        ],
        "penalty": {"multiplier": np.array([2, 10 / 3])},
        "solvers": [{"qubo-exact": None}],
    }
    with pytest.MonkeyPatch.context() as patch, contextlib.redirect_stderr(io.StringIO()) as shown:
        patch.chdir(folder)
        return qgrid.run(experiment), shown.getvalue()


def test_a_run_shows_its_progress_and_writes_to_the_usual_folder(ran: tuple[qgrid.Run, str]) -> None:
    run, shown = ran

    assert f"{len(run.results)} of {len(run.results)} jobs" in shown
    assert run.folder.parts[-3:] == ("a [b] {c}", "results", "my-study")
    assert set(run.results["status"]) == {"ok"}


def test_each_model_is_answered_in_its_own_labels(ran: tuple[qgrid.Run, str]) -> None:
    exact = ran[0].results.query("solver == 'qubo-exact'")

    assert dict(zip(exact["instance"], exact["values"], strict=True)) == {
        "model": {("x", 1): 0, "y y": 1, "n": 2},
        "model-2": {0: 0, 1: 1, "n": 2},
        "two spins_ü": {"s": -1, "t": 1},
        **dict.fromkeys(["model~2", "=1+1", "NA", "007", "mdkp-3-2-1"]),
    }


def test_the_tables_keep_text_and_long_numbers_as_they_are(ran: tuple[qgrid.Run, str]) -> None:
    run = ran[0]
    text = pd.read_csv(run.folder / "results.csv", dtype=str)

    assert [str(seed) for seed in run.results["seed"]] == list(text["seed"])
    assert list(run.results["selection"]) == list(text["selection"])
    assert run.results["feasible"].dtype == "boolean"
    assert set(run.summary["multiplier"].dropna()) == {2, 10 / 3}


def test_load_gives_the_tables_of_the_run(ran: tuple[qgrid.Run, str]) -> None:
    run = ran[0]

    loaded = qgrid.load(run.folder)

    pd.testing.assert_frame_equal(loaded.results, run.results.drop(columns="values"))
    pd.testing.assert_frame_equal(loaded.summary, run.summary)
    with pytest.raises(qgrid.QgridError, match=r"nowhere/results\.csv: No such file"):
        qgrid.load("nowhere")


def test_the_report_works_inside_a_notebooks_page(ran: tuple[qgrid.Run, str], tmp_path: Path) -> None:
    page = tmp_path / "notebook.html"
    page.write_text(f"<!doctype html><meta charset=utf-8><h1>Notebook</h1>{ran[0]._repr_html_()}", encoding="utf-8")
    options = webdriver.ChromeOptions()
    options.binary_location = str(shutil.which("chromium"))
    for argument in ("--headless", "--no-sandbox", "--disable-gpu", "--window-size=1200,900"):
        options.add_argument(argument)

    with webdriver.Chrome(options, webdriver.ChromeService(str(shutil.which("chromedriver")))) as browser:
        browser.get(page.as_uri())
        browser.switch_to.frame(0)
        wait = WebDriverWait(browser, 30, poll_frequency=0.1)
        wait.until(lambda _: "my study" in browser.find_element(By.ID, "masthead").text)
        wait.until(lambda _: browser.find_element(By.LINK_TEXT, "Jobs")).click()
        wait.until(lambda _: "mdkp-3-2-1" in browser.find_element(By.ID, "board").text)

        assert browser.execute_script("return location.href").startswith("about:srcdoc#")


def test_a_path_is_never_a_glob(instances: Path) -> None:
    shutil.copy(instances / "vans.csv", "vans.csv")

    for entry in ("*.csv", {"file": Path("*.csv")}):
        with pytest.raises(qgrid.QgridError, match=r"^\*\.csv: no such file"):
            qgrid.run({"instances": [entry], "solvers": ["ip"]})


def test_a_mistake_in_an_experiment_is_named_by_qgrid() -> None:
    with pytest.raises(qgrid.QgridError, match=r"^experiment\.yaml:.*'anealer'\. Did you mean 'annealer'"):
        qgrid.run({"instances": pick_one(0, 1), "solvers": ["anealer"]})


def test_an_interrupt_stops_the_whole_grid(instances: Path, tmp_path: Path) -> None:
    shutil.copy(instances / "vans.csv", tmp_path)
    (tmp_path / "endless.yaml").write_text("instances: [file: vans.csv]\nsolvers: [annealer: {sweeps: 1e9}]")
    source = """
        sys.stderr = sys.stdout
        try:
            qgrid.run("endless.yaml")
        except KeyboardInterrupt:
            print("back in Python")
        input()
    """
    with script(source, tmp_path) as user:
        while "of 2 jobs" not in next_line(user):
            pass
        grid = psutil.Process(user.pid).children(recursive=True)
        os.kill(user.pid, signal.SIGINT)
        shown = list(iter(lambda: next_line(user), "back in Python"))

        assert len(grid) >= 4
        assert [process for process in grid if is_alive(process)] == []
        assert "Interrupted. The same command resumes." in shown
