"""Parquet files as pyarrow writes them, over its encodings, types, page versions and codecs."""

import uuid
from decimal import Decimal

import numpy as np
import pytest

import faircut

pa, pq = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")

BYTES = ["PLAIN", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"]
WHOLES = ["PLAIN", "DELTA_BINARY_PACKED"]
#: A type of id, its value and its text for a number, and its encodings.
IDS = [
    (pa.string(), lambda n: f"Zoë-{n}é", str, BYTES),
    (pa.binary(), lambda n: f"née {n}".encode(), bytes.decode, BYTES),
    (pa.int32(), lambda n: n - 20, str, WHOLES),
    (pa.uint64(), lambda n: 2**63 + n, str, WHOLES),
    (pa.decimal128(38, 0), lambda n: Decimal(10**27 + n), str, ["PLAIN"]),
    (pa.binary(16), lambda n: uuid.UUID(int=n << 64 | 255).bytes, lambda raw: str(uuid.UUID(bytes=raw)), ["PLAIN", "DELTA_BYTE_ARRAY"]),
]
WEIGHTS = [
    (pa.float64(), float, ["PLAIN", "BYTE_STREAM_SPLIT"]), (pa.float32(), float, ["PLAIN", "BYTE_STREAM_SPLIT"]),
    (pa.decimal128(9, 2), lambda weight: weight, ["PLAIN"]), (pa.string(), str, BYTES),
]


@pytest.mark.parametrize("seed", range(48))
def test_a_file_gives_the_table_that_was_written(seed, tmp_path):
    rng = np.random.default_rng(seed)

    def any_of(choices):
        return choices[rng.integers(len(choices))]

    (id_type, value_of, text_of, id_encodings), (weight_type, weight_of, weight_encodings) = IDS[seed % len(IDS)], any_of(WEIGHTS)
    ends = [[value_of(int(n)) for n in side] for side in (np.arange(600), np.arange(600) + rng.integers(1, 50, 600))]
    weights = [Decimal(int(n)) / 4 for n in rng.integers(-9, 9, 600)]
    table = pa.table({
        "source": pa.array(ends[0], id_type), "flag": [any_of([True, False, None]) for _ in weights],
        "target": pa.array(ends[1], id_type), "tags": [any_of([None, [], ["x", None]]) for _ in weights],
        "weight": pa.array(map(weight_of, weights), weight_type)})
    encodings = {"source": any_of(id_encodings), "target": any_of(id_encodings), "weight": any_of(weight_encodings), "flag": "RLE"}
    pq.write_table(
        table, tmp_path / "pairs.parquet", compression=any_of(["none", "snappy", "gzip", "zstd", "lz4", "brotli"]),
        data_page_version=any_of(["1.0", "2.0"]), row_group_size=any_of([100, 1000]), data_page_size=any_of([200, 10**6]),
        **any_of([{}, {"use_dictionary": False, "column_encoding": encodings}]))

    rows = [(text_of(a), text_of(b), float(weight)) for a, b, weight in zip(*ends, weights)]
    read, written = (faircut.solve(graph, effort="fast") for graph in (tmp_path / "pairs.parquet", rows))
    assert (read.labels, read.total) == (written.labels, written.total)


def test_a_null_is_named_by_its_row(tmp_path):
    pq.write_table(pa.table({"source": [1, 2], "target": [2, None], "weight": [1, -1]}), tmp_path / "pairs.parquet")
    with pytest.raises(ValueError, match="missing"):
        faircut.solve(tmp_path / "pairs.parquet")
