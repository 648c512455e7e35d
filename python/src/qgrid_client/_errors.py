"""The package's one exception."""

from typing import Any


class QgridError(Exception):
    """qgrid refused its input, a job failed, or the command could not be run. The text is qgrid's own message.

    Where a job failed, `result` is what the call would otherwise have returned. In every other case it is None.
    """

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result
