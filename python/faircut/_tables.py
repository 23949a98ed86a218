"""Reads pandas tables: of pairs, and of vertices. The library names the columns, as it does for a file."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from . import _native
from ._edges import Edges, as_weights, from_matrix
from ._errors import warn
from ._vertices import ID_JOINT, Vertices

_SAMPLE_ROWS = 200
_ID_NAMES = ("unique_id", "id", "vertex", "node", "record_id")
_LABEL_NAMES = ("cluster", "cluster_id", "label", "entity", "entity_id")


class Columns(NamedTuple):
    """Positions in a table of pairs. Splink's score is named, since it is a probability or log odds."""

    ends: Sequence[int]
    weight: Optional[int] = None
    sources: Optional[Sequence[int]] = None
    splink: Optional[str] = None

    @staticmethod
    def of(table: Any, named: Optional[Sequence[Any]] = None) -> "Columns":
        names = list(table.columns)
        if named is not None:
            return Columns._named(names, named.split(",") if isinstance(named, str) else list(named))
        if names in ([0, 1], [0, 1, 2]):
            return Columns([0, 1], 2 if len(names) == 3 else None)
        sample = table.head(_SAMPLE_ROWS).to_csv(index=False).encode(errors="replace")
        found = _native.call("columns", {"table": _native.pack_bytes(sample)}).keys
        warn([_native.in_python_terms(found["warning"])] if found["warning"] else [])
        return Columns(found["ends"], found["weight"], found["sources"], found["splink"])

    @staticmethod
    def of_rule(table: Any) -> "Columns":
        """A table of pairs whose weights, if it has any, do not matter."""
        ends = ["unique_id_l", "unique_id_r"] if "unique_id_l" in table else list(table.columns) if table.shape[1] == 2 else None
        return Columns.of(table, ends)._replace(weight=None)

    @staticmethod
    def _named(names: list[Any], wanted: list[Any]) -> "Columns":
        if len(wanted) not in (2, 3) or any(name not in names for name in wanted):
            raise ValueError(f"columns must name the two ends and perhaps the weight, among {names}; it is {wanted}")
        a, b, *weight = [names.index(name) for name in wanted]
        sources = [names.index(name) for name in ("source_dataset_l", "source_dataset_r") if name in names]
        has_sources = len(sources) == 2 and str(wanted[0]).endswith("_l") and a not in sources
        splink = wanted[2] if weight and wanted[2] in ("match_weight", "match_probability") else None
        return Columns([a, b], weight[0] if weight else None, sources if has_sources else None, splink)

    def ids(self, table: Any) -> Any:
        """An index of all left ends and then all right ends."""
        levels = [_both_sides(table, side) for side in ([self.sources] if self.sources else []) + [self.ends]]
        return pd.MultiIndex.from_arrays(levels, names=["source_dataset", "unique_id"]) if self.sources else pd.Index(levels[0], name="id")

    def weights(self, table: Any) -> Optional[_native.Array]:
        if self.weight is None:
            return None
        column = table.iloc[:, self.weight]
        if column.isna().any():
            raise ValueError(f"the column {column.name!r} has no value (NaN) in row {column.index[column.isna()][0]!r}")
        return as_weights(column.to_numpy(getattr(column.dtype, "numpy_dtype", None)))


def from_table(table: Any, columns: Optional[Sequence[Any]], vertices: Any) -> Edges:
    """A table whose rows and columns bear the same names is a matrix."""
    if columns is None and len(table) and table.index.equals(table.columns) and not (table.index.dtype.kind == "i" and len(table) <= 3):
        return from_matrix(table.to_numpy(), table.index)
    found = Columns.of(table, columns)
    ends = found.ids(table)
    more, sources = listed_vertices(vertices, found.sources is not None)
    codes, ids = factorize(append(ends, more))
    listed = np.full(len(ids), None, object)
    listed[codes[len(ends):]] = sources
    known = ids.get_level_values(0) if found.sources else None if sources is None else listed
    pairs = codes[:len(ends)].astype(np.int32).reshape(2, -1).T
    return Edges(Vertices(ids, known), pairs, found.weights(table), {"splink": found.splink})


def append(ids: Any, more: Any) -> Any:
    """Refuses ids of another kind, since the number 1 and the text "1" would pass for two vertices."""
    if not len(more) or not len(ids):
        return more.set_names(ids.names) if len(more) else ids
    _check_alike(ids.get_level_values(-1), more.get_level_values(-1), "the pairs' ids and the listed vertices")
    return ids.append(more).set_names(ids.names)


def factorize(ids: Any) -> tuple[_native.Array, Any]:
    """Each id's position among the distinct ones, and those. It makes no tuples for an index of two levels."""
    if ids.nlevels == 1:
        codes, distinct = ids.factorize()
        return codes, distinct.set_names(ids.names)
    codes, distinct = pd.factorize(ids.codes[0].astype(np.int64) << 32 | ids.codes[1])
    return codes, pd.MultiIndex(ids.levels, [distinct >> 32, distinct & 0xFFFFFFFF], names=ids.names)


def listed_vertices(vertices: Any, has_sources: bool) -> tuple[Any, Optional[_native.Array]]:
    """The ids, and their sources if they are given: by a mapping, or by a table's column."""
    if isinstance(vertices, pd.DataFrame):
        source = next((name for name in ("source_dataset", "source") if name in vertices), None)
        return ids_in(vertices, has_sources), None if source is None else vertices[source].to_numpy(object)
    if isinstance(vertices, int):
        vertices = range(vertices)
    items = [] if vertices is None else list(vertices)
    if has_sources and not all(isinstance(item, tuple) and len(item) == 2 for item in items):
        raise ValueError("the pairs name each record's source, so each vertex must be (source, id)")
    ids = pd.MultiIndex.from_tuples(items) if has_sources and items else pd.Index(items, tupleize_cols=False)
    return ids, np.array(list(vertices.values()), object) if isinstance(vertices, Mapping) else None


def ids_in(table: Any, has_sources: bool) -> Any:
    """The ids in a table with a row for each vertex."""
    ids = _filled(table[next((name for name in _ID_NAMES if name in table), table.columns[0])])
    if not has_sources:
        return pd.Index(ids)
    source = next((name for name in ("source_dataset", "source") if name in table), None)
    if source is None:
        raise ValueError("the pairs name each record's source, so a table of vertices needs the column 'source_dataset'")
    return pd.MultiIndex.from_arrays([_filled(table[source]), ids])


def labels_in(table: Any, has_sources: bool) -> Any:
    """The labels in a table, as a Series by id."""
    names = [name for name in _LABEL_NAMES if name in table] or (list(table.columns[-1:]) if table.shape[1] == 2 + has_sources else [])
    if not names:
        raise ValueError(f"a table of labels needs a column named one of {', '.join(_LABEL_NAMES)}")
    return pd.Series(table[names[0]].to_numpy(), ids_in(table, has_sources))


def least_in_cluster(ids: Any, labels: _native.Array) -> _native.Array:
    """For each vertex, the least id in its cluster, as Splink names clusters."""
    names = pd.Series(ids if ids.nlevels == 1 else [f"{source}{ID_JOINT}{record}" for source, record in ids], labels)
    return names.sort_values().groupby(level=0).first().reindex(labels).to_numpy()


def _both_sides(table: Any, positions: Sequence[int]) -> Any:
    left, right = (_filled(table.iloc[:, position]) for position in positions)
    _check_alike(left, right, f"the columns {left.name!r} and {right.name!r}")
    if left.dtype != right.dtype and {left.dtype.kind, right.dtype.kind} <= set("iuf"):
        left, right = (side.astype(object if side.dtype.kind in "iu" else np.float64) for side in (left, right))
    return pd.concat([left, right], ignore_index=True).infer_objects()


def _filled(column: Any) -> Any:
    if column.isna().any():
        raise ValueError(f"the column {column.name!r} has no id in row {column.index[column.isna()][0]!r}")
    return column.astype(column.dtype.categories.dtype) if isinstance(column.dtype, pd.CategoricalDtype) else column


def _check_alike(one: Any, other: Any, what: str) -> None:
    kinds = {pd.api.types.infer_dtype(ids[:_SAMPLE_ROWS]) for ids in (one.to_numpy(), other.to_numpy())}
    if "string" in kinds and kinds & {"integer", "floating"}:
        raise ValueError(f"{what} mix text and numbers, which never match; give them one type")
