"""Gives every id a 64-bit code, and merges repeated pairs into whole weights at one resolution."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .. import _native
from .._graph import ID_OPTIONS, WEIGHT_OPTIONS
from .._rules import NO_VERDICT, VERDICT_OF_RULE
from .._tables import LABEL_NAMES, SOURCE_NAMES, Columns, factorize, labels_in, last_label_in, listed_vertices
from .._vertices import shown
from ._parts import Exchange, Parts, each, empty, fetch, indexed, keep

_LEAST_PARTS = 4
_SALTS = 8


@dataclass
class Coded:
    """Vertices lie in parts by code, and edges and rules by a, their lower end. Weights are times 10 ** -scale."""

    vertices: Parts
    edges: Parts
    rules: dict[str, Parts]
    vertex_meta: Any
    id_columns: list[str]
    rows: int
    vertex_count: int
    edge_count: int
    scale: int
    missing: Decimal
    #: The rows of the initial labels, also of records that have left.
    earlier: Parts
    #: The first rows, if no score of the whole table is negative.
    unsigned_sample: Any


class _Coder(NamedTuple):
    """Whole numbers are their own codes. Other ids are hashed, and the salt is changed should two collide."""

    template: Any
    salt: int

    @property
    def has_sources(self) -> bool:
        return self.template.nlevels > 1

    def table(self, ids: Any) -> Any:
        kinds = [self.template.get_level_values(level).dtype for level in range(self.template.nlevels)]
        if len(ids) and ids.nlevels != self.template.nlevels:
            raise ValueError(f"on Dask, every table must name a vertex as the pairs do, by {' and '.join(self.template.names)}")
        table = ids.to_frame(index=False) if len(ids) else self.template.to_frame(index=False)
        table.columns = self.template.names
        if (table.dtypes.iloc[-1].kind in "iu") != (kinds[-1].kind in "iu") and kinds[-1].kind != "f":
            raise ValueError(f"some ids are of type {table.dtypes.iloc[-1]} where the pairs' are {kinds[-1]}; give them one type")
        table = table.astype(dict(zip(table.columns, kinds)))
        if not self.has_sources and kinds[0].kind in "iu":
            return table.assign(code=table.iloc[:, 0].to_numpy(np.int64))
        hashes = pd.util.hash_pandas_object(table, index=False, hash_key=f"{self.salt:016}", categorize=False)
        return table.assign(code=hashes.to_numpy().view(np.int64))

    def pairs(self, part: Any, columns: Columns) -> tuple[Any, Any]:
        positions, ids = factorize(columns.ids(part))
        vertices, weights = self.table(ids), columns.weights(part) if len(part) else np.empty(0)
        a, b = vertices.code.to_numpy()[positions].reshape(2, -1)
        rows = pd.DataFrame({"a": np.minimum(a, b), "b": np.maximum(a, b)})
        return rows if columns.weight is None else rows.assign(weight=weights), vertices

    def listed(self, part: Any) -> Any:
        ids, sources = listed_vertices(part, self.has_sources)
        return self.table(ids).assign(source=sources)

    def labelled(self, part: Any, column: str) -> Any:
        names = SOURCE_NAMES if column == "sources" else LABEL_NAMES
        part, last = last_label_in(part)
        labels = labels_in(part, self.has_sources, names).dropna()
        table = self.table(labels.index).assign(**{column: labels.to_numpy(object)})
        table.attrs["last_labels"] = [] if last is None else [last]
        return table


def encode(pairs: Any, options: Mapping[str, Any], rows_per_part: int, exchange: Exchange) -> Coded:
    sample = next((head for head in (part.head(200).compute() for part in pairs.to_delayed()) if len(head)), pairs._meta)
    reading = {name: options.get(name) for name in (*WEIGHT_OPTIONS, *ID_OPTIONS)}
    columns = Columns.of(sample, options.get("columns"), reading)
    template = factorize(columns.ids(sample))[1][:0]
    keys: dict[str, Any] = reading | columns.keys(sample) | {"threads": 1}
    for salt in range(_SALTS):
        coder = _Coder(template, salt)
        rows, vertices, measures = _split(keep(each(_read, pairs.to_delayed(), coder=coder, columns=columns, keys=keys)))
        counts, decimals, magnitudes, negatives = zip(*fetch(measures))
        count = max(_LEAST_PARTS, -(-sum(counts) // rows_per_part))
        meta, vertices = _vertices(vertices, coder, options, count, exchange)
        sizes, collisions = zip(*fetch(each(_census, vertices)))
        if not any(collisions):
            break
    else:
        raise ValueError("different ids read alike as text, such as 1 and '1'; give all ids one type")

    no_edges = {} if columns.weight is None else {"weights": np.empty(0)}
    totals = {"decimals": max(decimals), "magnitude": sum(magnitudes), "vertices": sum(sizes)}
    keys["scale"] = _native.call("scale", keys | no_edges | totals).keys["scale"]
    unlisted = _native.call("edges", {"graph": _build(keys | no_edges | {"count": 2})})
    missing = Decimal(unlisted.keys["missing"])
    if len(unlisted["weights"]):
        raise ValueError("unlisted pairs attract under this value of missing, which makes the whole table one component")
    edges = keep(each(_merge, exchange(rows, "a", count), keys=keys | {"missing": None}))
    rules = _rules(options, coder, count, exchange)
    initial = [] if options.get("initial") is None else _parts_of(_as_table(options["initial"]))
    earlier = each(coder.labelled, initial, column="initial")
    return Coded(
        vertices, edges, rules, meta, list(template.names), sum(counts), sum(sizes), sum(fetch(each(len, edges))), keys["scale"], missing,
        earlier, None if any(negatives) else sample)


def _split(parts: Parts) -> list[Parts]:
    return [keep([part[index] for part in parts]) for index in range(3)]


def _parts_of(table: Any) -> Parts:
    return table.to_delayed() if isinstance(table, dd.DataFrame) else [table]


def _read(part: Any, coder: _Coder, columns: Columns, keys: dict[str, Any]) -> tuple[Any, Any, tuple[int, int, Decimal, bool]]:
    rows, vertices = coder.pairs(part, columns)
    ends = np.column_stack([np.zeros(len(rows), np.int32), (rows.a != rows.b).to_numpy(np.int32)])
    weights = None if columns.weight is None else rows.weight.to_numpy()
    found = _native.call("measure", keys | {"ends": ends, "weights": weights, "count": 2}).keys
    return rows, vertices, (len(rows), found["decimals"], found["magnitude"], weights is not None and bool((weights < 0).any()))


def _vertices(named: Parts, coder: _Coder, options: Mapping[str, Any], count: int, exchange: Exchange) -> tuple[Any, Parts]:
    """One row for each vertex, with a column for each option that gives it a value."""
    meta = coder.table(coder.template)
    if options.get("vertices") is not None:
        named = named + each(coder.listed, _parts_of(options["vertices"]))
        meta = meta.assign(source=pd.Series(dtype=object))
    vertices = each(_distinct, exchange(each(_like, named, meta=meta), "code", count))
    for name in ("sources", "initial"):
        if options.get(name) is not None:
            labels = each(coder.labelled, _parts_of(_as_table(options[name])), column=name)
            labels = exchange(labels, "code", count)
            vertices = each(_with_column, vertices, labels, name=name)
            meta = meta.assign(**{name: pd.Series(dtype=object)})
    return meta, keep(vertices)


def _as_table(labels: Any) -> Any:
    labels = getattr(labels, "labels", labels) if hasattr(labels, "summary") else labels
    if isinstance(labels, (pd.DataFrame, dd.DataFrame)):
        return labels
    series = pd.Series(labels, name="cluster")
    table = series.rename_axis(["source_dataset", "unique_id"][-series.index.nlevels:]).reset_index()
    return table.assign(last_label=getattr(labels, "attrs", {}).get("last_label"))


def _like(part: Any, meta: Any) -> Any:
    return part.assign(**{name: None for name in meta if name not in part})


def _distinct(vertices: Any) -> Any:
    if "source" not in vertices:
        return vertices.drop_duplicates("code" if vertices.columns[0] == "id" and vertices.id.dtype.kind in "iu" else None)
    return vertices.iloc[np.argsort(vertices.source.isna().to_numpy())].drop_duplicates(vertices.columns.drop("source"))


def _with_column(vertices: Any, labels: Any, name: str) -> Any:
    labels = labels.drop_duplicates(["code", name])
    for row in labels[labels.code.duplicated()].to_numpy():
        raise ValueError(f"{name} gives the vertex {shown(row[0])} two labels")
    return vertices.assign(**{name: vertices.code.map(indexed(labels, "code")[name])})


def _census(vertices: Any) -> tuple[int, bool]:
    return len(vertices), not vertices.code.is_unique


def _rules(options: Mapping[str, Any], coder: _Coder, count: int, exchange: Exchange) -> dict[str, Parts]:
    """A pair with a verdict is the rule that it says, whichever keyword its table was given as."""
    names = ("must_link", "cannot_link")
    rows = [
        part for name in names if options.get(name) is not None
        for part in each(_rule_rows, _parts_of(_rule_table(options[name], coder)), coder=coder, usual=VERDICT_OF_RULE[name])]
    return {name: exchange(each(_with_verdict, rows, verdict=VERDICT_OF_RULE[name]), "a", count) for name in names} if rows else {}


def _rule_table(pairs: Any, coder: _Coder) -> Any:
    if isinstance(pairs, (pd.DataFrame, dd.DataFrame)):
        return pairs
    pairs = list(pairs)
    if coder.has_sources and not all(isinstance(end, tuple) for pair in pairs for end in pair):
        raise ValueError("the pairs name each record's source, so on Dask each end of a rule must be (source, id)")
    names = ["source_dataset_l", "unique_id_l", "source_dataset_r", "unique_id_r"] if coder.has_sources else ["source", "target"]
    return pd.DataFrame([(*a, *b) if coder.has_sources else (a, b) for a, b in pairs], columns=names)


def _rule_rows(part: Any, coder: _Coder, usual: int) -> Any:
    if not len(part):
        return empty("a", "b", "verdict")
    columns = Columns.of_rule(part)
    verdicts = columns.verdicts(part)
    return coder.pairs(part, columns)[0].assign(verdict=np.where(verdicts == NO_VERDICT, usual, verdicts))


def _with_verdict(rows: Any, verdict: int) -> Any:
    return rows.loc[rows.verdict == verdict, ["a", "b"]]


def _build(arguments: dict[str, Any]) -> _native.Handle:
    return _native.Handle(_native.call("build", arguments | {"keeps_order": True}).keys["graph"])


def _merge(rows: Any, keys: dict[str, Any]) -> Any:
    ends, codes = pd.factorize(rows[["a", "b"]].to_numpy().ravel())
    weights = rows.weight.to_numpy() if "weight" in rows else None
    merged = _native.call("edges", {"graph": _build(keys | {"ends": ends.astype(np.int32), "weights": weights, "count": len(codes)})})
    a, b = codes[merged["ends"]].reshape(-1, 2).T
    return pd.DataFrame({"a": np.minimum(a, b), "b": np.maximum(a, b), "weight": merged["weights"]})
