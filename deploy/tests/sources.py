"""Reads the manifests, the Dockerfile and the compose file."""

import functools
import math
import re
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
KUBERNETES = ROOT / "deploy/kubernetes"
COMPOSE = ROOT / "deploy/compose.yaml"

KUSTOMIZATIONS = sorted(
    str(file.parent.relative_to(KUBERNETES))
    for file in KUBERNETES.rglob("kustomization.yaml")
    if yaml.safe_load(file.read_text())["kind"] == "Kustomization"
)


@functools.cache
def render(folder):
    done = subprocess.run(["kustomize", "build", KUBERNETES / folder], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return list(yaml.safe_load_all(done.stdout))


def named(folder, kind):
    return {resource["metadata"]["name"]: resource for resource in render(folder) if resource["kind"] == kind}


def workloads(folder):
    return [Workload(resource) for resource in render(folder) if resource["kind"] in ("Deployment", "Job")]


def settings(folder):
    return named(folder, "ConfigMap")["qgrid-settings"]["data"]


def compose_services():
    return yaml.safe_load(COMPOSE.read_text())["services"]


def quantity(text):
    """Cores or bytes, from Kubernetes' spelling."""
    number, unit = re.fullmatch(r"([\d.]+)(\D*)", str(text)).groups()
    return float(number) * {"": 1, "m": 1e-3, "Mi": 1 << 20, "Gi": 1 << 30}[unit]


@dataclass(frozen=True)
class Stage:
    """A stage of the Dockerfile, with what it inherits. `copies` maps a path in the image to one in the repository."""

    environment: dict
    copies: dict
    user: str | None
    port: int | None


def stage(name):
    text = (ROOT / "deploy/Dockerfile").read_text()
    found = re.search(rf"^FROM (\S+) AS {re.escape(name)}$(.*?)(?=^FROM |\Z)", text, re.M | re.S)
    assert found, f"the Dockerfile has no stage {name}"
    parent = Stage({}, {}, None, None) if found[1].startswith("$") else stage(found[1])

    def lines(instruction):
        return re.findall(f"^{instruction}(.*)", found[2], re.M)

    return Stage(
        parent.environment | dict(pair.split("=", 1) for line in lines("ENV ") for pair in shlex.split(line)),
        parent.copies | dict(line.split()[::-1] for line in lines("COPY --from=build /source/")),
        next(iter(lines("USER ")), parent.user),
        next(map(int, lines("EXPOSE ")), parent.port),
    )


class Workload:
    """A Deployment or a Job."""

    def __init__(self, resource):
        self.name = resource["metadata"]["name"].removeprefix("qgrid-")
        self.spec = resource["spec"]
        self.labels = self.spec["template"]["metadata"]["labels"]
        self.annotations = self.spec["template"]["metadata"].get("annotations", {})
        self.pod = self.spec["template"]["spec"]
        (self.container,) = self.pod["containers"]
        self.target, self.tag = self.container["image"].rsplit("/", 1)[1].split(":")
        self.stage = stage(self.target)
        self.arguments = self.container.get("args", [])
        self.cores = math.ceil(quantity(self.container["resources"]["limits"]["cpu"]))
        self.memory = int(quantity(self.container["resources"]["limits"]["memory"]))

    def __repr__(self):
        return self.name

    def volumes(self):
        """By mount path."""
        declared = {volume["name"]: volume for volume in self.pod["volumes"]}
        return {mount["mountPath"]: declared[mount["name"]] for mount in self.container["volumeMounts"]}

    def environment(self, shared, secret):
        """What the kubelet would set, given the ConfigMap qgrid-settings and one value for every secret."""
        assert self.container["envFrom"] == [{"configMapRef": {"name": "qgrid-settings"}}]
        environment = dict(shared)
        for variable in self.container.get("env", []):
            match variable:
                case {"value": value}:
                    environment[variable["name"]] = value
                case {"valueFrom": {"secretKeyRef": _}}:
                    environment[variable["name"]] = secret
                case {"valueFrom": {"resourceFieldRef": {"resource": "limits.cpu"}}}:
                    environment[variable["name"]] = str(self.cores)
                case _:
                    raise AssertionError(f"cannot resolve {variable}")
        return environment
