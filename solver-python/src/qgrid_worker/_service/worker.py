"""Jobs in, results out. A job is committed only once Kafka has its result, so delivery is at least once."""

import logging
import os
import threading
import time
from functools import partial
from multiprocessing.connection import wait

from qgrid_worker._service import results, wire
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.health import PATIENCE_SECONDS, Health
from qgrid_worker._service.journal import CrashJournal
from qgrid_worker._service.kafka.cluster import CONTROL, DEAD_LETTERS, RESULTS, Cluster
from qgrid_worker._service.kafka.control import Control
from qgrid_worker._service.kafka.inbox import Delivery, Inbox
from qgrid_worker._service.kafka.outbox import Outbox
from qgrid_worker._service.kafka.replicas import Replicas
from qgrid_worker._service.slot import GRACE_SECONDS, Slot, State
from qgrid_worker._service.solvers import Choice

# A job that was running at this many deaths fails. After the first it runs alone, so the rest are its own.
_MAX_CRASHES = 3

_TURN_SECONDS = 0.05
_FLUSH_SECONDS = 2

# After a process could not load the solver, no further one starts for this long.
_RELOAD_SECONDS = 30

# After this long without a delivery, a worker with unsent results says so and is not ready.
_BLOCKED_SECONDS = 30

# Half of Kafka's default limit on a message.
_DEAD_LETTER_BYTES = 512 << 10

_LOG = logging.getLogger(__name__)


class Worker:
    """One thread talks to Kafka and never computes, so no job is too long for the consumer group."""

    def __init__(self, cluster: Cluster, choice: Choice, journal: CrashJournal, threads: int) -> None:
        """Joins the group only when the solver has loaded, so that a worker that cannot solve takes no job."""
        self._cluster, self._choice, self._journal, self._threads = cluster, choice, journal, threads
        self._stopping = False
        self._is_blocked = False
        self._next_load = 0.0
        # The partition and offset of each job of a newer format that has been reported.
        self._newer_jobs: set[tuple[int, int]] = set()
        first = Slot(choice)
        self._slots = [first]
        while first.state is State.STARTING:
            self._wait(_TURN_SECONDS)
            first.advance()
        self._control = Control(cluster, cluster.ensure_topics()[CONTROL])
        self._outbox = Outbox(cluster)
        self._replicas = Replicas(cluster)
        for experiment_id, job_id in journal.leftovers:
            self._report_crash(experiment_id, job_id)
        if not self._outbox.flush(30):
            raise cluster.silent()
        self._inbox = Inbox(cluster, self._report_newer)

    def run(self, health: Health) -> None:
        """Until `stop`. Running jobs are then interrupted and stay uncommitted, so the next replica gets them."""
        try:
            while not self._stopping:
                self._turn()
                self._report_health(health)
        finally:
            self._hand_back()

    def stop(self) -> None:
        self._stopping = True

    def _report_health(self, health: Health) -> None:
        """A restart while Kafka is away would only lose the results in hand, so that alone does not fail liveness."""
        blocked = self._outbox.seconds_blocked()
        if blocked >= _BLOCKED_SECONDS and not self._is_blocked:
            _LOG.warning("Kafka has taken no result for %d s; check the broker and the topic %s", blocked, RESULTS)
        self._is_blocked = blocked >= _BLOCKED_SECONDS
        health.is_ready = not (self._is_blocked or self._outbox.is_refused() or self._newer_jobs)
        health.delivers_nothing = blocked >= PATIENCE_SECONDS and self._replicas.kafka_answers
        busy = bool(self._running()) or self._outbox.is_full()
        health.report(self._inbox.received, busy, not busy and self._inbox.has_work())

    def _turn(self) -> None:
        self._outbox.poll()
        if self._newer_jobs or self._is_blocked:
            self._replicas.follow()
        # Only by leaving the group can a replica be sure that its held partitions go to one that reads them.
        self._inbox.set_member(not (self._newer_jobs and self._replicas.has_newer))
        self._control.follow()
        self._inbox.fill()
        for slot in self._slots:
            self._attend(slot)
        self._slots = [slot for slot in self._slots if slot.state is not State.DEAD]
        queued = len(self._inbox.waiting)
        while self._inbox.waiting and not self._outbox.is_full() and self._take(self._inbox.waiting[0]):
            self._inbox.waiting.popleft()
        self._record_running()
        self._wait(_TURN_SECONDS if len(self._inbox.waiting) == queued else 0)

    def _attend(self, slot: Slot) -> None:
        if slot.delivery is not None and self._control.is_cancelled(slot.delivery.job):
            self._inbox.finish(slot.delivery)
            slot.interrupt()
        try:
            ended = slot.advance()
        except WorkerError as problem:
            self._give_up_loading(slot, problem)
            return
        if ended is None:
            return
        delivery, result = ended
        if result is not None:
            self._answer(delivery, result)
        elif not self._stopping:
            self._report_crash(delivery.job["experimentId"], delivery.job["job"]["id"])
            self._inbox.put_back(delivery)

    def _give_up_loading(self, slot: Slot, problem: WorkerError) -> None:
        """Memory may not suffice for one more process, or a vendor may refuse one more login. The others go on."""
        if not any(other.state in (State.IDLE, State.BUSY) for other in self._slots):
            raise problem
        _LOG.warning("%s; going on with fewer jobs at once", problem)
        self._next_load = time.monotonic() + _RELOAD_SECONDS
        if slot.state is not State.DEAD:
            slot.interrupt()

    def _take(self, delivery: Delivery) -> bool:
        """Starts, answers or drops a job. False if it has to wait."""
        try:
            job = delivery.job
        except wire.Undecodable as problem:
            self._send_dead_letter(delivery, str(problem))
            return True
        if self._control.is_cancelled(job):
            self._inbox.finish(delivery)
        elif self._control.crashes(job) >= _MAX_CRASHES:
            reason = (
                f"the {job['job']['solver']} service died {_MAX_CRASHES} times while it ran this job;"
                " it may need more memory than the service has"
            )
            self._answer(delivery, wire.encode("ResultMessage", results.without(job, "failed", reason)))
        else:
            return self._start(delivery)
        return True

    def _start(self, delivery: Delivery) -> bool:
        running = self._running()
        if running and any(self._control.crashes(each.job) for each in [delivery, *running]):
            return False
        load = len(running) + len(self._inbox.waiting)
        for slot in self._slots:
            if slot.state is State.IDLE:
                self._record_running(delivery)
                slot.start(delivery, max(1, self._threads // load))
                return True
        if not self._slots or (len(self._slots) < min(self._threads, load) and time.monotonic() >= self._next_load):
            self._slots.append(Slot(self._choice))
        return False

    def _running(self) -> list[Delivery]:
        return [slot.delivery for slot in self._slots if slot.delivery is not None]

    def _record_running(self, *starting: Delivery) -> None:
        jobs = [delivery.job for delivery in (*self._running(), *starting)]
        self._journal.record([(job["experimentId"], job["job"]["id"]) for job in jobs])

    def _wait(self, seconds: float) -> None:
        wait([slot.connection for slot in self._slots], seconds)

    def _answer(self, delivery: Delivery, result: bytes) -> None:
        job = delivery.job
        key = f"{job['experimentId']}/{job['job']['position']}"
        finish = partial(self._inbox.finish, delivery)

        def send_failure() -> None:
            failure = results.too_large(job, len(result))
            _LOG.warning("job %.100s failed: %s", job["job"]["id"], failure["message"])
            give_up = partial(
                self._send_dead_letter, delivery, "even a failed result of this job is too large for Kafka"
            )
            self._outbox.send(RESULTS, key, wire.encode("ResultMessage", failure), finish, give_up)

        self._outbox.send(RESULTS, key, result, finish, send_failure)

    def _report_crash(self, experiment_id: str, job_id: str) -> None:
        """Where the message is too large, only this replica counts the death."""
        crash = self._control.count_crash(experiment_id, job_id)
        _LOG.warning("a process died while it ran job %s (death %d)", job_id, crash["crashes"])
        self._outbox.send(CONTROL, experiment_id, wire.encode("CrashMessage", crash), lambda: None, lambda: None)

    def _report_newer(self, delivery: Delivery, fingerprint: str) -> None:
        if (delivery.partition, delivery.offset) in self._newer_jobs:
            return
        service = self._cluster.solver
        cause = (
            f"held: written by a newer qgrid (unknown schema fingerprint {fingerprint}); upgrade the {service} service"
        )
        if not self._newer_jobs:
            _LOG.error("%s-%d at offset %d is %s", self._cluster.jobs_topic, delivery.partition, delivery.offset, cause)
        self._newer_jobs.add((delivery.partition, delivery.offset))
        self._outbox.send(DEAD_LETTERS, *self._letter(delivery, cause, b""), lambda: None, None)

    def _send_dead_letter(self, delivery: Delivery, cause: str) -> None:
        _LOG.warning("%s-%d at offset %d: %s", self._cluster.jobs_topic, delivery.partition, delivery.offset, cause)
        finish = partial(self._inbox.finish, delivery)
        send_empty = partial(self._outbox.send, DEAD_LETTERS, *self._letter(delivery, cause, b""), finish, None)
        letter = self._letter(delivery, cause, delivery.value[:_DEAD_LETTER_BYTES])
        self._outbox.send(DEAD_LETTERS, *letter, finish, send_empty)

    def _letter(self, delivery: Delivery, cause: str, payload: bytes) -> tuple[str, bytes]:
        """The key and the value of a DeadLetterMessage."""
        place = {"topic": self._cluster.jobs_topic, "partition": delivery.partition, "offset": delivery.offset}
        letter = place | {"cause": cause[:2000], "payload": payload}
        return "/".join(map(str, place.values())), wire.encode("DeadLetterMessage", letter)

    def _hand_back(self) -> None:
        self._journal.close()
        # Leaving the group waits for a broker that may be gone.
        deadline = threading.Timer(GRACE_SECONDS + _FLUSH_SECONDS + 1, os._exit, [0 if self._stopping else 1])
        deadline.daemon = True
        deadline.start()
        alive = [slot for slot in self._slots if slot.state is not State.DEAD]
        for slot in alive:
            slot.interrupt()
        self._outbox.flush(_FLUSH_SECONDS)
        self._inbox.close()
        for slot in alive:
            while slot.state is not State.DEAD:
                slot.advance()
                time.sleep(0.01)
