"""Turns the graphs of networkx and igraph into numbered edges."""

import numbers
from collections.abc import Callable
from typing import Any, Optional

import numpy as np

from . import _native
from ._edges import Edges, as_weights
from ._errors import warn
from ._vertices import Vertices

_PREFERRED = ("weight", "sign")


def from_networkx(graph: Any, weight: Optional[str]) -> Edges:
    positions = {node: position for position, node in enumerate(graph)}
    rows = list(graph.edges(data=True))
    names = list(dict.fromkeys(name for _, _, data in rows for name in data))
    ends = np.array([(positions[a], positions[b]) for a, b, _ in rows], np.int32).reshape(-1, 2)
    return _weighted(Vertices(list(positions)), ends, weight, names, lambda name: [data.get(name) for _, _, data in rows])


def from_igraph(graph: Any, weight: Optional[str]) -> Edges:
    """Vertices go by name if each has its own, and otherwise by index."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    ids = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    ends = np.fromiter((end for edge in graph.get_edgelist() for end in edge), np.int32, 2 * graph.ecount())
    return _weighted(Vertices(ids), ends.reshape(-1, 2), weight, graph.es.attributes(), graph.es.__getitem__)


def _weighted(
    vertices: Vertices, ends: _native.Array, wanted: Optional[str], names: list[Any], values_of: Callable[[Any], list[Any]],
) -> Edges:
    """An edge without the attribute weighs 1, as elsewhere in networkx."""
    if wanted is not None and wanted not in names and len(ends):
        raise ValueError(f"no edge has the attribute {wanted!r}; they have {sorted(map(str, names))}")
    name = wanted if wanted in names else _guess([name for name in names if isinstance(name, str)], values_of)
    if name is None:
        return Edges(vertices, ends, None, {"unexplained": True})
    values = values_of(name)
    lacking = sum(value is None for value in values)
    if lacking:
        warn([f"{lacking} of {len(values)} edges have no {name!r}, which is taken to be 1"])
    weights = as_weights([1 if value is None else value for value in values])
    return Edges(vertices, ends, weights, {"score_name": str(name), "unexplained": True})


def _guess(names: list[str], values_of: Callable[[Any], list[Any]]) -> Optional[str]:
    """The library names the candidates, as it does for a file."""
    numeric = [name for name in names if any(isinstance(value, numbers.Real) for value in values_of(name))]
    reply = _native.call("attributes", {"names": _native.pack_texts(names), "numeric": _native.pack_texts(numeric)})
    candidates: list[str] = list(reply.texts("names"))
    if len(candidates) < 2:
        return candidates[0] if candidates else None
    chosen = next((name for name in _PREFERRED if name in candidates), None)
    taken = "none was taken" if chosen is None else f"{chosen!r} was taken"
    warn([f"each of the attributes {candidates} may be the weight, and {taken}; choose with weight"])
    return chosen
