"""Counts the circuits that go to IBM's or IonQ's API.

Both SDKs send a circuit again when the API answers with an error such as 503, and neither tells its caller. The API may
have queued each copy, so the requests themselves are counted, through Python's audit event for HTTP.
"""

import contextlib
import re
import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

_SUBMISSION = re.compile(rb"POST \S*/jobs/?[ ?]")

_listeners: list[Callable[[], None]] = []


@contextlib.contextmanager
def before_each_submission(listener: Callable[[], None]) -> Iterator[None]:
    """If the listener raises, the request is not sent."""
    _install_hook()
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


@cache
def _install_hook() -> None:
    """Once, since an audit hook cannot be removed."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "http.client.send" and isinstance(arguments[1], bytes) and _SUBMISSION.match(arguments[1]):
            for listener in _listeners:
                listener()

    sys.addaudithook(hook)
