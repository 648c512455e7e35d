"""Jobs in, results out. A job is committed only once Kafka has its result, so delivery is at least once."""

import logging
import os
import threading
import time
from multiprocessing.connection import wait

from confluent_kafka import KafkaError

from qgrid_worker._service import results, wire
from qgrid_worker._service.health import Health
from qgrid_worker._service.journal import CrashJournal
from qgrid_worker._service.kafka.cluster import CONTROL, DEAD_LETTERS, RESULTS, Cluster
from qgrid_worker._service.kafka.control import Control
from qgrid_worker._service.kafka.inbox import Delivery, Inbox
from qgrid_worker._service.slot import GRACE_SECONDS, Slot, State
from qgrid_worker._service.solvers import Choice

# A job that was running at this many deaths fails. After the first it runs alone, so the rest are its own.
_MAX_CRASHES = 3

_TURN_SECONDS = 0.05
_FLUSH_SECONDS = 2
_DEAD_LETTER_BYTES = 1 << 20

_LOG = logging.getLogger(__name__)


class Worker:
    """One thread talks to Kafka and never computes, so no job is too long for the consumer group."""

    def __init__(self, cluster: Cluster, choice: Choice, journal: CrashJournal, threads: int) -> None:
        """Joins the group only when the solver has loaded, so that a worker that cannot solve takes no job."""
        self._cluster, self._choice, self._journal, self._threads = cluster, choice, journal, threads
        self._stopping = False
        self._failure: KafkaError | None = None
        first = Slot(choice)
        self._slots = [first]
        while first.state is State.STARTING:
            self._wait(_TURN_SECONDS)
            first.advance()
        self._control = Control(cluster, cluster.ensure_topics()[CONTROL])
        self._producer = cluster.producer()
        for experiment_id, job_id in journal.leftovers:
            self._report_crash(experiment_id, job_id)
        if self._producer.flush(30):
            raise cluster.silent()
        self._inbox = Inbox(cluster)

    def run(self, health: Health) -> None:
        """Until `stop`. Running jobs are then interrupted and stay uncommitted, so the next replica gets them."""
        try:
            while not self._stopping:
                self._turn()
                busy = bool(self._running())
                health.report(self._inbox.received, busy, not busy and self._inbox.has_work())
        finally:
            self._hand_back()

    def stop(self) -> None:
        self._stopping = True

    def _turn(self) -> None:
        self._producer.poll(0)
        if self._failure is not None:
            raise self._cluster.refused(self._failure)
        self._control.follow()
        self._inbox.fill()
        for slot in self._slots:
            self._attend(slot)
        self._slots = [slot for slot in self._slots if slot.state is not State.DEAD]
        queued = len(self._inbox.waiting)
        while self._inbox.waiting and self._take(self._inbox.waiting[0]):
            self._inbox.waiting.popleft()
        self._record_running()
        self._wait(_TURN_SECONDS if len(self._inbox.waiting) == queued else 0)

    def _attend(self, slot: Slot) -> None:
        if slot.delivery is not None and self._control.is_cancelled(slot.delivery.job):
            self._inbox.finish(slot.delivery)
            slot.interrupt()
        ended = slot.advance()
        if ended is None:
            return
        delivery, result = ended
        if result is not None:
            self._answer(delivery, result)
        elif not self._stopping:
            self._report_crash(delivery.job["experimentId"], delivery.job["job"]["id"])
            self._inbox.put_back(delivery)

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
        if len(self._slots) < min(self._threads, load):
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
        self._send(RESULTS, f"{delivery.job['experimentId']}/{delivery.job['job']['position']}", result, delivery)

    def _report_crash(self, experiment_id: str, job_id: str) -> None:
        crash = self._control.count_crash(experiment_id, job_id)
        _LOG.warning("a process died while it ran job %s (death %d)", job_id, crash["crashes"])
        self._send(CONTROL, experiment_id, wire.encode("CrashMessage", crash), None)

    def _send_dead_letter(self, delivery: Delivery, cause: str) -> None:
        topic = self._cluster.jobs_topic
        _LOG.warning("%s-%d at offset %d: %s", topic, delivery.partition, delivery.offset, cause)
        letter = {
            "topic": topic,
            "partition": delivery.partition,
            "offset": delivery.offset,
            "cause": cause,
            "payload": delivery.value[:_DEAD_LETTER_BYTES],
        }
        self._send(DEAD_LETTERS, topic, wire.encode("DeadLetterMessage", letter), delivery)

    def _send(self, topic: str, key: str, value: bytes, answered: Delivery | None) -> None:
        def written(error: KafkaError | None, _: object) -> None:
            if error is not None:
                # Its job would hold the partition's offset back, so the worker stops and hands its jobs back.
                self._failure = error
            elif answered is not None:
                self._inbox.finish(answered)

        self._producer.produce(topic, value, key.encode(), on_delivery=written)

    def _hand_back(self) -> None:
        self._journal.close()
        # Leaving the group waits for a broker that may be gone.
        deadline = threading.Timer(GRACE_SECONDS + _FLUSH_SECONDS + 1, os._exit, [0 if self._stopping else 1])
        deadline.daemon = True
        deadline.start()
        alive = [slot for slot in self._slots if slot.state is not State.DEAD]
        for slot in alive:
            slot.interrupt()
        self._producer.flush(_FLUSH_SECONDS)
        self._inbox.close()
        for slot in alive:
            while slot.state is not State.DEAD:
                slot.advance()
                time.sleep(0.01)
