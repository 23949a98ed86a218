"""Graphs, tables and labels as users hold them."""

import inspect

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faircut
import faircut.image
from faircut.sklearn import CorrelationClustering, NeighborClustering

CASES = pytest.importorskip("ordinary_graphs").CASES
CHECKS = [check for name, check in inspect.getmembers(pytest.importorskip("ordinary_behaviour"), inspect.isfunction)
          if check.__module__ == "ordinary_behaviour" and not name.startswith("_")]
TRIANGLES = [(4, 5), (1, 2), (5, 6), (2, 3), (1, 3), (4, 6)]


@pytest.mark.parametrize("name", CASES)
def test_a_graph_in_memory_is_read_right_or_refused(name):
    graph, options, outcome = CASES[name]
    if outcome == "refused":
        with pytest.raises(ValueError):
            faircut.solve(graph, max_size=1, **options)
    else:
        summary = faircut.solve(graph, max_size=1, **options).summary
        assert (summary["vertices"], summary["edges"]) == outcome


@pytest.mark.parametrize("check", CHECKS)
def test_behaviour(check):
    check()


def test_two_tables_get_their_own_records():
    pairs = pd.DataFrame({"ltable_id": [0, 1, 1], "rtable_id": [0, 0, 1], "score": [0.9, 0.1, 0.8]})
    with pytest.raises(ValueError, match="two_tables=True"):
        faircut.solve(pairs, threshold=0.5)
    labels = faircut.solve(pairs, threshold=0.5, two_tables=True).labels
    assert labels["left", 0] == labels["right", 0] != labels["left", 1] == labels["right", 1]


def test_chosen_columns_keep_renamed_sources():
    pairs = pd.DataFrame({"match_weight": [2, -1], "dataset_l": "x", "dataset_r": "y", "id_l": [1, 1], "id_r": [1, 2]})
    assert len(faircut.solve(pairs, columns=["id_l", "id_r", "match_weight"]).labels) == 3


def test_labels_in_the_order_of_the_ids_are_not_matched_by_appearance():
    with pytest.raises(ValueError, match="order of the ids"):
        faircut.score(TRIANGLES, [0, 0, 0, 1, 1, 1], quality="modularity")
    assert faircut.score(TRIANGLES, [1, 1, 0, 0, 1, 0], quality="modularity").modularity == 0.5


def test_the_clusterings_of_peers_score_as_they_do_there():
    network = nx.karate_club_graph()
    found = nx.community.louvain_communities(network, seed=1)
    assert faircut.score(network, iter(found), quality="modularity").modularity == pytest.approx(nx.community.modularity(network, found))
    named = igraph.Graph.TupleList([(str(a), str(b)) for a, b in TRIANGLES])
    assert faircut.score(named, named.connected_components(), quality="modularity").modularity == 0.5


def test_an_attribute_needs_evidence_to_be_the_weight():
    network = nx.Graph([(1, 2, {"room": 12}), (2, 3, {"room": 7})])
    with pytest.raises(ValueError, match="weight=False"):
        faircut.communities(network)
    assert faircut.communities(network, weight=False).summary["edges"] == 2


def test_kept_ids_are_painted_as_they_were_and_errors_name_fragments():
    graph = faircut.image.region_graph([[50, 70, 70, 90]], [[0.0, 0.1, 0.9, 0.9]])
    assert graph.paint(graph.solve(initial=[11, 11, 30], keep_ids=True)).tolist() == [[11, 11, 11, 30]]
    first = graph.solve()
    assert graph.paint(graph.solve(initial=first, keep_ids=True)).tolist() == graph.paint(first).tolist()
    with pytest.raises(ValueError, match="50.*90"):
        graph.solve(must_link_labels=[(50, 90)], cannot_link_labels=[(50, 90)])


def test_estimators_follow_the_conventions_of_scikit_learn():
    assert NeighborClustering(metric="precomputed").__sklearn_tags__().input_tags.pairwise
    assert not NeighborClustering().__sklearn_tags__().input_tags.pairwise
    matrix = np.array([[0, 1, -1], [1, 0, -1], [-1, -1, 0]])
    estimator = CorrelationClustering(n_jobs=-2).fit(pd.DataFrame(matrix, columns=list("abc")))
    assert list(estimator.feature_names_in_) == list("abc")
    assert not hasattr(estimator.fit(matrix), "feature_names_in_")
