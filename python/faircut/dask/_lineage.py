"""Gives the clusters of all shards their earlier labels. An earlier cluster may now lie in several shards.

As in one process, the cluster and the label that share the most records are matched first. An overlap that is the
largest of both its cluster and its label is such a match, so one round of two shuffles finds nearly all of them.
"""

import itertools
import numbers
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from .._options import plain_label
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
    are_whole: bool
    #: The highest label ever given, if no cluster has it now.
    last_label: Optional[str]


def trace(shards: Parts, solved: Parts, earlier: Parts, exchange: Exchange) -> Lineage:
    """The earlier labels are all that were given, also to records that have left."""
    count = len(shards)
    overlaps = keep(each(_overlaps, shards, solved, list(range(count))))
    matches = []
    while sum(fetch(each(len, overlaps))):
        by_cluster = exchange(overlaps, "shard", count, _as_numbered)
        judged = exchange(each(_judged, exchange(each(_with_best, by_cluster), "key", count)), "shard", count, _as_numbered)
        matches.append(keep(each(_matched, judged)))
        overlaps = keep(each(_unmatched, judged))

    facts = fetch(each(_census, earlier))
    are_whole = all(is_whole for _, is_whole in facts)
    numbered: list[Numbering] = [highest for highest, _ in facts if highest]
    last = max(numbered) if numbered else Numbering(0, "" if are_whole else "new-", 1)
    names = keep(each(_names, solved, *matches))
    starts = list(itertools.accumulate(fetch(each(_count_new, names)), initial=1))
    renamed = keep(each(_renamed, solved, names, starts[:-1], last=last, are_whole=are_whole))
    is_held = starts[-1] > 1 or any(fetch(each(_holds, renamed, label=last.text())))
    return Lineage(renamed, are_whole, None if is_held or not numbered else last.text())


def _as_numbered(shards: Any, _: int) -> Any:
    return shards


def _overlaps(shard: Shard, solved: Any, number: int) -> Any:
    labels = shard.options["initial"].reindex(solved.id).to_numpy(object)
    rows = pd.DataFrame({"cluster": solved.cluster.to_numpy(), "label": pd.Series(map(plain_label, labels), dtype=object)}).dropna()
    rows["key"] = pd.util.hash_array(np.array(list(map(str, rows.label)), object)).view(np.int64)
    rows["shared"] = rows.groupby(["cluster", "key"]).key.transform("size").astype(np.int64)
    return rows.drop_duplicates(["cluster", "key"]).assign(shard=np.int64(number))


def _ranked(overlaps: Any) -> Any:
    return overlaps.sort_values(["shared", "key", "cluster"], ascending=[False, True, True])


def _with_best(overlaps: Any) -> Any:
    ranked = _ranked(overlaps)
    return ranked.assign(is_best=~ranked.cluster.duplicated())


def _judged(overlaps: Any) -> Any:
    """A label that is matched loses its other overlaps."""
    ranked = _ranked(overlaps)
    is_match = ranked.is_best & ~ranked.key.duplicated()
    return ranked.assign(is_match=is_match)[is_match | ~ranked.key.isin(ranked.key[is_match])]


def _matched(overlaps: Any) -> Any:
    return overlaps[overlaps.is_match]


def _unmatched(overlaps: Any) -> Any:
    return overlaps[~overlaps.cluster.isin(_matched(overlaps).cluster)]


def _census(earlier: Any) -> tuple[Optional[Numbering], bool]:
    labels = [plain_label(label) for label in earlier.initial.unique()]
    texts = [*map(str, labels), *earlier.attrs.get("last_labels", [])]
    stems = ((text, text.rstrip("0123456789")) for text in texts)
    numbered = (Numbering(int(text[len(stem):]), stem, len(text) - len(stem)) for text, stem in stems if stem != text)
    return max(numbered, default=None), all(isinstance(label, numbers.Integral) for label in labels)


def _names(solved: Any, *matches: Any) -> dict[int, Any]:
    known = {cluster: label for match in matches for cluster, label in zip(match.cluster, match.label)}
    return {cluster: known.get(cluster) for cluster in np.unique(solved.cluster)}


def _count_new(names: dict[int, Any]) -> int:
    return sum(name is None for name in names.values())


def _renamed(solved: Any, names: dict[int, Any], start: int, last: Numbering, are_whole: bool) -> Any:
    fresh = (last.number + step if are_whole else last.text(step) for step in itertools.count(start))
    labels = {cluster: next(fresh) if name is None else name for cluster, name in names.items()}
    kind = np.int64 if are_whole else object
    return solved.assign(cluster=pd.Series([labels[cluster] for cluster in solved.cluster], solved.index, kind))


def _holds(solved: Any, label: str) -> bool:
    return label in map(str, solved.cluster.unique())
