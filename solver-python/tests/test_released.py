"""The release's interface and samples. `released/01bf7c8.json` holds its producer's jobs and its worker's answers."""

import dataclasses
import inspect
import json
import math
import os
import tempfile
from importlib import metadata
from pathlib import Path

import pytest
import qgrid_worker
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler
from qgrid_worker import Model, Skip, Task
from qgrid_worker._service import cli, wire
from qgrid_worker._service.solvers import Choice
from qgrid_worker._service.solvers.function import Function
from qiskit_aer import AerSimulator

RELEASED = json.loads((Path(__file__).parent / "released/01bf7c8.json").read_text(encoding="utf-8"))
SDK_CALLS = {"sa": (SimulatedAnnealingSampler, "sample"), "tabu": (TabuSampler, "sample"), "aer": (AerSimulator, "run")}


def each(group):
    return pytest.mark.parametrize("pin", RELEASED[group], ids=lambda pin: pin["name"])


def job_of(pin):
    return wire.decode(bytes.fromhex(pin["job"]), "JobMessage")[1]


def assert_keeps(result, released):
    """A later result may have more fields and details."""
    for field, value in released.items():
        assert result[field].items() >= value.items() if field == "details" else result[field] == value, field


def look_at(task):
    """All that a function can see, with its types."""
    (q, constant), (h, j, spin_constant) = task.model.qubo(), task.model.ising()
    scalars = [task.model.variables, task.model.decisions, task.seed, task.threads, constant, spin_constant]
    return {
        "scalars": scalars,
        "types": [type(scalar).__name__ for scalar in scalars] + [str(array.dtype) for array in (q, h, j)],
        "settings": dict(task.settings),
        "details": dict(task.details),
        "minutes left": math.ceil(task.seconds_left() / 60),
        "q": q.tolist(),
        "h": h.tolist(),
        "j": j.tolist(),
    }


def answer(task):
    """States that depend on the seed alone, and a detail of each type."""
    task.details.update(flag=True, whole=3, share=0.25, text="é")
    size = task.model.variables
    return ["0" * size, *([task.seed >> (read + bit) & 1 for bit in range(size)] for read in range(12))]


def note_sdk_calls(monkeypatch, name):
    """The seed and the number of samples that each call asks of the SDK."""
    calls, (owner, method) = [], SDK_CALLS[name]
    original = getattr(owner, method)

    def noting(self, problem, **options):
        calls.append(
            [options.get("seed", options.get("seed_simulator")), options.get("num_reads", options.get("shots"))]
        )
        return original(self, problem, **options)

    monkeypatch.setattr(owner, method, noting)
    return calls


def test_the_public_names_keep_their_fields_and_signatures():
    assert set(qgrid_worker.__all__) >= {"Model", "Skip", "Task"}
    parameters = list(inspect.signature(Task).parameters.values())
    assert [parameter.name for parameter in parameters[:5]] == ["model", "settings", "seed", "threads", "details"]
    assert all(parameter.default is not parameter.empty for parameter in parameters[3:])

    task = Task(model="model", settings={}, seed=7)
    assert (task.model, task.seed, task.threads, task.details, task.seconds_left()) == ("model", 7, 1, {}, math.inf)
    assert Task("model", {"time-limit": "0"}, 7).seconds_left() == 0
    assert dataclasses.replace(task, seed=8).seed == 8

    assert isinstance(Model.variables, property) and isinstance(Model.decisions, property)
    for method in (Model.qubo, Model.ising):
        inspect.signature(method).bind("self")
    assert issubclass(Skip, Exception)


@each("functions")
def test_a_function_sees_the_released_values_and_its_states_give_the_released_result(solve, budget, pin):
    seen = {}
    result = solve(Function(lambda task: seen.update(look_at(task)) or answer(task), budget()), job_of(pin), 3)

    assert seen == pin["seen"]
    assert_keeps(result, pin["result"])


def test_skip_gives_its_reason(solve, budget):
    def function(_):
        raise Skip("not today")

    result = solve(Function(function, budget()), job_of(RELEASED["functions"][0]))
    assert (result["status"], result["message"], result["readout"]) == ("skipped", "not today", None)


@each("solvers")
def test_a_released_job_keeps_its_samples(solve, budget, monkeypatch, pin):
    """The seeds that the SDK gets are the worker's to keep. The samples also depend on the SDK's version."""
    solver = Choice(pin["kind"], pin["choice"], budget()).load()
    calls = note_sdk_calls(monkeypatch, pin["choice"])
    result = solve(solver, job_of(pin))

    assert (result["status"], calls) == ("ok", pin["calls"])
    others = [f"{name} {version}" for name, version in pin["versions"].items() if metadata.version(name) != version]
    if others and result["readout"] != pin["result"]["readout"]:
        pytest.xfail(f"the samples are those of {', '.join(others)}")
    assert {name: result["details"][name] for name in pin["details"]} == pytest.approx(pin["details"])
    assert_keeps(result, pin["result"])


@pytest.fixture
def parse(monkeypatch):
    for variable in [name for name in os.environ if name.startswith("QGRID_")]:
        monkeypatch.delenv(variable)
    return lambda *arguments: cli._parser().parse_args(arguments)


@pytest.mark.parametrize(
    ("flag", "text", "value", "default"),
    [
        ("max-jobs", "0", 0, None),
        ("max-shots", "20000", 20_000, None),
        ("account-dir", "accounts", Path("accounts"), None),
        ("bootstrap-servers", "127.0.0.1:1", "127.0.0.1:1", None),
        ("kafka-config", "client.properties", Path("client.properties"), None),
        ("data-dir", "data", Path("data"), Path(tempfile.gettempdir(), "qgrid")),
        ("threads", "300", 300, len(os.sched_getaffinity(0))),
        ("health-address", "8080", ("127.0.0.1", 8080), None),
        ("health-address", "localhost:80", ("localhost", 80), None),
    ],
)
def test_a_released_option_is_read_from_its_flag_or_its_variable(parse, monkeypatch, flag, text, value, default):
    name = flag.replace("-", "_")
    assert getattr(parse("ocean"), name) == default
    assert getattr(parse("ocean", f"--{flag}", text), name) == value
    monkeypatch.setenv(f"QGRID_{name.upper()}", text)
    assert getattr(parse("ocean"), name) == value


@pytest.mark.parametrize(
    ("arguments", "variables", "kind", "name"),
    [
        ("ocean", {}, "sampler", "sa"),
        ("ocean", {"QGRID_OCEAN_SAMPLER": "tabu"}, "sampler", "tabu"),
        ("ocean --sampler dwave", {}, "sampler", "dwave"),
        ("mine --sampler dwave:Advantage2", {}, "sampler", "dwave:Advantage2"),
        ("qiskit", {}, "backend", "aer"),
        ("qiskit", {"QGRID_QISKIT_BACKEND": "ibm:ibm_fez"}, "backend", "ibm:ibm_fez"),
        ("mine --backend ionq:qpu.forte-1", {}, "backend", "ionq:qpu.forte-1"),
        ("mine --function mine.py:solve", {}, "function", "mine.py:solve"),
    ],
)
def test_the_released_flags_choose_the_solver_and_its_account(parse, monkeypatch, arguments, variables, kind, name):
    for variable, value in variables.items():
        monkeypatch.setenv(variable, value)
    options = parse(*arguments.split(), "--account-dir", "/accounts", "--check", "--exit-with-stdin")
    choice = cli._choice(options)

    assert (choice.kind, choice.name, options.check, options.exit_with_stdin) == (kind, name, True, True)
    assert choice.budget.account == Path("/accounts", options.solver, "spent")
