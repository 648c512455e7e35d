"""The job topic, read as a member of the solver's consumer group."""

import contextlib
import logging
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from confluent_kafka import Consumer, KafkaError, KafkaException, Message, TopicPartition

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import Cluster

# Jobs carry their models, so the queue of fetched ones is kept short.
_MAX_WAITING = 256
_MAX_WAITING_BYTES = wire.MAX_BYTES

_SETTINGS = {
    # Only the offsets that `finish` stores are committed. A commit that fails is repeated at the next interval.
    "enable.auto.offset.store": False,
    "enable.auto.commit": True,
    "auto.commit.interval.ms": 500,
    # A replica that joins takes only the partitions that it needs, and the others keep their running jobs.
    "partition.assignment.strategy": "cooperative-sticky",
    # A killed replica's jobs move on after this long.
    "session.timeout.ms": 10_000,
    "heartbeat.interval.ms": 1000,
    "queued.min.messages": 4 * _MAX_WAITING,
    "fetch.queue.backoff.ms": 50,
}

_LOG = logging.getLogger(__name__)


@dataclass(eq=False)
class Delivery:
    """One record of the job topic."""

    partition: int
    offset: int
    value: bytes
    finished: bool = False

    @cached_property
    def job(self) -> wire.Record:
        """Its JobMessage. Raises Undecodable."""
        return wire.decode(self.value, "JobMessage")[1]


class Inbox:
    """Jobs end out of order, so each partition is committed up to its first unfinished one.

    A partition is held at a job of a newer format: neither that job nor any after it is taken or committed.
    """

    def __init__(self, cluster: Cluster, on_hold: Callable[[Delivery, str], None]) -> None:
        """`on_hold` gets each job of a newer format, with its schema's fingerprint."""
        self.waiting: deque[Delivery] = deque()
        self.received = 0
        self._cluster, self._on_hold = cluster, on_hold
        self._uncommitted: dict[int, deque[Delivery]] = {}
        self._held: set[int] = set()
        self._paused: set[int] = set()
        self._is_member = False
        self._commits_fail = False
        self._consumer = cluster.consumer(_SETTINGS | {"on_commit": self._committed})
        self.set_member(True)

    def set_member(self, member: bool) -> None:
        """Joins the group, or leaves all partitions to the other replicas."""
        if member and not self._is_member:
            self._consumer.subscribe([self._cluster.jobs_topic], on_assign=self._assigned, on_revoke=self._revoked)
        elif self._is_member and not member:
            self._consumer.unsubscribe()
        self._is_member = member

    def fill(self) -> None:
        """To be called often. With a full queue it pauses the partitions and still polls, to stay in the group."""
        size = sum(len(delivery.value) for delivery in self.waiting)
        if len(self.waiting) >= _MAX_WAITING or size >= _MAX_WAITING_BYTES:
            self._pause_only(set(self._uncommitted))
        elif len(self.waiting) <= _MAX_WAITING // 2:
            self._pause_only(self._held)
        while (message := self._consumer.poll(0)) is not None:
            if self._cluster.is_record(message):
                size += self._accept(message)
            if len(self.waiting) >= _MAX_WAITING or size >= _MAX_WAITING_BYTES:
                return

    def _accept(self, message: Message) -> int:
        """Returns the bytes that it adds to the queue."""
        partition, offset = message.partition(), message.offset()
        if partition not in self._uncommitted or partition in self._held or offset is None:
            return 0
        delivery = Delivery(partition, offset, message.value() or b"")
        if fingerprint := wire.newer_fingerprint(delivery.value, dict(message.headers() or ()).get(wire.FORMAT_HEADER)):
            self._held.add(partition)
            self._pause_only(self._paused | self._held)
            self._on_hold(delivery, fingerprint)
            return 0
        self._uncommitted[partition].append(delivery)
        self.waiting.append(delivery)
        self.received += 1
        return len(delivery.value)

    def put_back(self, delivery: Delivery) -> None:
        """To be tried again next, unless its partition has moved to another replica."""
        if delivery in self._uncommitted.get(delivery.partition, ()):
            self.waiting.appendleft(delivery)

    def finish(self, delivery: Delivery) -> None:
        """To be called once Kafka has the job's result, or the job needs none."""
        delivery.finished = True
        # It may stay in the list for as long as an earlier job runs.
        delivery.value = b""
        vars(delivery).pop("job", None)
        uncommitted = self._uncommitted.get(delivery.partition, deque())
        last = None
        while uncommitted and uncommitted[0].finished:
            last = uncommitted.popleft()
        if last is not None:
            # It fails where the partition is just being taken away. Its new holder then repeats the job.
            with contextlib.suppress(KafkaException):
                self._consumer.store_offsets(
                    offsets=[TopicPartition(self._cluster.jobs_topic, last.partition, last.offset + 1)]
                )

    def has_work(self) -> bool:
        """Whether jobs wait, here or, as far as is known, at the broker."""
        return bool(self.waiting) or any(
            0 <= position.offset < self._consumer.get_watermark_offsets(position, cached=True)[1]
            for position in self._consumer.position(self._partitions(self._uncommitted.keys() - self._held))
        )

    def close(self) -> None:
        """Commits, and leaves the group at once, so that the unfinished jobs move on."""
        self._consumer.close()

    def _partitions(self, numbers: set[int]) -> list[TopicPartition]:
        return [TopicPartition(self._cluster.jobs_topic, number) for number in numbers]

    def _pause_only(self, numbers: set[int]) -> None:
        if pausing := numbers - self._paused:
            self._consumer.pause(self._partitions(pausing))
        if resuming := self._paused - numbers:
            self._consumer.resume(self._partitions(resuming))
        self._paused = set(numbers)

    def _committed(self, error: KafkaError | None, partitions: list[TopicPartition]) -> None:
        error = error or next((partition.error for partition in partitions if partition.error), None)
        if error is not None and error.code() == KafkaError._NO_OFFSET:
            return
        if error is not None and not self._commits_fail:
            _LOG.warning("a commit failed, and is tried again: %s", error.str())
        self._commits_fail = error is not None

    def _assigned(self, _: Consumer, partitions: list[TopicPartition]) -> None:
        self._uncommitted.update({assigned.partition: deque() for assigned in partitions})

    def _revoked(self, _: Consumer, partitions: list[TopicPartition]) -> None:
        for revoked in partitions:
            self._uncommitted.pop(revoked.partition, None)
        self._held &= self._uncommitted.keys()
        # A pause would outlast the assignment.
        self._pause_only(self._paused & self._uncommitted.keys())
        self.waiting = deque(delivery for delivery in self.waiting if delivery.partition in self._uncommitted)
