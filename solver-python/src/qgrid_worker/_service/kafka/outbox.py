"""The messages on their way to Kafka."""

import time
from collections.abc import Callable

from confluent_kafka import KafkaError, KafkaException

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import Cluster

# No job starts while this much is unsent, so a worker does not solve its whole topic and deliver nothing.
_MAX_UNSENT = 1024
_MAX_UNSENT_BYTES = 2 * wire.MAX_BYTES

_TOO_LARGE = (KafkaError.MSG_SIZE_TOO_LARGE, KafkaError.RECORD_LIST_TOO_LARGE)


class Outbox:
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self._producer = cluster.producer()
        self._failure: KafkaError | None = None
        self._unsent = 0
        self._unsent_bytes = 0
        self._last_progress = time.monotonic()

    def send(
        self, topic: str, key: str, value: bytes, written: Callable[[], None], too_large: Callable[[], None] | None
    ) -> None:
        """Calls one of the two in the end. Any other refusal is not the message's fault, and `poll` raises it."""

        def ended(error: KafkaError | None, _: object) -> None:
            self._unsent -= 1
            self._unsent_bytes -= len(value)
            self._last_progress = time.monotonic()
            if error is None:
                written()
            elif error.code() in _TOO_LARGE and too_large is not None:
                too_large()
            else:
                self._failure = error

        if not self._unsent:
            self._last_progress = time.monotonic()
        self._unsent += 1
        self._unsent_bytes += len(value)
        try:
            self._producer.produce(
                topic, value, key.encode(), headers={wire.FORMAT_HEADER: str(wire.newest_format())}, on_delivery=ended
            )
        except KafkaException as problem:
            ended(problem.args[0], None)

    def poll(self) -> None:
        """Raises after a refusal, whose job would hold its partition back for as long as the worker lived."""
        self._producer.poll(0)
        if self._failure is not None:
            raise self._cluster.refused(self._failure)

    def flush(self, seconds: float) -> bool:
        """Whether all was sent in that time."""
        return not self._producer.flush(seconds)

    def is_full(self) -> bool:
        return self._unsent >= _MAX_UNSENT or self._unsent_bytes >= _MAX_UNSENT_BYTES

    def seconds_blocked(self) -> float:
        """How long messages have waited while Kafka took none."""
        return time.monotonic() - self._last_progress if self._unsent else 0
