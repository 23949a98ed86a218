"""Connected components by random contraction (Bögeholz, Brand and Todor, ICDE 2020).

In each round every vertex moves to the member of its neighbourhood that hashes lowest. At most three quarters of the vertices
remain, in expectation and on any graph, so the rounds grow with the logarithm of the size.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ._parts import Exchange, Parts, each, fetch, keep, look_up, scramble


def components(links: Parts, rows_per_part: int, exchange: Exchange) -> tuple[Parts, int]:
    """Each linked vertex's root, and the number of rounds. Links lie in parts by their end a, and roots in as many parts by code."""
    moves: list[Parts] = []
    while len(links) > 1:
        count, salt = len(links), len(moves) + 1
        offers = exchange(each(_lowest, each(_backwards, links), salt=salt), "code", count)
        moves.append(keep(each(_choose, links, offers, salt=salt)))
        turned = exchange(each(_move_and_turn, links, moves[-1], drops_loops=False), "a", count)
        moved = keep(each(_move_and_turn, turned, moves[-1], drops_loops=True))

        # Once the rest fits a part, one worker finishes it.
        links = exchange(moved, "a", max(1, min(count, -(-sum(fetch(each(len, moved))) // rows_per_part))))

    roots = keep(each(_local_roots, links))
    for move in reversed(moves):
        roots = exchange(each(_follow, exchange(move, "root", len(roots)), roots), "code", len(move))
    return roots, len(moves)


def _backwards(links: Any) -> Any:
    return pd.DataFrame({"code": links.b, "root": links.a}, copy=False)


def _lowest(offers: Any, salt: int) -> Any:
    """For each code, the root that hashes lowest among those offered and the code itself."""
    groups, codes = pd.factorize(offers.code.to_numpy())
    hashes, lowest = scramble(offers.root, salt), scramble(codes, salt)
    np.minimum.at(lowest, groups, hashes)
    roots, is_lowest = codes.copy(), hashes == lowest[groups]
    roots[groups[is_lowest]] = offers.root.to_numpy()[is_lowest]
    return pd.DataFrame({"code": codes, "root": roots}, copy=False)


def _choose(links: Any, offers: Any, salt: int) -> Any:
    return _lowest(pd.concat([offers, pd.DataFrame({"code": links.a, "root": links.b}, copy=False)]), salt)


def _move_and_turn(links: Any, moves: Any, drops_loops: bool) -> Any:
    """Moves each link's end a and reverses the link, so that after two of these both ends have moved."""
    a, b = links.b.to_numpy(), look_up(links.a, moves, "code", "root")
    turned = pd.DataFrame({"a": a, "b": b}, copy=False)
    return (turned[a != b] if drops_loops else turned).drop_duplicates()


def _local_roots(links: Any) -> Any:
    codes, ends = np.unique(np.concatenate([links.a, links.b]), return_inverse=True)
    graph = coo_matrix((np.ones(len(links), bool), tuple(ends.reshape(2, -1))), (len(codes), len(codes)))
    labels = connected_components(graph, directed=False)[1]
    return pd.DataFrame({"code": codes, "root": codes[np.unique(labels, return_index=True)[1]][labels]})


def _follow(moves: Any, roots: Any) -> Any:
    return moves.assign(root=look_up(moves.root, roots, "code", "root"))
