"""A file that names the jobs now running, so that the next start knows which ones the whole worker died with."""

import fcntl
import itertools
import json
import os
import threading
from pathlib import Path

# An experiment's id and a job's.
Entry = tuple[str, str]


class CrashJournal:
    def __init__(self, folder: Path) -> None:
        """Takes the first journal in the folder that no live replica holds."""
        self._guard = threading.Lock()
        self._closed = False
        for number in itertools.count(1):
            self._file = os.open(folder / f"running-{number}", os.O_RDWR | os.O_CREAT, 0o644)
            try:
                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                os.close(self._file)
        try:
            line = os.read(self._file, 1 << 20).partition(b"\n")[0]
            # The jobs that were running when the journal's last holder died.
            self.leftovers: list[Entry] = [(str(experiment), str(job)) for experiment, job in json.loads(line)]
        except (TypeError, ValueError):
            self.leftovers = []
        self._running = self.leftovers

    def record(self, running: list[Entry]) -> None:
        """Only the first line counts, so one write replaces the content."""
        with self._guard:
            if running != self._running and not self._closed:
                os.pwrite(self._file, json.dumps(running).encode() + b"\n", 0)
                self._running = running

    def close(self) -> None:
        """An orderly stop: no running job is to blame. Any thread may call it."""
        with self._guard:
            self._closed = True
            if self._running is not self.leftovers:
                os.ftruncate(self._file, 0)
