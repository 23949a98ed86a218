"""Pair tables larger than one machine, on a Dask cluster. docs/dask.md has the method and its limits."""

from ._result import DaskResult
from ._shard import solve_shard
from ._solve import solve
from ._packing import ComponentTooLargeError

__all__ = ["ComponentTooLargeError", "DaskResult", "solve", "solve_shard"]
