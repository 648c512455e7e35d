"""Liveness and readiness over HTTP, for Kubernetes' probes."""

import threading
import time
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from qgrid_worker._service.errors import InputError

PATIENCE_SECONDS = 120

_READINESS_PATH = "/q/health/ready"


class Health:
    """Tells a consumer that has stalled from one that is busy with a long job or has nothing to do."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.is_ready = True
        # Kafka answers, and yet has taken none of the waiting results for too long.
        self.delivers_nothing = False
        self._clock = clock
        self._received = 0
        self._last_sound = clock()

    def report(self, received: int, busy: bool, work_waits: bool) -> None:
        """From each turn of the worker's loop. `received` counts the records that have arrived so far."""
        if received != self._received or busy or not work_waits:
            self._received, self._last_sound = received, self._clock()

    def is_stalled(self) -> bool:
        """For too long the loop has not turned, or work has waited while none ran and none arrived."""
        return self._clock() - self._last_sound >= PATIENCE_SECONDS

    def serve(self, host: str, port: int) -> ThreadingHTTPServer:
        """Answers with 200, or with 503 when not live. The readiness path also gives 503 when not ready."""
        health = self

        class Handler(BaseHTTPRequestHandler):
            timeout = 5

            def do_GET(self) -> None:
                live = not health.is_stalled() and not health.delivers_nothing
                sound = live and (health.is_ready or self.path.partition("?")[0] != _READINESS_PATH)
                self.send_response(HTTPStatus.OK if sound else HTTPStatus.SERVICE_UNAVAILABLE)
                self.send_header("Content-Length", "0")
                self.end_headers()

            def log_message(self, format: str, *args: object) -> None:
                """Probes come every few seconds, and would fill the log."""

        try:
            server = ThreadingHTTPServer((host, port), Handler)
        except OSError as problem:
            raise InputError(f"--health-address: cannot listen on {host}:{port}: {problem.strerror}") from None
        threading.Thread(target=server.serve_forever, name="health", daemon=True).start()
        return server
