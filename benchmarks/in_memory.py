"""The Python package beside leidenalg, with the graph in memory: medians of three runs in turn.

usage: python in_memory.py DATA
"""
import sys
import time
from collections.abc import Callable
from pathlib import Path

import igraph
import numpy as np

import faircut
import leiden


def seconds(*calls: Callable[[], object], rounds: int = 3) -> list[float]:
    def once(call: Callable[[], object]) -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return list(np.median([[once(call) for call in calls] for _ in range(rounds)], axis=0))


def compare(path: Path) -> None:
    ids, weight_of = leiden.read(str(path))
    arrays = np.array(list(weight_of)), np.array(list(weight_of.values())).round(4)
    graph, weights = igraph.Graph(n=len(ids), edges=list(weight_of)), [leiden.whole(weight) for weight in weight_of.values()]
    ours, theirs = seconds(lambda: faircut.solve(arrays, objective="min-sum"), lambda: leiden.partition(graph, weights))
    print(f"| {path.name.removesuffix('.gz')} | {ours:.4f} | {theirs:.4f} | {ours / theirs:.2f} |", flush=True)


def passing_share(edges: int) -> float:
    """The time of a call outside the solve itself, over the time inside, on planted clusters of 40."""
    rng = np.random.default_rng(1)
    u = np.repeat(np.arange(edges // 10), 10)
    v = np.where(np.arange(edges) % 10 < 5, u - u % 40 + rng.integers(0, 40, edges), rng.integers(0, edges // 10, edges))
    names = rng.permutation(edges // 10)
    arrays = names[u], names[v], np.where((u // 40 == v // 40) != (rng.random(edges) < 0.05), 1.0, -1.0)
    start = time.perf_counter()
    inside = faircut.solve(arrays, objective="min-sum").summary["seconds"]
    return (time.perf_counter() - start - inside) / inside


if __name__ == "__main__":
    data = Path(sys.argv[1])
    print("| graph | min-sum seconds | leidenalg | ratio |\n| --- | ---: | ---: | ---: |")
    for path in sorted([*data.glob("signed/*"), *data.glob("segmentation/*.txt.gz")]):
        if path.stat().st_size > 400_000 or "gama" in path.name:
            compare(path)
    print(f"\nPassing 10 million edges as arrays, and building the graph, takes {passing_share(10_000_000):.0%} of the solve.")
