"""No setting, result, failed commit or newer job loses a job or stops the worker. Real processes, and a real broker."""

import re

import pytest
from confluent_kafka.admin import ConfigResource, ConfigSource, NewTopic
from grid import FUNCTIONS, NEWER_HEADER, Grid, free_port, status, until
from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import CONTROL, DEAD_LETTERS, RESULTS, Cluster

KAFKAS_DEFAULT_LIMIT = 1_048_588

HARMFUL_SETTINGS = """
enable.auto.commit=true
enable.auto.offset.store=true
auto.commit.interval.ms=1
auto.offset.reset=latest
acks=0
enable.idempotence=false
isolation.level=nonsense
transactional.id=shared
group.id=another
group.instance.id=shared
group.protocol=consumer
client.id=another
partition.assignment.strategy=org.example.Missing
max.poll.interval.ms=1
delivery.timeout.ms=1
message.timeout.ms=1
max.request.size=1
message.max.bytes=1000
value.serializer=org.example.Missing
connections.max.idle.ms=1
reconnect.backoff.ms=3600000
reconnect.backoff.max.ms=3600000
compression.type=zstd
"""

# Makes a worker one of the next format, whose JobMessage has another fingerprint.
NEWER_WORKER = f"""
from qgrid_worker._service import wire
wire._released()[{NEWER_HEADER!r}] = wire._newest("JobMessage")
wire.newest_format = lambda format=wire.newest_format(): format + 1
"""

# Makes a worker whose results Kafka does not take, and which loses its patience in seconds.
UNHEARD_WORKER = """
from qgrid_worker._service import worker
from qgrid_worker._service.kafka import outbox
worker.RESULTS, worker._BLOCKED_SECONDS, worker.PATIENCE_SECONDS, outbox._MAX_UNSENT = "absent", 1, 2, 2
"""

# Makes a worker whose first producer holds on to its first message, and then fails as librdkafka's does.
FAILING_PRODUCER = """
from confluent_kafka import KafkaError, KafkaException, Producer
from qgrid_worker._service.kafka import cluster

class Failing(Producer):
    holds = reported = False

    def __init__(self, settings):
        super().__init__(settings | {"linger.ms": 900_000})
        cluster.Producer = Producer

    def produce(self, *message, **options):
        if self.holds:
            raise KafkaException(KafkaError(KafkaError._FATAL))
        super().produce(*message, **options)
        self.holds = True

    def poll(self, seconds):
        if self.holds and not self.reported:
            self.reported = True
            raise KafkaException(KafkaError(KafkaError.OUT_OF_ORDER_SEQUENCE_NUMBER, fatal=True))
        return super().poll(seconds)

cluster.Producer = Failing
"""


def newer_job(grid, position):
    """Its body is in the newest format, which is how the newer worker reads it."""
    message = grid.job(position)
    message["model"]["groupLambdas"] = {"capacity": "9"}
    return NEWER_HEADER + wire.encode("JobMessage", message)[len(NEWER_HEADER) :]


def test_no_client_setting_weakens_delivery(grid):
    (grid.folder / "client.properties").write_text(HARMFUL_SETTINGS)
    grid.submit(0, act="bloat", bytes=5000)
    grid.submit(1, act="wait")
    grid.submit(2, partition=1)
    worker = grid.start("--kafka-config", "client.properties", threads=2)

    assert [result["status"] for result in grid.results(2)] == ["ok", "ok"]
    until(lambda: grid.committed(1) == 1 and grid.committed() > 0)
    assert grid.members() == [f"qgrid-format-{wire.newest_format()}-{grid.name}"]
    assert grid.results(2)[0]["headers"] == [("qgrid-format", b"1")]
    worker.terminate()
    assert (worker.wait(10), grid.committed()) == (0, 1)
    assert "connections.max.idle.ms=1 is ignored" in grid.log()


def test_a_result_with_group_penalties_repeats_them_in_format_2(grid):
    message = grid.job(0)
    message["model"]["groupLambdas"] = {"capacity": "18"}
    grid.send(grid.cluster.jobs_topic, wire.encode("JobMessage", message))
    grid.start()

    [result] = grid.results(1)
    assert (result["groupLambdas"], result["headers"]) == ({"capacity": "18"}, [("qgrid-format", b"2")])


def test_an_unusable_codec_stops_the_worker_at_the_start(grid):
    (grid.folder / "client.properties").write_text("compression.type=brotli")

    assert grid.start("--kafka-config", "client.properties").wait(30) == 2
    assert 'Invalid value "brotli" for configuration property "compression' in grid.log()


def test_a_failed_commit_is_tried_again_though_no_further_job_comes(grid):
    grid.submit(0, act="wait")
    grid.start()
    until(lambda: grid.starts(0))

    with grid.limited("__consumer_offsets", 64):
        grid.release()
        until(lambda: "a commit failed" in grid.log())
        assert grid.committed() == 0
    until(lambda: grid.committed() == 1, seconds=10)
    assert len(grid.starts(0)) == 1


@pytest.mark.parametrize(("cap", "limit"), [(8 << 20, 8 << 20), (2 << 20, KAFKAS_DEFAULT_LIMIT)])
def test_topics_are_made_within_the_brokers_policy(broker, tmp_path, cap, limit):
    with Grid(broker, f"own-cap-{cap}", tmp_path) as grid:
        assert grid.message_limit(grid.cluster.jobs_topic) == limit
        assert grid.message_limit(RESULTS) == wire.MAX_BYTES


def test_topics_are_made_to_keep_everything_whatever_the_brokers_defaults(grid):
    [answer] = grid.admin.describe_configs([ConfigResource("topic", grid.cluster.jobs_topic)]).values()
    own = {name: e.value for name, e in answer.result().items() if e.source == ConfigSource.DYNAMIC_TOPIC_CONFIG.value}

    assert own.items() >= {"cleanup.policy": "delete", "retention.bytes": "-1", "retention.ms": "-1"}.items()


@pytest.mark.parametrize(
    ("settings", "fault"),
    [
        ({"cleanup.policy": "compact,delete", "retention.ms": "86400000"}, "Kafka compacts {}, which destroys"),
        ({"retention.ms": "86400000"}, "Kafka deletes old records of {}, so"),
        ({"retention.ms": "-1", "retention.bytes": "1000000000"}, "Kafka deletes old records of {}, so"),
        ({"retention.ms": str(2**63 - 1)}, None),
        ({"retention.ms": "-1"}, None),
    ],
)
def test_a_topic_that_was_made_to_lose_records_is_named_with_the_remedy(broker, grid, caplog, settings, fault):
    cluster = Cluster({"bootstrap.servers": broker.servers}, f"{grid.name}-made-before")
    grid.admin.create_topics([NewTopic(cluster.jobs_topic, 1, config=settings)])[cluster.jobs_topic].result()
    until(lambda: cluster.jobs_topic in grid.admin.list_topics().topics)
    cluster.ensure_topics()

    if fault is None:
        assert caplog.messages == []
    else:
        [warning] = caplog.messages
        assert warning.startswith(fault.format(cluster.jobs_topic))
        assert warning.endswith("--add-config cleanup.policy=delete,retention.bytes=-1,retention.ms=-1")


def test_a_worker_warns_of_an_unsafe_topic_and_still_solves(grid):
    grid.submit(0)
    with grid.limited(RESULTS, 86_400_000, "retention.ms"):
        grid.start()
        assert grid.results(1)[0]["status"] == "ok"

    assert f"WARNING Kafka deletes old records of {RESULTS}, so" in grid.log()


def test_what_is_too_large_for_kafka_is_replaced_and_the_worker_goes_on(grid):
    sizes = [10, 2 << 20, 10, 900_000, wire.MAX_BYTES - 300, wire.MAX_BYTES + 1, 10]
    for position, size in enumerate(sizes):
        grid.submit(position, act="bloat", bytes=size)
    unanswerable = grid.job(7)
    unanswerable["job"]["instanceId"] = "x" * (2 << 20)
    grid.send(grid.cluster.jobs_topic, wire.encode("JobMessage", unanswerable))
    grid.send(grid.cluster.jobs_topic, bytes(2 << 20))

    with grid.limited(RESULTS, KAFKAS_DEFAULT_LIMIT), grid.limited(DEAD_LETTERS, 100_000):
        worker = grid.start()
        until(lambda: grid.committed() == 9 or worker.poll() is not None)
    assert worker.poll() is None

    results = grid.results(7)
    assert [result["status"] for result in results] == ["ok", "failed", "ok", "ok", "failed", "failed", "ok"]
    assert all("more than Kafka accepts" in result["message"] for result in results if result["status"] == "failed")
    until(lambda: len(grid.messages("DeadLetterMessage")) == 2)
    assert {(letter["offset"], letter["payload"]) for letter in grid.messages("DeadLetterMessage")} == {
        (7, b""),
        (8, b""),
    }


def test_a_worker_that_delivers_nothing_stops_solving_says_so_and_fails_its_probes(grid):
    port = free_port()
    grid.submit(*range(10))
    grid.start("--health-address", str(port), prelude=UNHEARD_WORKER)

    until(lambda: "Kafka has taken no result" in grid.log())
    until(lambda: (status(port, "ready"), status(port, "live")) == (503, 503), seconds=10)
    assert (grid.committed(), grid.starts(2)) == (0, [])


def test_a_refused_result_is_sent_again_while_the_worker_lives_and_is_not_ready(grid):
    port = free_port()
    grid.submit(0, 1)

    # Every record is then too old for the topic, which no client takes for a passing fault.
    with grid.limited(RESULTS, 0, "message.timestamp.before.max.ms"):
        worker = grid.start("--health-address", str(port))
        until(lambda: ("refused" in grid.log() and grid.starts(1)) or worker.poll() is not None)
        assert re.search(f"cannot write to {RESULTS}: .* refused: Broker: .+; trying again", grid.log())
        until(lambda: status(port, "ready") == 503, seconds=10)
        assert (status(port, "live"), grid.committed()) == (200, 0)

    until(lambda: grid.committed() == 2)
    assert [result["status"] for result in grid.results(2)] == ["ok", "ok"]
    assert (len(grid.starts(0)), grid.log().count("trying again"), worker.poll()) == (1, 1, None)
    until(lambda: status(port, "ready") == 200, seconds=10)


def test_a_producer_that_has_failed_for_good_is_replaced(grid):
    grid.submit(0, 1)
    worker = grid.start(prelude=FAILING_PRODUCER)

    until(lambda: grid.committed() == 2 or worker.poll() is not None)
    assert (worker.poll(), len(grid.starts(0)), grid.log().count("starting a new producer")) == (None, 1, 1)
    assert {result["position"] for result in grid.results(2)} == {0, 1}


def test_a_further_process_that_cannot_load_the_solver_does_not_end_the_running_job(grid):
    (grid.folder / "mine.py").write_text(f"exec(open({str(FUNCTIONS)!r}).read())")
    grid.submit(0, act="wait")
    worker = grid.start("--function", "mine.py:scripted", threads=2)
    until(lambda: grid.starts(0))

    (grid.folder / "mine.py").write_text("import os; os._exit(9)")
    grid.submit(1)
    until(lambda: "ended with code 9" in grid.log())
    grid.release()
    until(lambda: grid.committed() == 2 or worker.poll() is not None)
    assert (worker.poll(), len(grid.starts(0)), grid.log().count("ended with code 9")) == (None, 1, 1)


def test_a_newer_job_holds_its_partition_until_a_newer_replica_takes_it(grid):
    port, topic = free_port(), grid.cluster.jobs_topic
    grid.send(CONTROL, NEWER_HEADER + b"a newer message")
    grid.send(topic, newer_job(grid, 0), {"qgrid-format": "1"})
    grid.submit(1)
    grid.send(topic, newer_job(grid, 2))
    grid.submit(3)
    old = grid.start("--health-address", str(port))

    until(lambda: len(grid.messages("DeadLetterMessage")) == 2)
    grid.submit(4, partition=1)
    until(lambda: grid.committed(1) == 1 and grid.committed() >= 2)
    assert grid.committed() == 2
    assert [result["position"] for result in grid.results(2)] == [1, 4]
    assert (status(port, "live"), status(port, "ready")) == (200, 503)
    damaged, notice = sorted(grid.messages("DeadLetterMessage"), key=lambda letter: letter["offset"])
    assert (damaged["offset"], damaged["payload"]) == (0, newer_job(grid, 0))
    assert "newer" not in damaged["cause"]
    assert (notice["partition"], notice["offset"], notice["payload"]) == (0, 2, b"")
    assert notice["cause"] == (
        f"held: written by a newer qgrid (unknown schema fingerprint 0706050403020100); upgrade the {grid.name} service"
    )

    # A newer replica that comes and goes without finishing anything leaves the job held, and reported once.
    stuck = grid.start(
        prelude=f"{NEWER_WORKER}\nfrom qgrid_worker._service.worker import Worker\nWorker._take = lambda *_: False"
    )
    until(lambda: grid.members() == [f"qgrid-format-{wire.newest_format() + 1}-{grid.name}"])
    stuck.terminate()
    stuck.wait()
    grid.submit(5, partition=1)
    until(lambda: grid.committed(1) == 2)
    assert (grid.committed(), grid.starts(3)) == (2, [])

    grid.start(prelude=NEWER_WORKER)
    until(lambda: grid.committed() == 4)
    assert [result["position"] for result in grid.results(5)] == [1, 2, 3, 4, 5]
    assert (len(grid.messages("DeadLetterMessage")), grid.log().count("upgrade the"), old.poll()) == (2, 1, None)
