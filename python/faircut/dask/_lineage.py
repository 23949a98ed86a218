"""Gives the clusters of all shards their earlier labels, and keeps those of absent records.

The members of an earlier cluster are linked, so that they lie in one shard, which then matches labels as one process does.
"""

import collections
import itertools
import numbers
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from .._labels import plain_label
from ._coding import Coded
from ._parts import Exchange, Parts, each, fetch, keep
from ._work import Shard


class Numbering(NamedTuple):
    """The highest label that ends in a number, from which new labels count on."""

    number: int
    prefix: str
    digits: int

    def text(self, step: int = 0) -> str:
        return f"{self.prefix}{self.number + step:0{self.digits}}"


class Lineage(NamedTuple):
    solved: Parts
    #: The ids and the labels of the absent records.
    absent: Parts
    are_whole: bool
    #: The highest label ever given, if no cluster has it now.
    last_label: Optional[str]


def earlier_links(coded: Coded, exchange: Exchange) -> Parts:
    """Links from the first member of each earlier cluster to the others, in parts by their end a."""
    count = len(coded.edges)
    return exchange(each(_star, exchange(each(_keyed, coded.vertices), "key", count)), "a", count)


def absent_records(coded: Coded, exchange: Exchange) -> Parts:
    return keep(each(_absent, exchange(coded.earlier, "code", len(coded.vertices)), coded.vertices))


def trace(shards: Parts, solved: Parts, earlier: Parts, absent: Parts) -> Lineage:
    """The earlier labels are all that were given, also to records that have left."""
    facts = fetch(each(_census, earlier))
    are_whole = all(is_whole for _, is_whole in facts)
    numbered: list[Numbering] = [highest for highest, _ in facts if highest]
    last = max(numbered) if numbered else Numbering(0, "" if are_whole else "new-", 1)
    names = keep(each(_names, shards, solved))
    starts = list(itertools.accumulate(fetch(each(_count_new, names)), initial=1))
    renamed = keep(each(_renamed, solved, names, starts[:-1], last=last, are_whole=are_whole))
    absent = keep(each(_as_labels, absent, are_whole=are_whole))
    is_held = starts[-1] > 1 or any(fetch(each(_holds, renamed + absent, label=last.text())))
    return Lineage(renamed, absent, are_whole, None if is_held or not numbered else last.text())


def _keyed(vertices: Any) -> Any:
    labelled = vertices[vertices.initial.notna()]
    names = np.array([str(plain_label(label)) for label in labelled.initial], object)
    return pd.DataFrame({"key": pd.util.hash_array(names).view(np.int64), "code": labelled.code.to_numpy()})


def _star(members: Any) -> Any:
    links = pd.DataFrame({"a": members.groupby("key").code.transform("min").to_numpy(np.int64), "b": members.code.to_numpy()})
    return links[links.a != links.b]


def _absent(earlier: Any, vertices: Any) -> Any:
    return earlier[~earlier.code.isin(vertices.code)].drop_duplicates("code").drop(columns="code")


def _as_labels(absent: Any, are_whole: bool) -> Any:
    labels = pd.Series([plain_label(label) for label in absent.initial], absent.index, np.int64 if are_whole else object)
    return absent.drop(columns="initial").assign(cluster=labels)


def _census(earlier: Any) -> tuple[Optional[Numbering], bool]:
    labels = [plain_label(label) for label in earlier.initial.unique()]
    texts = [*map(str, labels), *earlier.attrs.get("last_labels", [])]
    stems = ((text, text.rstrip("0123456789")) for text in texts)
    numbered = (Numbering(int(text[len(stem):]), stem, len(text) - len(stem)) for text, stem in stems if stem != text)
    return max(numbered, default=None), all(isinstance(label, numbers.Integral) for label in labels)


def _names(shard: Shard, solved: Any) -> dict[int, Any]:
    """The cluster and the label that share the most records are matched first, and so on."""
    labels = map(plain_label, shard.options["initial"].reindex(solved.id).to_numpy(object))
    shared = collections.Counter(pair for pair in zip(solved.cluster, labels) if pair[1] is not None)
    names: dict[int, Any] = dict.fromkeys(np.unique(solved.cluster))
    taken = set()
    for (cluster, label), _ in shared.most_common():
        if names[cluster] is None and label not in taken:
            names[cluster] = label
            taken.add(label)
    return names


def _count_new(names: dict[int, Any]) -> int:
    return sum(name is None for name in names.values())


def _renamed(solved: Any, names: dict[int, Any], start: int, last: Numbering, are_whole: bool) -> Any:
    fresh = (last.number + step if are_whole else last.text(step) for step in itertools.count(start))
    labels = {cluster: next(fresh) if name is None else name for cluster, name in names.items()}
    kind = np.int64 if are_whole else object
    return solved.assign(cluster=pd.Series([labels[cluster] for cluster in solved.cluster], solved.index, kind))


def _holds(solved: Any, label: str) -> bool:
    return label in map(str, solved.cluster.unique())
