"""The cap on what a worker may ask of its sampler or backend."""

import fcntl
import os
from dataclasses import dataclass
from pathlib import Path

from qgrid_worker import Skip
from qgrid_worker._service.errors import InputError


@dataclass(frozen=True)
class Budget:
    """Caps on jobs (calls to the device) and on shots (or reads); None for no cap.

    The account is a file, written before the device is called, so that neither a restart nor a second delivery of a
    job gets around the cap. Processes that share the file share the cap.
    """

    account: Path
    max_jobs: int | None = None
    max_shots: int | None = None

    @property
    def is_capped(self) -> bool:
        return self.max_jobs is not None or self.max_shots is not None

    def open_account(self) -> None:
        """Shows at the start, rather than with each job, whether the account can be kept."""
        try:
            self.account.parent.mkdir(parents=True, exist_ok=True)
            self.spend(0, 0)
        except OSError as problem:
            raise InputError(f"--account-dir: cannot write in {self.account.parent}: {problem.strerror}") from None

    def spend(self, jobs: int, shots: int) -> None:
        """Books the amounts, or raises Skip and books nothing."""
        if not self.is_capped:
            return
        with self.account.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            spent_jobs, spent_shots = self.spent()
            self._check("jobs", jobs, spent_jobs, self.max_jobs)
            self._check("shots", shots, spent_shots, self.max_shots)
            draft = self.account.with_suffix(".new")
            with draft.open("w") as file:
                file.write(f"{max(0, spent_jobs + jobs)} jobs {max(0, spent_shots + shots)} shots\n")
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.account)

    def refund(self, jobs: int, shots: int) -> None:
        """Gives back what was booked and never sent."""
        self.spend(-jobs, -shots)

    def spent(self) -> tuple[int, int]:
        """Jobs and shots so far."""
        try:
            jobs, _, shots, _ = self.account.read_text().split()
            return int(jobs), int(shots)
        except FileNotFoundError:
            return 0, 0
        except ValueError:
            raise InputError(
                f"{self.account}: the cap's account is damaged; write what was spent as '3 jobs 3000 shots'"
            ) from None

    @staticmethod
    def _check(unit: str, wanted: int, spent: int, cap: int | None) -> None:
        if cap is not None and wanted > 0 and spent + wanted > cap:
            raise Skip(
                f"the worker's cap of {cap} {unit} leaves {max(0, cap - spent)}, and this job needs up to {wanted};"
                f" raise --max-{unit}"
            )
