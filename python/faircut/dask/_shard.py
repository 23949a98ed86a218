"""Solves one shard: a table of pairs that holds whole components."""

from typing import Any

import pandas as pd

from .._graph import Part
from .._solve import solve
from .._tables import least_in_cluster


def solve_shard(pairs: Any, **options: Any) -> Any:
    """A plain function from a pandas table of pairs to a pandas table of ids and clusters, with the options of ``faircut.solve``.

    A cluster bears the least id among its members, so the tables of different shards can be put end to end. Under min-sum,
    a column says whether the vertex's component is proved. The figures are in ``attrs["faircut"]``, as exact decimals.

    >>> solve_shard(pd.DataFrame({"source": [7, 8, 7], "target": [8, 9, 9], "weight": [3, 1, -2]}))
       id  cluster  proved
    0   7        7    True
    1   8        7    True
    2   9        9    True
    """
    result = solve(Part(pairs), **options)
    labels = result.labels.iloc[:len(result.membership)]
    table: pd.DataFrame = labels.reset_index()
    if result.summary.get("components") is not None:
        is_whole = result.summary["components"] == result.summary["provedComponents"]
        table["proved"] = True if is_whole else table.cluster.map(result.clusters.set_index("cluster").proved)
    table["cluster"] = least_in_cluster(labels.index, result.membership)
    table.attrs["faircut"] = result.exact_summary
    return table
