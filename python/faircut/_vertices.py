"""The caller's vertices, and the way between them and the library's numbers."""

import functools
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any, Optional

import numpy as np

from ._native import Array

ID_JOINT = "-__-"
_WHOLE = re.compile("0|-?[1-9][0-9]*")


def is_a(value: object, module: str, kind: str) -> bool:
    """An instance check that imports nothing: a value of a library's type means that the library is loaded."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def as_objects(items: Sequence[Any]) -> Array:
    """One item in each cell, even where the items are tuples."""
    return np.fromiter(items, object, len(items))


class Vertices:
    """Ids in the caller's order: a range, a list or a pandas index. Labels then come as an array, a dict or a Series.

    The order has the caller's position for each of the library's numbers, and is known once the library has the graph.
    """

    def __init__(self, ids: Any, sources: Any = None, order: Optional[Array] = None) -> None:
        self.ids, self.sources = ids, sources
        self.order: Array = np.empty(0, np.int32) if order is None else order

    def __len__(self) -> int:
        return len(self.ids)

    def __getstate__(self) -> dict[str, Any]:
        return {"ids": self.ids, "sources": self.sources, "order": self.order}

    @functools.cached_property
    def _numbers(self) -> Array:
        """The library's number for each of the caller's positions, and -1 for the position -1."""
        numbers = np.full(len(self) + 1, -1, np.int32)
        numbers[self.order] = np.arange(len(self))
        return numbers

    @functools.cached_property
    def _positions(self) -> dict[Any, int]:
        return {vertex: position for position, vertex in enumerate(self.ids)}

    def names(self) -> Optional[Iterable[str]]:
        """As the command would spell the ids. Numbers need no names."""
        if isinstance(self.ids, range):
            return None
        if is_a(self.ids, "pandas", "MultiIndex"):
            return (f"{source}{ID_JOINT}{record}" for source, record in self.ids)
        return map(str, self.ids)

    @property
    def go_by_source(self) -> bool:
        """Whether an id is a source and a record's id within it, as in a Splink table."""
        first = self.ids[0] if len(self) else None
        return is_a(self.ids, "pandas", "MultiIndex") or isinstance(first, str) and ID_JOINT in first

    def find(self, ids: Any) -> Array:
        """The library's numbers, with -1 for an id that is no vertex. An id may also be given by its name."""
        if isinstance(self.ids, range) and isinstance(ids, np.ndarray) and ids.dtype.kind in "iu":
            return self._numbers[np.where((ids >= 0) & (ids < len(self)), ids.astype(np.int64), -1)]
        positions = [self._positions.get(vertex, -1) for vertex in ids]
        if -1 in positions:
            named = {name: position for position, name in enumerate(self.names() or map(str, self.ids))}
            positions = [named.get(name_of(vertex), -1) if at < 0 else at for vertex, at in zip(ids, positions)]
        return self._numbers[np.array(positions, np.int64)]

    def numbers_of(self, ids: Any, option: str) -> Array:
        numbers = self.find(ids)
        for position in np.flatnonzero(numbers < 0):
            raise ValueError(f"{option}: {shown(ids[position])} is not a vertex of the graph; if it should be, list it in vertices")
        return numbers

    def ids_of(self, numbers: Array) -> Any:
        positions = self.order[numbers]
        if isinstance(self.ids, range):
            return positions.astype(np.int64)
        return as_objects([self.ids[at] for at in positions]) if isinstance(self.ids, list) else self.ids[positions].to_numpy()

    def id_of(self, number: Optional[int]) -> Any:
        return None if number is None else plain(self.ids[int(self.order[number])])

    def id_named(self, name: str) -> Any:
        """The id that a record of this name would have as a vertex."""
        def like(text: str, example: Any) -> Any:
            return int(text) if isinstance(example, int) and _WHOLE.fullmatch(text) else text

        example = plain(self.ids[0]) if len(self) else ""
        parts = name.split(ID_JOINT, 1)
        return tuple(map(like, parts, example)) if isinstance(example, tuple) and len(parts) == 2 else like(name, example)

    def in_caller_order(self, values: Array) -> Array:
        return values[self._numbers[:-1]]

    def present(self, labels: Array, absent: Sequence[Any] = ()) -> Any:
        """Labels in the caller's order, and then those of absent records, as the kind of collection that suits the input."""
        if isinstance(self.ids, range):
            return labels
        if isinstance(self.ids, list):
            return dict(zip([*self.ids, *absent], labels.tolist()))
        import pandas
        ids = self.ids.append(pandas.Index(absent, tupleize_cols=self.ids.nlevels > 1)).set_names(self.ids.names) if absent else self.ids
        return pandas.Series(labels, ids, name="cluster")


def name_of(vertex: Any) -> str:
    """As a file would spell it. A whole number is the same id whatever type a join has left it in."""
    if isinstance(vertex, tuple):
        return ID_JOINT.join(map(name_of, vertex))
    return str(int(vertex)) if isinstance(vertex, (float, np.floating)) and float(vertex).is_integer() else str(vertex)


def plain(value: Any) -> Any:
    """Python's own number or text in place of numpy's, also within a tuple."""
    if isinstance(value, tuple):
        return tuple(map(plain, value))
    return value.item() if isinstance(value, (np.number, np.bool_, np.str_)) else value


def shown(value: Any) -> str:
    """An id as the caller would write it, for a message."""
    return repr(plain(value))
