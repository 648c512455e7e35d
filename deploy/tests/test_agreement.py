"""The manifests, the images, the compose file and the code say the same."""

import fnmatch
import functools
import re
import subprocess
from xml.etree import ElementTree

import pytest
from sources import KUSTOMIZATIONS, ROOT, compose_services, named, settings, stage, workloads

GRIDS = [folder for folder in KUSTOMIZATIONS if named(folder, "Deployment")]
POM = ElementTree.parse(ROOT / "pom.xml")
VERSION = POM.findtext("{*}version")


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True, cwd=ROOT).stdout


@functools.cache
def variables_read_by(image):
    if image == "python":
        return set(re.findall(r"QGRID_\w+", output("qgrid-worker", "--help")))
    own = {"producer": "producer", "aggregator": "aggregator"}.get(image, "harness")
    code = "".join(file.read_text() for name in ("messaging", own) for file in ROOT.glob(f"{name}/src/main/**/*.java"))
    properties = re.findall(r'@ConfigProperty\(name = "(qgrid\.[^"]+)"', code)
    return {*re.findall(r'"(QGRID_\w+)"', code), *(re.sub(r"\W", "_", name).upper() for name in properties)}


def selects(selector, workload):
    return selector.items() <= workload.labels.items()


def test_every_service_in_the_code_is_deployed_and_scaled():
    specs = "".join(file.read_text() for file in ROOT.glob("core/src/main/java/io/qgrid/solver/spec/*.java"))
    declared = re.findall(r'(?:String (?:label|service)\(\) \{\s+return |new PythonSpec\(\s*)"([a-z-]+)"', specs)
    services = {f"qgrid-{name}" for name in declared}
    assert set(named("base", "Deployment")) == services | {"qgrid-aggregator"}
    scaled = {name: scaler["spec"]["scaleTargetRef"]["name"] for name, scaler in named("base", "ScaledObject").items()}
    assert scaled == {name: name for name in services}


def test_one_command_builds_every_image_in_use_from_every_module():
    built = output("deploy/build-images", "--engine", "true").split()
    used = {workload.container["image"] for workload in workloads("base") + workloads("producer")}
    assert set(built) == used | {f"localhost/qgrid/annealer-native:{VERSION}"}
    assert stage("annealer-native").environment.items() < stage("annealer").environment.items()
    visible = (ROOT / ".dockerignore").read_text().splitlines()
    modules = [f"!{module.text}" for module in POM.iterfind("{*}modules/{*}module")]
    assert {name for line in visible if line.startswith("!") for name in fnmatch.filter(modules, line)} == set(modules)


@pytest.mark.parametrize("folder", KUSTOMIZATIONS)
def test_pods_are_confined_and_can_write_where_the_code_does(folder):
    assert workloads(folder)
    for workload in workloads(folder):
        pod, container = workload.pod["securityContext"], workload.container["securityContext"]
        assert pod["runAsNonRoot"] and workload.stage.user == f"{pod['runAsUser']}:{pod['runAsGroup']}"
        assert container["readOnlyRootFilesystem"] and not container["allowPrivilegeEscalation"]
        assert container["capabilities"] == {"drop": ["ALL"]}
        assert workload.tag == VERSION
        for path in ("/tmp", workload.stage.environment.get("QGRID_DATA_DIR", "/tmp")):
            assert set(workload.volumes()[path]) - {"name"} in ({"emptyDir"}, {"persistentVolumeClaim"})


@pytest.mark.parametrize("folder", GRIDS)
def test_each_variable_is_one_that_the_code_reads(folder):
    for workload in workloads(folder) + workloads("producer"):
        environment = workload.stage.environment | workload.environment(settings(folder), "secret")
        ours = {name for name in environment if name.startswith("QGRID_")}
        assert ours <= variables_read_by(workload.target), workload


@pytest.mark.parametrize("folder", GRIDS)
def test_ports_agree_from_the_service_to_the_process(folder):
    for workload in workloads(folder):
        (port,) = workload.container["ports"]
        image = workload.stage.environment
        address = image.get("QGRID_HEALTH_ADDRESS") or f"{image['QUARKUS_HTTP_HOST']}:{image['QUARKUS_HTTP_PORT']}"
        assert address == f"0.0.0.0:{port['containerPort']}" == f"0.0.0.0:{workload.stage.port}"
        for probe in ("startupProbe", "readinessProbe", "livenessProbe"):
            assert workload.container[probe]["httpGet"]["port"] == port["name"]
        scraped = None if workload.target == "python" else str(port["containerPort"])
        assert workload.annotations.get("prometheus.io/port") == scraped
    service = named(folder, "Service")["qgrid-aggregator"]["spec"]
    (behind,) = (workload for workload in workloads(folder) if selects(service["selector"], workload))
    assert (behind.name, behind.container["ports"][0]["name"]) == ("aggregator", service["ports"][0]["targetPort"])


@pytest.mark.parametrize("folder", GRIDS)
def test_every_pod_may_reach_dns_and_kafka(folder):
    kafka = int(settings(folder)["QGRID_BOOTSTRAP_SERVERS"].rsplit(":", 1)[1])
    policies = [policy["spec"] for policy in named(folder, "NetworkPolicy").values()]
    for workload in workloads(folder) + workloads("producer"):
        allowed = {
            number
            for policy in policies
            if selects(policy["podSelector"]["matchLabels"], workload)
            for rule in policy["egress"]
            for port in rule["ports"]
            for number in range(port["port"], port.get("endPort", port["port"]) + 1)
        }
        assert {53, kafka} <= allowed, workload


@pytest.mark.parametrize("folder", GRIDS)
def test_solvers_scale_from_zero_and_busy_ones_are_left_alone(folder):
    for name, scaler in named(folder, "ScaledObject").items():
        spec = scaler["spec"]
        assert "replicas" not in named(folder, "Deployment")[name]["spec"]
        assert spec["minReplicaCount"] == 0
        assert spec["advanced"]["horizontalPodAutoscalerConfig"]["behavior"]["scaleDown"]["selectPolicy"] == "Disabled"
        for trigger in spec["triggers"]:
            assert trigger["metadata"]["bootstrapServersFromEnv"] in settings(folder)
            assert trigger["metadata"]["offsetResetPolicy"] == "earliest"
            # The first would leave a new group asleep, and the second would count a long job as no work.
            assert not {"scaleToZeroOnInvalidOffset", "excludePersistentLag"} & set(trigger["metadata"])


@pytest.mark.parametrize("folder", GRIDS)
def test_a_replica_is_asked_for_as_many_jobs_as_it_runs_at_once(folder):
    cores = {f"qgrid-{workload.name}": workload.cores for workload in workloads(folder)}
    for name, scaler in named(folder, "ScaledObject").items():
        assert {trigger["metadata"]["lagThreshold"] for trigger in scaler["spec"]["triggers"]} == {str(cores[name])}


def test_the_strimzi_overlay_points_at_its_own_kafka():
    ((name, kafka),) = named("overlays/strimzi", "Kafka").items()
    (listener,) = kafka["spec"]["kafka"]["listeners"]
    address = f"{name}-kafka-bootstrap.{kafka['metadata']['namespace']}.svc:{listener['port']}"
    assert settings("overlays/strimzi")["QGRID_BOOTSTRAP_SERVERS"] == address
    (pool,) = named("overlays/strimzi", "KafkaNodePool").values()
    assert pool["metadata"]["labels"]["strimzi.io/cluster"] == name
    assert pool["spec"]["replicas"] >= kafka["spec"]["kafka"]["config"]["default.replication.factor"]
    admitted = listener["networkPolicyPeers"][0]["podSelector"]["matchLabels"]
    assert all(selects(admitted, workload) for workload in workloads("overlays/strimzi") + workloads("producer"))


def test_with_tls_pods_and_triggers_use_the_secret_that_the_manual_makes():
    folder = "overlays/tls-sasl"
    ((name, authentication),) = named(folder, "TriggerAuthentication").items()
    for scaler in named(folder, "ScaledObject").values():
        assert all(trigger["authenticationRef"] == {"name": name} for trigger in scaler["spec"]["triggers"])
    mount, file = settings(folder)["QGRID_KAFKA_CONFIG"].rsplit("/", 1)
    needed = {(reference["name"], reference["key"]) for reference in authentication["spec"]["secretTargetRef"]}
    needed |= {
        (each.volumes()[mount]["secret"]["secretName"], file) for each in workloads(folder) + workloads("producer")
    }
    manual = (ROOT / "docs/deployment.md").read_text().replace("\\\n", "")
    made = {
        (secret, key)
        for secret, options in re.findall(r"create secret generic (\S+)(.*)", manual)
        for key in re.findall(r"--from-(?:file|literal)=([\w.]+)", options)
    }
    assert needed <= made


def test_compose_runs_what_kubernetes_does():
    services = compose_services()
    kafka = services.pop("kafka")["environment"]
    expected = {workload.name: workload for workload in workloads("base")} | {"producer": workloads("producer")[0]}
    assert set(services) == set(expected)
    for name, service in services.items():
        workload = expected[name]
        assert service["image"] == workload.container["image"] and service["read_only"]
        assert name == "producer" or service.get("command", []) == workload.arguments
        limit = service["mem_limit"]
        assert int(limit[:-1]) << {"m": 20, "g": 30}[limit[-1]] == workload.memory
        assert set(service["environment"]) == set(workload.environment(settings("base"), "secret"))
        assert f"://{service['environment']['QGRID_BOOTSTRAP_SERVERS']}" in kafka["KAFKA_ADVERTISED_LISTENERS"]
    published = [port for service in compose_services().values() for port in service.get("ports", [])]
    assert published and all(port.startswith("127.0.0.1:") for port in published)
    assert services["aggregator"]["ports"][0].endswith(f":{stage('aggregator').port}")
