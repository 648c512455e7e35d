"""What can go wrong, and how it is said without giving a secret away."""

import logging
import os
import re

from qgrid_worker import Skip

_SECRET_VARIABLE = re.compile(r"TOKEN|SECRET|PASSWORD|API_?KEY", re.IGNORECASE)

# A variable such as TOKENIZERS_PARALLELISM=false holds no secret, and hiding "false" would garble messages.
_SHORTEST_TOKEN = 8

_secrets: set[str] = set()


class WorkerError(Exception):
    """A fault whose message is written for users, so it needs no traceback."""


class InputError(WorkerError):
    """A bad option or file. Its message gives the place, the cause and the remedy."""


def keep_secret(value: str) -> None:
    """From now on `redact` hides this value."""
    if value:
        _secrets.add(value)


def redact(text: str) -> str:
    """Hides the known secrets, and those in the environment, where the SDKs look for their tokens."""
    tokens = {
        value for name, value in os.environ.items() if _SECRET_VARIABLE.search(name) and len(value) >= _SHORTEST_TOKEN
    }
    for secret in sorted(_secrets | tokens, key=len, reverse=True):
        text = text.replace(secret, "[hidden]")
    return text


def describe(problem: BaseException) -> str:
    """The cause, fit for a result or a terminal."""
    text = str(problem) if isinstance(problem, Skip | WorkerError) else f"{type(problem).__name__}: {problem}"
    return redact(text).encode(errors="replace").decode()[:2000]


class _RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record))


def start_logging() -> None:
    """Sends logs and warnings, the libraries' too, to standard error through `redact`."""
    handler = logging.StreamHandler()
    handler.setFormatter(_RedactingFormatter("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(handlers=[handler])
    logging.getLogger("qgrid_worker").setLevel(logging.INFO)
    logging.captureWarnings(True)
