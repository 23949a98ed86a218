"""Turns arrays, matrices, lists and the graphs of other libraries into numbered edges."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Optional

import numpy as np

from ._native import Array
from ._vertices import Vertices, is_a, shown

MOST_VERTICES = 2**31 - 1


@dataclass
class Edges:
    """Each row of the ends holds two positions among the vertices. The keys tell the library how to read the weights."""

    vertices: Vertices
    ends: Array
    weights: Optional[Array]
    keys: dict[str, Any] = field(default_factory=dict)


def as_weights(values: Any) -> Array:
    """The nearest type that the library takes. A narrow float stands for the decimal that it prints as."""
    weights = _unmasked(values, "the weights")
    if weights.dtype.kind == "O" and all(isinstance(value, numbers.Number) for value in weights.flat):
        weights = weights.astype(np.complex128 if any(isinstance(value, complex) for value in weights.flat) else np.float64)
    if weights.dtype.kind not in "biuf" or weights.ndim != 1:
        raise ValueError(f"the weights must be one real number for each edge, not {weights.dtype} in the shape {weights.shape}")
    if weights.dtype.kind == "f":
        narrow = weights.astype(str) if weights.dtype.itemsize == 2 else weights
        return narrow.astype(np.float32 if weights.dtype.itemsize == 4 else np.float64, copy=False)
    return weights.astype(np.int64 if int(weights.max(initial=0)) < 2**63 else np.float64, copy=False)


def from_arrays(arrays: Any, count: Any) -> Edges:
    """Takes (u, v, weights), (u, v), or the same with the ends as one array of two columns."""
    parts = [_unmasked(part, "the arrays") for part in arrays]
    if parts and parts[0].ndim == 2 and parts[0].shape[1] == 2:
        parts[:1] = parts[0].T
    if len(parts) not in (2, 3) or any(part.ndim != 1 for part in parts):
        raise ValueError("a graph as arrays is (u, v, weights), or (ends, weights) with two columns of ends")
    if len({len(part) for part in parts}) > 1:
        raise ValueError(f"the arrays differ in length: {', '.join(str(len(part)) for part in parts)}")
    if count is not None and not (np.issubdtype(type(count), np.integer) and 0 <= count <= MOST_VERTICES):
        raise ValueError(f"for a graph as arrays, vertices is their number, not {shown(count)}")
    ends, largest = np.empty((len(parts[0]), 2), np.int32), -1
    for side, part in enumerate(parts[:2] if len(ends) else []):
        largest = max(largest, _largest_end(part, MOST_VERTICES if count is None else count))
        ends[:, side] = part
    return Edges(Vertices(range(largest + 1 if count is None else count)), ends, as_weights(parts[2]) if parts[2:] else None)


def from_matrix(matrix: Any, ids: Any = None, has_scores: bool = False) -> Edges:
    """The pairs that a sparse matrix stores, or all of a dense one. NaN is no pair, nor is False unless it is a score."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix must be square, not {matrix.shape}; pass edges as a tuple (u, v, weights)")
    if hasattr(matrix, "tocoo"):
        stored = matrix.tocsr(copy=True)
        stored.sum_duplicates()
        stored = stored.tocoo()
        off = stored.row != stored.col
        rows, columns, values = stored.row[off], stored.col[off], stored.data[off]
    else:
        rows, columns = np.nonzero(~np.eye(len(matrix), dtype=bool))
        values = _unmasked(matrix, "the matrix")[rows, columns]
    vertices = Vertices(range(matrix.shape[0]) if ids is None else ids)
    ends = np.column_stack([rows, columns]).astype(np.int32)
    weights = as_weights(values)
    is_pair = values if values.dtype == bool and not has_scores else ~np.isnan(weights)
    if not is_pair.all():
        ends, weights = ends[is_pair], weights[is_pair]
    has_zero_diagonal = not hasattr(matrix, "tocoo") and values.dtype != bool and not np.any(np.diagonal(matrix))
    return Edges(vertices, ends, weights, {"matrix": True, "zero_diagonal": has_zero_diagonal})


def from_rows(rows: Iterable[Any], more: Iterable[Any] = ()) -> Edges:
    """Takes (a, b, weight), ((a, b), weight) or (a, b) for each edge, with ids of any hashable type."""
    rows = list(rows)
    widths = {len(row) if isinstance(row, (tuple, list)) else 0 for row in rows}
    if widths not in (set(), {2}, {3}):
        raise ValueError("in a list of edges, all must be (a, b, weight) or all (a, b); pass a matrix as a numpy array")
    if widths == {2} and all(_is_scored_pair(*row) for row in rows):
        rows, widths = [(*pair, score) for pair, score in rows], {3}
    positions: dict[Any, int] = {}
    ends = [positions.setdefault(_checked(end), len(positions)) for row in rows for end in row[:2]]
    for vertex in more:
        positions.setdefault(_checked(vertex), len(positions))
    weights = None if widths == {2} else as_weights([row[2] for row in rows])
    return Edges(Vertices(list(positions)), np.array(ends, np.int32).reshape(-1, 2), weights)


def from_collection(graph: Any, vertices: Any) -> Edges:
    """Tells arrays from rows. Where both readings fit, it refuses."""
    # The third in a multigraph's edge is its key.
    items = [edge[:2] for edge in graph] if is_a(graph, "networkx.classes.reportviews", "OutMultiEdgeView") else list(graph)
    is_columns = isinstance(graph, tuple) or any(isinstance(item, np.ndarray) or is_a(item, "pandas", "Series") for item in items[:1])
    row_type = tuple if is_columns else list
    if len(items) in (2, 3) and all(isinstance(item, row_type) and len(item) in (2, 3) for item in items):
        if all(isinstance(cell, numbers.Real) for item in items for cell in item):
            raise ValueError("these nested sequences could be edges, arrays or a matrix; pass a list of tuples, or numpy arrays")
    if is_columns and len(items) <= 3:
        return from_arrays(items, vertices)
    edges = from_rows(items, () if vertices is None else range(vertices) if isinstance(vertices, (int, np.integer)) else vertices)
    if isinstance(vertices, Mapping):
        edges.vertices.sources = [vertices.get(vertex) for vertex in edges.vertices.ids]
    return edges


def _is_scored_pair(pair: Any, score: Any) -> bool:
    return isinstance(pair, tuple) and len(pair) == 2 and isinstance(score, numbers.Real)


def _checked(vertex: Any) -> Any:
    if vertex is None or vertex != vertex:
        raise ValueError(f"{vertex} cannot be the id of a vertex")
    return vertex


def _unmasked(values: Any, what: str) -> Array:
    if np.ma.is_masked(values):
        raise ValueError(f"there are masked values in {what}")
    return np.asarray(values)


def _largest_end(ends: Array, count: int) -> int:
    if ends.dtype.kind not in "iuf":
        raise ValueError(f"the ends must be vertex numbers, not {ends.dtype}; pass other ids in a table or a list of edges")
    if ends.dtype.kind == "f" and not np.array_equal(ends, np.floor(ends)):
        raise ValueError(f"the end {ends[ends != np.floor(ends)][0]} is not a whole number")
    least, largest = ends.min().item(), ends.max().item()
    if least < 0 or largest >= count:
        raise ValueError(f"the end {least if least < 0 else largest} is out of range: vertices are numbered from 0 to {count - 1}")
    return int(largest)
