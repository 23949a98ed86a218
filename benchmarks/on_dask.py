"""A linkage-like table, read from CSV files, on two local workers of 2 GB each, and in one process where it fits.

usage: python on_dask.py FOLDER MILLIONS_OF_PAIRS...
"""
import resource
import sys
import time
from pathlib import Path

import dask.dataframe as dd
import numpy as np
import pandas as pd
from distributed import Client, LocalCluster

import faircut

PAIRS_PER_FILE = 1_000_000
MOST_FILES_IN_ONE_PROCESS = 10


def write(path: Path, index: int) -> None:
    """Entities of five records under scattered ids, with all ten pairs scored, and a weak pair to a stranger for every four of those."""
    rng = np.random.default_rng(index)
    entities = PAIRS_PER_FILE * 2 // 25
    a, b = ((ends + 5 * (index * entities + np.arange(entities))[:, None]).ravel() for ends in np.triu_indices(5, 1))
    strangers = len(a) // 4
    pairs = pd.DataFrame({
        "source": np.concatenate([a, rng.choice(a, strangers)]),
        "target": np.concatenate([b, rng.integers(0, 5 * (index + 1) * entities, strangers)]),
        "weight": np.concatenate([rng.normal(6, 4, len(a)), -rng.uniform(1, 8, strangers)]).round(3)})
    pairs[["source", "target"]] = pairs[["source", "target"]] * 2_654_435_761 % 2**32
    pairs.to_csv(path, index=False)


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def measure(folder: Path, millions: int) -> None:
    files = [folder / f"pairs-{index}.csv" for index in range(millions)]
    for index, path in enumerate(files):
        if not path.exists():
            write(path, index)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": str(folder)}
    with LocalCluster(n_workers=2, threads_per_worker=1, memory_limit="2GB", **local) as cluster, Client(cluster) as client:
        start = time.perf_counter()
        result = faircut.dask.solve(dd.read_csv([str(path) for path in files], blocksize=None), objective="min-sum")
        assert len(result.labels) == result.summary["vertices"]
        seconds, peak = time.perf_counter() - start, max(client.run(peak_megabytes).values())
    ratio = ""
    if millions <= MOST_FILES_IN_ONE_PROCESS:
        start = time.perf_counter()
        whole = faircut.solve(pd.concat(map(pd.read_csv, files)), objective="min-sum")
        ratio = f"{seconds / (time.perf_counter() - start):.1f}"
        assert (whole.total, whole.status) == (result.total, result.status)
    moved = result.summary["shuffledBytes"] / (millions * PAIRS_PER_FILE)
    print(f"| {millions}M | {result.status} | {seconds:.0f} | {peak} | {result.summary['rounds']} | {moved:.0f} | {ratio} |", flush=True)


if __name__ == "__main__":
    print("| pairs | status | seconds | peak MB of a worker | rounds | bytes shuffled a pair | time / one process |")
    print(f"| --- |{' ---: |' * 6}")
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    for size in sys.argv[2:]:
        measure(Path(sys.argv[1]), int(size))
