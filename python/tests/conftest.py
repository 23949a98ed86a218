import itertools
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def examples():
    return ROOT / "examples"


@pytest.fixture
def command():
    """Runs the command-line tool, which `dotnet build -c Release` has made, and returns its JSON."""
    tool = ROOT / "artifacts/bin/FairCut.Cli/release/FairCut.Cli.dll"
    if not tool.exists():
        pytest.skip("the command is not built")
    return lambda *arguments: json.loads(subprocess.check_output(["dotnet", tool, *map(os.fspath, arguments), "--json"]))


@pytest.fixture
def random_graph():
    """Arrays of a seeded graph without repeated pairs, whose weights are tenths."""
    def make(seed, count=7, density=0.7):
        rng = np.random.default_rng(seed)
        u, v = np.triu_indices(count, 1)
        kept = (rng.random(len(u)) < density) | (v == u + 1)
        return u[kept], v[kept], rng.choice([-1, 1], kept.sum()) * rng.integers(1, 30, kept.sum()) / 10
    return make


@pytest.fixture
def optimum():
    """The least value of an objective over every partition that a test allows."""
    def partitions(count):
        labelings = [[]]
        for _ in range(count):
            labelings = [labels + [label] for labels in labelings for label in range(max(labels, default=-1) + 2)]
        return map(np.array, labelings)

    def value(objective, labels, u, v, weights):
        paid = np.where((labels[u] == labels[v]) == (weights < 0), abs(weights), 0)
        if objective == "min-sum":
            return paid.sum()
        owners = labels if objective == "min-max" else np.arange(len(labels))
        return max(paid[(owners[u] == owner) | (owners[v] == owner)].sum() for owner in set(owners))

    def least(objective, arrays, allows=lambda labels: True):
        count = max(itertools.chain(arrays[0], arrays[1])) + 1
        return pytest.approx(min(value(objective, labels, *arrays) for labels in partitions(count) if allows(labels)))
    return least
