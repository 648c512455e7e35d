"""sa and sqa beside their peers, on the same QUBOs, schedules, reads and sweeps."""

from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import peers
import problems
from driver import Driver, Source
from problems import LARGE, SMALL, require, standard_errors_apart

SWEEPS = 1000
SLICES = 8
# Of 64 normal deviates, one passes this in one run of 250.
MAX_STANDARD_ERRORS = 4


@dataclass(frozen=True)
class Comparison:
    ratios: dict[str, float]
    deviations: tuple[float, float]


def sa(driver: Driver, _data: Path) -> None:
    print(
        f"sa, one thread, {SWEEPS} sweeps. Each kernel's time is followed by how many times the faster peer's that is."
    )
    print("Mean energy and p_optimal are qgrid's / dwave-samplers', then their difference in standard errors.")
    _warm_up(driver)
    rows = [_compare_sa(driver, source, 1000 if source in SMALL else 256) for source in SMALL + LARGE]
    for kernel in rows[0].ratios:
        ratios = [row.ratios[kernel] for row in rows]
        print(
            f"{kernel}: {geometric_mean(ratios):.1f} times the faster peer as a geometric mean (small sizes "
            f"{geometric_mean(ratios[: len(SMALL)]):.1f}, large {geometric_mean(ratios[len(SMALL) :]):.1f}, "
            f"least {min(ratios):.1f})"
        )
    for name, deviations in zip(
        ("mean energy", "p_optimal"), np.array([row.deviations for row in rows]).T, strict=True
    ):
        print(
            f"{name}: rms {np.sqrt(np.mean(deviations**2)):.2f} standard errors apart, most {max(abs(deviations)):.2f}"
        )


def wide(driver: Driver, data: Path) -> None:
    """Weights of up to 1,000 and slack bits of 8,192 are past what floats hold exactly."""
    print("sa in doubles; columns as above.")
    source = Source(file=str(data / "orlib" / "mknapcb1.txt"))
    require(driver.solve(source, {"reads": 1}).details["kernel_bits"] == 64, f"{source} did not need doubles")
    _compare_sa(driver, source, 256)


def threads(driver: Driver, _data: Path) -> None:
    print("sa on two threads against one: 1000 reads, and as many as take one thread about 0.3 s.")
    _warm_up(driver)
    short, long = [], []
    for source in SMALL + LARGE:
        one, two = {"threads": 1}, {"threads": 2}
        require(driver.samples(source, one) == driver.samples(source, two), f"threads changed the samples of {source}")
        short.append(_two_thread_ratio(driver, source, 1000))
        batch_pairs = round(0.3 / driver.solve(source, one).seconds * 1000 / 128)
        long.append(_two_thread_ratio(driver, source, 128 * max(8, batch_pairs)))
    for name, ratios in (("1000 reads", short), ("0.3 s", long)):
        print(f"{name}: {geometric_mean(ratios):.2f} times as fast as a geometric mean (least {min(ratios):.2f})")


def _two_thread_ratio(driver: Driver, source: Source, reads: int) -> float:
    def seconds(count: int) -> float:
        return driver.solve(source, {"threads": count, "reads": reads}).seconds

    return median(seconds(1) / seconds(2) for _ in range(3))


def sqa(driver: Driver, _data: Path) -> None:
    reads = 128
    print(f"sqa, one thread, {reads} reads, {SWEEPS} sweeps, {SLICES} slices. Mean energy is qgrid's / OpenJij's.")
    settings = {"method": "sqa", "reads": reads, "sweeps": SWEEPS, "slices": SLICES}
    ratios = []
    for source in (SMALL[0], SMALL[11], SMALL[12], SMALL[23], LARGE[0], LARGE[4]):
        model = problems.qubo(driver, source)
        peer = peers.openjij_sqa(model, reads, SWEEPS, SLICES, driver.solve(source, settings).details)
        seconds = driver.seconds(source, settings)
        ours = problems.energies(model, problems.states(driver.samples(source, settings)))
        theirs = problems.energies(model, peer.samples)
        deviation = standard_errors_apart(ours, theirs)
        ratios.append(peer.seconds / seconds)
        print(
            f"{source!s:14} OpenJij {peer.seconds * 1e3:6.0f} ms  {driver.kernels[-1]} {seconds * 1e3:5.1f} ms "
            f"{ratios[-1]:5.1f}x  energy {ours.mean():7.1f} /{theirs.mean():7.1f} {deviation:+.1f}"
        )
        require(abs(deviation) < MAX_STANDARD_ERRORS, f"sqa's mean energy on {source} differs from OpenJij's")
    print(f"{geometric_mean(ratios):.1f} times OpenJij as a geometric mean")


def _compare_sa(driver: Driver, source: Source, reads: int) -> Comparison:
    settings = {"reads": reads, "sweeps": SWEEPS}
    model = problems.qubo(driver, source)
    schedule = driver.solve(source, settings).details
    dwave = peers.dwave_sa(model, reads, SWEEPS, schedule)
    openjij = peers.openjij_sa(model, reads, SWEEPS, schedule)
    line = f"{source!s:14}{reads:5} reads  dwave {dwave.seconds * 1e3:5.0f} ms  OpenJij {openjij.seconds * 1e3:5.0f} ms"

    samples = driver.samples(source, settings)
    ratios = {}
    for kernel in reversed(driver.kernels[1:] or driver.kernels):
        require(driver.samples(source, settings, kernel) == samples, f"{kernel} has other samples of {source}")
        seconds = driver.seconds(source, settings, kernel)
        ratios[kernel] = min(dwave.seconds, openjij.seconds) / seconds
        line += f"  {kernel} {seconds * 1e3:5.1f} ms {ratios[kernel]:5.1f}x"

    program = problems.program(driver, source)
    optimum = program.optimum()
    both = (problems.states(samples), dwave.samples)
    energy = [problems.energies(model, states) for states in both]
    optimal = [(program.objectives(states) == optimum).astype(float) for states in both]
    deviations = (standard_errors_apart(*energy), standard_errors_apart(*optimal))
    print(
        f"{line}  energy {energy[0].mean():7.1f} /{energy[1].mean():7.1f} {deviations[0]:+.1f}"
        f"  p_optimal {optimal[0].mean():.3f} / {optimal[1].mean():.3f} {deviations[1]:+.1f}"
    )
    require(max(map(abs, deviations)) < MAX_STANDARD_ERRORS, f"sa's samples of {source} differ from dwave-samplers'")
    return Comparison(ratios, deviations)


def _warm_up(driver: Driver) -> None:
    """A service runs thousands of jobs, so its Java is compiled."""
    for source in SMALL * 10:
        driver.solve(source, {"sweeps": 10})
