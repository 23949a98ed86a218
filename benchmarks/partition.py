"""Balanced parts beside METIS and KaHIP, whose gpmetis and kaffpa must be on the PATH. It also draws docs/partition.png.

    python benchmarks/partition.py DATA [EFFORT]
"""

import csv
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.spatial import Delaunay

import faircut


def timed(call):
    started = time.perf_counter()
    return call(), time.perf_counter() - started


def peers_on(path, parts):
    """The score and the seconds of one run of each."""
    output = f"{path}.part.{parts}"
    commands = [
        ["gpmetis", "-ufactor=30", path, parts],
        ["kaffpa", path, f"--k={parts}", "--imbalance=3", "--preconfiguration=eco", f"--output_filename={output}"]]
    for command in commands:
        _, seconds = timed(lambda: subprocess.run(command, check=True, capture_output=True))
        yield faircut.score(path, output), seconds


def compare(data, effort):
    print("| graph | parts | METIS | KaHIP | FairCut | its bound | total / the peers' least | time / METIS |\n| --- |" + " ---: |" * 7)
    with open(data / "partition.tsv") as table, tempfile.TemporaryDirectory() as folder:
        for row in csv.DictReader(table, delimiter="\t"):
            name, parts = Path(row["file"]).stem, row["options"].split()[-1]
            subprocess.run(["gzip", "-df", shutil.copy(data / row["file"], folder)], check=True)
            path = str(Path(folder, name))
            (metis, metis_seconds), (kahip, _) = peers_on(path, parts)
            own, seconds = timed(lambda: faircut.partition(path, int(parts), effort=effort))
            figures = [metis.worst, kahip.worst, own.worst, own.lower_bound, f"{own.total / min(metis.total, kahip.total):.2f}"]
            print("|", " | ".join(map(str, [Path(name).stem, parts, *figures, round(seconds / metis_seconds)])), "|", flush=True)


def draw():
    """A plate with a hole, meshed more finely near that."""
    rng = np.random.default_rng(1)
    points = rng.uniform([-2, -1], [2, 1], (9000, 2))
    distances = np.hypot(points[:, 0] + 0.5, points[:, 1])
    points = points[(distances > 0.4) & (rng.random(len(points)) < 0.45 / distances)]
    corners = Delaunay(points).simplices
    centres = points[corners].mean(axis=1)
    corners = corners[np.hypot(centres[:, 0] + 0.5, centres[:, 1]) > 0.4]
    edges = np.concatenate([corners[:, [0, 1]], corners[:, [1, 2]], corners[:, [0, 2]]])
    result = faircut.partition((edges[:, 0], edges[:, 1]), 8)
    figure, axes = plt.subplots(figsize=(8, 4.4))
    axes.tripcolor(*points.T, corners, facecolors=np.median(result.labels[corners], axis=1), cmap="Set2", edgecolors="white", linewidth=0.2)
    axes.set(aspect="equal", title=f"8 parts: the worst cuts {result.worst} edges, and none can do with fewer than {result.lower_bound}")
    axes.set_axis_off()
    figure.savefig(Path(__file__).parents[1] / "docs/partition.png", dpi=90, bbox_inches="tight")


if __name__ == "__main__":
    compare(Path(sys.argv[1]), sys.argv[2] if sys.argv[2:] else "default")
    draw()
