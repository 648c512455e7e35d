"""A real broker on loopback, and real worker processes."""

import contextlib
import http.client
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

from confluent_kafka import OFFSET_BEGINNING, Consumer, Producer, TopicPartition
from confluent_kafka.admin import AdminClient, AlterConfigOpType, ConfigEntry, ConfigResource
from qgrid_worker._service import wire
from qgrid_worker._service.kafka.cluster import CONTROL, DEAD_LETTERS, RESULTS, Cluster
from vectors import ROOT, job

WORKER = str(Path(sys.executable).with_name("qgrid-worker"))
FUNCTIONS = Path(__file__).with_name("functions.py")
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("QGRID_")}
STORE_PASSWORD = "store-secret"
NEWER_HEADER = b"\xc3\x01" + bytes(range(8))
_MAIN = "from qgrid_worker._service.cli import main; raise SystemExit(main())"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def status(port, probe="live"):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
        connection.request("GET", f"/q/health/{probe}")
        return connection.getresponse().status


def is_alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return bool(state) and not state.startswith("Z")


class Broker:
    """A plain listener, and one that wants TLS, a client certificate and SASL. One key serves both sides."""

    def __init__(self, folder):
        self.folder = folder
        self.servers, self.secure_servers, self._controller = (f"127.0.0.1:{free_port()}" for _ in range(3))

    def __enter__(self):
        def run(command):
            subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

        keytool = ["keytool", "-noprompt", "-storepass", STORE_PASSWORD, "-alias", "grid", "-keystore"]
        run([*keytool, "key.p12", "-genkeypair", "-keyalg", "EC", "-dname", "CN=grid", "-ext", "san=ip:127.0.0.1"])
        run([*keytool, "key.p12", "-exportcert", "-rfc", "-file", "certificate.pem"])
        run([*keytool, "trust.p12", "-importcert", "-file", "certificate.pem"])
        jars = self.folder / "classpath"
        maven = ["mvn", "-B", "-q", "-f", ROOT / "pom.xml", "-pl", "broker"]
        run([*maven, "dependency:build-classpath", f"-Dmdep.outputFile={jars}"])
        (self.folder / "server.properties").write_text(self._settings())
        run(["javac", "-proc:none", "-cp", jars.read_text(), "-d", ".", FUNCTIONS.with_name("MessageLimitPolicy.java")])
        self._java = ["java", "-XX:TieredStopAtLevel=1", "-Xmx512m", "-cp", f"{jars.read_text()}:."]
        formatting = ["format", "-t", "AAAAAAAAAAAAAAAAAAAABw", "-c", "server.properties"]
        run(
            [
                *self._java,
                "kafka.tools.StorageTool",
                *formatting,
                "-S",
                "SCRAM-SHA-512=[name=bob,password=scram-secret]",
            ]
        )
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def start(self):
        with (self.folder / "log").open("a") as log:
            self._process = subprocess.Popen(
                [*self._java, "kafka.Kafka", "server.properties"], cwd=self.folder, stdout=log, stderr=log
            )
        until(self._listens, seconds=300)

    def _listens(self):
        assert self._process.poll() is None, (self.folder / "log").read_text()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", int(self.servers.rpartition(":")[2]))) == 0

    def kill(self):
        self._process.kill()
        self._process.wait()

    def _settings(self):
        entry = "listener.name.sasl_ssl.{}.sasl.jaas.config=org.apache.kafka.common.security.{} required {};".format
        return f"""
            node.id=1
            process.roles=broker,controller
            listeners=PLAINTEXT://{self.servers},SASL_SSL://{self.secure_servers},CONTROLLER://{self._controller}
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
            controller.listener.names=CONTROLLER
            controller.quorum.voters=1@{self._controller}
            log.dirs=topics
            create.topic.policy.class.name=MessageLimitPolicy
            auto.create.topics.enable=false
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            group.initial.rebalance.delay.ms=0
            broker.session.timeout.ms=3000
            broker.heartbeat.interval.ms=500
            log.index.size.max.bytes=65536
            ssl.keystore.location=key.p12
            ssl.keystore.password={STORE_PASSWORD}
            ssl.truststore.location=trust.p12
            ssl.truststore.password={STORE_PASSWORD}
            listener.name.sasl_ssl.ssl.client.auth=required
            sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
            {entry("plain", "plain.PlainLoginModule", 'user_alice="plain secret;"')}
            {entry("scram-sha-512", "scram.ScramLoginModule", "")}
        """


class Grid:
    """One solver's topic and workers. Its name is the experiment's id too."""

    def __init__(self, broker, name, folder):
        self.name, self.folder, self._servers = name, folder, broker.servers
        self._workers, self._seen = [], []
        settings = {"bootstrap.servers": broker.servers, "log_level": 0}
        self.cluster = Cluster(settings, name)
        self.cluster.ensure_topics()
        self.admin = AdminClient(settings)
        self._producer = Producer(settings | {"message.max.bytes": wire.MAX_BYTES})
        self._consumer = Consumer(settings | {"group.id": f"qgrid.{name}", "enable.auto.commit": False})
        self._consumer.assign([TopicPartition(t, 0, OFFSET_BEGINNING) for t in (RESULTS, CONTROL, DEAD_LETTERS)])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for worker in self._workers:
            worker.kill()
            worker.wait()
            worker.stdin.close()
        self._consumer.close()
        if self._workers:
            print(self.log())

    def start(self, *options, threads=1, prelude=None, **variables):
        """`prelude` is Python that runs in the worker first."""
        program = [sys.executable, "-c", f"{prelude}\n{_MAIN}"] if prelude else [WORKER]
        environment = {"QGRID_BOOTSTRAP_SERVERS": self._servers, "QGRID_DATA_DIR": str(self.folder / "data")}
        with (self.folder / "log").open("a") as log:
            worker = subprocess.Popen(
                [*program, self.name, "--function", f"{FUNCTIONS}:scripted", "--threads", str(threads), *options],
                cwd=self.folder,
                env=ENVIRONMENT | environment | variables,
                stdin=subprocess.PIPE,
                stderr=log,
            )
        self._workers.append(worker)
        return worker

    def log(self):
        return (self.folder / "log").read_text()

    def job(self, position, submission=1, **settings):
        message = job(position=position, number=position, **settings)
        message.update(experimentId=self.name, submission=submission)
        message["job"]["solver"] = self.name
        return message

    def submit(self, *positions, partition=0, **settings):
        for position in positions:
            value = wire.encode("JobMessage", self.job(position, **settings))
            self._producer.produce(self.cluster.jobs_topic, value, partition=partition)
        assert not self._producer.flush(30)

    def send(self, topic, value, headers=None):
        self._producer.produce(topic, value, partition=0, headers=headers)
        assert not self._producer.flush(30)

    def message_limit(self, topic, setting="max.message.bytes"):
        [settings] = self.admin.describe_configs([ConfigResource("topic", topic)]).values()
        return int(settings.result()[setting].value)

    @contextlib.contextmanager
    def limited(self, topic, limit, setting="max.message.bytes"):
        """Lowers a topic's limit on a message for a while."""

        def alter(value):
            entry = ConfigEntry(setting, str(value), incremental_operation=AlterConfigOpType.SET)
            change = ConfigResource("topic", topic, incremental_configs=[entry])
            self.admin.incremental_alter_configs([change])[change].result()
            until(lambda: self.message_limit(topic, setting) == value)

        before = self.message_limit(topic, setting)
        alter(limit)
        try:
            yield
        finally:
            alter(before)

    def members(self):
        """The client ids in the solver's group."""
        [group] = self.admin.describe_consumer_groups([f"qgrid.{self.name}"]).values()
        return [member.client_id for member in group.result().members]

    def cancel(self, submission):
        message = {"experimentId": self.name, "submission": submission, "event": "CANCELLED", "epochMillis": 0}
        self.send(CONTROL, wire.encode("SubmissionMessage", message))

    def messages(self, kind):
        while (record := self._consumer.poll(0)) is not None:
            if not record.error() and not record.value().startswith(NEWER_HEADER):
                found, message = wire.decode(record.value(), "SubmissionMessage", *_FROM_WORKERS)
                self._seen.append((found, message | {"key": record.key(), "headers": record.headers()}))
        ours = (self.name, self.cluster.jobs_topic)
        return [m for found, m in self._seen if found == kind and m.get("experimentId", m.get("topic")) in ours]

    def results(self, count):
        """Waits for this many, and returns all that there are."""
        until(lambda: len(self.messages("ResultMessage")) >= count)
        return sorted(self.messages("ResultMessage"), key=lambda result: result["position"])

    def committed(self, partition=0):
        return max(0, self._consumer.committed([TopicPartition(self.cluster.jobs_topic, partition)], 30)[0].offset)

    def starts(self, position):
        """For each start of a job so far, the processes that it runs in."""
        file = self.folder / f"started-{position}"
        return [line.split() for line in file.read_text().splitlines()] if file.exists() else []

    def release(self):
        (self.folder / "released").touch()


_FROM_WORKERS = ("ResultMessage", "CrashMessage", "DeadLetterMessage")
