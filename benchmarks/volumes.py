"""The region graph and lifted multicut beside elf, in the same process, and the picture of docs/segmentation.md.

Usage: python benchmarks/volumes.py gala-volume.npz
"""

import sys
import time
import tracemalloc
from pathlib import Path

import matplotlib.pyplot as plt
import nifty.graph
import numpy as np
from elf.segmentation import features, lifted_multicut, multicut

import faircut


def timed(work, *arguments, **options):
    started = time.perf_counter()
    return work(*arguments, **options), time.perf_counter() - started


def elf_graph(fragments, boundaries):
    graph = features.compute_rag(fragments, n_threads=2)
    return graph, features.compute_boundary_mean_and_length(graph, boundaries, n_threads=2)


def compare_graphs(fragments, boundaries):
    theirs, ours = (min(timed(build, fragments, boundaries)[1] for _ in range(3)) for build in (elf_graph, faircut.image.region_graph))
    tracemalloc.start()
    faircut.image.region_graph(fragments, boundaries)
    held = tracemalloc.get_traced_memory()[1] / fragments.size
    tracemalloc.stop()
    print(f"region graph of {fragments.size:,} voxels: {ours / theirs:.2f} times elf's {theirs:.2f} s, {held:.1f} bytes a voxel")


def diced(fragments, side=7):
    """The fragments cut along a grid of cubes, which makes a larger problem."""
    cubes = np.ravel_multi_index(tuple(np.indices(fragments.shape) // side), fragments.shape)
    pieces = np.unique(fragments.astype(np.int64) * fragments.size + cubes, return_inverse=True)[1]
    return pieces.reshape(fragments.shape).astype(np.uint32)


def compare_lifted(fragments, boundaries, truth):
    """Pairs within three steps attract or repel by the truth, with noise."""
    regions, measures = elf_graph(fragments, boundaries)
    graph = nifty.graph.undirectedGraph(regions.numberOfNodes)
    graph.insertEdges(regions.uvIds())
    costs = multicut.transform_probabilities_to_costs(measures[:, 0], edge_sizes=measures[:, 1])
    objects = np.zeros(graph.numberOfNodes, int)
    objects[fragments] = truth
    far = np.unique(np.sort(graph.bfsEdges(3), axis=1), axis=0)
    far = far[graph.findEdges(far) < 0]
    rng = np.random.default_rng(0)
    for share in (0.01, 0.1, 1):
        pairs = far[rng.random(len(far)) < share]
        weights = abs(costs).mean() * (np.where(objects[pairs[:, 0]] == objects[pairs[:, 1]], 1, -0.2) + rng.normal(size=len(pairs)))
        ends, all_costs = np.concatenate([graph.uvIds(), pairs]), np.concatenate([costs, weights])
        cells = []
        for solve in (faircut.elf.lifted_multicut_solver, lifted_multicut.lifted_multicut_kernighan_lin):
            labels, seconds = timed(solve, graph, costs, pairs, weights)
            cost = abs(all_costs)[(labels[ends[:, 0]] == labels[ends[:, 1]]) == (all_costs < 0)].sum()
            cells.append(f"{cost:.2f} in {1000 * seconds:.0f} ms")
        print(f"| {graph.numberOfNodes:,} | {len(pairs):,} | {' | '.join(cells)} |", flush=True)


def draw(fragments, boundaries):
    colours = np.random.default_rng(0).uniform(0.2, 1, (fragments.max() + 2, 3))
    middle = len(fragments) // 2
    segments = faircut.image.segment(fragments, boundaries)
    figure, panels = plt.subplots(1, 3, figsize=(7.5, 2.7), layout="constrained")
    images = {"boundary map": boundaries[middle], "fragments": colours[fragments[middle]], "segments": colours[segments[middle]]}
    for panel, (title, picture) in zip(panels, images.items()):
        panel.imshow(picture, cmap="gray", interpolation="nearest")
        panel.set(title=title, xticks=[], yticks=[])
    figure.savefig(Path(__file__).parents[1] / "docs/segmentation.png", dpi=90)


def main(path):
    with np.load(path) as volume:
        fragments, boundaries, truth = volume["fragments"].astype(np.uint32), volume["boundaries"], volume["truth"]
    boundaries = (boundaries / 255 if boundaries.dtype == np.uint8 else boundaries).astype(np.float32)
    compare_graphs(fragments, boundaries)
    print("| fragments | lifted pairs | FairCut | Kernighan-Lin |\n| ---: | ---: | ---: | ---: |")
    compare_lifted(fragments, boundaries, truth)
    compare_lifted(diced(fragments), boundaries, truth)
    draw(fragments, boundaries)


if __name__ == "__main__":
    main(sys.argv[1])
