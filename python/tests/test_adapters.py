import itertools
from collections import defaultdict
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from sklearn.utils.estimator_checks import parametrize_with_checks

import faircut


@parametrize_with_checks([faircut.sklearn.CorrelationClustering()])
def test_the_estimator_follows_scikit_learns_conventions(estimator, check):
    if check.func.__name__ == "check_clustering":
        pytest.skip("it passes features where the estimator takes a square matrix")
    check(estimator)


def test_the_estimator_finds_the_blocks_of_a_correlation_matrix():
    rng = np.random.default_rng(0)
    series = np.repeat(rng.normal(size=(3, 200)), 5, axis=0) + rng.normal(size=(15, 200)) / 2
    assert faircut.sklearn.CorrelationClustering(threshold=0.3).fit_predict(np.corrcoef(series)).tolist() == [0] * 5 + [1] * 5 + [2] * 5


def test_splinks_table_has_every_record(examples):
    predictions, records = pd.read_csv(examples / "customers.csv"), pd.read_csv(examples / "customers-truth.csv")
    records.loc[len(records)] = ["shop", 99, "nobody"]
    wrapped = SimpleNamespace(as_pandas_dataframe=lambda: predictions)
    table = faircut.splink.cluster_predictions(wrapped, records, 0.9).set_index(["source_dataset", "unique_id"])
    assert table.cluster_id["shop", 1] == "billing-__-1" and table.cluster_id["shop", 99] == "shop-__-99"
    assert (table.groupby("cluster_id").cluster.nunique() == 1).all()
    with pytest.raises(ValueError, match="not among the records"):
        faircut.splink.cluster_predictions(predictions, records[1:], 0.9)


def test_splinks_table_serves_as_the_next_nights_labels(tmp_path):
    predictions = pd.DataFrame({"match_probability": [0.99], "rid_l": [1], "rid_r": [2]})
    earlier = pd.DataFrame({"cluster_id": [3, 3, 1], "rid": [1, 2, 3], "source_dataset": "shop", "name": ["Anneke", "Ann", "Bo"]})
    options = {"unique_id_column_name": "rid", "keep_ids": True, "initial": earlier, "report": tmp_path / "page.html"}
    assert faircut.splink.cluster_predictions(predictions, earlier, 0.5, **options).equals(earlier)
    assert "Anneke" in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize("shape", [(6, 7), (3, 4, 5)])
def test_the_region_graph_is_what_a_walk_over_the_pixels_finds(shape):
    rng = np.random.default_rng(0)
    labels, boundaries = rng.integers(0, 6, shape).astype(np.uint64) * 10**12, rng.random(shape)
    faces = defaultdict(list)
    for p, q in itertools.combinations(np.ndindex(shape), 2):
        if np.abs(np.subtract(p, q)).sum() == 1 and labels[p] != labels[q]:
            faces[tuple(sorted((labels[p], labels[q])))].append((boundaries[p] + boundaries[q]) / 2)
    graph = faircut.image.region_graph(labels, boundaries)
    found = {tuple(graph.regions[ends]): (size, mean) for ends, size, mean in zip(graph.ends, graph.sizes, graph.boundary)}
    assert found == {pair: (len(values), pytest.approx(np.mean(values))) for pair, values in faces.items()}
    assert np.array_equal(graph.regions[graph.paint(np.arange(6)) - 1], labels)
