"""Turns rules on pairs into the library's numbers."""

from typing import Any, NamedTuple, Optional

import numpy as np

from . import _native
from ._errors import warn
from ._frames import as_pandas
from ._graph import Graph, is_path
from ._native import Array
from ._vertices import is_a, name_of, shown

#: The library's numbers for what a review says of a pair.
NO_VERDICT, SAME, DIFFERENT = 0, 1, 2
VERDICT_OF_RULE = {"must_link": SAME, "cannot_link": DIFFERENT, "pairs": DIFFERENT}


class Pairs(NamedTuple):
    #: The two ends of each pair in turn.
    ends: Any
    verdicts: Array


class Roll:
    """The records that are absent from the graph, which are numbered on from its vertices."""

    def __init__(self, graph: Graph, labels: dict[Any, int]) -> None:
        self._graph = graph
        self.ids = list(labels)
        self.labels = list(labels.values())
        self._positions = {name_of(record): position for position, record in enumerate(labels)}

    def names(self) -> Array:
        return _native.pack_texts(self._positions)

    def numbers_of(self, ids: Any, option: str) -> Array:
        """A rule may outlive its records. Those that no label knows either join the roll without one."""
        numbers = self._graph.vertices.find(ids)
        known = len(self.ids)
        for row in np.flatnonzero(numbers < 0):
            position = self._positions.setdefault(name_of(ids[row]), len(self.ids))
            if position == len(self.ids):
                self.ids.append(ids[row])
                self.labels.append(-1)
            numbers[row] = len(self._graph.vertices) + position
        if len(self.ids) > known:
            warn([f"{option}: records that are in neither the graph nor the labels count only for what they imply: "
                  f"{len(self.ids) - known}, such as {shown(self.ids[known])}"])
        return numbers


def numbered_rules(graph: Graph, options: Any, roll: Optional[Roll]) -> dict[str, Array]:
    """A pair with a verdict is the rule that it says, whichever keyword its table was given as."""
    given = {name: _numbered(graph, options[name], name, roll) for name in ("must_link", "cannot_link") if options.get(name) is not None}
    rules = {}
    for name in ("must_link", "cannot_link") if given else ():
        pairs = [ends[verdicts == VERDICT_OF_RULE[name]] for ends, verdicts in given.values()]
        rules[name] = np.concatenate(pairs).ravel()
    if options.get("pairs") is not None:
        ends, verdicts = _numbered(graph, options["pairs"], "pairs", roll=None)
        rules["pairs"] = ends[verdicts == DIFFERENT].ravel()
    return rules


def read_pairs(pairs: Any, option: str, spellings: Optional[dict[str, Any]] = None) -> Pairs:
    """Takes a file, a table, an array or any pairs. A file's ids are spelled as the given graph and absent records spell them."""
    pairs = as_pandas(pairs)
    if is_path(pairs):
        reply = _native.call("read_pairs", {"path": pairs} | (spellings or {}))
        return Pairs(reply.texts("ids"), reply["verdicts"])
    if is_a(pairs, "pandas", "DataFrame"):
        from ._tables import Columns
        columns = Columns.of_rule(pairs)
        return Pairs(columns.ids(pairs).to_numpy(object).reshape(2, -1).T.ravel(), columns.verdicts(pairs))
    if isinstance(pairs, np.ndarray) and pairs.shape[1:] == (2,):
        return Pairs(pairs.ravel(), np.full(len(pairs), NO_VERDICT))
    pairs = list(pairs)
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ValueError(f"{option} takes pairs of vertices, and {shown(pair)} is not one")
    return Pairs([end for pair in pairs for end in pair], np.full(len(pairs), NO_VERDICT))


def _numbered(graph: Graph, pairs: Any, option: str, roll: Optional[Roll]) -> tuple[Array, Array]:
    ends, verdicts = read_pairs(pairs, option, {"graph": graph.handle, "absent": None if roll is None else roll.names()})
    is_rule = verdicts <= DIFFERENT
    ends = ends if is_rule.all() else [end for end, counts in zip(ends, is_rule.repeat(2)) if counts]
    numbers = graph.vertices.numbers_of(ends, option) if roll is None else roll.numbers_of(ends, option)
    return numbers.reshape(-1, 2), np.where(verdicts == NO_VERDICT, VERDICT_OF_RULE[option], verdicts)[is_rule]
