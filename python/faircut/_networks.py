"""Turns the graphs of networkx and igraph into numbered edges."""

import itertools
import numbers
from collections.abc import Callable
from typing import Any, Optional

import numpy as np

from . import _native
from ._edges import Edges, as_weights
from ._errors import warn
from ._vertices import Vertices

_SAMPLE = 200


def from_networkx(graph: Any, weight: Optional[str], reading: dict[str, Any]) -> Edges:
    positions = {node: position for position, node in enumerate(graph)}
    rows = list(graph.edges(data=True))
    names = list(dict.fromkeys(name for _, _, data in rows for name in data))
    ends = np.array([(positions[a], positions[b]) for a, b, _ in rows], np.int32).reshape(-1, 2)
    return _weighted(Vertices(list(positions)), ends, weight, reading, names, lambda name: [data.get(name) for _, _, data in rows])


def from_igraph(graph: Any, weight: Optional[str], reading: dict[str, Any]) -> Edges:
    """Vertices go by name if each has its own, and otherwise by index."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    ids = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    ends = np.fromiter((end for edge in graph.get_edgelist() for end in edge), np.int32, 2 * graph.ecount())
    return _weighted(Vertices(ids), ends.reshape(-1, 2), weight, reading, graph.es.attributes(), graph.es.__getitem__)


def _weighted(
    vertices: Vertices, ends: _native.Array, wanted: Optional[str], reading: dict[str, Any], names: list[Any],
    values_of: Callable[[Any], list[Any]],
) -> Edges:
    """An edge without a weight weighs 1, as elsewhere in networkx. No such default holds for a score."""
    if wanted is not None and wanted not in names and len(ends):
        raise ValueError(f"no edge has the attribute {wanted!r}; they have {sorted(map(str, names))}")
    name = None if reading["unweighted"] else wanted if wanted in names else _guess(names, values_of, reading)
    if name is None:
        return Edges(vertices, ends, None, {"unexplained": True})
    values = values_of(name)
    lacking = sum(value is None for value in values)
    cause = f"{lacking} of {len(values)} edges have no {name!r}"
    if lacking and (name != "weight" or reading["threshold"] is not None or reading["probabilities"]):
        raise ValueError(f"{cause}; give each edge its score")
    warn([f"{cause}, which is taken to be 1"] if lacking else [])
    weights = as_weights([1 if value is None else value for value in values])
    return Edges(vertices, ends, weights, {"score_name": str(name), "unexplained": True})


def _guess(names: list[Any], values_of: Callable[[Any], list[Any]], reading: dict[str, Any]) -> Optional[str]:
    """The library chooses, as it does for a file."""
    names = [name for name in names if isinstance(name, str)]
    values = [cell for name in names for cell in _sample(values_of(name))]
    reply = _native.call("attributes", reading | {"names": _native.pack_texts(names), "values": _native.pack_texts(values)}).keys
    if reply["doubt"]:
        raise ValueError(f"{reply['doubt']}; name the attribute with weight, or pass weight=False")
    chosen: Optional[str] = reply["weight"]
    return chosen


def _sample(values: list[Any]) -> list[str]:
    """The first distinct numbers, repeated to a fixed length. A flag is no number."""
    distinct = dict.fromkeys(value for value in values if isinstance(value, numbers.Number) and not isinstance(value, bool))
    return list(map(str, itertools.islice(itertools.cycle(distinct or [""]), _SAMPLE)))
