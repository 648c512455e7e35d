"""Times the aggregator, its files and the dashboard's views on a large experiment. Needs Linux and Chromium."""

import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import machine
from browser import open_browser
from selenium import webdriver
from service import EXPERIMENT, Service, wait_until

VIEWS = [
    "summary",
    "penalty",
    "penalty&variant=mukp&size=6x4",
    "sizes",
    "time",
    "settings",
    "instances",
    "jobs&variant=mdkp&multiplier=1&page=50",
    "job&position=5000",
]
FILES = ["results.csv", "summary.csv", "results.parquet", "run.avro", "report.html"]
ROUNDS = 3
UPDATES = 5
BOARD = "document.getElementById('board').dataset"
# Times a view inside the page, so that WebDriver's polling takes no processor from it.
TIME_VIEW = """
const [hash, finish] = arguments, start = performance.now(), board = document.getElementById("board");
const drawn = (mark) => new Promise((resolve) => new MutationObserver(() => {
  if (board.dataset[mark] === hash) requestAnimationFrame(() => resolve((performance.now() - start) / 1000));
}).observe(board, {attributeFilter: [`data-${mark}`]}));
Promise.all([drawn("screen"), drawn("shows")]).then(finish);
location.hash = hash;
"""


def time_view(browser: webdriver.Chrome, service: Service, view: str) -> list[float]:
    """Until the screen is drawn, and until all is. A new result first makes the aggregator forget what it kept."""
    browser.execute_async_script(TIME_VIEW, "#list")
    service.send_result()
    wait_until("the result is in", lambda: service.done() == service.sent, pause=0.1)
    seconds: list[float] = browser.execute_async_script(TIME_VIEW, f"#experiment={EXPERIMENT}&view={view}")
    if browser.execute_script("return document.querySelectorAll('.chart svg, td').length") == 0:
        raise SystemExit(f"the view {view} is empty")
    return seconds


def time_update(browser: webdriver.Chrome, service: Service) -> float:
    """From a result's sending until the open view has been drawn with it."""
    service.send_result()
    shown = f"return {BOARD}.done === '{service.sent}'"
    return wait_until("the page shows the result", lambda: browser.execute_script(shown), pause=0.05)


def spread(seconds: Sequence[float]) -> str:
    return f"{statistics.median(seconds):13.2f} s{max(seconds):5.2f} s"


def measure_views(stack: ExitStack, service: Service) -> None:
    browser = stack.enter_context(open_browser())
    browser.get(service.url)
    wait_until("the page is drawn", lambda: browser.execute_script(f"return {BOARD}.shows === ''"))
    times: dict[str, list[list[float]]] = {view: [] for view in VIEWS}
    for _ in range(ROUNDS):
        for view in VIEWS:
            times[view].append(time_view(browser, service, view))
    print(f"\n{'view':42}{'screen: median, worst':>22}{'whole: median, worst':>22}")
    for view, rounds in times.items():
        print(f"{view:42}" + "".join(spread(seconds) for seconds in zip(*rounds, strict=True)))
    browser.execute_async_script(TIME_VIEW, f"#experiment={EXPERIMENT}&view=penalty")
    updates = [time_update(browser, service) for _ in range(UPDATES)]
    print(f"{'a result reaches the penalty view':42}{'':22}{spread(updates)}")


def measure_files(service: Service) -> None:
    print(f"\n{'file':42}{'s':>9}{'MB':>9}")
    for name in FILES:
        start = time.perf_counter()
        size = lines = 0
        with service.open(f"/files/{name}") as answer:
            while chunk := answer.read(1 << 20):
                size += len(chunk)
                lines += chunk.count(b"\n")
        print(f"{name:42}{time.perf_counter() - start:9.1f}{size / 1e6:9.1f}")
        if name == "results.csv" and lines != service.jobs + 1:
            raise SystemExit(f"results.csv has {lines} lines for {service.jobs} jobs")


def check_statistics(service: Service) -> None:
    rows = service.json("/statistics")["rows"]
    feasible = sum(round(row["feasible_rate"] * row["answered"]) for row in rows)
    if feasible != service.feasible:
        raise SystemExit(f"the aggregator counts {feasible} feasible answers, and the load {service.feasible}")


def run(jobs: int, in_full: bool) -> None:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        service = Service(stack, folder, jobs, held_back=ROUNDS * len(VIEWS) + UPDATES if in_full else 0)
        seconds = service.start()
        print(
            f"{service.sent:,} results rebuilt from the topics in {seconds:.1f} s, {service.sent / seconds:,.0f} a"
            f" second, with at most {service.peak_megabytes():.0f} MB resident"
        )
        if in_full:
            with ExitStack() as browser:
                measure_views(browser, service)
            measure_files(service)
            print(f"\nat most {service.peak_megabytes():.0f} MB resident through all of this")
        check_statistics(service)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1_000_000, help="a tenth as many are run first, for comparison")
    jobs = parser.parse_args().jobs
    subprocess.run(["./qgrid", "--version"], check=True)
    print(machine.describe(), end="\n\n")
    run(jobs // 10, in_full=False)
    run(jobs, in_full=True)


if __name__ == "__main__":
    main()
