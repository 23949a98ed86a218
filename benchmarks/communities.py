"""Modularity and time at default effort, beside leidenalg and igraph's own Leiden in the same process.

Usage: python benchmarks/communities.py GRAPH.edges... [EDGES], where a number stands for a generated graph.
"""

import random
import sys
import time
from pathlib import Path

import igraph
import leidenalg
import numpy as np

import faircut


def planted(edges):
    """Groups of 100 vertices, with a third of the edges between groups."""
    rng = np.random.default_rng(0)
    u = rng.integers(edges // 10, size=edges)
    v = np.where(rng.random(edges) < 1 / 3, rng.integers(edges // 10, size=edges), u // 100 * 100 + rng.integers(100, size=edges))
    return np.column_stack([u, v])


def timed(solve, graph, runs):
    """The median modularity and seconds."""
    figures = []
    for seed in range(runs):
        random.seed(seed)
        started = time.perf_counter()
        labels = solve(seed)
        figures.append((time.perf_counter() - started, graph.modularity(labels)))
    return np.median(figures, axis=0)


def main(names):
    print("| graph | edges | FairCut | leidenalg | igraph |\n| --- | ---: | ---: | ---: | ---: |")
    for name in names:
        ends = planted(int(name)) if name.isdigit() else np.loadtxt(name, np.int64, usecols=(0, 1), comments=("#", "%"))
        graph = igraph.Graph(edges=np.unique(ends, return_inverse=True)[1].reshape(-1, 2)).simplify()
        ends = np.array(graph.get_edgelist())
        solvers = [
            lambda seed: faircut.communities((ends,), vertices=graph.vcount(), seed=seed).labels,
            lambda seed: leidenalg.find_partition(graph, leidenalg.ModularityVertexPartition, seed=seed).membership,
            lambda seed: graph.community_leiden("modularity").membership,
        ]
        cells = [timed(solve, graph, runs=1 if name.isdigit() else 5) for solve in solvers]
        row = " | ".join(f"{modularity:.4f} in {seconds:.3f} s" for seconds, modularity in cells)
        print(f"| {'planted' if name.isdigit() else Path(name).stem} | {len(ends):,} | {row} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
