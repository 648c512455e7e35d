"""Two ways to run the manifests' workloads beside a Kafka: as processes from the build, or from the images."""

import os
import re
import socket
import subprocess
import uuid
from dataclasses import dataclass

from sources import ROOT, compose_services, settings

TOKEN = uuid.uuid4().hex


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@dataclass(frozen=True)
class Running:
    process: subprocess.Popen
    port: int


class Runner:
    def __init__(self, folder):
        self.folder = folder
        self.kafka_port = free_port()
        self._processes = []

    def spawn(self, name, command, port, environment=None):
        """Its output goes to a log, which is printed at the end."""
        with open(self.folder / f"{name}.log", "a") as log:
            process = subprocess.Popen(command, env=environment, stdout=log, stderr=log, cwd=self.folder)
        self._processes.append(process)
        return Running(process, port)

    def close(self):
        for process in self._processes:
            process.kill()
            process.wait()
        for log in sorted(self.folder.glob("*.log")):
            print(f"--- {log.name}\n{log.read_text()[-3000:]}")


class Processes(Runner):
    """Takes options and environment from the Dockerfile, and moves paths to a folder and ports to loopback."""

    def start_kafka(self):
        java = ["java", "-Xmx512m", "-XX:TieredStopAtLevel=1", "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"]
        broker = ["-cp", ROOT / "cli/target/lib/*", "io.qgrid.broker.EmbeddedBroker", "kafka", str(self.kafka_port)]
        self.spawn("kafka", java + broker, self.kafka_port)

    def start(self, workload, experiment=None):
        root, port = self.folder / workload.name / uuid.uuid4().hex, free_port()
        (root / "tmp").mkdir(parents=True)
        if experiment:
            (root / "experiment").symlink_to(experiment)
        for inside, source in workload.stage.copies.items():
            (built,) = ROOT.glob(source)
            link = root / inside.lstrip("/") / (built.name if inside.endswith("/") else "")
            link.parent.mkdir(exist_ok=True)
            link.symlink_to(built)

        def moved(text):
            text = text.replace("0.0.0.0", "127.0.0.1").replace(str(workload.stage.port), str(port))
            return re.sub(r"(?<!\w)/(app|data|experiment|tmp)\b", lambda path: f"{root}{path[0]}", text)

        image = {name: moved(value) for name, value in workload.stage.environment.items()}
        shared = settings("base") | {"QGRID_BOOTSTRAP_SERVERS": f"127.0.0.1:{self.kafka_port}"}
        environment = {"PATH": os.environ["PATH"]} | image | workload.environment(shared, TOKEN)
        if workload.target == "python":
            command = ["qgrid-worker"]
        else:
            container = [f"-XX:MaxRAM={workload.memory}", f"-Djava.io.tmpdir={root}/tmp"]
            command = ["java", *container, *image["JVM_OPTIONS"].split(), *image["JVM_MAIN"].split()]
        return self.spawn(workload.name, [*command, *map(moved, workload.arguments)], port, environment)


class Containers(Runner):
    """Gives each image its pod's user, limits, mounts and environment. Kafka is that of the compose file."""

    def __init__(self, folder, engine):
        super().__init__(folder)
        self._engine = engine
        self._network = f"qgrid-test-{uuid.uuid4().hex[:8]}"
        self._names = []
        subprocess.run([engine, "network", "create", self._network], check=True)

    def start_kafka(self):
        kafka, chosen = compose_services()["kafka"], os.environ | {"QGRID_KAFKA_PORT": str(self.kafka_port)}

        def expanded(text):
            return re.sub(r"\$\{(\w+):-(.*?)}", lambda variable: chosen.get(*variable.groups()), str(text))

        options = ["--network-alias=kafka", *(f"--publish={expanded(port)}" for port in kafka["ports"])]
        options += [f"--env={name}={expanded(value)}" for name, value in kafka["environment"].items()]
        self._run("kafka", [*options, expanded(kafka["image"])], self.kafka_port)

    def start(self, workload, experiment=None):
        pod, container, port = workload.pod["securityContext"], workload.container["securityContext"], free_port()
        inside = compose_services()["producer"]["environment"]
        options = [
            f"--user={pod['runAsUser']}:{pod['runAsGroup']}",
            f"--read-only={str(container['readOnlyRootFilesystem']).lower()}",
            *(f"--cap-drop={capability}" for capability in container["capabilities"]["drop"]),
            "--security-opt=no-new-privileges",
            f"--memory={workload.memory}",
            f"--cpus={min(workload.cores, os.cpu_count())}",
            *(
                f"--env={name}={value}"
                for name, value in workload.environment(settings("base") | inside, TOKEN).items()
            ),
            *(f"--publish=127.0.0.1:{port}:{each['containerPort']}" for each in workload.container.get("ports", [])),
        ]
        if "podman" in self._engine:
            options.append("--read-only-tmpfs=false")
        for path, volume in workload.volumes().items():
            if "configMap" in volume:
                options.append(f"--volume={experiment}:{path}:ro")
            elif "secret" not in volume:
                options.append(f"--volume={path}")
        return self._run(workload.name, [*options, workload.container["image"], *workload.arguments], port)

    def _run(self, name, arguments, port):
        self._names.append(f"{self._network}-{name}-{len(self._names)}")
        run = [self._engine, "run", "--pull=never", f"--name={self._names[-1]}", f"--network={self._network}"]
        return self.spawn(name, run + arguments, port)

    def close(self):
        # Podman can fail to remove a container that it has to kill first.
        subprocess.run([self._engine, "stop", *self._names])
        subprocess.run([self._engine, "rm", "--force", "--volumes", *self._names])
        subprocess.run([self._engine, "network", "rm", self._network])
        super().close()
