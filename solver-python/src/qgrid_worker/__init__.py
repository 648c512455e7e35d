"""A qgrid solver service in Python. The names here are the public ones: what a function of your own works with."""

from qgrid_worker.errors import Skip
from qgrid_worker.model import Model
from qgrid_worker.task import Task

__all__ = ["Model", "Skip", "Task"]
