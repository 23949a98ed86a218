"""Real Splink on DuckDB, from the records to the dashboard."""

import warnings

import pandas as pd
import pytest

import faircut
from faircut.splink import cluster_predictions

splink = pytest.importorskip("splink")


@pytest.fixture(scope="module")
def records(people):
    return pd.DataFrame(people).drop(columns=["rec", "site"]).rename_axis("unique_id").reset_index().astype({
        name: object for name in ("first", "last", "city", "born")})


@pytest.fixture(scope="module")
def deduplicated(link, records):
    return link(records, splink.DuckDBAPI(), link_type="dedupe_only")


@pytest.fixture(scope="module")
def linked(link, records, people):
    tables = [table for _, table in records.assign(rec=[row["rec"] for row in people]).groupby(records.index % 2)]
    names = {"unique_id_column_name": "rec", "source_dataset_column_name": "site"}
    tables = [table.drop(columns="unique_id").assign(site=pd.Series(site, table.index, object)) for table, site in zip(tables, "ab")]
    return link(tables, splink.DuckDBAPI(), link_type="link_and_dedupe", **names)


@pytest.mark.parametrize("pipeline", ["deduplicated", "linked"])
def test_the_result_goes_on_to_metrics_and_the_dashboard(pipeline, request, tmp_path):
    linker, predictions = request.getfixturevalue(pipeline)
    clusters = cluster_predictions(predictions, linker=linker, threshold_match_probability=0.5)
    own = linker.clustering.cluster_pairwise_predictions_at_threshold(predictions, 0.5).as_pandas_dataframe()
    table = clusters.as_pandas_dataframe()
    assert list(table.columns) == list(own.columns) and len(table) == len(own)
    assert set(own.cluster_id) <= set(table.cluster_id)
    assert clusters.metadata["faircut"]["total"] == faircut.solve(predictions.as_pandas_dataframe(), objective="min-sum").total

    metrics = linker.clustering.compute_graph_metrics(predictions, clusters).clusters.as_pandas_dataframe()
    assert metrics.set_index("cluster_id").n_nodes.to_dict() == table.cluster_id.value_counts().to_dict()
    linker.visualisations.cluster_studio_dashboard(predictions, clusters, str(tmp_path / "studio.html"), "by_cluster_size")
    assert "cluster_id" in (tmp_path / "studio.html").read_text(encoding="utf-8")


def test_without_a_linker_the_result_is_pandas(deduplicated, records):
    linker, predictions = deduplicated
    table = cluster_predictions(predictions, records, 0.5)
    assert table.cluster_id.tolist() == cluster_predictions(predictions, linker, 0.5).as_pandas_dataframe().cluster_id.tolist()


@pytest.mark.parametrize("score, value, threshold", [
    ("match_probability", 0.9, {"threshold_match_probability": 0.9}),
    ("match_weight", 2, {"threshold_match_probability": 0.8}),
    ("match_weight", -3, {"threshold_match_weight": -3}),
])
def test_a_pair_at_the_threshold_is_joined(score, value, threshold):
    predictions = pd.DataFrame({score: [value, value - 1e-4], "unique_id_l": [1, 3], "unique_id_r": [2, 4]})
    table = cluster_predictions(predictions, pd.DataFrame({"unique_id": [1, 2, 3, 4]}), **threshold)
    assert table.cluster_id.tolist() == [1, 1, 3, 4]


def test_a_deterministic_link_gives_splink_s_own_clusters(deduplicated):
    linker, _ = deduplicated
    links = linker.inference.deterministic_link()
    tables = cluster_predictions(links, linker), linker.clustering.cluster_pairwise_predictions_at_threshold(links)
    ours, theirs = (table.as_pandas_dataframe().set_index("unique_id").cluster_id.to_dict() for table in tables)
    assert ours == theirs


def test_only_predictions_that_were_cut_off_get_a_warning(deduplicated):
    linker, predictions = deduplicated
    likely = linker.inference.predict(threshold_match_probability=0.5)
    with pytest.warns(faircut.FairCutWarning, match="cut off.*missing=0.2"):
        cluster_predictions(likely, linker)
    with warnings.catch_warnings():
        warnings.simplefilter("error", faircut.FairCutWarning)
        cluster_predictions(likely, linker, missing=0.2)
        cluster_predictions(predictions, linker)


def test_a_report_through_a_linker_holds_only_what_the_model_compares(link, records, tmp_path):
    private = records.assign(diagnosis=pd.Series("secret", records.index, object))
    linker, predictions = link(private, splink.DuckDBAPI(), link_type="dedupe_only")
    clusters = cluster_predictions(predictions, linker, 0.5, report=tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert records["last"][0] in page and "diagnosis" not in page
    assert "diagnosis" in clusters.as_pandas_dataframe()
