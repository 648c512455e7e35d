"""Avro's single-object encoding: a marker, the fingerprint of the writer's schema, and the value."""

import io
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import fastavro
from fastavro.schema import fingerprint, to_parsing_canonical_form

Record = dict[str, Any]

# The largest message that topics and clients accept.
MAX_BYTES = 32 << 20

_MARKER = b"\xc3\x01"
_HEADER_BYTES = 10


class Undecodable(Exception):
    """Bytes that are no message of the expected kind."""


@dataclass(frozen=True)
class _Kind:
    name: str
    header: bytes
    schema: Any


def encode(kind: str, message: Record) -> bytes:
    """Writes a message, such as a "ResultMessage", in the newest schema."""
    newest = _newest(kind)
    out = io.BytesIO()
    out.write(newest.header)
    fastavro.schemaless_writer(out, newest.schema, message)
    return out.getvalue()


def decode(data: bytes | None, *kinds: str) -> tuple[str, Record]:
    """Reads a message of any released version as today's. Returns which of the kinds it is, and its fields."""
    if data is None or len(data) < _HEADER_BYTES or not data.startswith(_MARKER):
        raise Undecodable("not in Avro's single-object encoding")
    written = _released().get(data[:_HEADER_BYTES])
    if written is None:
        unknown = data[len(_MARKER) : _HEADER_BYTES][::-1].hex()
        raise Undecodable(f"written with an unknown schema (fingerprint {unknown}), perhaps by a newer qgrid")
    if written.name not in kinds:
        raise Undecodable(f"a {written.name} where a {' or '.join(kinds)} belongs")
    newest = _newest(written.name)
    try:
        message: Any = fastavro.schemaless_reader(
            io.BytesIO(data[_HEADER_BYTES:]), written.schema, None if written is newest else newest.schema
        )
    except Exception as problem:
        raise Undecodable(f"damaged Avro data: {problem!r}") from problem
    return written.name, message


@cache
def _newest(name: str) -> _Kind:
    return [kind for kind in _released().values() if kind.name == name][-1]


@cache
def _released() -> dict[bytes, _Kind]:
    """Every message of every schema file, by its header, oldest first."""
    files = (Path(__file__).parent / "schemas").glob("qgrid-*.avsc")
    kinds = {}
    for file in sorted(files, key=lambda path: int(path.stem.removeprefix("qgrid-"))):
        types = {record["name"]: record for record in json.loads(file.read_text(encoding="utf-8"))}
        for name in types:
            if name.endswith("Message"):
                schema = _standalone(name, dict(types))
                header = _MARKER + bytes.fromhex(fingerprint(to_parsing_canonical_form(schema), "CRC-64-AVRO"))
                kinds[header] = _Kind(name, header, fastavro.parse_schema(schema))
    return kinds


def _standalone(schema: Any, undefined: dict[str, Record]) -> Any:
    """Defines each named type where it is first used, which is the form that Avro takes a fingerprint of."""
    if isinstance(schema, str):
        return _standalone(undefined.pop(schema), undefined) if schema in undefined else schema
    if isinstance(schema, list):
        return [_standalone(part, undefined) for part in schema]
    nested = ("type", "fields", "items", "values")
    return {key: _standalone(value, undefined) if key in nested else value for key, value in schema.items()}
