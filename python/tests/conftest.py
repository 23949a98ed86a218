import itertools
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]

# These hold cases for test_ordinary.py, which skips them where their libraries are missing.
collect_ignore_glob = ["ordinary_*.py"]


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


@pytest.fixture(scope="session")
def people():
    """Seeded records of 60 people, three of each with typing errors, in two sources that reuse ids."""
    rng = np.random.default_rng(0)

    def word():
        return "".join(rng.choice(list("aeiklmnors"), 6))

    rows = []
    for person in range(60):
        fields = {"first": word(), "last": word(), "city": word()[:1], "born": str(1950 + person % 20)}
        for _ in range(3):
            rows.append({name: word() if rng.random() < 0.15 else value for name, value in fields.items()} | {"person": person})
    return [row | {"rec": index // 2, "site": "ab"[index % 2]} for index, row in enumerate(rows)]


@pytest.fixture(scope="session")
def link():
    """Makes a real Splink linker with a fixed model, and its predictions."""
    splink = pytest.importorskip("splink")
    from splink.comparison_library import ExactMatch

    def predict(tables, db_api, **settings):
        odds = {"m_probabilities": [0.8, 0.2], "u_probabilities": [0.03, 0.97]}
        model = splink.SettingsCreator(
            comparisons=[ExactMatch(name).configure(**odds) for name in ("first", "last", "city", "born")],
            blocking_rules_to_generate_predictions=[splink.block_on("born"), splink.block_on("city"), splink.block_on("last")],
            probability_two_random_records_match=0.02, retain_intermediate_calculation_columns=True, **settings)
        linker = splink.Linker(tables, model, db_api, input_table_aliases=["a", "b"] if isinstance(tables, list) else None)
        return linker, linker.inference.predict()
    return predict
