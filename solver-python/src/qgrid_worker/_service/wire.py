"""Avro's single-object encoding: a marker, the fingerprint of the writer's schema, and the value."""

import io
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import fastavro
from fastavro.schema import fingerprint, to_parsing_canonical_form

Record = dict[str, Any]

# The largest message that topics and clients accept.
MAX_BYTES = 32 << 20

# A Kafka header with the record's format. It tells a damaged fingerprint from a newer one.
FORMAT_HEADER = "qgrid-format"

_MARKER = b"\xc3\x01"
_HEADER_BYTES = 10


class Undecodable(Exception):
    """Bytes that are no message of the expected kind."""


@dataclass(frozen=True)
class _Kind:
    name: str
    header: bytes
    schema: Any
    # The first schema file that has the message in this form: its number, and its records by name.
    format: int
    records: dict[str, Record]


def encode(kind: str, message: Record) -> bytes:
    """Writes a message, such as a "ResultMessage", in the oldest format that holds it, for older readers."""
    forms = (form for form in _released().values() if form.name == kind and _holds(form.records, kind, message))
    oldest = next(forms, _newest(kind))
    out = io.BytesIO()
    out.write(oldest.header)
    fastavro.schemaless_writer(out, oldest.schema, message)
    return out.getvalue()


def format_of(encoded: bytes) -> int:
    """The format that `encode` chose."""
    return _released()[encoded[:_HEADER_BYTES]].format


def decode(data: bytes | None, *kinds: str) -> tuple[str, Record]:
    """Reads a message of any released version as today's. Returns which of the kinds it is, and its fields."""
    if data is None or len(data) < _HEADER_BYTES or not data.startswith(_MARKER):
        raise Undecodable("not in Avro's single-object encoding")
    written = _released().get(data[:_HEADER_BYTES])
    if written is None:
        raise Undecodable(f"damaged Avro data: format {newest_format()} has no fingerprint {_fingerprint(data)}")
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


def newer_fingerprint(data: bytes, stated_format: str | bytes | None) -> str | None:
    """The fingerprint of a message that only a later version can read. None for a readable or a damaged one."""
    if len(data) < _HEADER_BYTES or not data.startswith(_MARKER) or data[:_HEADER_BYTES] in _released():
        return None
    stated = stated_format.decode(errors="replace") if isinstance(stated_format, bytes) else stated_format or ""
    return None if re.fullmatch("[0-9]{1,9}", stated) and int(stated) <= newest_format() else _fingerprint(data)


@cache
def newest_format() -> int:
    """The number of the last schema file."""
    return max(_schema_files())


def _holds(records: dict[str, Record], schema: Any, value: Any) -> bool:
    """Whether every field of the value that these records lack is null or empty."""
    if isinstance(schema, list):
        return all(_holds(records, branch, value) for branch in schema)
    if isinstance(schema, dict):
        return schema.get("items") not in records or all(_holds(records, schema["items"], item) for item in value)
    if schema not in records or value is None:
        return True
    known = {field["name"]: field["type"] for field in records[schema]["fields"]}
    return all(
        _holds(records, known[name], field) if name in known else field in (None, {}) for name, field in value.items()
    )


def _fingerprint(data: bytes) -> str:
    return data[len(_MARKER) : _HEADER_BYTES][::-1].hex()


def _schema_files() -> dict[int, Path]:
    files = (Path(__file__).parent / "schemas").glob("qgrid-*.avsc")
    return {int(file.stem.removeprefix("qgrid-")): file for file in files}


@cache
def _newest(name: str) -> _Kind:
    return [kind for kind in _released().values() if kind.name == name][-1]


@cache
def _released() -> dict[bytes, _Kind]:
    """Every message of every schema file, by its header, oldest first."""
    kinds: dict[bytes, _Kind] = {}
    for number, file in sorted(_schema_files().items()):
        types = {record["name"]: record for record in json.loads(file.read_text(encoding="utf-8"))}
        for name in types:
            if name.endswith("Message"):
                schema = _standalone(name, dict(types))
                header = _MARKER + bytes.fromhex(fingerprint(to_parsing_canonical_form(schema), "CRC-64-AVRO"))
                kinds.setdefault(header, _Kind(name, header, fastavro.parse_schema(schema), number, types))
    return kinds


def _standalone(schema: Any, undefined: dict[str, Record]) -> Any:
    """Defines each named type where it is first used, which is the form that Avro takes a fingerprint of."""
    if isinstance(schema, str):
        return _standalone(undefined.pop(schema), undefined) if schema in undefined else schema
    if isinstance(schema, list):
        return [_standalone(part, undefined) for part in schema]
    nested = ("type", "fields", "items", "values")
    return {key: _standalone(value, undefined) if key in nested else value for key, value in schema.items()}
