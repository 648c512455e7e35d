"""How the package finds and drives the command, and what becomes of its errors."""

import json
import pickle
import shutil
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import qgrid_client as qgrid
from processes import await_work, eventually, is_alive, javas_under, script
from qgrid_client._process import find_command


def test_penalty_gives_what_the_command_prints_for_a_file_with_any_name(instances: Path) -> None:
    name = "--json @a $(touch b); *.csv"
    shutil.copy(instances / "vans.csv", name)
    printed = subprocess.run([find_command(), "penalty", "--json", f"./{name}"], capture_output=True, check=True)

    advice = qgrid.penalty(name)

    assert advice == json.loads(printed.stdout)
    assert advice["critical_penalty"] == 6
    assert [file.name for file in Path().iterdir()] == [name]


def test_keywords_become_options_and_settings(instances: Path) -> None:
    answer = qgrid.solve(
        instances / "assignment.lp",
        "annealer",
        lambda_=np.float64(20),
        groups={"hours": 0.5},
        encoding="pairwise",
        seed=7,
        reference_seconds=0,
        format="lp",
        reads=np.int64(10),
        beta_range=np.array([0.01, 5]),
    )

    assert (answer["lambdas"], answer["encoding"], answer["seed"]) == ({"job": 20, "hours": 0.5}, "pairwise", 7)
    assert (answer["reads_finished"], answer["beta_hot"], answer["beta_cold"]) == (10, 0.01, 5)
    assert len(answer["values"]) == 18


def test_an_error_is_raised_with_qgrids_message_and_not_printed(
    instances: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    with pytest.raises(qgrid.QgridError) as raised:
        qgrid.solve(instances / "vans.csv", "annealer", raeds=3)

    assert str(raised.value).startswith("--set: unknown setting of annealer 'raeds'. Did you mean 'reads'?")
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)
    assert "raeds" not in capsys.readouterr().err


def test_a_job_that_fails_is_raised_with_its_result(monkeypatch: pytest.MonkeyPatch) -> None:
    Path("wide.json").write_text(
        '{"variant": "mdkp", "revenues": [3, 4], "weights": [500000, 600000], "capacities": [900000]}'
    )
    monkeypatch.setenv("QGRID_JAVA_OPTS", "-Xmx96m")
    arguments: dict[str, Any] = {"encoding": "one-hot", "reads": 1, "sweeps": 1}

    with pytest.raises(qgrid.QgridError, match="OutOfMemoryError") as raised:
        qgrid.solve("wide.json", "annealer", **arguments)

    assert raised.value.result["status"] == "failed"


def test_a_value_is_not_taken_for_an_option(instances: Path) -> None:
    with pytest.raises(qgrid.QgridError, match="--help"):
        qgrid.inspect(instances / "vans.csv", encoding="--help")


def test_a_dictionary_is_not_cut_down_to_its_keys() -> None:
    with pytest.raises(TypeError, match="'encoding' takes text"):
        qgrid.inspect("model.lp", encoding={"unbalanced": {"l1": 1}})


def test_what_qgrid_assumes_is_shown_and_a_skipped_job_is_warned_of(capsys: pytest.CaptureFixture[str]) -> None:
    Path("wide.coo").write_text("# vartype=BINARY\n" + "".join(f"{i} {i} 1\n" for i in range(60)))

    with pytest.warns(UserWarning, match="qaoa skipped the model: .*60"):
        answer = qgrid.solve("wide.coo", "qaoa")

    assert (answer["status"], answer["values"]) == ("skipped", None)
    [notice] = capsys.readouterr().err.splitlines()
    assert notice.startswith("wide.coo: ")


def test_the_command_is_found_through_the_home_or_else_on_the_path(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    (tmp_path / "qgrid").symlink_to(find_command())
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("QGRID_HOME", str(tmp_path / "elsewhere"))
    with pytest.raises(qgrid.QgridError, match=r"QGRID_HOME is .*elsewhere, which holds neither"):
        qgrid.penalty("model.lp")

    monkeypatch.delenv("QGRID_HOME")
    assert find_command() == str(tmp_path / "qgrid")

    (tmp_path / "qgrid").unlink()
    with pytest.raises(qgrid.QgridError, match="put it on PATH, or set QGRID_HOME"):
        qgrid.penalty("model.lp")


def test_a_command_ends_when_its_caller_is_killed(instances: Path, tmp_path: Path) -> None:
    with script(f"qgrid.solve({str(instances / 'vans.csv')!r}, 'annealer', sweeps=10**9)", tmp_path) as user:
        [java] = eventually(lambda: javas_under(user.pid))
        await_work(java, 1)
        user.kill()

        eventually(lambda: not is_alive(java))
