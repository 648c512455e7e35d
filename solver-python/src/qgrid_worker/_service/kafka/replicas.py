"""The members of the solver's consumer group."""

import re
import time
from concurrent.futures import Future
from typing import Any

from confluent_kafka import KafkaException

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import Cluster

_PERIOD_SECONDS = 2
_CLIENT_ID = re.compile(r"qgrid-format-([0-9]{1,9})-")


class Replicas:
    """Asks Kafka in the background, and only while `follow` is being called."""

    def __init__(self, cluster: Cluster) -> None:
        self.kafka_answers = False
        # Whether a replica that reads a later format is in the group.
        self.has_newer = False
        self._group = cluster.group
        self._admin = cluster.admin()
        self._answer: Future[Any] | None = None
        self._next_question = 0.0

    def follow(self) -> None:
        if self._answer is None and time.monotonic() >= self._next_question:
            self._answer = self._admin.describe_consumer_groups([self._group], request_timeout=10)[self._group]
        if self._answer is None or not self._answer.done():
            return
        answer, self._answer, self._next_question = self._answer, None, time.monotonic() + _PERIOD_SECONDS
        self._admin.poll(0)
        try:
            formats = [_CLIENT_ID.match(member.client_id) for member in answer.result().members]
        except KafkaException:
            self.kafka_answers = False
        else:
            self.kafka_answers = True
            self.has_newer = any(found and int(found[1]) > wire.newest_format() for found in formats)
