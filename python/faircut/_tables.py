"""Reads pandas tables: of pairs, and of vertices. The library names the columns, as it does for a file."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from . import _native
from ._edges import Edges, as_weights, from_matrix
from ._errors import warn
from ._frames import as_csv
from ._vertices import ID_JOINT, Vertices, name_of, shown

_SAMPLE_ROWS = 200
_ID_NAMES = ("unique_id", "id", "vertex", "node", "record_id")
SOURCE_NAMES = ("source_dataset", "source")
LABEL_NAMES = ("cluster", "cluster_id", "label", "entity", "entity_id")


class Columns(NamedTuple):
    """Positions in a table of pairs. Splink's certain links have no scores, and need none."""

    ends: Sequence[int]
    weight: Optional[int] = None
    sources: Optional[Sequence[int]] = None
    are_links: bool = False
    are_two_tables: bool = False
    #: Those that were passed over for being alike in the first rows.
    idle: Sequence[int] = ()

    @staticmethod
    def of(table: Any, named: Optional[Sequence[Any]] = None, reading: Optional[dict[str, Any]] = None) -> "Columns":
        names, keys = list(table.columns), dict(reading or {})
        if named is not None:
            wanted = named.split(",") if isinstance(named, str) else list(named)
            if len(wanted) not in (2, 3) or any(name not in names for name in wanted):
                raise ValueError(f"columns must name the two ends and perhaps the weight, among {names}; it is {wanted}")
            keys["chosen"] = np.array([names.index(name) for name in wanted], np.int32)
        elif names in ([0, 1], [0, 1, 2]):
            keys["chosen"] = np.array(names, np.int32)
        found = _native.call("columns", keys | {"table": as_csv(table.head(_SAMPLE_ROWS))}).keys
        warn([found["warning"]] if found["warning"] else [])
        are_two_tables = bool(keys.get("two_tables")) and not found["sources"]
        return Columns(found["ends"], found["weight"], found["sources"], found["links"], are_two_tables, found["idle"])

    @staticmethod
    def of_rule(table: Any) -> "Columns":
        """A table of pairs whose weights, if it has any, do not matter."""
        named = ["unique_id_l", "unique_id_r"] if "unique_id_l" in table else list(table.columns) if table.shape[1] == 2 else None
        return Columns.of(table, named, {"unweighted": True})

    @property
    def has_sources(self) -> bool:
        return self.are_two_tables or self.sources is not None

    def ids(self, table: Any) -> Any:
        """An index of all left ends and then all right ends."""
        ends = _both_sides(table, self.ends)
        if not self.has_sources:
            return pd.Index(ends, ends.dtype, name="id")
        sources = _both_sides(table, self.sources) if self.sources else np.repeat(["left", "right"], len(table))
        return pd.MultiIndex.from_arrays([sources, ends], names=["source_dataset", "unique_id"])

    def keys(self, table: Any) -> dict[str, Any]:
        """What tells the library how to read the ends and the weights."""
        name_a, name_b = (None if self.has_sources else str(table.columns[end]) for end in self.ends)
        score_name = None if self.weight is None else str(table.columns[self.weight])
        return {"name_a": name_a, "name_b": name_b, "score_name": score_name, "unexplained": not self.are_links}

    def verdicts(self, table: Any) -> _native.Array:
        """What the other columns say of each pair, as the library reads it in a file."""
        taken = [*self.ends, *(self.sources or [])]
        others = table.iloc[:, [column for column in range(table.shape[1]) if column not in taken]].reset_index(drop=True)
        if others.empty:
            return np.zeros(len(table), np.int32)
        return _native.call("verdicts", {"table": as_csv(pd.concat([others.index.to_series(name="row"), others], axis=1))})["verdicts"]

    def weights(self, table: Any) -> Optional[_native.Array]:
        for idle in self.idle:
            if table.iloc[:, idle].astype(str).nunique() > 1:
                raise ValueError(f"{table.columns[idle]!r} is alike in the first rows only, so it may be the weight; "
                                 "use columns or unweighted")
        if self.weight is None:
            return None
        column = table.iloc[:, self.weight]
        if column.isna().any():
            raise ValueError(f"the column {column.name!r} has no value (NaN) in row {_first_gap(column)}")
        return as_weights(_plain(column).to_numpy())


def from_table(table: Any, columns: Optional[Sequence[Any]], vertices: Any, reading: dict[str, Any], has_scores: bool) -> Edges:
    table = _with_pairs_as_columns(table.to_frame() if table.ndim == 1 else table)
    matrix = _as_matrix(table) if columns is None else None
    if matrix is not None:
        edges = from_matrix(matrix.apply(_plain).to_numpy(), matrix.index, has_scores)
        edges.keys["unexplained"] = True
        return edges
    if columns is None and _has_names_on_both_axes(table):
        raise ValueError("the table has names on both axes and only numbers inside, as one of members by groups has; "
                         "stack() it to list its pairs, or name the two ends with columns")
    found = Columns.of(table, columns, reading)
    ends = found.ids(table)
    more, sources = listed_vertices(vertices, found.has_sources)
    codes, ids = factorize(append(ends, more))
    listed = np.full(len(ids), None, object)
    listed[codes[len(ends):]] = sources
    known = ids.get_level_values(0) if found.has_sources else None if sources is None else listed
    pairs = codes[:len(ends)].astype(np.int32).reshape(2, -1).T
    return Edges(Vertices(ids, known), pairs, found.weights(table), found.keys(table))


def append(ids: Any, more: Any) -> Any:
    """Refuses ids of another kind, since the number 1 and the text "1" would pass for two vertices."""
    if not len(more) or not len(ids):
        return more.set_names(ids.names) if len(more) else ids
    _check_alike(ids.get_level_values(-1), more.get_level_values(-1), "the pairs' ids and the listed vertices")
    levels = [_joined(ids.get_level_values(level), more.get_level_values(level)) for level in range(ids.nlevels)]
    if ids.nlevels > 1:
        return pd.MultiIndex.from_arrays(levels, names=ids.names)
    return pd.Index(levels[0], levels[0].dtype, name=ids.name)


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
        source = _column_named(vertices, SOURCE_NAMES)
        return ids_in(vertices, has_sources), None if source is None else vertices[source].to_numpy(object)
    if isinstance(vertices, (int, np.integer)):
        vertices = range(vertices)
    items = [] if vertices is None else list(vertices)
    if has_sources and not all(isinstance(item, tuple) and len(item) == 2 for item in items):
        raise ValueError("the pairs name each record's source, so each vertex must be (source, id)")
    ids = pd.MultiIndex.from_tuples(items) if has_sources and items else pd.Index(items, tupleize_cols=False)
    return ids, np.array(list(vertices.values()), object) if isinstance(vertices, Mapping) else None


def ids_in(table: Any, has_sources: bool, taken: Any = None) -> Any:
    """The ids in a table with a row for each vertex: a column named so, or the only one that is not taken, or else the index."""
    source = _column_named(table, SOURCE_NAMES)
    named = _column_named(table, _ID_NAMES)
    free = [name for name in table if name not in (source, taken)] if named is None else [named]
    if len(free) > 1:
        raise ValueError(f"it is not clear which of the columns {free} holds the ids; name it 'id'")
    if not free:
        return table.index
    if has_sources and source is None:
        raise ValueError("the pairs name each record's source, so a table of vertices needs the column 'source_dataset'")
    ids = _filled(table[free[0]])
    return pd.MultiIndex.from_arrays([_filled(table[source]), ids]) if has_sources else pd.Index(ids)


def labels_in(table: Any, has_sources: bool, names: Sequence[str] = LABEL_NAMES) -> Any:
    """The labels in a table, as a Series by id. With no known name, they are the last column, if the others are the ids."""
    column = _column_named(table, names)
    if column is None and (table.shape[1] > 2 + has_sources or table.columns[-1] in _ID_NAMES):
        raise ValueError(f"the table needs a column named one of {', '.join(names)}")
    column = table.columns[-1] if column is None else column
    return pd.Series(table[column].array, ids_in(table, has_sources, taken=column))


def last_label_in(table: Any) -> tuple[Any, Optional[str]]:
    """A table of labels without its column of the last label, however that is spelled, and what the column holds."""
    names = [name for name in table if "".join(filter(str.isalpha, str(name))).lower() == "lastlabel"]
    told = [name_of(label) for name in names for label in table[name].dropna()[:1]]
    return table.drop(columns=names), told[0] if told else None


def least_in_cluster(ids: Any, labels: _native.Array) -> _native.Array:
    """For each vertex, the least id in its cluster, as Splink names clusters."""
    names = pd.Series(ids if ids.nlevels == 1 else [f"{source}{ID_JOINT}{record}" for source, record in ids], labels)
    return names.sort_values().groupby(level=0).first().reindex(labels).to_numpy()


def _column_named(table: Any, names: Sequence[str]) -> Optional[str]:
    return next((name for name in names if name in table), None)


def _with_pairs_as_columns(table: Any) -> Any:
    """An index of two levels may hold the pairs, as recordlinkage's does. The reader of columns decides."""
    if table.index.nlevels != 2 or table.columns.nlevels > 1 or any(name in table for name in table.index.names if name):
        return table
    return table if {"level_0", "level_1"} & set(table.columns) else table.reset_index()


def _as_matrix(table: Any) -> Any:
    """The table with the same names on both axes, if it is a matrix. Names on one axis count if it is symmetric."""
    if _is_matrix(table):
        return table[table.index]
    size = len(table)
    named = [axis for axis in table.axes if not axis.equals(pd.RangeIndex(size))]
    if size < 3 or table.shape != (size, size) or len(named) != 1 or not named[0].is_unique:
        return None
    if not all(pd.api.types.is_numeric_dtype(kind) for kind in table.dtypes):
        return None
    values = table.to_numpy(np.float64, na_value=np.nan)
    is_symmetric = np.allclose(values, values.T, atol=1e-9, equal_nan=True)
    return table.set_axis(named[0], axis=0).set_axis(named[0], axis=1) if is_symmetric else None


def _has_names_on_both_axes(table: Any) -> bool:
    """A list of pairs has no use for names on its rows, and its first two columns seldom hold loops or repeats."""
    has_named_rows = table.index.nlevels == 1 and pd.api.types.infer_dtype(table.index) == "string"
    if not has_named_rows or any(kind.kind not in "biuf" for kind in table.dtypes):
        return False
    return bool(table.iloc[:, :2].duplicated().any() or (table.iloc[:, 0] == table.iloc[:, min(1, table.shape[1] - 1)]).any())


def _is_matrix(table: Any) -> bool:
    """Its rows and columns bear the same names. Without names, two or three rows of whole ends may as well be edges."""
    if not len(table) or table.shape[0] != table.shape[1] or not table.index.is_unique or set(table.index) != set(table.columns):
        return False
    if list(table.columns) not in ([0, 1], [0, 1, 2]):
        return True
    if any(kind.kind not in "biuf" for kind in table.dtypes):
        return False
    values = table.to_numpy(np.float64)
    if np.any(values[:, :2] != np.floor(values[:, :2])):
        return True
    if np.array_equal(values, values.T):
        raise ValueError("this table could be a matrix or edges; name its columns, or pass the matrix as a numpy array")
    return False


def _both_sides(table: Any, positions: Sequence[int]) -> Any:
    left, right = (_filled(table.iloc[:, position]) for position in positions)
    _check_alike(left, right, f"the columns {left.name!r} and {right.name!r}")
    return _joined(left, right)


def _joined(first: Any, second: Any) -> Any:
    """Two kinds of number would meet as floats, which merge ids. Python's own numbers compare exactly."""
    sides = [pd.Series(side) for side in (first, second)]
    kinds = {side.dtype.kind for side in sides}
    if len(kinds) > 1 and kinds <= set("iuf"):
        sides = [side.astype(np.int64) if _are_small_whole(side) else side.astype(object) for side in sides]
    return pd.concat(sides, ignore_index=True)


def _are_small_whole(numbers: Any) -> bool:
    return bool((numbers % 1 == 0).all() and (numbers.abs() < (2**53 if numbers.dtype.kind == "f" else 2**63)).all())


def _filled(column: Any) -> Any:
    if column.isna().any():
        raise ValueError(f"the column {column.name!r} has no id in row {_first_gap(column)}")
    ids = _plain(column)
    if ids.dtype.kind == "f" and len(ids) and ids.abs().max() > 2.0 ** (np.finfo(ids.dtype).nmant + 1):
        raise ValueError(f"the ids in the column {column.name!r} are floats too large to be exact, "
                         "so records may have merged; store them as integers or text")
    return ids


def _plain(column: Any) -> Any:
    """A column in numpy's types, or in pandas' own for text, whatever type held it."""
    if isinstance(column.dtype, getattr(pd, "ArrowDtype", ())):
        column = column.array.__arrow_array__().to_pandas().set_axis(column.index).rename(column.name)
    if isinstance(column.dtype, pd.CategoricalDtype):
        return column.astype(column.dtype.categories.dtype)
    if hasattr(column.dtype, "numpy_dtype"):
        return column.astype(np.float64 if column.hasnans else column.dtype.numpy_dtype)
    return column


def _first_gap(column: Any) -> str:
    return shown(column.index[column.isna()][0])


def _check_alike(one: Any, other: Any, what: str) -> None:
    kinds = {pd.api.types.infer_dtype(ids[:_SAMPLE_ROWS]) for ids in (one.to_numpy(), other.to_numpy())}
    if "string" in kinds and kinds & {"integer", "floating"}:
        raise ValueError(f"{what} mix text and numbers, which never match; give them one type")
