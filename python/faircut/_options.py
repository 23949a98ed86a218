"""Translates options that name vertices into the library's numbers."""

import sys
from collections.abc import Mapping
from typing import Any, NamedTuple, Optional

import numpy as np

from . import _native
from ._errors import warn
from ._frames import as_pandas
from ._graph import Graph, is_path, without_table
from ._native import Array
from ._vertices import is_a, plain, shown

#: Options that the library reads as they are. The others name vertices, or say how to read the graph.
_AS_GIVEN = (
    "objective", "method", "effort", "max_cost", "slack", "time_limit", "seed", "minor", "refine", "keep_ids",
    "max_size", "parts", "threads", "one_per_source")


class Labels(NamedTuple):
    """Each vertex's position among the distinct labels, or -1, and how many of the ids that were given are no vertex."""

    numbered: Array
    distinct: list[Any]
    unknown: int
    #: The highest label ever given, if no cluster has it any longer.
    last: Optional[str] = None


def is_given(value: Any) -> bool:
    return value is not None and value is not False


def request(graph: Graph, options: Mapping[str, Any]) -> tuple[dict[str, Any], list[Any]]:
    """The arguments for the library, and the distinct labels of the initial clustering."""
    keys = {name: options.get(name) for name in _AS_GIVEN} | {"graph": graph.handle, "name": graph.name}
    for name in ("must_link", "cannot_link", "pairs"):
        if options.get(name) is not None:
            keys[name] = _rule(graph, options[name], name, allows_leavers=bool(options.get("keep_ids")) and name != "pairs")
    terminals = options.get("terminals")
    if terminals is not None:
        if is_path(terminals):
            terminals = _native.call("read_vertices", {"graph": graph.handle, "path": terminals}).texts("ids")
        keys["terminals"] = graph.vertices.numbers_of(list(without_table(terminals)), "terminals")
    earlier: list[Any] = []
    if options.get("initial") is not None:
        numbered, earlier, unknown, keys["last_label"] = labels_of(graph, options["initial"], "initial")
        keys["initial"] = numbered
        staying = np.count_nonzero(numbered >= 0)
        if options.get("keep_ids") and unknown > staying > 0:
            warn([f"initial: {unknown} of its {unknown + staying} records are missing from the graph, "
                  "as after a partial export; the new labels will not hold theirs"])
        if options.get("keep_ids") and len(set(map(str, earlier))) < len(earlier):
            raise ValueError("initial has different labels that read alike, such as 1 and '1'; give them one type")
        keys["initial_names"] = _native.pack_texts(map(str, earlier))
    elif options.get("keep_ids"):
        raise ValueError("keep_ids needs the earlier labels, as initial")
    return keys | _sources(graph, options), earlier


def _rule(graph: Graph, pairs: Any, option: str, allows_leavers: bool) -> Array:
    """Where ids are kept, records come and go, and a mark may outlive them."""
    ends = ends_of(pairs, option)
    numbers = (graph.vertices.find(ends) if allows_leavers else graph.vertices.numbers_of(ends, option)).reshape(-1, 2)
    stale = np.flatnonzero((numbers < 0).any(axis=1))
    if len(stale):
        named = "; ".join(f"{shown(ends[2 * row])} and {shown(ends[2 * row + 1])}" for row in stale[:10])
        warn([f"{option}: pairs with a record that is not in the graph were skipped: {len(stale)}, such as {named}"])
    if is_path(pairs) and len(stale) == len(numbers) and (len(stale) or not _native.call("read_pairs", {"path": pairs}).keys["rows"]):
        warn([f"{option}: it holds no rule that applies"])
    return np.delete(numbers, stale, axis=0).ravel()


def ends_of(pairs: Any, option: str) -> Any:
    """The two ends of each pair in turn. Of a saved review, only the pairs with the rule's verdict count."""
    pairs = as_pandas(pairs)
    if is_path(pairs):
        return _native.call("read_pairs", {"path": pairs, "rule": option}).texts("ids")
    if is_a(pairs, "pandas", "DataFrame"):
        from ._tables import Columns
        if "verdict" in pairs:
            pairs = pairs[pairs["verdict"] != ("different" if option == "must_link" else "same")].drop(columns="verdict")
        return Columns.of_rule(pairs).ids(pairs).to_numpy(object).reshape(2, -1).T.ravel()
    if isinstance(pairs, np.ndarray) and pairs.shape[1:] == (2,):
        return pairs.ravel()
    pairs = list(pairs)
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ValueError(f"{option} takes pairs of vertices, and {shown(pair)} is not one")
    return [end for pair in pairs for end in pair]


def labels_of(graph: Graph, labels: Any, option: str, is_complete: bool = False) -> Labels:
    """Takes a result, a file, a table, a mapping by id, or a sequence in the order of the vertices."""
    labels, last = _without_last_label(as_pandas(labels))
    if is_path(labels):
        reply = _native.call("read_labels", {"graph": graph.handle, "path": labels})
        found = Labels(reply["labels"], list(reply.texts("names")), reply.keys["unknown"], reply.keys["last_label"])
        warn(f"{option}: {warning}" for warning in reply.keys["warnings"])
    else:
        found = _numbered(graph, labels, option)._replace(last=last)
    for vertex in np.flatnonzero(is_complete & (found.numbered < 0)):
        raise ValueError(f"{option}: the vertex {graph.vertices.id_of(vertex)!r} has no label")
    return found


def _without_last_label(labels: Any) -> tuple[Any, Optional[str]]:
    """A result, its Series of labels and a table each carry the last label in their own way."""
    if is_a(labels, "pandas", "DataFrame") and "last_label" in labels:
        told = [str(plain_label(label)) for label in labels["last_label"].dropna()[:1]]
        return labels.drop(columns="last_label"), told[0] if told else None
    if is_a(labels, "pandas", "Series"):
        return labels, labels.attrs.get("last_label")
    if hasattr(labels, "summary"):
        return getattr(labels, "labels", labels), labels.summary.get("lastLabel")
    return labels, None


def _numbered(graph: Graph, labels: Any, option: str) -> Labels:
    vertices = graph.vertices
    if is_a(labels, "pandas", "DataFrame"):
        from ._tables import LABEL_NAMES, SOURCE_NAMES, labels_in
        has_sources = vertices.go_by_source and any(name in labels for name in SOURCE_NAMES)
        labels = labels_in(labels, has_sources, SOURCE_NAMES if option == "sources" else LABEL_NAMES)
    if is_a(labels, "pandas", "Series"):
        labels = labels.dropna()
        numbers, values = vertices.find(labels.index.to_numpy(None if labels.index.dtype.kind in "iu" else object)), labels.tolist()
    elif isinstance(labels, Mapping):
        numbers, values = vertices.find(list(labels)), list(labels.values())
    elif np.ndim(labels) == 1 and len(labels) == len(vertices):
        numbers, values = vertices.in_caller_order(np.arange(len(vertices))), labels.tolist() if hasattr(labels, "tolist") else labels
    else:
        raise ValueError(f"{option} must map ids to labels, or hold one label for each of the {len(vertices)} vertices")
    if len(numbers) and len(vertices) and numbers.max() < 0:
        if option != "initial":
            raise ValueError(f"{option} names no vertex of the graph")
        warn(["initial names no vertex of the graph"])
    positions: dict[Any, int] = {}
    codes = np.array([-1 if label is None else positions.setdefault(label, len(positions)) for label in map(plain_label, values)], np.int32)
    numbered, is_known = np.full(len(vertices), -1, np.int32), numbers >= 0
    numbered[numbers[is_known]] = codes[is_known]
    for vertex in numbers[is_known][numbered[numbers[is_known]] != codes[is_known]]:
        raise ValueError(f"{option} gives the vertex {vertices.id_of(vertex)!r} two labels")
    return Labels(numbered, list(positions), int((~is_known).sum()))


def plain_label(label: Any) -> Any:
    """None for a missing label. A whole number is an int, whatever type a join has left it in."""
    label = plain(label)
    if isinstance(label, float):
        return int(label) if label.is_integer() else None if label != label else label
    return None if label is getattr(sys.modules.get("pandas"), "NA", None) else label


def _sources(graph: Graph, options: Mapping[str, Any]) -> dict[str, Any]:
    """Each vertex's source, if a rule asks for them and they are known."""
    chosen, given = options.get("unique_in"), options.get("sources")
    if chosen is None and not options.get("one_per_source"):
        if given is not None:
            raise ValueError("sources has no effect without one_per_source or unique_in")
        return {}
    keys: dict[str, Any] = {"unique_in": as_names(chosen)}
    known = graph.vertices.sources if given is None else given
    if known is None:
        return keys
    numbered, names, *_ = labels_of(graph, known, "sources")
    return keys | {"sources": numbered, "source_names": _native.pack_texts(map(str, names))}


def as_names(names: Any) -> Optional[list[str]]:
    """From a collection, or from text with commas."""
    if names is None:
        return None
    return names.split(",") if isinstance(names, str) else [str(name) for name in names]
