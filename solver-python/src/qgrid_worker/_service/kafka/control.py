"""What the control topic says: cancellations and crashes. Order and repeats do not matter."""

import time

from confluent_kafka import OFFSET_BEGINNING, KafkaError, Message, TopicPartition

from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import CONTROL, Cluster
from qgrid_worker._service.wire import Record

_PATIENCE_SECONDS = 30


class Control:
    """Reads the whole topic, outside any consumer group."""

    def __init__(self, cluster: Cluster, partitions: int) -> None:
        """Returns once it has read all that was written before, so that no cancelled job is started."""
        self._cluster = cluster
        self._cancelled: dict[str, int] = {}
        self._crashes: dict[tuple[str, str], int] = {}
        self._consumer = cluster.consumer({"enable.auto.commit": False, "enable.partition.eof": True})
        self._consumer.assign([TopicPartition(CONTROL, number, OFFSET_BEGINNING) for number in range(partitions)])
        ended: set[int | None] = set()
        last_progress = time.monotonic()
        while len(ended) < partitions:
            message = self._consumer.poll(0.1)
            if message is not None:
                last_progress = time.monotonic()
                self._accept(message)
                if (error := message.error()) and error.code() == KafkaError._PARTITION_EOF:
                    ended.add(message.partition())
            elif time.monotonic() - last_progress > _PATIENCE_SECONDS:
                raise cluster.silent()

    def follow(self) -> None:
        """Takes in what has arrived."""
        while (message := self._consumer.poll(0)) is not None:
            self._accept(message)

    def is_cancelled(self, job: Record) -> bool:
        return bool(job["submission"] <= self._cancelled.get(job["experimentId"], 0))

    def crashes(self, job: Record) -> int:
        return self._crashes.get((job["experimentId"], job["job"]["id"]), 0)

    def count_crash(self, experiment_id: str, job_id: str) -> Record:
        """Returns the CrashMessage that tells other replicas."""
        crashes = self._crashes[experiment_id, job_id] = self._crashes.get((experiment_id, job_id), 0) + 1
        return {"experimentId": experiment_id, "jobId": job_id, "crashes": crashes}

    def _accept(self, record: Message) -> None:
        if not self._cluster.is_record(record):
            return
        try:
            kind, message = wire.decode(record.value(), "SubmissionMessage", "CrashMessage")
        except wire.Undecodable:
            # Damaged, or of a newer format. The aggregator reads this topic too, and reports the record.
            return
        experiment = message["experimentId"]
        if kind == "CrashMessage":
            job = experiment, message["jobId"]
            self._crashes[job] = max(message["crashes"], self._crashes.get(job, 0))
        elif message["event"] == "CANCELLED":
            self._cancelled[experiment] = max(message["submission"], self._cancelled.get(experiment, 0))
