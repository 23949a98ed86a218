"""Balanced parts, judged by networkx."""

import networkx as nx
import pandas as pd
import pytest

import faircut

MESH = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(14, 24))


def parts_of(labels):
    return [{vertex for vertex in labels if labels[vertex] == part} for part in set(labels.values())]


def test_the_figures_are_those_of_networkx_and_the_certificate_verifies(tmp_path):
    loads = {vertex: 1 + vertex % 3 / 2 for vertex in MESH}
    rules = {"cannot_link": [(0, 1)], "must_link": [(2, 100)]}
    result = faircut.partition(MESH, 5, 5, loads, **rules, certificate=tmp_path / "proof.txt")
    parts = parts_of(result.labels)
    assert result.worst == max(nx.cut_size(MESH, part) for part in parts)
    assert result.largest_load == max(sum(loads[vertex] for vertex in part) for part in parts) <= result.capacity
    assert result.labels[0] != result.labels[1] and result.labels[2] == result.labels[100] and len(parts) == 5
    check = faircut.verify(MESH, result, tmp_path / "proof.txt", parts=5, imbalance=5, loads=loads, **rules)
    assert result.worst / 3 < check.lower_bound == result.lower_bound


@pytest.mark.parametrize("load", [-1, float("nan"), "heavy", 1000])
def test_a_bad_load_names_its_vertex(load):
    loads = pd.DataFrame({"vertex": ["a", "b", "c"], "load": [0, load, 1]})
    with pytest.raises(ValueError, match="'b'"):
        faircut.partition([("a", "b"), ("b", "c")], 2, loads=loads)
