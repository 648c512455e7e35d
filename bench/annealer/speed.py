"""sa and sqa beside their peers, on the same QUBOs, schedules, reads and sweeps, and on two threads."""

from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import peers
import problems
from driver import Driver, Source
from problems import LARGE, SMALL, Numbers, States, require, standard_errors_apart
from tables import heading, milliseconds, row

SWEEPS = 1000
SLICES = 8
# Of 100 normal deviates, one passes this in one run of 160.
MAX_STANDARD_ERRORS = 4
# The sizes that have rows of their own, and the only ones of a quick run.
SHOWN = [SMALL[0], SMALL[23], LARGE[3], LARGE[7]]


@dataclass(frozen=True)
class Comparison:
    """Times are for qgrid's number of reads. Samples and energies are qgrid's, dwave-samplers' and OpenJij's."""

    peer_seconds: tuple[float, float]
    seconds: dict[str, float]
    samples: list[States]
    energies: list[Numbers]

    def ratio(self, kernel: str) -> float:
        return min(self.peer_seconds) / self.seconds[kernel]

    def times(self) -> list[str]:
        return [milliseconds(seconds) for seconds in (*self.peer_seconds, *self.seconds.values())]

    def deviations(self) -> list[float]:
        return [standard_errors_apart(self.energies[0], theirs) for theirs in self.energies[1:]]


def knapsacks(driver: Driver, data: Path, quick: bool) -> None:
    driver.warm_up(SMALL * 10)
    sizes = SHOWN if quick else SMALL + LARGE
    results = {size: compare(driver, size, 1000 if size in SMALL else 256, quick) for size in sizes}
    # Weights of up to 1,000 and slack bits of 8,192 are past what floats hold exactly.
    heavy = Source(file=str(data / "orlib" / "mknapcb1.txt"))
    require(driver.solve(heavy, {"reads": 1}).details["kernel_bits"] == 64, f"{heavy} did not need doubles")
    wide = compare(driver, heavy, 256, quick)

    heading("sa on knapsacks", "Kernel", f"All {len(sizes)} sizes", "Small", "Large", "Least", "In doubles (mknapcb1)")
    for kernel in _kernels(driver):
        ratios = {size: result.ratio(kernel) for size, result in results.items()}
        means = [geometric_mean(ratios[size] for size in sizes if size in some) for some in (sizes, SMALL, LARGE)]
        row(f"`{kernel}`", *map(times_as_fast, [*means, min(ratios.values()), wide.ratio(kernel)]))
    heading("Milliseconds", "Size", "dwave-samplers", "OpenJij", *(f"`{kernel}`" for kernel in _kernels(driver)))
    for size in SHOWN:
        row(size, *results[size].times())

    deviations = np.array(
        [[*result.deviations(), _optima_apart(driver, size, result)] for size, result in results.items()]
    )
    heading("Standard errors between qgrid and a peer", "Of", "rms", "Most")
    names = ("mean energy, dwave-samplers", "mean energy, OpenJij", "`p_optimal`, dwave-samplers")
    for name, column in zip(names, deviations.T, strict=True):
        row(name, f"{np.sqrt(np.mean(column**2)):.2f}", f"{max(abs(column)):.2f}")


def couplings(driver: Driver, data: Path, quick: bool) -> None:
    public = list(problems.with_couplings(data).values())
    random = np.random.default_rng(1)
    edges = list(combinations(range(256), 2))
    complete = [
        problems.write_graph(f"complete-{bits}", edges, np.ceil(size * random.normal(size=len(edges))))
        for bits, size in ((16, 10), (32, 1e4), (64, 1e8))
    ]
    driver.warm_up(public * 5)
    kernels = _kernels(driver)
    results: dict[Source, Comparison] = {}

    def add_rows(sources: list[Source]) -> None:
        for source in sources:
            result = results[source] = compare(driver, source, 256, quick)
            row(source, *result.times()[:3], *(times_as_fast(result.ratio(kernel)) for kernel in kernels))

    columns = ("dwave-samplers (ms)", "OpenJij (ms)", "qgrid (ms)", *(f"`{kernel}`" for kernel in kernels))
    heading("sa on explicit couplings", "Instance", *columns)
    add_rows(public)
    means = [geometric_mean(results[source].ratio(kernel) for source in public) for kernel in kernels]
    row("Geometric mean", "", "", "", *map(times_as_fast, means))
    add_rows([] if quick else complete)

    heading(
        "Mean energy, with its distance from qgrid's in standard errors",
        "Instance",
        "qgrid",
        "dwave-samplers",
        "OpenJij",
    )
    for source in public:
        ours, *theirs = (energies.mean() for energies in results[source].energies)
        apart = results[source].deviations()
        row(source, f"{ours:,.1f}", *(f"{mean:,.1f} ({abs(z):.1f})" for mean, z in zip(theirs, apart, strict=True)))


def sqa(driver: Driver, data: Path, quick: bool) -> None:
    reads, peer_reads = 128, 24 if quick else 128
    settings = {"method": "sqa", "reads": reads, "sweeps": SWEEPS, "slices": SLICES}
    public = problems.with_couplings(data)
    sources = [
        SMALL[0],
        public["jeu_100_25_1"],
        *([] if quick else [SMALL[23], LARGE[0], public["had12"], public["G11"]]),
    ]
    heading("sqa", "Instance", "OpenJij (ms)", "qgrid (ms)", "Times as fast", "Standard errors apart")
    for source in sources:
        model = problems.qubo(driver, source)
        peer = peers.openjij_sqa(model, peer_reads, SWEEPS, SLICES, driver.solve(source, settings).details)
        peer_seconds, seconds = peer.seconds * reads / peer_reads, driver.seconds(source, settings)
        ours = problems.energies(model, problems.states(driver.samples(source, settings)))
        apart = abs(standard_errors_apart(ours, problems.energies(model, peer.samples)))
        row(
            source,
            milliseconds(peer_seconds),
            milliseconds(seconds),
            times_as_fast(peer_seconds / seconds),
            f"{apart:.1f}",
        )
        require(apart < MAX_STANDARD_ERRORS, f"sqa's mean energy on {source} differs from OpenJij's")


def threads(driver: Driver, data: Path, quick: bool) -> None:
    """By the clock, so it needs a quiet machine."""
    public = problems.with_couplings(data)
    sizes = SHOWN if quick else SMALL + LARGE
    coupled = [public["G11"], public["had12"]] if quick else list(public.values())
    driver.warm_up(SMALL * 20 + coupled * 5)
    heading("Two threads against one", "Jobs", "Geometric mean", "Least")
    for source in sizes + coupled:
        one, two = ({"threads": count, "sweeps": 10} for count in (1, 2))
        require(driver.samples(source, one) == driver.samples(source, two), f"threads changed the samples of {source}")
    for name, jobs in (
        ("knapsacks, 1,000 reads", {source: 1000 for source in sizes}),
        ("knapsacks, 0.3 s", {source: reads_for(driver, source, 0.3) for source in sizes[:: 1 if quick else 4]}),
        ("explicit couplings, 1,000 reads", {source: 1000 for source in coupled}),
    ):
        ratios = [_two_thread_ratio(driver, source, reads) for source, reads in jobs.items()]
        row(name, f"{geometric_mean(ratios):.2f}", f"{min(ratios):.2f}")


def reads_for(driver: Driver, source: Source, seconds: float) -> int:
    """The even number of batches that takes one thread about this long."""
    reads = 128
    for share in (0.1, 1):
        reads = 128 * max(1, round(share * seconds / driver.seconds(source, {"reads": reads}) * reads / 128))
    return reads


def times_as_fast(ratio: float) -> str:
    return f"{ratio:.1f}\N{MULTIPLICATION SIGN}"


def compare(driver: Driver, source: Source, reads: int, quick: bool) -> Comparison:
    """Runs all three samplers, and checks that they agree. In a quick run the peers make an eighth of the reads."""
    settings = {"reads": reads, "sweeps": SWEEPS}
    model = problems.qubo(driver, source)
    schedule = driver.solve(source, {"reads": 1}).details
    peer_reads = reads // 8 if quick else reads
    dwave = peers.dwave_sa(model, peer_reads, SWEEPS, schedule)
    seconds = {kernel: driver.seconds(source, settings, kernel) for kernel in _kernels(driver)}
    openjij = peers.openjij_sa(model, peer_reads, SWEEPS, schedule)

    ours = driver.samples(source, settings)
    for kernel in _kernels(driver)[1:]:
        require(driver.samples(source, settings, kernel) == ours, f"{kernel} has other samples of {source}")
    samples = [problems.states(ours), dwave.samples, openjij.samples]
    result = Comparison(
        (dwave.seconds * reads / peer_reads, openjij.seconds * reads / peer_reads),
        seconds,
        samples,
        [problems.energies(model, states) for states in samples],
    )
    for peer, apart in zip(("dwave-samplers", "OpenJij"), result.deviations(), strict=True):
        require(abs(apart) < MAX_STANDARD_ERRORS, f"on {source}, sa is {apart:.1f} standard errors from {peer}")
    return result


def _kernels(driver: Driver) -> list[str]:
    """The native ones, fastest first."""
    return list(reversed(driver.kernels[1:] or driver.kernels))


def _optima_apart(driver: Driver, source: Source, result: Comparison) -> float:
    program = problems.program(driver, source)
    optimum = program.optimum()
    ours, theirs = ((program.objectives(states) == optimum).astype(float) for states in result.samples[:2])
    apart = standard_errors_apart(ours, theirs)
    require(abs(apart) < MAX_STANDARD_ERRORS, f"sa's p_optimal on {source} differs from dwave-samplers'")
    return apart


def _two_thread_ratio(driver: Driver, source: Source, reads: int) -> float:
    def seconds(count: int) -> float:
        return driver.solve(source, {"threads": count, "reads": reads}).seconds

    # A job of a few milliseconds loses its second core whenever the JVM compiles, so it takes more turns.
    turns = [(seconds(1), seconds(2)) for _ in range(15 if seconds(1) < 0.05 else 3)]
    return median(one for one, _ in turns) / median(two for _, two in turns)
