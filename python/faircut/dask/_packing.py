"""Packs whole components into shards. An edge goes to the shard of its lower end, which drops it if the other end is elsewhere."""

import functools
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from .._native import Array
from ._coding import Coded
from ._parts import Exchange, Parts, each, fetch, keep, look_up, part_of

#: What a solve holds for each edge and vertex of a shard, with the shard's tables.
BYTES_PER_ROW = 300

#: A component has a shard to itself if it would fill more than this share of one.
_LARGE = 0.25


class ComponentTooLargeError(MemoryError):
    """A component of the positive edges would not fit the memory of a worker."""


class Shards(NamedTuple):
    vertices: Parts
    edges: Parts
    rules: dict[str, Parts]


def pack(coded: Coded, roots: Parts, memory: Optional[int], exchange: Exchange) -> Shards:
    count = len(roots)
    vertices, edges = keep(each(_rooted, coded.vertices, roots, key="code")), keep(each(_rooted, coded.edges, roots, key="a"))
    sizes = exchange(each(_sizes, vertices, edges), "root", count)
    least = _LARGE * (coded.vertex_count + coded.edge_count) / count
    large = pd.concat(fetch(each(_large, sizes, least=least if memory is None else min(least, memory / BYTES_PER_ROW))))
    if memory is not None:
        _check_fit(large, memory)

    move = functools.partial(exchange, key="root", count=count + len(large), place=functools.partial(_shard_of, np.sort(large.index)))
    rules = {name: move(each(_rooted, pairs, roots, key="a")) for name, pairs in coded.rules.items()}
    return Shards(move(vertices), move(edges), rules)


def check_rules(coded: Coded, exchange: Exchange) -> None:
    """A shard drops a rule whose end it lacks, so an end that is no vertex at all is sought here."""
    for name, pairs in coded.rules.items():
        ends = exchange(each(_ends, pairs), "code", len(pairs))
        unknown = sum(fetch(each(_count_unknown, ends, coded.vertices)))
        if unknown:
            raise ValueError(f"{name}: {unknown} of its ids are not vertices of the graph; if they should be, list them in vertices")


def _check_fit(large: Any, memory: int) -> None:
    for vertices, edges in large.loc[(large.vertices + large.edges).nlargest(1).index].to_numpy():
        needed = BYTES_PER_ROW * (vertices + edges)
        if needed > memory:
            raise ComponentTooLargeError(
                f"a component of {vertices:,} vertices and {edges:,} edges needs about {needed / 1e9:.3g} GB, and a worker has "
                f"{memory / 1e9:.3g} GB; raise the threshold so that it falls apart, drop the records that match too many, "
                "or give the workers more memory")


def _rooted(part: Any, roots: Any, key: str) -> Any:
    return pd.DataFrame({**part, "root": look_up(part[key], roots, "code", "root")}, copy=False)


def _sizes(vertices: Any, edges: Any) -> Any:
    counts = vertices.root.value_counts(sort=False)
    edge_counts = edges.root.value_counts(sort=False).reindex(counts.index, fill_value=0)
    return pd.DataFrame({"root": counts.index.to_numpy(), "vertices": counts.to_numpy(), "edges": edge_counts.to_numpy()})


def _large(sizes: Any, least: float) -> Any:
    totals = sizes.groupby("root", sort=False).sum()
    return totals[totals.vertices + totals.edges > least]


def _shard_of(large: Array, roots: Array, count: int) -> Array:
    own = pd.Index(large).get_indexer(roots)
    return np.where(own < 0, len(large) + part_of(roots, count - len(large)), own)


def _ends(pairs: Any) -> Any:
    return pd.DataFrame({"code": np.concatenate([pairs.a, pairs.b])})


def _count_unknown(ends: Any, vertices: Any) -> int:
    return ends.code[~ends.code.isin(vertices.code)].nunique()
