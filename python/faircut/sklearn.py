"""Correlation clustering as a scikit-learn estimator."""

from typing import Any, Optional

import numpy as np
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils import check_array, check_random_state

from ._solve import solve


class CorrelationClustering(ClusterMixin, BaseEstimator):
    """Clusters samples by a precomputed signed matrix: positive entries attract and negative ones repel.

    The parameters are options of ``faircut.solve``, with ``n_jobs`` for threads and ``random_state`` for the seed.
    After fitting, ``labels_`` has each sample's cluster and ``result_`` has the costs and bounds.

    >>> CorrelationClustering(threshold=0.5).fit_predict([[1, 0.9, 0.1], [0.9, 1, 0.2], [0.1, 0.2, 1]])
    array([0, 0, 1])
    """

    def __init__(
        self, *, objective: str = "min-sum", threshold: Optional[float] = None, missing: Optional[float] = None,
        parts: Optional[int] = None, max_size: Optional[int] = None, effort: str = "default", time_limit: Optional[float] = None,
        random_state: Any = 0, n_jobs: Optional[int] = None,
    ) -> None:
        self.objective = objective
        self.threshold = threshold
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
        options = self.get_params()
        seed, jobs = options.pop("random_state"), options.pop("n_jobs")
        options["seed"] = seed if isinstance(seed, int) and seed < 2**31 else check_random_state(seed).randint(2**31 - 1)
        options["threads"] = None if jobs is None or jobs < 0 else jobs
        self.result_ = solve(matrix, must_link=must_link, cannot_link=cannot_link, **options)
        self.labels_, self.n_clusters_, self.n_features_in_ = self.result_.labels, self.result_.n_clusters, matrix.shape[1]
        if all(isinstance(name, str) for name in getattr(X, "columns", [None])):
            self.feature_names_in_ = np.asarray(X.columns, object)
        return self

    def _more_tags(self) -> dict[str, Any]:
        """The tags as scikit-learn asks for them before version 1.6."""
        return {"pairwise": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.sparse = True
        return tags
