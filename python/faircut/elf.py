"""Multicut and lifted multicut solvers for the workflows of elf, the segmentation library."""

from typing import Any, Optional

import numpy as np

from ._solve import SOLVE_OPTIONS, solve
from ._native import Array


def multicut_solver(graph: Any, costs: Any, n_threads: Optional[int] = None, **rest: Any) -> Array:
    """Node labels for a nifty graph whose positive costs attract. Pass this function as a workflow's ``multicut_solver``.

    Node 0, which elf takes for the background, gets the label 0.
    Options of ``faircut.solve`` are passed on. Others, such as the ``segmentation`` that elf gives every solver, are ignored.

    >>> from types import SimpleNamespace
    >>> graph = SimpleNamespace(numberOfNodes=4, uvIds=lambda: np.array([[0, 1], [1, 2], [0, 2]]))
    >>> multicut_solver(graph, np.array([3.0, 1.0, -2.0]), n_threads=1, segmentation=None)
    array([0, 0, 1, 2], dtype=uint64)
    """
    options: dict[str, Any] = {"objective": "min-sum", "threads": n_threads if n_threads and n_threads > 0 else None}
    options |= {name: value for name, value in rest.items() if name in SOLVE_OPTIONS}
    labels = solve((graph.uvIds(), costs), vertices=graph.numberOfNodes, **options).labels
    return _with_background_zero(labels).astype(np.uint64)


def lifted_multicut_solver(
    graph: Any, costs: Any, lifted_uv_ids: Any, lifted_costs: Any, n_threads: Optional[int] = None, **rest: Any,
) -> Array:
    """The same, with lifted pairs, which count in the cost but do not connect a segment."""
    lifted = (np.asarray(lifted_uv_ids).reshape(-1, 2), np.asarray(lifted_costs))
    return multicut_solver(graph, costs, n_threads, lifted=lifted, **rest)


def _with_background_zero(labels: Array) -> Array:
    """elf takes the label 0 for the background, so node 0's cluster trades labels with the one that has it."""
    background = labels[:1]
    return np.where(labels == 0, background, np.where(labels == background, 0, labels))
