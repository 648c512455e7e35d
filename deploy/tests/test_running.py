"""Runs the example study through the base's workloads, and holds the manifests against what Kafka then shows.

They run as processes, or from their images where QGRID_TEST_ENGINE is docker or podman.
"""

import csv
import json
import os
import time
import urllib.error
import urllib.request

import pytest
from confluent_kafka import Consumer, KafkaException, TopicPartition
from confluent_kafka.admin import AdminClient
from runners import TOKEN, Containers, Processes
from sources import named, workloads

PATIENCE_SECONDS = 600
SCALERS = {name.removeprefix("qgrid-"): scaler["spec"] for name, scaler in named("base", "ScaledObject").items()}
TRIGGERS = [trigger["metadata"] for scaler in SCALERS.values() for trigger in scaler["triggers"]]
TOO_LARGE = "instances: [generate: {variant: mdkp, items: 40, constraints: 1}]\nsolvers: [qaoa: {layers: 2}]"


@pytest.fixture
def runner(tmp_path):
    engine = os.environ.get("QGRID_TEST_ENGINE")
    runner = Containers(tmp_path, engine) if engine else Processes(tmp_path)
    yield runner
    runner.close()


def eventually(what, question):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        try:
            if answer := question():
                return answer
        except (OSError, KafkaException):
            pass
        time.sleep(0.5)
    raise AssertionError(f"never true: {what}")


def get(service, path, token=None):
    assert service.process.poll() is None, f"{service.process.args} has ended"
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    request = urllib.request.Request(f"http://127.0.0.1:{service.port}{path}", headers=headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
        return answer.read().decode() or "empty"


def lag(client, trigger):
    """As KEDA counts it under `earliest`: a partition without an offset lags by all that it holds."""
    consumer = Consumer(client | {"group.id": trigger["consumerGroup"], "enable.auto.commit": False})
    try:
        numbers = consumer.list_topics(timeout=30).topics[trigger["topic"]].partitions
        offsets = consumer.committed([TopicPartition(trigger["topic"], number) for number in numbers], timeout=30)
        return sum(consumer.get_watermark_offsets(each, timeout=30)[1] - max(each.offset, 0) for each in offsets)
    finally:
        consumer.close()


def submit(runner, name, files):
    (producer,) = workloads("examples/study")
    folder = runner.folder / name
    folder.mkdir()
    for file, text in files.items():
        (folder / file).write_text(text)
    tries = range(1 + producer.spec["backoffLimit"])
    assert any(runner.start(producer, folder).process.wait(PATIENCE_SECONDS) == 0 for _ in tries)


def results(aggregator, name):
    def finished():
        experiments = json.loads(get(aggregator, "/api/v1/experiments", TOKEN))["rows"]
        return [each["id"] for each in experiments if (each["name"], each["state"]) == (name, "finished")]

    (experiment,) = eventually(f"{name} has finished", finished)
    table = get(aggregator, f"/api/v1/experiments/{experiment}/files/results.csv", TOKEN)
    return list(csv.DictReader(table.splitlines()))


def wait_until_ready(workload, service):
    for probe in ("startupProbe", "readinessProbe", "livenessProbe"):
        path = workload.container[probe]["httpGet"]["path"]
        eventually(f"{workload} passes its {probe}", lambda path=path: get(service, path))


def subscriptions(admin):
    groups = [group.group_id for group in admin.list_consumer_groups().result().valid]
    return {
        (group, partition.topic)
        for group, description in admin.describe_consumer_groups(groups).items()
        for member in description.result().members
        for partition in member.assignment.topic_partitions
    }


def test_a_study_wakes_every_solver_and_leaves_no_lag(runner):
    runner.start_kafka()
    client = {"bootstrap.servers": f"127.0.0.1:{runner.kafka_port}", "log_level": 0}
    admin = AdminClient(client)
    eventually("Kafka answers", lambda: admin.list_topics(timeout=2))

    (study,) = named("examples/study", "ConfigMap").values()
    submit(runner, "study", study["data"])
    submit(runner, "large", {"experiment.yaml": f"name: large\n{TOO_LARGE}"})
    assert not admin.list_consumer_groups().result().valid
    backlog = eventually("groups have a coordinator", lambda: [lag(client, trigger) for trigger in TRIGGERS])
    assert all(backlog)

    services = {workload: runner.start(workload) for workload in workloads("base")}
    for workload, service in services.items():
        wait_until_ready(workload, service)
    (aggregator,) = (service for workload, service in services.items() if workload.name == "aggregator")
    rows = results(aggregator, "study") + results(aggregator, "large")
    assert len(rows) == sum(backlog)
    (skipped,) = (row for row in rows if row["status"] != "ok")
    assert skipped["status"] == "skipped" and "available hold 27 qubits" in skipped["message"]
    assert {row["optimum"] for row in rows if row["instance"] == "crate"} == {"11"}
    with pytest.raises(urllib.error.HTTPError, match="401"):
        get(aggregator, "/api/v1/experiments")

    assert subscriptions(admin) == {(trigger["consumerGroup"], trigger["topic"]) for trigger in TRIGGERS}
    topics = admin.list_topics(timeout=30).topics
    for name, scaler in SCALERS.items():
        for trigger in scaler["triggers"]:
            assert trigger["metadata"]["consumerGroup"] == f"qgrid.{name}"
            assert len(topics[trigger["metadata"]["topic"]].partitions) == scaler["maxReplicaCount"]
    for workload, service in services.items():
        if path := workload.annotations.get("prometheus.io/path"):
            assert "\nqgrid_" in get(service, path)

    eventually("no trigger sees lag", lambda: not any(lag(client, trigger) for trigger in TRIGGERS))
    for service in services.values():
        service.process.terminate()
    # Kubernetes waits 30 s.
    assert {service.process.wait(30) for service in services.values()} <= {0, 143}
    assert not subscriptions(admin)
    assert not any(lag(client, trigger) for trigger in TRIGGERS)
