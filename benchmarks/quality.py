"""Quality against time for min-sum, beside nifty and leidenalg, with every graph in memory. Draws docs/quality.png.

    python benchmarks/quality.py DATA
"""

import csv
import multiprocessing
import sys
import time
import warnings
from pathlib import Path

import igraph
import leidenalg
import matplotlib.pyplot as plt
import nifty.graph
import numpy as np
from nifty.graph.opt import multicut

import faircut
from faircut import _graph, _native

#: Kernighan-Lin is stopped after its first pass that ends later than this.
PEER_SECONDS = 10


def read(path, options):
    """Arrays of ends and whole weights, and the unit of those."""
    graph = _graph.load(path, {"format": "cplib" if "cplib" in options else None})
    edges = _native.call("edges", {"graph": graph.handle})
    unit = faircut.score(path, np.zeros(len(graph.vertices)), format="cplib" if "cplib" in options else None)
    return edges["ends"].reshape(-1, 2), edges["weights"], unit.summary["input"]["resolution"]


def by_nifty(ends, weights, refines):
    graph = nifty.graph.undirectedGraph(int(ends.max()) + 1)
    graph.insertEdges(ends.astype(np.uint64))
    objective = multicut.multicutObjective(graph, weights.astype(float))
    if not refines:
        return objective.greedyAdditiveFactory().create(objective).optimize()
    visitor = objective.verboseVisitor(visitNth=10**9, timeLimitSolver=PEER_SECONDS)
    return objective.kernighanLinFactory(warmStartGreedy=True).create(objective).optimize(visitor=visitor)


def by_leiden(ends, weights):
    graph = igraph.Graph(int(ends.max()) + 1, ends)
    kind = leidenalg.CPMVertexPartition
    return leidenalg.find_partition(graph, kind, weights=weights.tolist(), resolution_parameter=0, seed=0).membership


MOST_SECONDS = 15
SOLVERS = {
    "FairCut, fast": lambda *graph: faircut.solve(graph, objective="min-sum", effort="fast").labels,
    "FairCut": lambda *graph: faircut.solve(graph, objective="min-sum").labels,
    "greedy contraction": lambda *graph: by_nifty(*graph, refines=False),
    "Kernighan-Lin": lambda *graph: by_nifty(*graph, refines=True),
    "leidenalg": by_leiden,
}


def timed(name, ends, weights):
    warnings.simplefilter("ignore")
    started = time.perf_counter()
    return np.asarray(SOLVERS[name](ends, weights)), time.perf_counter() - started


def measure(data, row):
    """For each solver, its seconds and its percentage above the best known."""
    ends, weights, unit = read(data / row["file"], row["options"])
    for name in SOLVERS:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            try:
                labels, seconds = pool.apply_async(timed, (name, ends, weights)).get(MOST_SECONDS)
            except multiprocessing.TimeoutError:
                yield np.nan, np.nan
                continue
        total = unit * abs(weights)[(labels[ends[:, 0]] == labels[ends[:, 1]]) == (weights < 0)].sum()
        yield seconds, 100 * (total - float(row["least_total"])) / float(row["scale"])


def draw(results):
    figure, axes = plt.subplots(figsize=(7, 4.2), layout="constrained")
    for name, marker, points in zip(SOLVERS, "so^vD", np.swapaxes(results, 0, 1)):
        axes.scatter(*points.T, label=name, marker=marker)
    axes.axhline(1, color="grey", linewidth=0.8)
    axes.set_yscale("symlog", linthresh=1)
    axes.set(xscale="log", xlabel="seconds", ylabel="% above the best known", ylim=(-0.1, None))
    figure.legend(loc="outside upper center", ncols=5, fontsize="small", frameon=False)
    figure.savefig(Path(__file__).parents[1] / "docs/quality.png", dpi=110)


def main(data):
    warnings.simplefilter("ignore")
    with open(data / "best-known.tsv") as table:
        # The peers know neither a limit on parts nor unlisted pairs that repel.
        rows = [row for row in csv.DictReader(table, delimiter="\t") if "parts" not in row["options"] and "pace" not in row["file"]]
    print("| graph |", " | ".join(SOLVERS), "|\n| --- |" + " ---: |" * len(SOLVERS))
    results = []
    for row in rows:
        results.append(list(measure(data, row)))
        cells = ["stopped" if np.isnan(seconds) else f"{excess:.2f}% in {seconds:.2f} s" for seconds, excess in results[-1]]
        print("|", Path(row["file"]).name.split(".")[0], "|", " | ".join(cells), "|", flush=True)
    draw(np.array(results))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
