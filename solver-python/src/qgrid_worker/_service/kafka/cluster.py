"""A Kafka cluster, its topics and its clients."""

import logging
import time
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from confluent_kafka import Consumer, KafkaError, KafkaException, Message, Producer
from confluent_kafka.admin import AdminClient, ConfigResource, ResourceType  # type: ignore[attr-defined, unused-ignore]
from confluent_kafka.cimpl import NewTopic

from qgrid_worker._service import wire
from qgrid_worker._service.errors import InputError, WorkerError
from qgrid_worker._service.kafka.topic_safety import SAFE_SETTINGS, warnings_about

CONTROL = "qgrid.control"
RESULTS = "qgrid.results"
DEAD_LETTERS = "qgrid.dead-letters"

_SHARED_TOPICS = ("qgrid.experiments", CONTROL, RESULTS, DEAD_LETTERS)
_JOB_PARTITIONS = 12

# Limits on a message to ask for, in turn, where the cluster refuses the larger. The last leaves it to the broker.
_MESSAGE_LIMITS = [{"max.message.bytes": str(limit)} for limit in (wire.MAX_BYTES, 8 << 20)] + [{}]
_LIMIT_REFUSALS = (KafkaError.POLICY_VIOLATION, KafkaError.INVALID_CONFIG)

# A starting worker says after the first of these that the broker is silent, and gives up after the second.
_WARN_SECONDS = 8
_GIVE_UP_SECONDS = 64

_SILENCES = (KafkaError._TRANSPORT, KafkaError._TIMED_OUT)
_REFUSALS = (
    KafkaError._AUTHENTICATION,
    KafkaError._SSL,
    KafkaError.GROUP_AUTHORIZATION_FAILED,
    KafkaError.TOPIC_AUTHORIZATION_FAILED,
)

_LOG = logging.getLogger(__name__)

_Client = TypeVar("_Client")


class Cluster:
    """The cluster as one solver's worker sees it."""

    def __init__(self, settings: dict[str, str], solver: str) -> None:
        self.jobs_topic = f"qgrid.jobs.{solver}"
        self.solver = solver
        self.group = f"qgrid.{solver}"
        # The client id tells `status` and other replicas which formats this one reads.
        self._settings = settings | {"client.id": f"qgrid-format-{wire.newest_format()}-{solver}"}
        self._name = f"Kafka at {settings['bootstrap.servers']}"
        self._refusal: KafkaError | None = None

    def ensure_topics(self) -> dict[str, int]:
        """Creates what is missing, and returns each topic's number of partitions.

        Existing topics stay as they are, with a warning about those from which Kafka removes records.
        """
        wanted = dict.fromkeys(_SHARED_TOPICS, 1) | {self.jobs_topic: _JOB_PARTITIONS}
        admin = self.admin()
        start, warnings, trouble = time.monotonic(), 0, self.silent()
        while (waited := time.monotonic() - start) < _GIVE_UP_SECONDS:
            try:
                # Short waits, so that a signal is answered. The connection goes on being made between them.
                topics = admin.list_topics(timeout=1).topics
                found = {name: len(topic.partitions) for name, topic in topics.items() if topic.partitions}
                if found.keys() >= wanted.keys():
                    for warning in warnings_about(_settings_of(admin, wanted)):
                        _LOG.warning("%s", warning)
                    return found
                _create_topics(admin, {name: n for name, n in wanted.items() if name not in found})
            except KafkaException as problem:
                admin.poll(0)
                error = self._refusal or problem.args[0]
                if error.code() in _REFUSALS:
                    raise self.refused(error) from None
                # Anything else may pass: a broker that is still starting has nowhere to put a topic.
                trouble = self.silent() if error.code() in _SILENCES else self.refused(error)
            if waited > _WARN_SECONDS * (warnings + 1):
                warnings += 1
                _LOG.warning("%s", trouble)
            time.sleep(0.1)
        raise trouble

    def admin(self) -> AdminClient:
        return self._create(AdminClient, {"error_cb": self._note})

    def producer(self) -> Producer:
        # With no timeout, a result waits out a broker's absence.
        settings = {"enable.idempotence": True, "message.max.bytes": wire.MAX_BYTES, "message.timeout.ms": 0}
        # A new partition can refuse a first batch and accept the second. The first is then out of sequence for good.
        settings["max.in.flight"] = 1
        # Kafka refuses a batch as a whole, so batches stay far below any topic's limit. A larger message goes alone.
        return self._create(Producer, settings | {"batch.size": 16 << 10})

    def consumer(self, settings: dict[str, Any]) -> Consumer:
        """A waiting fetch holds up other requests on its connection, so it is kept short."""
        common = {"group.id": self.group, "auto.offset.reset": "earliest", "fetch.wait.max.ms": 200}
        return self._create(Consumer, common | settings)

    def is_record(self, message: Message) -> bool:
        """False for a consumer's report of a passing fault. Raises for one that will not pass."""
        error = message.error()
        if error is None:
            return True
        if error.fatal() or error.code() in _REFUSALS:
            raise self.refused(error)
        if error.code() != KafkaError._PARTITION_EOF:
            _LOG.warning("%s: %s", self._name, error.str())
        return False

    def refused(self, error: KafkaError) -> WorkerError:
        return WorkerError(f"{self._name} refused: {error.str()}")

    def silent(self) -> WorkerError:
        return WorkerError(
            f"{self._name} does not answer. Check the address, that the broker runs, and the TLS and SASL settings"
        )

    def _note(self, error: KafkaError) -> None:
        if error.code() in _REFUSALS:
            self._refusal = error

    def _create(self, client: Callable[[dict[str, Any]], _Client], settings: dict[str, Any]) -> _Client:
        # Level 3 is errors. Level 4 would warn of each shared setting that is meant for another kind of client.
        try:
            return client(self._settings | settings | {"logger": _LOG, "log_level": 3})
        except KafkaException as problem:
            raise InputError(f"the Kafka settings: {problem.args[0].str()}") from None


def _settings_of(admin: AdminClient, topics: Iterable[str]) -> dict[str, dict[str, str]]:
    """Leaves out a topic whose settings this user may not see, or that is too new to show."""
    resources = [ConfigResource(ResourceType.TOPIC, topic) for topic in topics]
    settings = {}
    for topic, answer in admin.describe_configs(resources, request_timeout=_WARN_SECONDS).items():
        try:
            settings[topic.name] = {name: entry.value or "" for name, entry in answer.result().items()}
        except KafkaException as problem:
            if problem.args[0].code() in _SILENCES:
                raise
    return settings


def _create_topics(admin: AdminClient, partitions: dict[str, int]) -> None:
    for limit in _MESSAGE_LIMITS:
        topics = [NewTopic(name, n, config=SAFE_SETTINGS | limit) for name, n in partitions.items()]
        refused = {}
        for name, creation in admin.create_topics(topics, request_timeout=_WARN_SECONDS).items():
            try:
                creation.result()
            except KafkaException as problem:
                if not limit or problem.args[0].code() not in _LIMIT_REFUSALS:
                    raise
                refused[name] = partitions[name]
        if not refused:
            return
        partitions = refused
