"""Correlation clustering and communities as scikit-learn estimators."""

from typing import Any, Optional

import numpy as np
from joblib import effective_n_jobs
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.neighbors import kneighbors_graph
from sklearn.utils import check_array, check_random_state

from ._communities import communities
from ._results import Result
from ._solve import solve
from ._types import Effort


class CorrelationClustering(ClusterMixin, BaseEstimator):
    """Clusters samples by a precomputed signed matrix: positive entries attract and negative ones repel.

    The parameters are options of ``faircut.solve``, with ``n_jobs`` for threads and ``random_state`` for the seed.
    After fitting, ``labels_`` has each sample's cluster and ``result_`` has the costs and bounds.

    >>> CorrelationClustering(threshold=0.5).fit_predict([[1, 0.9, 0.1], [0.9, 1, 0.2], [0.1, 0.2, 1]])
    array([0, 0, 1])
    """

    def __init__(
        self, *, objective: str = "min-sum", threshold: Optional[float] = None, distances: bool = False,
        similarities: bool = False, missing: Optional[float] = None,
        parts: Optional[int] = None, max_size: Optional[int] = None, effort: str = "default", time_limit: Optional[float] = None,
        random_state: Any = 0, n_jobs: Optional[int] = None,
    ) -> None:
        self.objective = objective
        self.threshold = threshold
        self.distances = distances
        self.similarities = similarities
        self.missing = missing
        self.parts = parts
        self.max_size = max_size
        self.effort = effort
        self.time_limit = time_limit
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: Any = None, *, must_link: Any = None, cannot_link: Any = None) -> "CorrelationClustering":
        """Takes a square matrix, dense or sparse, and perhaps rules as pairs of row numbers. It ignores y."""
        matrix = check_array(X, accept_sparse=["csr", "csc", "coo"], estimator=self)
        if self.threshold is None and not self.similarities and _may_be_distances(matrix):
            raise ValueError("the diagonal is 0 and the rest is mostly positive, as in a matrix of distances; "
                             "give a threshold, and say which it holds with distances=True or similarities=True")
        options = self.get_params()
        options |= _search_options(options.pop("random_state"), options.pop("n_jobs"))
        _store(self, solve(matrix, must_link=must_link, cannot_link=cannot_link, **options), X, matrix)
        return self

    def _more_tags(self) -> dict[str, Any]:
        """The tags as scikit-learn asks for them before version 1.6."""
        return {"pairwise": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.sparse = True
        return tags


class NeighborClustering(ClusterMixin, BaseEstimator):
    """Clusters samples by their features: the communities of the graph that joins each to its nearest neighbours.

    ``resolution`` is that of ``faircut.communities``, and a higher one gives more clusters. After fitting,
    ``labels_`` has each sample's cluster and ``result_`` has the modularity and its upper bound.

    >>> NeighborClustering(n_neighbors=2).fit_predict([[0], [1], [2], [10], [11], [12]])
    array([0, 0, 0, 1, 1, 1])
    """

    def __init__(
        self, n_neighbors: int = 15, metric: Any = "euclidean", resolution: float = 1, *, effort: Effort = "default",
        random_state: Any = 0, n_jobs: Optional[int] = None,
    ) -> None:
        self.n_neighbors = n_neighbors
        self.metric = metric
        self.resolution = resolution
        self.effort = effort
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: Any = None, *, must_link: Any = None, cannot_link: Any = None) -> "NeighborClustering":
        """Takes a row of features for each sample, and perhaps rules as pairs of row numbers. It ignores y."""
        features = check_array(X, accept_sparse="csr", ensure_min_samples=2, estimator=self)
        count = min(self.n_neighbors, features.shape[0] - 1)
        nearest = kneighbors_graph(features, count, metric=self.metric, n_jobs=self.n_jobs)
        search = _search_options(self.random_state, self.n_jobs)
        result = communities(
            nearest + nearest.T, resolution=self.resolution, effort=self.effort, must_link=must_link,
            cannot_link=cannot_link, **search)
        _store(self, result, X, features)
        return self

    def _more_tags(self) -> dict[str, Any]:
        return {"pairwise": self.metric == "precomputed"}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.pairwise = self.metric == "precomputed"
        return tags


def _may_be_distances(matrix: Any) -> bool:
    """With a threshold the library asks this itself. Without one, it would take the matrix for signed weights."""
    is_dense = isinstance(matrix, np.ndarray) and matrix.shape[0] == matrix.shape[1]
    return is_dense and not matrix.diagonal().any() and matrix.min() >= 0 and 2 * np.count_nonzero(matrix) > matrix.size - len(matrix)


def _search_options(state: Any, jobs: Optional[int]) -> dict[str, Any]:
    seed = state if isinstance(state, int) and state < 2**31 else check_random_state(state).randint(2**31 - 1)
    return {"seed": seed, "threads": effective_n_jobs(jobs)}


def _store(estimator: Any, result: Result, given: Any, checked: Any) -> None:
    estimator.result_ = result
    estimator.labels_ = result.labels
    estimator.n_clusters_ = result.n_clusters
    estimator.n_features_in_ = checked.shape[1]
    vars(estimator).pop("feature_names_in_", None)
    if all(isinstance(name, str) for name in getattr(given, "columns", [None])):
        estimator.feature_names_in_ = np.asarray(given.columns, object)
