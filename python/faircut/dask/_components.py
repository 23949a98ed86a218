"""Connected components by random contraction (Bögeholz, Brand and Todor, ICDE 2020).

In each round every vertex moves to the member of its neighbourhood that hashes lowest. At most three quarters of the vertices
remain, in expectation and on any graph, so the rounds grow with the logarithm of the size.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ._parts import Exchange, Parts, each, empty, fetch, keep, look_up, scramble

_ARCS, _ROOTS = empty("a", "b"), empty("code", "root")


def components(links: Parts, count: int, rows_per_part: int, exchange: Exchange) -> tuple[Parts, int]:
    """Each linked vertex's root, in so many parts by code, and the number of rounds. The links have the columns a and b."""
    arcs = exchange(each(_both_ways, links), _ARCS, "a", count)
    moves: list[Parts] = []
    while len(arcs) > 1:
        moves.append(keep(each(_lowest_neighbours, arcs, salt=len(moves) + 1)))
        for is_last in (False, True):
            turned = keep(each(_move_and_turn, arcs, moves[-1], drops_loops=is_last))
            # Once the rest fits a part, one worker finishes it.
            wanted = -(-sum(fetch(each(len, turned))) // rows_per_part) if is_last else len(arcs)
            arcs = exchange(turned, _ARCS, "a", max(1, min(len(arcs), wanted)))

    roots = keep(each(_local_roots, arcs))
    for move in reversed(moves):
        followed = each(_follow, exchange(move, _ROOTS, "root", len(roots)), roots)
        roots = exchange(followed, _ROOTS, "code", len(move))
    return roots, len(moves)


def _both_ways(links: Any) -> Any:
    return pd.DataFrame({"a": np.concatenate([links.a, links.b]), "b": np.concatenate([links.b, links.a])})


def _lowest_neighbours(arcs: Any, salt: int) -> Any:
    groups, codes = pd.factorize(arcs.a.to_numpy())
    hashes = scramble(arcs.b, salt)
    lowest = np.minimum(scramble(codes, salt), pd.Series(hashes).groupby(groups).min().to_numpy(np.uint64))
    roots, is_lowest = codes.copy(), hashes == lowest[groups]
    roots[groups[is_lowest]] = arcs.b.to_numpy()[is_lowest]
    return pd.DataFrame({"code": codes, "root": roots})


def _move_and_turn(arcs: Any, moves: Any, drops_loops: bool) -> Any:
    """Moves each arc's tail and reverses the arc, so that after two of these both ends have moved."""
    turned = pd.DataFrame({"a": arcs.b.to_numpy(), "b": look_up(arcs.a, moves, "code", "root")})
    return (turned[turned.a != turned.b] if drops_loops else turned).drop_duplicates()


def _local_roots(arcs: Any) -> Any:
    codes, ends = np.unique(np.concatenate([arcs.a, arcs.b]), return_inverse=True)
    graph = coo_matrix((np.ones(len(arcs), bool), tuple(ends.reshape(2, -1))), (len(codes), len(codes)))
    labels = connected_components(graph, directed=False)[1]
    return pd.DataFrame({"code": codes, "root": codes[np.unique(labels, return_index=True)[1]][labels]})


def _follow(moves: Any, roots: Any) -> Any:
    return moves.assign(root=look_up(moves.root, roots, "code", "root"))
