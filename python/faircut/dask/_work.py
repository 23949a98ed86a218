"""What a worker does with a shard, in which vertices go by their codes."""

import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
import pandas as pd

from .._judge import score_under_rules
from .._errors import InfeasibleError, silence
from .._vertices import plain, shown
from ._parts import indexed
from ._shard import solve_shard


@dataclass
class Shard:
    """Its rows are sorted, so that the answer does not depend on the order in which they came."""

    vertices: Any
    edges: Any
    options: dict[str, Any]
    id_columns: list[str]
    has_negative: bool

    @staticmethod
    def of(vertices: Any, edges: Any, *rules: Any, rule_names: list[str], id_columns: list[str], options: Mapping[str, Any]) -> "Shard":
        vertices = indexed(vertices, "code").sort_index()

        def inside(pairs: Any) -> Any:
            found = vertices.index.get_indexer(pairs.b)
            rows = np.flatnonzero((found >= 0) & (np.append(vertices.root.to_numpy(), 0)[found] == pairs.root.to_numpy()))
            rows = rows[np.argsort(vertices.index.get_indexer(pairs.a.to_numpy()[rows]) * len(vertices) + found[rows])]
            return pd.DataFrame({name: pairs[name].to_numpy()[rows] for name in pairs if name != "root"}, copy=False)

        own = {"vertices": vertices.index.to_frame(name="id"), "columns": ["a", "b", "weight"], **options}
        # Where ids are kept, a rule may name absent records, and the library draws what follows for those present.
        ruled = (pairs[["a", "b"]].sort_values(["a", "b"]) if options.get("keep_ids") else inside(pairs) for pairs in rules)
        own |= {name: pairs.to_numpy() for name, pairs in zip(rule_names, ruled)}
        if options.get("one_per_source") or options.get("unique_in") is not None:
            sources = vertices[source_column(vertices)]
            chosen = sources if options.get("one_per_source") else sources.where(sources.astype(str).isin(options["unique_in"]))
            own |= {"sources": chosen.dropna(), "one_per_source": True, "unique_in": None}
        if "initial" in vertices:
            own["initial"] = vertices.initial.dropna()
        return Shard(vertices[id_columns], inside(edges), own, id_columns, bool((edges.weight < 0).any()))

    def solve(self, deadline: Optional[float], **more: Any) -> Any:
        """The table of codes and clusters, whose figures name vertices by their ids."""
        limit = None if deadline is None else max(0.0, deadline - time.time())
        try:
            with silence():
                table = solve_shard(self.edges, **self.options | more | {"time_limit": limit})
        except InfeasibleError as error:
            raise InfeasibleError(re.sub(r"'(-?\d+)'", lambda code: shown(self._ids([int(code[1])])[0]), str(error))) from None
        figures = table.attrs["faircut"] | {"hasNegative": self.has_negative}
        named = {key: plain(self._ids([int(figures[key])])[0]) for key in ("witness", "worstVertexId") if figures[key]}
        table.attrs["faircut"] = figures | named
        return table

    def solve_again(self, earlier: Any, deadline: Optional[float], max_cost: Any) -> Any:
        return self.solve(deadline, max_cost=max_cost, initial=earlier[["id", "cluster"]])

    def labels(self, solved: Any) -> Any:
        return self.vertices.loc[solved.id].reset_index(drop=True).assign(cluster=solved.cluster.to_numpy())

    def table(self, solved: Any, name: str) -> Any:
        """One of the tables of a result, in the caller's ids."""
        with silence():
            scored = score_under_rules(self.edges, solved[["id", "cluster"]], None, self.options)
        table = getattr(scored, name)
        clusters = pd.Series(solved.cluster.to_numpy(), scored.labels.loc[solved.id].to_numpy()).groupby(level=0).first()
        if name == "disagreements":
            return table.assign(source=self._ids(table.source), target=self._ids(table.target))
        table = table.assign(cluster=clusters.loc[table.cluster].to_numpy())
        if name == "members":
            return table.assign(id=self._ids(table.id), runner_up=table.runner_up.map(clusters.astype(object)).astype(object))
        return table.assign(proved=table.cluster.map(dict(zip(solved.cluster, solved.proved)))) if "proved" in solved else table

    def _ids(self, codes: Any) -> Any:
        rows = self.vertices.loc[codes]
        return (pd.MultiIndex.from_frame(rows) if len(self.id_columns) > 1 else rows.iloc[:, 0]).to_numpy()


def source_column(vertices: Any) -> str:
    for name in ("sources", "source_dataset", "source"):
        if name in vertices:
            return name
    raise ValueError("one_per_source and unique_in need each vertex's source: pass sources, or a Splink table")
