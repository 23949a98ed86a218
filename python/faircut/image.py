"""From an over-segmented picture or volume to a region graph, and back."""

from typing import Any, NamedTuple

import numpy as np

from ._solve import solve
from ._native import Array

_CERTAINTY = 0.001


class RegionGraph(NamedTuple):
    """Vertex i is the region with the i-th smallest label. An edge joins regions that share a face of a pixel or voxel."""

    #: The label of each vertex.
    regions: Array
    #: The two vertices of each edge.
    ends: Array
    #: The mean of the boundary map along each edge.
    boundary: Array
    #: The number of faces along each edge.
    sizes: Array
    #: The vertex of each pixel.
    pixels: Array

    def weights(self, threshold: float = 0.5) -> Array:
        """The log odds against a boundary, less those of the threshold, times the edge's size over the mean size."""
        if not 0 < threshold < 1:
            raise ValueError(f"the threshold must be between 0 and 1, not {threshold}")
        boundary = np.clip(self.boundary, _CERTAINTY, 1 - _CERTAINTY)
        odds = np.log2((1 - boundary) / boundary) - np.log2((1 - threshold) / threshold)
        return np.round(odds * self.sizes * len(self.sizes) / max(1, self.sizes.sum()), 6)

    def solve(self, threshold: float = 0.5, **options: Any) -> Any:
        """Takes the options of ``faircut.solve``, with rules in vertex numbers. A higher threshold merges more."""
        options.setdefault("objective", "min-sum")
        return solve((self.ends, self.weights(threshold)), vertices=len(self.regions), **options)

    def paint(self, result: Any) -> Array:
        """An image of each pixel's cluster, counted from 1, since image libraries take 0 for the background."""
        labels = np.asarray(getattr(result, "labels", result))
        if labels.shape != self.regions.shape:
            raise ValueError(f"there are {len(self.regions)} regions, but labels in the shape {labels.shape}")
        return (labels + 1)[self.pixels]


def region_graph(labels: Any, boundaries: Any) -> RegionGraph:
    """Takes an image of region labels, in any number of dimensions, and each pixel's probability of lying on a boundary.

    >>> graph = region_graph([[5, 7, 7, 9]], [[0.0, 0.1, 0.9, 0.9]])
    >>> graph.paint(graph.solve())
    array([[1, 1, 1, 2]])
    """
    labels, boundaries = np.asarray(labels), np.asarray(boundaries)
    if labels.shape != boundaries.shape or labels.dtype.kind not in "iu" or labels.ndim == 0:
        raise ValueError(f"the labels ({labels.dtype}, {labels.shape}) must be integers in the boundary map's shape, {boundaries.shape}")
    if not np.all((boundaries >= 0) & (boundaries <= 1)):
        raise ValueError(f"the boundary map must lie between 0 and 1, but runs from {boundaries.min()} to {boundaries.max()}")
    regions = np.unique(labels)
    pixels = np.searchsorted(regions, labels)
    pairs, strengths = [], []
    for axis in range(labels.ndim):
        vertices, values = np.moveaxis(pixels, axis, 0), np.moveaxis(boundaries, axis, 0)
        differ = vertices[:-1] != vertices[1:]
        a, b = vertices[:-1][differ], vertices[1:][differ]
        pairs.append(np.minimum(a, b) * len(regions) + np.maximum(a, b))
        strengths.append((values[:-1][differ].astype(np.float64) + values[1:][differ]) / 2)
    edges, edge_of, sizes = np.unique(np.concatenate(pairs), return_inverse=True, return_counts=True)
    boundary = np.bincount(edge_of, np.concatenate(strengths), len(edges)) / sizes
    return RegionGraph(regions, np.column_stack(np.divmod(edges, max(1, len(regions)))), boundary, sizes, pixels)


def segment(labels: Any, boundaries: Any, threshold: float = 0.5, **options: Any) -> Array:
    """Merges the regions of an over-segmentation, in one call.

    >>> segment([[1, 2], [3, 4]], [[0.0, 0.0], [1.0, 1.0]], threshold=0.4)
    array([[1, 1],
           [2, 3]])
    """
    graph = region_graph(labels, boundaries)
    return graph.paint(graph.solve(threshold, **options))
