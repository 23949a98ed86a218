"""The adapter in elf's own workflows, with nifty's graphs."""

import numpy as np
import pytest

import faircut

workflows = pytest.importorskip("elf.segmentation.workflows")
nifty_graph = pytest.importorskip("nifty.graph")


@pytest.mark.parametrize("seed", range(5))
def test_the_labels_are_optimal_and_node_zero_keeps_zero(random_graph, optimum, seed):
    u, v, costs = (part[::-1] for part in random_graph(seed))
    graph = nifty_graph.undirectedGraph(8)
    graph.insertEdges(np.column_stack([u, v]).astype(np.uint64))
    labels = faircut.elf.multicut_solver(graph, costs, n_threads=2, segmentation=None, time_limit=None)
    assert abs(costs)[(labels[u] == labels[v]) == (costs < 0)].sum() == optimum("min-sum", (u, v, costs))
    assert labels[0] == 0 and sorted(set(labels)) == list(range(len(set(labels))))


def test_no_object_vanishes_in_a_workflow():
    z, y, x = np.indices((8, 24, 24))
    objects = 1 + y // 12 * 2 + x // 12
    fragments = (1 + z // 4 * 16 + y // 6 * 4 + x // 6).astype(np.uint32)
    boundaries = np.where(np.isin(y, (11, 12)) | np.isin(x, (11, 12)), 0.95, 0.05).astype(np.float32)
    segments = workflows.simple_multicut_workflow(boundaries, False, faircut.elf.multicut_solver, watershed=fragments)
    assert segments.min() > 0
    assert len(set(zip(objects.ravel(), segments.ravel()))) == len(np.unique(segments)) == 4


@pytest.mark.parametrize("seed", range(3))
def test_a_lifted_solve_is_connected_and_no_worse_than_nifty_s(seed):
    from elf.segmentation.lifted_multicut import lifted_multicut_kernighan_lin
    rng, nodes = np.random.default_rng(seed), np.arange(144).reshape(12, 12)
    graph = nifty_graph.undirectedGraph(nodes.size)
    graph.insertEdges(np.array([pair for grid in (nodes, nodes.T) for pair in zip(grid[:-1].flat, grid[1:].flat)], np.uint64))
    far = np.array([pair for grid in (nodes, nodes.T) for pair in zip(grid[:-3].flat, grid[3:].flat)], np.uint64)
    ends = np.concatenate([graph.uvIds(), far])
    costs = rng.normal(size=len(ends))
    problem = graph, costs[:graph.numberOfEdges], far, costs[graph.numberOfEdges:]

    def cost_of(labels):
        return costs[labels[ends[:, 0]] != labels[ends[:, 1]]].sum()

    labels = faircut.elf.lifted_multicut_solver(*problem)
    assert cost_of(labels) <= cost_of(lifted_multicut_kernighan_lin(*problem)) + 1e-9
    assert len(np.unique(nifty_graph.connectedComponentsFromNodeLabels(graph, labels))) == len(np.unique(labels))
