"""The steps that all calls share."""

import os
from pathlib import Path
from typing import Any, Optional

from . import _native
from ._errors import warn
from ._graph import Graph, is_path
from ._options import labels_of, request
from ._results import Result


def run(operation: str, graph: Graph, options: dict[str, Any], **arguments: Any) -> list[Result]:
    keys, earlier = request(graph, options)
    reply = _native.call(operation, keys | arguments, options.get("progress"))
    results = [Result(reply, index, graph.vertices, graph.warnings, earlier) for index in range(len(reply.keys["results"]))]
    warn(results[0].warnings)
    if options.get("report") is not None:
        results[0].write_report(options["report"], options.get("records"))
    return results


def truth_of(graph: Graph, truth: Any) -> Optional[_native.Array]:
    if truth is None:
        return None
    labels = labels_of(graph, truth, "truth")
    if labels.unknown:
        warn([f"{labels.unknown} records of the truth have no pair and are left out, which flatters the accuracy; list them in vertices"])
    return labels.numbered


def check_outputs(options: dict[str, Any], outputs: tuple[str, ...] = ("report", "certificate")) -> None:
    """Refuses before the work what could not be written after it, or would replace an input."""
    paths = {name: Path(options[name]) for name in outputs if options.get(name) is not None}
    inputs = [value for name, value in options.items() if name not in paths and is_path(value)]
    if options.get("records") is not None and "report" not in paths:
        raise ValueError("records are shown in the report, so they need report")
    if len({path.resolve() for path in paths.values()}) < len(paths):
        raise ValueError("report and certificate are the same file")
    for name, path in paths.items():
        if path.is_dir():
            raise IsADirectoryError(f"{name}: {path} is a folder")
        if not path.absolute().parent.is_dir():
            raise FileNotFoundError(f"{name}: there is no folder {path.parent}")
        if path.exists() and any(os.path.exists(other) and path.samefile(other) for other in inputs):
            raise ValueError(f"{name}: {path} is also an input, and would be lost")
