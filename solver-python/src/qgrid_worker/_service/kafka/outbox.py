"""The messages on their way to Kafka."""

import logging
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from confluent_kafka import KafkaError, KafkaException

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import Cluster

# No job starts while this much is unsent, so a worker does not solve its whole topic and deliver nothing.
_MAX_UNSENT = 1024
_MAX_UNSENT_BYTES = 2 * wire.MAX_BYTES

_RETRY_SECONDS = 2

_TOO_LARGE = (KafkaError.MSG_SIZE_TOO_LARGE, KafkaError.RECORD_LIST_TOO_LARGE)

_LOG = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class _Outgoing:
    topic: str
    key: str
    value: bytes
    written: Callable[[], None]
    too_large: Callable[[], None] | None


class Outbox:
    """Keeps each message until Kafka has it. A refusal that is not the message's fault is logged, and tried again."""

    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self._producer = cluster.producer()
        self._producer_failed = False
        self._unsent = 0
        self._unsent_bytes = 0
        self._last_progress = time.monotonic()
        # The unsent messages that have been refused, and when each is next tried, earliest first.
        self._refused: set[_Outgoing] = set()
        self._retries: deque[tuple[float, _Outgoing]] = deque()

    def send(
        self, topic: str, key: str, value: bytes, written: Callable[[], None], too_large: Callable[[], None] | None
    ) -> None:
        """Calls one of the two in the end. Without `too_large`, that refusal is tried again like any other."""
        if not self._unsent:
            self._last_progress = time.monotonic()
        self._unsent += 1
        self._unsent_bytes += len(value)
        self._produce(_Outgoing(topic, key, value, written, too_large))

    def poll(self) -> None:
        """To be called often. Takes in Kafka's answers, and sends again what is due."""
        self._serve(self._producer.poll, 0)
        now = time.monotonic()
        while self._retries and self._retries[0][0] <= now:
            if self._producer_failed:
                self._replace_producer()
            self._produce(self._retries.popleft()[1])

    def flush(self, seconds: float) -> bool:
        """Whether Kafka answered for all messages in that time, if only with a refusal."""
        return not self._serve(self._producer.flush, seconds)

    def is_full(self) -> bool:
        return self._unsent >= _MAX_UNSENT or self._unsent_bytes >= _MAX_UNSENT_BYTES

    def is_refused(self) -> bool:
        """Whether Kafka has refused a message that is still unsent."""
        return bool(self._refused)

    def seconds_blocked(self) -> float:
        """How long messages have waited while Kafka took none."""
        return time.monotonic() - self._last_progress if self._unsent else 0

    def _produce(self, message: _Outgoing) -> None:
        answered = partial(self._answered, message)
        try:
            self._producer.produce(
                message.topic,
                message.value,
                message.key.encode(),
                headers={wire.FORMAT_HEADER: str(wire.format_of(message.value))},
                on_delivery=answered,
            )
        except KafkaException as problem:
            answered(problem.args[0], None)

    def _answered(self, message: _Outgoing, error: KafkaError | None, _: object) -> None:
        if error is None:
            self._end(message, message.written)
        elif error.code() in _TOO_LARGE and message.too_large is not None:
            self._end(message, message.too_large)
        else:
            if not self._refused:
                _LOG.error("cannot write to %s: %s; trying again", message.topic, self._cluster.refused(error))
            self._producer_failed |= error.code() == KafkaError._FATAL
            self._refused.add(message)
            self._retries.append((time.monotonic() + _RETRY_SECONDS, message))

    def _end(self, message: _Outgoing, then: Callable[[], None]) -> None:
        self._unsent -= 1
        self._unsent_bytes -= len(message.value)
        self._last_progress = time.monotonic()
        self._refused.discard(message)
        then()

    def _serve(self, wait: Callable[[float], int], seconds: float) -> int:
        """The producer's `poll` and `flush` raise once when it has failed for good."""
        try:
            return wait(seconds)
        except KafkaException as problem:
            _LOG.error("%s; starting a new producer", self._cluster.refused(problem.args[0]))
            self._producer_failed = True
            return 0

    def _replace_producer(self) -> None:
        """Purging refuses the messages that the old one still holds, and so they are tried again too."""
        self._producer.purge()
        while len(self._producer):
            self._serve(self._producer.poll, 0.1)
        self._producer, self._producer_failed = self._cluster.producer(), False
