"""The commands as functions. Options are the command's flags, with underscores; docs/python.md lists them."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Optional

from . import _native
from ._errors import warn
from ._graph import READING_OPTIONS, WEIGHT_OPTIONS, Graph, is_path, load
from ._options import RULE_OPTIONS, SEARCH_OPTIONS, check_names, ends_of, labels_of, request
from ._results import Points, Result

_REPORT = ("report", "records")
_SOLVING = (*READING_OPTIONS, *RULE_OPTIONS, *SEARCH_OPTIONS, *_REPORT)
SOLVE_OPTIONS = (*_SOLVING, "certificate")


def solve(graph: Any, **options: Any) -> Result:
    """Clusters a signed graph. Positive weight that is cut and negative weight that is joined both disagree.

    The graph is a tuple of arrays ``(u, v, weights)``, a list of ``(a, b, weight)``, a dense or sparse matrix, a pandas table of
    pairs, a networkx or igraph graph, or a path. The options most used:

    - ``objective``: "min-sum" for natural groups, "min-max-vertex" for natural groups in which no member is badly served,
      or "min-max", the default, for clusters that are each used alone.
    - ``threshold``, ``probabilities``, ``missing``: how scores become weights.
    - ``must_link``, ``cannot_link``, ``max_size``, ``one_per_source``, ``unique_in``, ``parts``: rules.
    - ``effort``, ``time_limit``, ``seed``, ``threads``, ``progress``, ``initial``, ``keep_ids``: the search.
    - ``report``, ``certificate``: files to write.

    >>> import numpy as np
    >>> u, v, weights = np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([3.0, 1.0, -2.0])
    >>> solve((u, v, weights), objective="min-sum").labels
    array([0, 0, 1])
    >>> solve((u, v, weights), must_link=[(1, 2)]).total
    2
    """
    check_names(options, "solve", SOLVE_OPTIONS)
    certificate = options.get("certificate")
    _check_outputs(graph, options)
    result = _run("solve", load(graph, options), options, certify=certificate is not None)[0]
    if certificate is not None:
        note = " ".join(f"{name}={options[name]}" for name in WEIGHT_OPTIONS if options.get(name) is not None)
        Path(certificate).write_bytes(result._ask("certificate", name=certificate, note=note)["bytes"].tobytes())
    return result


def multicut(graph: Any, *, pairs: Any = None, terminals: Any = None, **options: Any) -> Result:
    """Separates the given pairs, or gives each terminal a part of its own, in a graph of positive weights.

    >>> multicut([("a", "b", 5), ("b", "c", 1), ("c", "d", 5)], terminals=["a", "d"]).labels
    {'a': 0, 'b': 0, 'c': 1, 'd': 1}
    """
    if (pairs is None) == (terminals is None):
        raise ValueError("multicut takes either pairs or terminals")
    if pairs is not None and is_path(graph) and options.get("vertices") is None:
        pairs = pairs if is_path(pairs) or hasattr(pairs, "__len__") else list(pairs)
        options["vertices"] = ends_of(pairs, "pairs")
    return solve(graph, pairs=pairs, terminals=terminals, **options)


def score(graph: Any, labels: Any, *, truth: Any = None, **options: Any) -> Result:
    """The costs of any labels, and their accuracy if a truth is given, which may cover only a sample.

    >>> result = score([("a", "b", 3), ("b", "c", 1), ("a", "c", -2)], {"a": "x", "b": "x", "c": "x"})
    >>> result.total, result.worst_vertex
    (2, 2)
    """
    check_names(options, "score", (*READING_OPTIONS, *_REPORT))
    _check_outputs(graph, options | {"labels": labels, "truth": truth})
    return score_under_rules(graph, labels, truth, options)


def score_under_rules(graph: Any, labels: Any, truth: Any, options: dict[str, Any]) -> Result:
    """The rules are not checked. They only bar moves from the members' margins."""
    loaded = load(graph, options)
    numbered = labels_of(loaded, labels, "labels", is_complete=True).numbered
    return _run("score", loaded, options, labels=numbered, truth=_truth(loaded, truth))[0]


def verify(graph: Any, labels: Any, certificate: Any, **options: Any) -> Result:
    """Checks labels and a certificate with code that shares nothing with the solver, or raises CertificateError.

    Pass the reading options and the rules of the solve, and the edges in the same order.

    >>> import os, tempfile
    >>> edges = [("a", "b", 3), ("b", "c", 1), ("a", "c", -2)]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     proof = os.path.join(folder, "proof.txt")
    ...     verify(edges, solve(edges, certificate=proof), proof).status
    'optimal'
    """
    check_names(options, "verify", (*READING_OPTIONS, *RULE_OPTIONS))
    loaded = load(graph, options)
    numbered = labels_of(loaded, labels, "labels", is_complete=True).numbered
    return _run("verify", loaded, options, labels=numbered, certificate=_native.pack_bytes(Path(certificate).read_bytes()))[0]


def frontier(graph: Any, *, points: int = 8, **options: Any) -> Points:
    """The choices between the fairest clustering and the one of least total.

    >>> [(point.worst, point.total) for point in frontier([("a", "b", 3), ("b", "c", 1), ("a", "c", -2)])]
    [(1, 1)]
    """
    unsuited = ("method", "minor", "refine", "parts", "pairs", "terminals", "max_cost", "slack", "keep_ids")
    check_names(options, "frontier", (name for name in _SOLVING if name not in unsuited))
    _check_outputs(graph, options)
    whole, *results = _run("frontier", load(graph, options), options, points=points)
    return Points(whole, results)


def sweep(
    graph: Any, thresholds: Optional[Iterable[float]] = None, *,
    match_weights: Optional[Iterable[float]] = None, truth: Any = None, **options: Any,
) -> Points:
    """Solves at each threshold on the scores, or at each Splink match weight.

    >>> scores = [("a", "b", 0.9), ("b", "c", 0.6), ("c", "d", 0.8)]
    >>> sweep(scores, [0.5, 0.7, 0.85], truth={"a": 1, "b": 1, "c": 2, "d": 2}).best.threshold
    0.7
    """
    check_names(options, "sweep", (name for name in _SOLVING if name not in ("threshold", "match_weight", "keep_ids")))
    given = [values for values in (thresholds, match_weights) if values is not None]
    values = sorted(set(given[0])) if len(given) == 1 else []
    if not values:
        raise ValueError("sweep takes either thresholds or match_weights, and at least one of them")
    _check_outputs(graph, options | {"truth": truth})
    loaded = load(graph, options | {"threshold" if match_weights is None else "match_weight": values[0]}, keeps_scores=True)
    whole, *results = _run("sweep", loaded, options, thresholds=values, truth=_truth(loaded, truth))
    return Points(whole, results)


def _run(operation: str, graph: Graph, options: dict[str, Any], **arguments: Any) -> list[Result]:
    keys, earlier = request(graph, options)
    reply = _native.call(operation, keys | arguments, options.get("progress"))
    results = [Result(reply, index, graph.vertices, graph.warnings, earlier) for index in range(len(reply.keys["results"]))]
    warn(results[0].warnings)
    if options.get("report") is not None:
        results[0].write_report(options["report"], options.get("records"))
    return results


def _truth(graph: Graph, truth: Any) -> Optional[_native.Array]:
    if truth is None:
        return None
    labels = labels_of(graph, truth, "truth")
    if labels.unknown:
        warn([f"{labels.unknown} records of the truth have no pair and are left out, which flatters the accuracy; list them in vertices"])
    return labels.numbered


def _check_outputs(graph: Any, options: dict[str, Any]) -> None:
    """Refuses before the work what could not be written after it, or would replace an input."""
    outputs = {name: Path(options[name]) for name in ("report", "certificate") if options.get(name) is not None}
    inputs = [value for name, value in {"graph": graph, **options}.items() if name not in outputs and is_path(value)]
    if options.get("records") is not None and "report" not in outputs:
        raise ValueError("records are shown in the report, so they need report")
    if len({path.resolve() for path in outputs.values()}) < len(outputs):
        raise ValueError("report and certificate are the same file")
    for name, path in outputs.items():
        if path.is_dir():
            raise IsADirectoryError(f"{name}: {path} is a folder")
        if not path.absolute().parent.is_dir():
            raise FileNotFoundError(f"{name}: there is no folder {path.parent}")
        if path.exists() and any(os.path.exists(other) and path.samefile(other) for other in inputs):
            raise ValueError(f"{name}: {path} is also an input, and would be lost")
