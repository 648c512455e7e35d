"""Translates the Java client properties file that all qgrid services take into librdkafka's settings."""

import logging
import re
from pathlib import Path

import javaproperties

from qgrid_worker._service.errors import InputError, keep_secret
from qgrid_worker._service.kafka import stores

# These mean the same to both clients. Nothing else in the file is passed on, so it cannot weaken delivery.
_SHARED = ("bootstrap.servers", "client.rack", "compression.type")

# So do these, in milliseconds. Outside its range, each could keep a live worker out of its group or off its broker.
_TIMES = {
    "connections.max.idle.ms": (30_000, 2**31 - 1),
    "reconnect.backoff.max.ms": (0, 60_000),
    "reconnect.backoff.ms": (0, 60_000),
    "retry.backoff.ms": (1, 60_000),
    "socket.connection.setup.timeout.ms": (1000, 2**31 - 1),
}

_LOG = logging.getLogger(__name__)

_PROTOCOLS = ("PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL")
_MECHANISMS = ("PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512")
_SECURITY_KEY = re.compile(r"(ssl|sasl|security|config\.providers)(\.[a-z0-9.]+)?")

_JAAS_OPTION = r"""([\w.$-]+)\s*=\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.$-]+)"""
_JAAS = re.compile(
    rf"\s*[\w.$]+\s+(?:required|requisite|sufficient|optional)(?P<options>(?:\s+{_JAAS_OPTION})*)\s*;\s*", re.IGNORECASE
)
_JAAS_ESCAPES = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}


def client_settings(servers: str | None, file: Path | None) -> dict[str, str]:
    """`servers` overrides the file's `bootstrap.servers`. A security setting is honoured or refused, never dropped."""
    settings = {"bootstrap.servers": "127.0.0.1:9092", "enable.metrics.push": "false"}
    if file is not None:
        try:
            settings |= _translate(_read(file))
        except InputError as problem:
            raise InputError(f"{file}: {problem}") from None
    return settings | {"bootstrap.servers": servers} if servers else settings


def _read(file: Path) -> dict[str, str]:
    try:
        data = file.read_bytes()
        properties = javaproperties.loads(
            data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        )
    except OSError as problem:
        raise InputError(f"cannot be read: {problem.strerror}") from None
    except ValueError:
        raise InputError("not a properties file; save it as UTF-8, and write each backslash twice") from None
    # Kafka's Java client trims values too.
    return {key: value.strip() for key, value in properties.items()}


def _translate(java: dict[str, str]) -> dict[str, str]:
    """Takes each setting out of `java` as it is dealt with."""
    settings = {key: java.pop(key) for key in _SHARED if key in java} | _times(java)
    protocol = java.pop("security.protocol", "PLAINTEXT").upper()
    if protocol not in _PROTOCOLS:
        raise InputError(f"security.protocol must be one of {', '.join(_PROTOCOLS)}")
    settings["security.protocol"] = protocol
    for family, in_use, translate in (("sasl.", "SASL" in protocol, _sasl), ("ssl.", "SSL" in protocol, _tls)):
        if in_use:
            settings |= translate(java)
        else:
            java = {key: value for key, value in java.items() if not key.startswith(family)}
    if left := sorted(filter(_SECURITY_KEY.fullmatch, java)):
        raise InputError(f"the Python worker's Kafka client has no counterpart of {left[0]}; give it a file without")
    return settings


def _times(java: dict[str, str]) -> dict[str, str]:
    settings = {}
    for key, (least, most) in _TIMES.items():
        text = java.pop(key, None)
        if text is None:
            continue
        if not re.fullmatch("[-+]?[0-9]{1,19}", text):
            raise InputError(f"{key} must be a whole number of milliseconds")
        if least <= int(text) <= most:
            # librdkafka would read a leading zero as octal.
            settings[key] = str(int(text))
        else:
            _LOG.warning("%s=%s is ignored; the Python worker takes %d to %d", key, text, least, most)
    return settings


def _tls(java: dict[str, str]) -> dict[str, str]:
    java.pop("ssl.protocol", None)
    if "TLSv1.2" not in java.pop("ssl.enabled.protocols", "TLSv1.2"):
        raise InputError("ssl.enabled.protocols: the Python worker cannot rule out TLSv1.2; do that at the broker")
    checks_host = java.pop("ssl.endpoint.identification.algorithm", "https")
    return {
        "ssl.endpoint.identification.algorithm": "https" if checks_host else "none",
        **stores.trust(java),
        **stores.identity(java),
    }


def _sasl(java: dict[str, str]) -> dict[str, str]:
    mechanism = java.pop("sasl.mechanism", "")
    if mechanism not in _MECHANISMS:
        raise InputError(f"for the Python worker, sasl.mechanism must be one of {', '.join(_MECHANISMS)}")
    entry = _JAAS.fullmatch(java.pop("sasl.jaas.config", ""))
    if not entry:
        raise InputError("sasl.jaas.config is missing or malformed; quote its values and end it with a semicolon")
    options = {name: _unquote(value) for name, value in re.findall(_JAAS_OPTION, entry["options"])}
    if options.keys() != {"username", "password"}:
        raise InputError("for the Python worker, sasl.jaas.config must have a username, a password and nothing else")
    keep_secret(options["password"])
    return {"sasl.mechanism": mechanism, "sasl.username": options["username"], "sasl.password": options["password"]}


def _unquote(value: str) -> str:
    """As java.io.StreamTokenizer does, which is what reads JAAS entries."""

    def unescape(escape: re.Match[str]) -> str:
        return chr(int(escape[1], 8)) if escape[1] else _JAAS_ESCAPES.get(escape[2], escape[2])

    return re.sub(r"\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))", unescape, value[1:-1]) if value[0] in "\"'" else value
