"""TLS and SASL from a Java client properties file."""

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12
from grid import STORE_PASSWORD
from qgrid_worker._service.errors import InputError
from qgrid_worker._service.kafka.settings import client_settings

PLAIN = """
security.protocol = SASL_SSL
sasl.mechanism: PLAIN
sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required \\
    username="alice" \\
    password="plain secret;";
"""
SCRAM = """
security.protocol=sasl_ssl
sasl.mechanism=SCRAM-SHA-512
sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required username=bob password='scram-secret';
"""


@pytest.fixture(scope="module")
def stores(broker):
    folder = broker.folder
    key = pkcs12.load_pkcs12((folder / "key.p12").read_bytes(), STORE_PASSWORD.encode()).key
    encryption = serialization.BestAvailableEncryption(b"key-secret")
    key_pem = key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption).decode()
    certificate = (folder / "certificate.pem").read_text()
    (folder / "both.pem").write_text(key_pem + certificate)

    def continued(text):
        return " \\\n    ".join(text.splitlines())

    return {
        "pkcs12": f"""
            ssl.truststore.location={folder}/trust.p12
            ssl.truststore.password={STORE_PASSWORD}
            ssl.keystore.type=PKCS12
            ssl.keystore.location={folder}/key.p12
            ssl.keystore.password={STORE_PASSWORD}
        """,
        "pem files": f"""
            ssl.truststore.type=PEM
            ssl.truststore.location={folder}/certificate.pem
            ssl.keystore.type=PEM
            ssl.keystore.location={folder}/both.pem
            ssl.key.password=key-secret
        """,
        "inline pem": f"""
            ssl.truststore.certificates={continued(certificate)}
            ssl.keystore.certificate.chain={continued(certificate)}
            ssl.keystore.key={continued(key_pem)}
            ssl.key.password=key-secret
        """,
    }


def start(grid, servers, properties):
    (grid.folder / "client.properties").write_text(f"bootstrap.servers={servers}\ngroup.id=ignored\n{properties}")
    return grid.start(QGRID_BOOTSTRAP_SERVERS="", QGRID_KAFKA_CONFIG="client.properties")


@pytest.mark.parametrize(
    ("login", "kind"), [(PLAIN, "pkcs12"), (SCRAM, "pem files"), (PLAIN, "inline pem")], ids=["p12", "files", "inline"]
)
def test_a_job_is_solved_through_mutual_tls_and_sasl(grid, broker, stores, login, kind):
    grid.submit(0)
    start(grid, broker.secure_servers, login + stores[kind])

    assert grid.results(1)[0]["status"] == "ok"
    assert "secret" not in grid.log()


def test_a_wrong_password_is_said_and_not_shown(grid, broker, stores):
    worker = start(grid, broker.secure_servers, PLAIN.replace("plain secret", "wrong secret") + stores["pkcs12"])

    assert worker.wait(30) == 1
    assert "Invalid username or password" in grid.log()
    assert "secret" not in grid.log()


def test_a_broker_whose_certificate_is_not_trusted_is_refused(grid, broker, stores):
    untrusting = "\n".join(line for line in stores["pkcs12"].splitlines() if "truststore" not in line)

    assert start(grid, broker.secure_servers, PLAIN + untrusting).wait(30) == 1
    assert "certificate verify failed" in grid.log()


def test_values_are_read_as_java_reads_them(tmp_path):
    file = tmp_path / "client.properties"
    file.write_text(
        PLAIN.replace("plain secret;", r"a\\\\b\\\"c=\u00e9 \\101")
        + "bootstrap.servers=overridden:1\nssl.endpoint.identification.algorithm=\nmax.poll.records=1\n"
    )

    assert client_settings("127.0.0.1:1", file) == {
        "bootstrap.servers": "127.0.0.1:1",
        "enable.metrics.push": "false",
        "security.protocol": "SASL_SSL",
        "sasl.mechanism": "PLAIN",
        "sasl.username": "alice",
        "sasl.password": 'a\\b"c=é A',
        "ssl.endpoint.identification.algorithm": "none",
    }


def test_a_value_that_looks_like_a_number_stays_text(tmp_path):
    file = tmp_path / "client.properties"
    file.write_text(PLAIN.replace('"plain secret;"', "012345") + "client.rack=007\nretry.backoff.ms=0100\n")
    settings = client_settings(None, file)

    assert [settings[key] for key in ("sasl.password", "client.rack", "retry.backoff.ms")] == ["012345", "007", "100"]


@pytest.mark.parametrize(
    ("line", "refusal"),
    [
        ("retry.backoff.ms=soon", "retry.backoff.ms must be a whole number"),
        ("security.protocol=TLS", "security.protocol must be one of"),
        ("sasl.mechanism=GSSAPI", "sasl.mechanism must be one of"),
        ('sasl.jaas.config=Module required username="a" password="secret"', "end it with a semicolon"),
        ('sasl.jaas.config=Module required username="a" password="secret" tokenauth=true;', "nothing else"),
        ("sasl.login.callback.handler.class=secret", "no counterpart of sasl.login.callback.handler.class"),
        ("ssl.cipher.suites=secret", "no counterpart of ssl.cipher.suites"),
        ("config.providers=file", "no counterpart of config.providers"),
        ("ssl.enabled.protocols=TLSv1.3", "cannot rule out TLSv1.2"),
        ("ssl.truststore.location=old.jks", "keytool -importkeystore"),
        ("ssl.truststore.location=missing.p12", "cannot read missing.p12"),
        ("ssl.truststore.certificates=secret", "holds no certificate"),
        ("ssl.keystore.location=client.properties\nssl.keystore.password=secret", "does not open as PEM or PKCS12"),
        ("ssl.keystore.key=secret", "no PKCS#8 key that opens"),
        (r"ssl.keystore.password=\usecret", "write each backslash twice"),
    ],
)
def test_what_cannot_be_translated_is_refused_without_its_secret(tmp_path, monkeypatch, line, refusal):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.jks").write_bytes(bytes.fromhex("feedfeed00000002"))
    file = tmp_path / "client.properties"
    file.write_text(PLAIN + line)

    with pytest.raises(InputError, match=refusal) as raised:
        client_settings(None, file)
    assert str(raised.value).startswith(f"{file}: ")
    assert "secret" not in str(raised.value).removeprefix(str(file))
