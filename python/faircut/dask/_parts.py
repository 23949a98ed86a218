"""Tables in parts, and the one way that rows move between parts. Dask does the moving."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._native import Array

#: Delayed pandas tables. Two lists that were placed by the same key into as many parts line up.
Parts = list[Any]

#: No task splits or joins more parts than this, so the tasks of an exchange do not grow with the square of the parts.
_FAN_OUT = 32


def scramble(codes: Any, salt: int = 0) -> Array:
    """A one-to-one hash of 64-bit codes. It works in place, since new arrays cost more than the arithmetic."""
    hashes = np.asarray(codes).view(np.uint64) + np.uint64(salt << 32)
    halves = hashes.view(np.uint32).reshape(-1, 2)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB, 0x9E3779B97F4A7C15):
        halves[:, 0] ^= halves[:, 1]
        hashes *= np.uint64(factor)
    return hashes


def part_of(codes: Any, count: int) -> Array:
    return scramble(codes).view(np.uint32)[1::2] % np.uint32(count)


def each(function: Callable[..., Any], *tables: Parts, **constants: Any) -> Parts:
    """Calls the function on the parts that line up."""
    task = dask.delayed(functools.update_wrapper(functools.partial(function, **constants), function), pure=False)
    return [task(*parts) for parts in zip(*tables, strict=True)]


def keep(parts: Parts) -> Parts:
    """Starts the work and leaves the parts on the cluster, which computes again any that it loses."""
    return list(dask.persist(*parts))


def fetch(parts: Sequence[Any]) -> list[Any]:
    """Only for what is small, such as a count from each part."""
    return list(dask.compute(*parts))


def empty(*columns: str) -> Any:
    return pd.DataFrame({name: np.empty(0, np.int64) for name in columns})


def indexed(table: Any, column: str) -> Any:
    """Like set_index, which in pandas 3 overflows when it tests whether 64-bit codes form a range."""
    return table.drop(columns=column).set_axis(pd.Index(table[column]), axis=0)


def as_table(parts: Parts, meta: Any = None) -> Any:
    """Dask would turn every column of Python objects into text, whole numbers included."""
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(parts, meta, verify_meta=False)


class Exchange:
    """Moves rows to their parts, and keeps count of the bytes that it has moved."""

    def __init__(self) -> None:
        self._sizes: Parts = []

    def __call__(self, parts: Parts, key: str, count: int, place: Callable[[Any, int], Array] = part_of) -> Parts:
        stages = max(1, math.ceil(math.log(max(count, len(parts)), _FAN_OUT)))
        fan_out = math.ceil(max(count, len(parts)) ** (1 / stages))

        def route(sources: Parts, first: int, span: int) -> Parts:
            """The rows are bound for so many parts from the first. Each stage settles one digit of their part."""
            step = span // fan_out
            starts = range(first, min(first + span, count), step)
            pieces = each(_split, sources, key=key, count=count, place=place, starts=starts)
            batches = [pieces[index:index + fan_out] for index in range(0, len(pieces), fan_out)]
            joined = [[dask.delayed(_join)(*[piece[digit] for piece in batch]) for batch in batches] for digit in range(len(starts))]
            return [part for start, batch in zip(starts, joined) for part in (batch if step == 1 else route(batch, start, step))]

        moved = keep(route(parts, 0, fan_out ** stages))
        self._sizes += keep(each(_size, moved, times=stages))
        return moved

    def bytes_moved(self) -> int:
        return sum(fetch(self._sizes))


def look_up(codes: Any, table: Any, key: str, value: str) -> Array:
    """The table's value for each code. A code that the table lacks stands for itself."""
    found = pd.Index(table[key]).get_indexer(codes)
    return np.where(found < 0, codes, np.append(table[value].to_numpy(), 0)[found])


def _split(part: Any, key: str, count: int, place: Callable[[Any, int], Array], starts: range) -> list[Any]:
    digits = ((place(part[key].to_numpy(), count) - starts.start) // starts.step).astype(np.uint8)
    groups = np.split(np.argsort(digits, kind="stable"), np.cumsum(np.bincount(digits, minlength=len(starts)))[:-1])
    return [pd.DataFrame({name: part[name].array.take(rows) for name in part}, copy=False) for rows in groups]


def _join(*pieces: Any) -> Any:
    return pd.concat([piece for piece in pieces if len(piece)] or pieces[:1], ignore_index=True)


def _size(part: Any, times: int) -> int:
    """Text is measured on the first rows."""
    sample = part.head(1000)
    return int(times * sample.memory_usage(index=False, deep=True).sum() * len(part) / max(1, len(sample)))
