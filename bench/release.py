"""The first release, built from this repository's history, for benchmarks that run it beside today's code."""

import os
import subprocess
import sys
from pathlib import Path

COMMIT = "01bf7c8"


def built() -> Path:
    """A built clone of the release. QGRID_RELEASE names one that exists already."""
    folder = Path(os.environ.get("QGRID_RELEASE", f".build/release-{COMMIT}")).resolve()
    if not folder.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ".", str(folder)], check=True)
        subprocess.run(["git", "checkout", "--quiet", COMMIT], cwd=folder, check=True)
    # The script builds on first use.
    subprocess.run([str(folder / "qgrid"), "--version"], check=True, stdout=sys.stderr)
    return folder
