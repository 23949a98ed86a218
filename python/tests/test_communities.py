"""Communities, with networkx and igraph as the judges of their quality."""

import igraph
import networkx as nx
import numpy as np
import pytest
from sklearn.datasets import load_digits
from sklearn.metrics import adjusted_rand_score
from sklearn.utils.estimator_checks import check_estimator

import faircut

WEIGHTS = {"none": lambda rng: 1, "whole": lambda rng: int(rng.integers(1, 9)), "real": lambda rng: rng.random() + 0.01}


def network(count, weights, seed=0):
    """With two loops and an isolated vertex."""
    graph, rng = nx.gnm_random_graph(count, 2 * count, seed), np.random.default_rng(seed)
    graph.add_edges_from([(0, 0), (1, 1)])
    graph.add_node(count)
    if weights != "none":
        nx.set_edge_attributes(graph, {edge: WEIGHTS[weights](rng) for edge in graph.edges}, "weight")
    return graph


def groups_of(labels):
    return [{node for node in labels if labels[node] == label} for label in set(labels.values())]


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("count, resolution", [(15, 1), (15, 0.35), (400, 1), (400, 2.5)])
def test_modularity_is_that_of_networkx_and_igraph(count, weights, resolution):
    graph = network(count, weights)
    result = faircut.communities(graph, resolution=resolution)
    groups = groups_of(result.labels)
    other = igraph.Graph(count + 1, list(graph.edges))
    strengths = [weight for *_, weight in graph.edges(data="weight", default=1)]
    assert result.modularity == pytest.approx(nx.community.modularity(graph, groups, resolution=resolution), abs=1e-12)
    # In igraph 0.10.2, Graph.modularity does not pass the resolution on to its base.
    expected = igraph.GraphBase.modularity(other, result.membership.tolist(), strengths, resolution)
    assert result.modularity == pytest.approx(expected, abs=1e-12)
    assert all(nx.is_connected(graph.subgraph(group)) for group in groups)
    rival = nx.community.louvain_communities(graph, resolution=resolution, seed=0)
    assert nx.community.modularity(graph, rival, resolution=resolution) - 1e-12 <= result.modularity <= result.modularity_upper_bound
    assert count > 15 or result.modularity_upper_bound - result.modularity < 1e-9


def test_the_karate_club_has_its_published_optimum_and_a_certificate(examples, tmp_path):
    result = faircut.communities(examples / "karate.csv", certificate=tmp_path / "proof", report=tmp_path / "report.html")
    check = faircut.verify(examples / "karate.csv", result, tmp_path / "proof", quality="modularity")
    assert (round(result.modularity, 4), result.n_clusters, result.status) == (0.4198, 4, "optimal")
    assert check.modularity == check.modularity_upper_bound == result.modularity
    kept = faircut.communities(examples / "karate.csv", initial={id: f"c{label}" for id, label in result.labels.items()}, keep_ids=True)
    assert kept.summary["changes"]["unchanged"] == 4


def test_cpm_is_that_of_igraph():
    graph = igraph.Graph.Famous("Zachary")
    theirs = graph.community_leiden("CPM", None, 0.125)
    if not hasattr(theirs, "quality") and "quality" not in theirs.__dict__:
        pytest.skip("this igraph does not tell the quality")
    assert faircut.score(graph, theirs.membership, quality="cpm", resolution=0.125).quality == pytest.approx(theirs.quality)
    assert faircut.communities(graph, quality="cpm", resolution=0.125).quality_upper_bound >= theirs.quality - 1e-12


@pytest.mark.parametrize("seed", range(3))
def test_negative_weights_use_signed_modularity(random_graph, optimum, seed):
    u, v, weights = random_graph(seed)
    adjacency = np.zeros((7, 7))
    adjacency[u, v] = adjacency[v, u] = weights
    positive, negative = (np.maximum(0, sign * adjacency).sum(0) for sign in (1, -1))
    excess = adjacency - np.outer(positive, positive) / positive.sum() + np.outer(negative, negative) / negative.sum()
    excess /= abs(adjacency).sum()
    a, b = np.triu_indices(7, 1)
    result = faircut.communities((u, v, weights))
    assert result.modularity == pytest.approx(excess[result.labels[:, None] == result.labels].sum())
    assert (np.trace(excess) - result.modularity) / 2 + excess[a, b].clip(0).sum() == optimum("min-sum", (a, b, excess[a, b]))


def test_a_sweep_over_resolutions_equals_single_calls(examples):
    points = faircut.sweep(examples / "karate.csv", resolutions=[0.5, 2], objective="min-sum")
    assert [point.modularity for point in points] == [
        faircut.communities(examples / "karate.csv", resolution=resolution).modularity for resolution in (0.5, 2)]
    assert list(points.table["resolution"]) == [0.5, 2]


def test_signs_count_each_merged_pair_once():
    result = faircut.solve([(1, 2, 9), (2, 3, 4), (1, 3, -7), (3, 4, 2), (4, 3, -2)], objective="min-sum", signs=True, parts=2)
    assert (result.total, result.summary["edges"]) == (1, 3)


def test_neighbor_clustering_is_an_estimator_that_finds_the_digits():
    check_estimator(faircut.sklearn.NeighborClustering())
    features, digits = load_digits(return_X_y=True)
    assert adjusted_rand_score(digits, faircut.sklearn.NeighborClustering().fit_predict(features)) >= 0.85
