"""Tables and graphs as other libraries hold and write them."""

import datetime
import decimal
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faircut

TRIANGLE = {"source": [1, 2, 1], "target": [2, 3, 3], "weight": [2.5, 1.5, -2]}
NAMED = TRIANGLE | {"source": ["a", "b", "a"], "target": ["b", "c", "c"]}
LARGE = np.array([1, 2, 3, 4], "u8") + np.uint64(2**60)
PAIRS = pd.MultiIndex.from_tuples([(1, 2), (2, 3), (1, 3), (3, 4), (7, 4)])
FEATURES = {"name": [1, 1, 0, 0, 1], "dob": [1, 0, 1, 0, 1], "score": [0.9, 0.8, 0.2, 0.1, 0.95]}


def shape_of(graph, **options):
    """Its vertices, edges and positive weight, which is what singletons cost. A warning fails the test."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", faircut.FairCutWarning)
        result = faircut.solve(graph, objective="min-sum", max_size=1, **options)
    return result.summary["vertices"], result.summary["edges"], pytest.approx(result.total)


@pytest.fixture(params=["polars", "lazy polars", "Arrow", "DuckDB", "pandas on Arrow"])
def make_table(request):
    pl, pa, duckdb = map(pytest.importorskip, ("polars", "pyarrow", "duckdb"))
    return {
        "polars": pl.DataFrame, "lazy polars": pl.LazyFrame, "Arrow": pa.table,
        "DuckDB": lambda columns: duckdb.from_arrow(pa.table(columns)),
        "pandas on Arrow": lambda columns: pd.DataFrame(columns).convert_dtypes(dtype_backend="pyarrow"),
    }[request.param]


@pytest.mark.parametrize("columns", [TRIANGLE, NAMED, NAMED | {"tags": [[1], [], None]}])
def test_every_library_s_table_is_read_alike(make_table, columns):
    assert shape_of(make_table(columns)) == (3, 3, 4)


def test_rules_vertices_and_labels_come_in_any_library_s_table(make_table, tmp_path):
    result = faircut.solve(
        make_table(NAMED), objective="min-sum", must_link=make_table({"source": ["a"], "target": ["c"]}),
        vertices=make_table({"id": ["d"]}), report=tmp_path / "report.html", records=make_table({"id": ["a"], "age": [7]}))
    assert result.labels.to_dict() == {"a": 0, "b": 0, "c": 0, "d": 1}
    assert faircut.score(make_table(NAMED), make_table({"id": ["a", "b", "c"], "cluster": [1, 1, 2]})).total == 1.5


@pytest.mark.parametrize("graph, options, expected", [
    (pd.DataFrame(TRIANGLE | {"source": LARGE[[0, 1, 0]], "target": LARGE[[1, 2, 2]]}), {"vertices": LARGE.tolist()}, (4, 3, 4)),
    (pd.DataFrame(TRIANGLE).astype({"source": "UInt64", "target": "Int8", "weight": "Float32"}), {}, (3, 3, 4)),
    (pd.DataFrame(FEATURES, PAIRS), {"threshold": 0.5}, (5, 5, 1.15)),
    (pd.DataFrame(FEATURES, PAIRS.set_names(["rec_id_1", "rec_id_2"])), {"threshold": 0.5}, (5, 5, 1.15)),
    (pd.Series(FEATURES["score"], PAIRS), {"threshold": 0.5}, (5, 5, 1.15)),
    (pd.Series(FEATURES["score"], PAIRS).reset_index(), {"threshold": 0.5}, (5, 5, 1.15)),
    (pd.concat({"may": pd.DataFrame(TRIANGLE).set_axis(["p", "q", "weight"], axis=1)}), {}, (3, 3, 4)),
    (pd.DataFrame([[0, 2, -1], [2, 0, -1], [-1, -1, 0]], columns=["ann", "bo", "cy"]), {}, (3, 3, 2)),
    (pd.DataFrame([[0, 2, -1], [2, 0, -1], [-1, -1, 0]], index=["ann", "bo", "cy"]), {}, (3, 3, 2)),
    (np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]]) > 0, {}, (3, 2, 2)),
    (pd.DataFrame({"x": [1, 2, 3, 5], "y": [2, 4, 6, 10], "z": [-1, -2, -3, -5], "flat": 1}).corr(), {}, (4, 3, 1)),
    (pd.DataFrame({"MATCH_WEIGHT": [4, 5], "SOURCE_DATASET_L": "a", "SOURCE_DATASET_R": "b", "ID_L": [1, 2], "ID_R": [2, 1]}),
     {"columns": ["ID_L", "ID_R", "MATCH_WEIGHT"]}, (4, 2, 9)),
    (nx.Graph([(1, 2, {"score": 0.9, "colour": "red"}), (2, 3, {"score": 0.2})]), {"threshold": 0.5}, (3, 2, 0.4)),
    (pd.DataFrame({"a": [1, 2], "b": [2, 3], "distance": [0.25, 7]}), {"distances": True, "threshold": 1}, (3, 2, 0.75)),
])
def test_each_kind_of_graph_is_read_as_meant(graph, options, expected):
    assert shape_of(graph, **options) == expected


@pytest.mark.parametrize("graph, words", [
    (pd.DataFrame({"source": [1, 2, "x"], "target": ["2", "3", 4], "weight": [1, 1, -1]}), "its type"),
    ([("Jos\u00e9", "Ann", 1), ("Jose\u0301", "Bo", 1)], "Unicode form"),
    ([("nan", "Ann", 1)], "missing value"),
    ([(2.0**60, 1, 1)], "rounded"),
    (nx.Graph([(1, 2, {"weight": 2, "sign": -1})]), "'weight', 'sign'"),
])
def test_a_damaged_id_or_an_unclear_weight_is_refused(graph, words):
    with pytest.raises(ValueError, match=words):
        faircut.solve(graph, missing=0)


@pytest.mark.parametrize("graph, words", [
    ([("Oboe", "flute", 1), ("oboe", "viola", 1)], "case"),
    (nx.Graph([(1, 2, {"weight": 0.1}), (2, 3, {})]), "1 of 2 edges"),
])
def test_a_doubtful_reading_is_told(graph, words):
    with pytest.warns(faircut.FairCutWarning, match=words):
        faircut.solve(graph, missing=0)


@pytest.mark.parametrize("graph, words", [
    (pd.DataFrame(TRIANGLE | {"source": LARGE[:3].astype(float)}), "too large to be exact"),
    (pd.DataFrame({"p": [5, 6, 5], "q": [6, 8, 8], "weight": [1, 2, 3]}, PAIRS[:3]), "'level_0' and 'level_1', or 'p' and 'q'"),
])
def test_a_likely_misreading_is_refused(graph, words):
    with pytest.raises(ValueError, match=words):
        faircut.solve(graph)


def test_a_sweep_over_distances_joins_more_as_it_rises():
    points = faircut.sweep([("a", "b", 1), ("b", "c", 3)], [0.5, 2, 4], distances=True, objective="min-sum")
    assert [point.n_clusters for point in points] == [3, 2, 1]


def test_parquet_of_every_type_is_read(tmp_path):
    pa, parquet = map(pytest.importorskip, ("pyarrow", "pyarrow.parquet"))
    instants = {end: pa.array(np.array(TRIANGLE[end]) + 1_700_000_000 * 10**9, pa.timestamp("ns")) for end in ("source", "target")}
    unused = {
        "nothing": pa.nulls(3), "clock": pa.array([1, 2, 3], pa.time64("ns")), "span": pa.array([1, 2, 3], pa.duration("s")),
        "far": pa.array([2**62] * 3, pa.timestamp("ms")), "day": [datetime.date.max] * 3, "code": pa.array([b"ab"] * 3, pa.binary(2)),
    }
    exact = [decimal.Decimal(str(weight)) for weight in TRIANGLE["weight"]]
    weights = [np.float16(TRIANGLE["weight"]), pa.array(exact, pa.decimal256(76, 38)), pa.array(exact, pa.decimal128(38, 30))]
    for weight in weights:
        parquet.write_table(pa.table(instants | {"weight": weight} | unused), tmp_path / "pairs.parquet")
        assert shape_of(tmp_path / "pairs.parquet") == (3, 3, 4)


def test_a_folder_that_dask_wrote_is_one_table(tmp_path):
    pytest.importorskip("pyarrow")
    frames = pytest.importorskip("dask.dataframe")
    frames.from_pandas(pd.DataFrame(NAMED), npartitions=2).to_parquet(tmp_path / "plain")
    frames.from_pandas(pd.DataFrame(NAMED), npartitions=2).to_parquet(tmp_path / "keyed", partition_on="source")
    assert shape_of(tmp_path / "plain") == shape_of(tmp_path / "keyed") == (3, 3, 4)
    pd.DataFrame({"other": [1]}).to_parquet(tmp_path / "plain/part.9.parquet")
    with pytest.raises(ValueError, match="part.9.parquet"):
        faircut.solve(tmp_path / "plain")
