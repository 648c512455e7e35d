"""Writes a dictionary as an experiment file. JSON is YAML, so qgrid checks every key and value itself."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from ._errors import QgridError
from ._models import ModelFiles

_WILDCARD = re.compile(r"[*?\[{]")


def write(experiment: Mapping[str, Any], models: ModelFiles) -> Path:
    document = dict(experiment)
    if "instances" in document:
        entries = [_as_entry(given) for given in as_list(document["instances"])]
        # Of two instances with one name, qgrid renames the later. A model has to keep its name to find its labels.
        entries.sort(key=lambda entry: "model" not in entry)
        document["instances"] = [_with_files(entry, models) for entry in entries]
    file = models.folder / "experiment.yaml"
    file.write_text(json.dumps(_plain(document), indent=2), encoding="utf-8")
    return file


def as_list(value: object) -> list[Any]:
    return list(value) if isinstance(value, list | tuple | Iterator) else [value]


def _as_entry(given: object) -> dict[str, Any]:
    if isinstance(given, dict):
        return given
    return {"file": Path(given)} if isinstance(given, str | os.PathLike) else {"model": given}


def _with_files(entry: dict[str, Any], models: ModelFiles) -> dict[str, Any]:
    entry = dict(entry)
    if "model" in entry:
        if "file" in entry or isinstance(entry["model"], str | os.PathLike):
            raise QgridError("an entry of 'instances' has either an object under 'model' or a path under 'file'")
        entry["file"] = models.write(entry.pop("model"), entry.pop("name", None)).name
    elif "file" in entry:
        entry["file"] = [_from_working_folder(file) for file in as_list(entry["file"])]
    return entry


def _from_working_folder(file: object) -> str:
    """Text may be a glob, as in an experiment file. A path object never is, and neither is the working folder."""
    if not isinstance(file, str | os.PathLike):
        raise TypeError(f"'file' takes a path, not {type(file).__name__}; a model goes under 'model'")
    path = Path(file).absolute()
    if path.exists():
        return str(path)
    if not (isinstance(file, str) and _WILDCARD.search(file)):
        raise QgridError(f"{os.fspath(file)}: no such file")
    if not _WILDCARD.search(os.getcwd()):
        return str(path)
    # A glob cannot climb out of a folder that it has matched, so the steps up are taken here.
    return os.path.normpath(os.path.join(re.sub(r"[*?\[\]{}\\]", r"\\\g<0>", os.getcwd()), file))


def _plain(value: object) -> object:
    """NumPy's arrays and numbers, ranges and decimals become what JSON can hold."""
    if value is None:
        return ""
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, Iterable) else str(value)
