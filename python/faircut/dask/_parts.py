"""Tables in parts, and the one way that rows move between parts. Dask does the moving."""

from collections.abc import Callable, Sequence
from typing import Any

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._native import Array

#: Delayed pandas tables. Two lists that were placed by the same key into as many parts line up.
Parts = list[Any]

_PLACE = "_place"


def scramble(codes: Any, salt: int = 0) -> Array:
    """A one-to-one hash of 64-bit codes."""
    return pd.util.hash_array(pd.util.hash_array(np.asarray(codes)) + np.uint64(salt))


def part_of(codes: Any, count: int) -> Array:
    return (scramble(codes) % np.uint64(count)).astype(np.int32)


def each(function: Callable[..., Any], *tables: Parts, **constants: Any) -> Parts:
    """Calls the function on the parts that line up."""
    task, shared = dask.delayed(function), {name: dask.delayed(value, traverse=False) for name, value in constants.items()}
    return [task(*parts, **shared) for parts in zip(*tables, strict=True)]


def keep(parts: Parts) -> Parts:
    """Starts the work and leaves the parts on the cluster, which computes again any that it loses."""
    return list(dask.persist(*parts))


def fetch(parts: Sequence[Any]) -> list[Any]:
    """Only for what is small, such as a count from each part."""
    return list(dask.compute(*parts))


def empty(*columns: str) -> Any:
    return pd.DataFrame({name: np.empty(0, np.int64) for name in columns})


class Exchange:
    """Moves rows to their parts, and keeps count of the bytes that it has moved."""

    def __init__(self) -> None:
        self._sizes: Parts = []

    def __call__(self, parts: Parts, meta: Any, key: str, count: int, place: Callable[[Any, int], Array] = part_of) -> Parts:
        marked = each(_marked, parts, key=key, count=count, place=place)
        table: Any = dd.from_delayed(marked, meta.assign(**{_PLACE: np.int32(0)}), verify_meta=False)
        moved = keep(table.set_index(_PLACE, divisions=list(range(count + 1))).reset_index(drop=True).to_delayed())
        self._sizes += keep(each(_size, moved))
        return moved

    def bytes_moved(self) -> int:
        return sum(fetch(self._sizes))


def look_up(codes: Any, table: Any, key: str, value: str) -> Array:
    """The table's value for each code. A code that the table lacks stands for itself."""
    found = pd.Index(table[key]).get_indexer(codes)
    return np.where(found < 0, codes, np.append(table[value].to_numpy(), 0)[found])


def _marked(part: Any, key: str, count: int, place: Callable[[Any, int], Array]) -> Any:
    return part.assign(**{_PLACE: place(part[key].to_numpy(), count)})


def _size(part: Any) -> int:
    """Text is measured on the first rows."""
    sample = part.head(1000)
    return int(sample.memory_usage(index=False, deep=True).sum() * len(part) / max(1, len(sample)))
