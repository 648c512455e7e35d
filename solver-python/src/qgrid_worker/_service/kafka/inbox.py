"""The job topic, read as a member of the solver's consumer group."""

import contextlib
from collections import deque
from dataclasses import dataclass
from functools import cached_property

from confluent_kafka import Consumer, KafkaException, TopicPartition

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import Cluster

# Jobs carry their models, so the queue of fetched ones is kept short.
_MAX_WAITING = 256
_MAX_WAITING_BYTES = wire.MAX_BYTES

_SETTINGS = {
    # Only the offsets that `finish` stores are committed.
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
    """Jobs end out of order, so each partition is committed up to its first unfinished one."""

    def __init__(self, cluster: Cluster) -> None:
        self.waiting: deque[Delivery] = deque()
        self.received = 0
        self._cluster = cluster
        self._uncommitted: dict[int, deque[Delivery]] = {}
        self._paused: set[int] = set()
        self._consumer = cluster.consumer(_SETTINGS)
        self._consumer.subscribe([cluster.jobs_topic], on_assign=self._assigned, on_revoke=self._revoked)

    def fill(self) -> None:
        """To be called often. With a full queue it pauses the partitions and still polls, to stay in the group."""
        size = sum(len(delivery.value) for delivery in self.waiting)
        if len(self.waiting) >= _MAX_WAITING or size >= _MAX_WAITING_BYTES:
            if unpaused := self._uncommitted.keys() - self._paused:
                self._consumer.pause(self._partitions(unpaused))
                self._paused |= unpaused
        elif self._paused and len(self.waiting) <= _MAX_WAITING // 2:
            self._consumer.resume(self._partitions(self._paused))
            self._paused.clear()
        while (message := self._consumer.poll(0)) is not None:
            partition, offset = message.partition(), message.offset()
            if self._cluster.is_record(message) and partition in self._uncommitted and offset is not None:
                delivery = Delivery(partition, offset, message.value() or b"")
                self._uncommitted[partition].append(delivery)
                self.waiting.append(delivery)
                self.received += 1
                size += len(delivery.value)
            if len(self.waiting) >= _MAX_WAITING or size >= _MAX_WAITING_BYTES:
                return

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
            for position in self._consumer.position(self._partitions(set(self._uncommitted)))
        )

    def close(self) -> None:
        """Commits, and leaves the group at once, so that the unfinished jobs move on."""
        self._consumer.close()

    def _partitions(self, numbers: set[int]) -> list[TopicPartition]:
        return [TopicPartition(self._cluster.jobs_topic, number) for number in numbers]

    def _assigned(self, _: Consumer, partitions: list[TopicPartition]) -> None:
        self._uncommitted.update({assigned.partition: deque() for assigned in partitions})

    def _revoked(self, _: Consumer, partitions: list[TopicPartition]) -> None:
        for revoked in partitions:
            self._uncommitted.pop(revoked.partition, None)
        self.waiting = deque(delivery for delivery in self.waiting if delivery.partition in self._uncommitted)
