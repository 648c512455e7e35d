import os
from pathlib import Path

import pytest

os.environ.setdefault("QGRID_HOME", str(Path(__file__).parents[2]))


@pytest.fixture(autouse=True)
def working_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def instances() -> Path:
    return Path(__file__).parents[2] / "examples" / "instances"
