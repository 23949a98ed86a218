"""Processor time and memory of cluster_predictions beside Splink's own clustering step, each in a fresh process.

Usage: python benchmarks/splink_step.py
"""

import logging
import multiprocessing
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import splink
from splink.comparison_library import ExactMatch

from faircut.splink import cluster_predictions

FIELDS = ("first", "last", "born", "city", "street", "job", "phone")
STEPS = {
    "Splink": lambda linker, predictions: linker.clustering.cluster_pairwise_predictions_at_threshold(predictions, 0.5),
    "FairCut": lambda linker, predictions: cluster_predictions(predictions, linker, 0.5),
}


def linker_of(folder):
    model = splink.SettingsCreator(
        link_type="dedupe_only", blocking_rules_to_generate_predictions=[splink.block_on("block")],
        comparisons=[ExactMatch(name).configure(m_probabilities=[0.6, 0.4], u_probabilities=[0.02, 0.98]) for name in FIELDS],
        probability_two_random_records_match=0.01, retain_intermediate_calculation_columns=True)
    db_api = splink.DuckDBAPI(str(folder / "linkage.duckdb"))
    logging.disable(logging.WARNING)
    return splink.Linker("records", model, db_api), db_api


def prepare(folder):
    """50,000 records, ten for each person, of which about 300,000 pairs are compared."""
    rng = np.random.default_rng(0)
    person = np.arange(50_000) // 10
    records = pd.DataFrame({"unique_id": np.arange(len(person)), "block": np.arange(len(person)) // 13})
    for name in FIELDS:
        values = np.where(rng.random(len(person)) < 0.25, rng.integers(50, size=len(person)), rng.integers(50, size=5000)[person])
        records[name] = pd.Series([f"{name} number {value}" for value in values], dtype=object)
    connection = splink.DuckDBAPI(str(folder / "linkage.duckdb"))._con
    connection.execute("create table records as select * from records")
    predictions = linker_of(folder)[0].inference.predict()
    connection.execute(f"create table predictions as select * from {predictions.physical_name}")
    print("predictions:", predictions.as_duckdbpyrelation().shape, file=sys.stderr)


def kilobytes(key):
    return next(int(line.split()[1]) for line in Path("/proc/self/status").read_text().splitlines() if line.startswith(key))


def measure(folder, step):
    linker, db_api = linker_of(folder)
    predictions = db_api.table_to_splink_dataframe("__splink__df_predict", "predictions")
    Path("/proc/self/clear_refs").write_text("5")
    held, started = kilobytes("VmRSS"), time.process_time()
    STEPS[step](linker, predictions)
    return time.process_time() - started, (kilobytes("VmHWM") - held) / 1024


def main():
    with tempfile.TemporaryDirectory() as name, multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        pool.apply(prepare, [Path(name)])
        print("| step | processor seconds | added MB |\n| --- | ---: | ---: |")
        for step in STEPS:
            seconds, megabytes = np.median([pool.apply(measure, [Path(name), step]) for _ in range(3)], axis=0)
            print(f"| {step} | {seconds:.2f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main()
