"""Java's key and trust stores as PEM text for librdkafka. A key stays in memory and is never written."""

import re
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12

from qgrid_worker._service.errors import InputError, keep_secret

_PEM = re.compile(r"-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \1-----", re.DOTALL)
_JAVA_ONLY_STORES = (b"\xfe\xed\xfe\xed", b"\xce\xce\xce\xce")


def trust(java: dict[str, str]) -> dict[str, str]:
    """Takes the `ssl.truststore` settings out of `java`. Without any, the system's authorities are trusted."""
    store = _Store(java, "ssl.truststore")
    text = java.pop("ssl.truststore.certificates", "")
    if not text and not store.data:
        return {}
    if text or store.is_pem():
        certificates = _blocks(text or store.text(), "CERTIFICATE")
    else:
        certificates = _certificates(store.pkcs12())
    if not certificates:
        raise InputError("ssl.truststore holds no certificate")
    return {"ssl.ca.pem": certificates}


def identity(java: dict[str, str]) -> dict[str, str]:
    """Takes the `ssl.keystore` settings, the client's own key and certificate, out of `java`."""
    store = _Store(java, "ssl.keystore")
    text = java.pop("ssl.keystore.key", "") + java.pop("ssl.keystore.certificate.chain", "")
    password = _password(java, "ssl.key.password")
    if not text and not store.data:
        return {}
    if text or store.is_pem():
        text = text or store.text()
        chain, pem = _blocks(text, "CERTIFICATE"), _blocks(text, "PRIVATE KEY")
        try:
            key = serialization.load_pem_private_key(pem.encode(), password if "ENCRYPTED" in pem else None)
        except (TypeError, ValueError):
            raise InputError("ssl.keystore has no PKCS#8 key that opens; check it and ssl.key.password") from None
    else:
        content = store.pkcs12()
        if content.key is None:
            raise InputError("ssl.keystore holds no private key")
        chain, key = _certificates(content), content.key
    if not chain:
        raise InputError("ssl.keystore holds no certificate")
    plain = key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    keep_secret(plain.decode())
    return {"ssl.key.pem": plain.decode(), "ssl.certificate.pem": chain}


class _Store:
    """A store's file. Its content tells its type, since Java reads PKCS12 under its default type, JKS, too."""

    def __init__(self, java: dict[str, str], prefix: str) -> None:
        self._prefix = prefix
        self._password = _password(java, f"{prefix}.password")
        java.pop(f"{prefix}.type", None)
        location = java.pop(f"{prefix}.location", "")
        try:
            self.data = Path(location).read_bytes() if location else b""
        except OSError as problem:
            raise InputError(f"{prefix}.location: cannot read {location}: {problem.strerror}") from None
        if location and not self.data:
            raise InputError(f"{prefix}.location: {location} is empty")
        if self.data.startswith(_JAVA_ONLY_STORES):
            raise InputError(
                f"{prefix}.location is in a format that only Java reads; convert it: keytool -importkeystore"
                f" -srckeystore {location} -destkeystore store.p12 -deststoretype PKCS12"
            )

    def is_pem(self) -> bool:
        return b"-----BEGIN " in self.data

    def text(self) -> str:
        return self.data.decode(errors="replace")

    def pkcs12(self) -> pkcs12.PKCS12KeyAndCertificates:
        try:
            return pkcs12.load_pkcs12(self.data, self._password)
        except ValueError:
            raise InputError(
                f"{self._prefix}.location does not open as PEM or PKCS12; check it and {self._prefix}.password"
            ) from None


def _password(java: dict[str, str], key: str) -> bytes | None:
    password = java.pop(key, "")
    keep_secret(password)
    return password.encode() or None


def _blocks(text: str, kind: str) -> str:
    """Restores the line breaks, which a value loses when it is continued over several lines of a properties file."""
    return "".join(
        "\n".join(
            [f"-----BEGIN {label}-----", *re.findall(".{1,64}", "".join(body.split())), f"-----END {label}-----\n"]
        )
        for label, body in _PEM.findall(text)
        if label.endswith(kind)
    )


def _certificates(content: pkcs12.PKCS12KeyAndCertificates) -> str:
    """The key's own certificate comes first."""
    entries = [content.cert, *content.additional_certs]
    certificates: list[x509.Certificate] = [entry.certificate for entry in entries if entry]
    return "".join(certificate.public_bytes(serialization.Encoding.PEM).decode() for certificate in certificates)
