"""Pairwise F1 of each objective beside connected components and Leiden.

usage: python accuracy.py DATA
"""
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import igraph
import numpy as np
import pandas as pd

import faircut
import leiden

OBJECTIVES = ("min-max", "min-sum", "min-max-vertex")

#: A name, a table of pairs with weights, the truth by id, and the weight of unlisted pairs.
Case = tuple[str, Any, Any, float]


def table(u: Any, v: Any, weights: Any) -> Any:
    return pd.DataFrame({"source": u, "target": v, "weight": np.round(weights, 4)})


def grid(side: int, segments: int, noise: float, rng: np.random.Generator) -> tuple[Any, Any]:
    """Pixels belong to the nearest of some centres. An edge weighs 1 within a segment and -1 across, plus noise."""
    points = np.indices((side, side)).reshape(2, -1).T
    truth = np.linalg.norm(points[:, None] - rng.uniform(0, side, (segments, 2)), axis=2).argmin(axis=1)
    pixels = np.arange(side * side).reshape(side, side)
    u, v = np.concatenate([pixels[:-1], pixels[:, :-1].T], axis=None), np.concatenate([pixels[1:], pixels[:, 1:].T], axis=None)
    return table(u, v, np.where(truth[u] == truth[v], 1, -1) + rng.normal(0, noise, len(u))), pd.Series(truth)


def planted(count: int, size: int, flipped: float, rng: np.random.Generator) -> tuple[Any, Any]:
    """Each vertex starts ten edges in its group and ten to anywhere."""
    u = np.repeat(np.arange(count), 20)
    v = np.where(np.arange(len(u)) % 2, u - u % size + rng.integers(0, size, len(u)), rng.integers(0, count, len(u)))
    return table(u, v, np.where((u // size == v // size) != (rng.random(len(u)) < flipped), 1, -1)), pd.Series(np.arange(count) // size)


def cases(data: Path) -> Iterator[Case]:
    rng = np.random.default_rng(1)
    yield "planted groups of 20", *planted(10_000, 20, 0.1, rng), 0
    yield "planted groups of 2000", *planted(10_000, 2000, 0.1, rng), 0
    yield "noisy grid of 40 segments", *grid(200, 40, 0.7, rng), 0
    for name, threshold in (("cora", 0.5), ("cora", 0.7), ("dsg", 0.8), ("dsg", 0.9)):
        pairs, truth = (pd.read_csv(data / "linkage" / f"{name}{part}.csv.gz") for part in ("", "-truth"))
        ends = [pairs[f"unique_id_{side}"] for side in "lr"]
        if "source_dataset_l" in pairs:
            ends = [pairs[f"source_dataset_{side}"] + "-__-" + ids.astype(str) for side, ids in zip("lr", ends)]
        scored = table(*ends, pairs.score - threshold)
        yield f"{name} at {threshold}", scored, truth.set_index(truth.columns[0]).iloc[:, -1], 0
        if name == "dsg" and threshold == 0.8:
            yield f"{name} at {threshold}, `--missing 0`", scored, truth.set_index(truth.columns[0]).iloc[:, -1], -threshold
    pairs, truth = (pd.read_csv(data / "segmentation" / f"gala-test{part}.csv.gz") for part in ("", "-truth"))
    same = pairs.p_same.clip(1e-12, 1 - 1e-12)
    yield "gala-test", table(pairs.source, pairs.target, np.log2(same / (1 - same))), truth.set_index(truth.columns[0]).iloc[:, -1], 0


def peers(pairs: Any, ids: Any) -> list[Any]:
    """Neither knows of unlisted pairs."""
    ends = np.column_stack([ids.get_indexer(pairs.source), ids.get_indexer(pairs.target)])
    graph = igraph.Graph(n=len(ids), edges=ends.tolist(), edge_attrs={"weight": pairs.weight.tolist()}).simplify(combine_edges="sum")
    components = graph.subgraph_edges(graph.es.select(weight_gt=0), delete_vertices=False).components().membership
    return [pd.Series(labels, ids) for labels in (components, leiden.partition(graph, list(map(leiden.whole, graph.es["weight"]))))]


if __name__ == "__main__":
    warnings.simplefilter("ignore", faircut.FairCutWarning)
    print(f"| data | {' | '.join(OBJECTIVES)} | components | Leiden |\n| --- |{' ---: |' * 5}")
    for name, pairs, truth, missing in cases(Path(sys.argv[1])):
        found = [faircut.solve(pairs, objective=objective, vertices=truth.index, missing=missing).labels for objective in OBJECTIVES]
        scores = [faircut.score(pairs, labels, truth=truth, vertices=truth.index) for labels in found + peers(pairs, found[0].index)]
        print(f"| {name} | {' | '.join(format(score.summary['f1'], '.3f') for score in scores)} |", flush=True)
