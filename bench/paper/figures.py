"""Saves charts of a report as a reader would: by pressing their SVG buttons."""

import tempfile
from pathlib import Path

from browser import open_browser
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


def _both(view: str, title: str) -> list[tuple[str, str, str]]:
    return [(variant.lower(), view, f"{variant}{title}") for variant in ("MDKP", "MUKP")]


def _against(setting: str) -> list[tuple[str, str, str]]:
    return [(measure, "settings", f"MDKP, qaoa: {measure} against {setting}") for measure in ("gap", "time")]


# By experiment: the end of the file's name, the view, and the chart's title.
CHARTS = {
    "figure-4": _both("penalty", ": feasibility"),
    "figure-5": _both("penalty", ": gap"),
    "figure-6": [("time", "time", "MDKP: run time")],
    "figure-7": [("time", "time", "MUKP: run time")],
    "figure-8": _against("layers"),
    "figure-9": _against("shots"),
    "figure-10": _against("optimizer"),
}


def save(experiment: str, report: Path, folder: Path) -> None:
    for name, view, title in CHARTS.get(experiment, []):
        folder.mkdir(exist_ok=True)
        (folder / f"{experiment}-{name}.svg").write_bytes(_download(report, view, title))


def _download(report: Path, view: str, title: str) -> bytes:
    with tempfile.TemporaryDirectory() as downloads, open_browser() as browser:
        browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": downloads})
        browser.get(f"{report.resolve().as_uri()}#view={view}")
        wait = WebDriverWait(browser, 60)
        button = f"//section[.//h2 = '{title}']//button[. = 'SVG']"
        wait.until(lambda _: browser.find_element(By.XPATH, button), f"{report} has no chart '{title}'").click()
        saved: list[Path] = wait.until(lambda _: list(Path(downloads).glob("*.svg")))
        return saved[0].read_bytes()
