"""Proves the graphs of proofs.tsv at max effort, checks each certificate, and draws docs/proofs.png.

    python benchmarks/proofs.py DATA [SECONDS]
"""

import csv
import sys
import tempfile
import time
from pathlib import Path

import matplotlib.pyplot as plt

import faircut

SETS = {"pace": "PACE 2021, exact track", "cplib": "CP-Lib"}


def prove(path, optimum, limit):
    """The seconds to a proof and to check it, or None if the time ran out."""
    reading = {"format": "cplib"} if path.parent.name == "cplib" else {}
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "proof.gz")
        started = time.perf_counter()
        result = faircut.solve(path, objective="min-sum", effort="max", time_limit=limit, certificate=certificate, **reading)
        solved = time.perf_counter()
        check = faircut.verify(path, result, certificate, **reading)
    assert check.total_lower_bound <= optimum, f"{path.name}: the bound is above the published optimum"
    return (solved - started, time.perf_counter() - solved) if check.status == "optimal" else None


def draw(seconds_of, counts, limit):
    figure, panels = plt.subplots(ncols=2, figsize=(7, 3), layout="constrained")
    for axes, (name, title) in zip(panels, SETS.items()):
        seconds = sorted(seconds_of[name])
        axes.step([*seconds, limit], [*range(1, len(seconds) + 1), len(seconds)], where="post")
        axes.axhline(counts[name], color="grey", linewidth=0.8)
        axes.set(title=title, xscale="log", xlabel="seconds", ylabel="graphs proved", ylim=(0, 1.05 * counts[name]))
    figure.savefig(Path(__file__).parents[1] / "docs/proofs.png", dpi=110)


def main(data, limit):
    with open(data / "proofs.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    seconds_of, counts = {}, {}
    print("| graphs | proved and verified | within 5 s | the slowest | the slowest check |\n| --- | ---: | ---: | ---: | ---: |")
    for name, title in SETS.items():
        runs = []
        for row in (row for row in rows if row["file"].startswith(name)):
            runs.append(prove(data / row["file"], int(row["least_total"]), limit))
            print(row["file"], runs[-1], file=sys.stderr, flush=True)
        solves, checks = zip(*filter(None, runs))
        quick = sum(seconds <= 5 for seconds in solves)
        print(f"| {title} | {len(solves)} of {len(runs)} | {quick} | {max(solves):.0f} s | {max(checks):.0f} s |", flush=True)
        seconds_of[name], counts[name] = solves, len(runs)
    draw(seconds_of, counts, limit)


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) > 2 else 180)
