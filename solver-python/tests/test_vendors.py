"""IBM's and IonQ's own SDKs against a mock of their APIs on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest
import qiskit_ibm_runtime
from qgrid_worker._service.solvers.qaoa import Qaoa
from qiskit_ibm_runtime.api.client import RuntimeClient
from vectors import job

SHOTS = 100

pytestmark = pytest.mark.filterwarnings("ignore:Retrying", "ignore::UserWarning:qiskit_ionq")


class Api(BaseHTTPRequestHandler):
    """Answers each kind of request with the statuses in the server's `faults` first."""

    def answer(self):
        server, body = self.server, self.rfile.read(int(self.headers.get("Content-Length", 0)))
        path = self.path.partition("?")[0]
        kinds = {"/jobs": "submit", "/jobs/c1": "poll", "/cancel": "cancel", "/results": "results"}
        kind = next((kind for end, kind in kinds.items() if path.endswith(end)), "describe")
        server.requests.append(kind)
        if server.faults.get(kind):
            return self.reply(server.faults[kind].pop(0), {"code": 1, "message": "out of order"})
        if kind == "submit":
            server.metadata = json.loads(body).get("metadata")
        status = next(server.statuses, "completed") if kind == "poll" else None
        answers = {
            "describe": {"qubits": 29},
            "submit": {"id": "c1"},
            "cancel": {},
            "results": {"25": 1.0},
            "poll": {
                "id": "c1",
                "status": {"running": "started"}.get(status, status),
                "state": {"status": status},
                "metadata": server.metadata,
                "stats": {"qubits": 5},
                "results": {"probabilities": {"url": "/v0.4/jobs/c1/results"}},
            },
        }
        self.reply(200, answers[kind])

    do_GET = do_POST = do_PUT = answer

    def reply(self, status, content):
        data = json.dumps(content).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *_):
        pass


@pytest.fixture
def api(monkeypatch):
    monkeypatch.setattr(time, "sleep", lambda _: None)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Api) as server:
        server.url, server.requests, server.faults = f"http://127.0.0.1:{server.server_port}", [], {}
        server.metadata, server.statuses = None, iter(["running"])
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def ionq(api, monkeypatch):
    # The SDK would prefer the address in a developer's .env file.
    monkeypatch.setattr("qiskit_ionq.helpers.dotenv_values", dict)
    monkeypatch.setenv("QISKIT_IONQ_API_URL", f"{api.url}/v0.4")
    monkeypatch.setenv("QISKIT_IONQ_API_TOKEN", "token-of-the-mock")
    return "ionq:qpu.forte-1"


def ibm(api, monkeypatch):
    """The SDK's HTTP client and job. Logging in, and the encoding of circuits and results, are left out."""
    parameters = SimpleNamespace(
        get_runtime_api_base_url=lambda: api.url, get_auth_handler=lambda: None, connection_parameters=dict, instance=""
    )
    client = RuntimeClient(parameters)
    result = [SimpleNamespace(data=SimpleNamespace(meas=SimpleNamespace(get_counts=lambda: {"11001": SHOTS})))]
    decoder = SimpleNamespace(is_applicable=lambda _: True, decode=lambda _: result)

    def run(*_, **__):
        accepted = client.program_run("sampler", "ibm_mock", {}, None, None, None)
        return qiskit_ibm_runtime.RuntimeJobV2(None, client, accepted["id"], "sampler", None, result_decoder=decoder)

    monkeypatch.setattr(qiskit_ibm_runtime, "SamplerV2", lambda **_: SimpleNamespace(run=run))
    return "qiskit_ibm_runtime.fake_provider:FakeManilaV2"


@pytest.fixture(params=[ionq, ibm])
def run(request, api, monkeypatch, solve, budget):
    """A job of one circuit. Returns its result, and the circuits that were charged."""

    def run(max_jobs=10, **faults):
        cap = budget(max_jobs=max_jobs)
        solver = Qaoa(request.param(api, monkeypatch), cap)
        api.faults = faults
        result = solve(solver, job(shots=SHOTS, gammas="0.02", betas="-0.4"))
        circuits, shots = cap.spent()
        assert shots == circuits * SHOTS
        return result, circuits

    return run


@pytest.mark.parametrize("faults", [{}, {"poll": [500] * 8}, {"results": [500] * 8}], ids=["calm", "poll", "results"])
def test_a_circuit_outlasts_failing_polls_and_is_paid_once(run, api, faults):
    result, charged = run(**{kind: list(statuses) for kind, statuses in faults.items()})

    assert result["status"] == "ok", result["message"]
    assert (result["readout"]["samples"], result["readout"]["lowest"]["state"]) == (SHOTS, "10011")
    assert (charged, api.requests.count("submit"), api.requests.count("cancel")) == (1, 1, 0)


@pytest.mark.parametrize("status", [500, 403])
def test_a_circuit_that_cannot_be_polled_is_withdrawn(run, api, status):
    result, charged = run(poll=[status] * 1000, cancel=[500])

    assert (result["status"], charged) == ("failed", 1)
    assert api.requests[-2:] == ["cancel", "cancel"]
    assert (api.requests.count("poll") == 1) == (status == 403)
    assert "could not be withdrawn" not in result["message"]


def test_a_circuit_that_cannot_be_withdrawn_is_named(run):
    result, _ = run(poll=[403], cancel=[500] * 1000)

    assert "the vendor's job c1 could not be withdrawn" in result["message"]


@pytest.mark.parametrize(("refusals", "status"), [(2, "ok"), (1000, "failed")])
def test_every_submission_counts(run, api, refusals, status):
    result, charged = run(submit=[503] * refusals)

    assert result["status"] == status
    assert charged == api.requests.count("submit") >= 3


def test_no_submission_goes_beyond_the_cap(run, api):
    result, charged = run(max_jobs=2, submit=[503] * 1000)

    assert (result["status"], charged, api.requests.count("submit")) == ("skipped", 2, 2)


def test_a_circuit_that_reaches_no_server_costs_nothing(run, api, monkeypatch):
    def refuse(*_, **__):
        raise ConnectionRefusedError

    monkeypatch.setattr("qiskit_ionq.ionq_backend.get_n_qubits", lambda *_: 29)
    monkeypatch.setattr("urllib3.util.connection.create_connection", refuse)
    result, charged = run()

    assert (result["status"], charged, api.requests) == ("failed", 0, [])
