"""From an over-segmented picture or volume to a region graph, and back."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Optional

import numpy as np

from ._graph import Named
from ._maps import check_direction, check_lines
from ._native import Array
from ._results import Result
from ._solve import solve
from ._volumes import Fragments, Levels, PairSums, as_volume, slabs, sum_pairs

_CERTAINTY = 0.001


class RegionGraph(NamedTuple):
    """Vertex i is the region with the i-th smallest label. An edge joins regions that share a face of a pixel or voxel."""

    #: The label of each vertex.
    regions: Array
    #: The two vertices of each edge.
    ends: Array
    #: The mean of the boundary map along each edge.
    boundary: Array
    #: The number of faces along each edge or, with a spacing, their area.
    sizes: Array
    #: The vertex of each pixel, or -1 for none. For a volume on disk it is read when it is sliced.
    pixels: Any

    def weights(self, threshold: float = 0.5) -> Array:
        """The log odds against a boundary, less those of the threshold, times the edge's size over the mean size."""
        if not 0 < threshold < 1:
            raise ValueError(f"the threshold must be between 0 and 1, not {threshold}")
        boundary = np.clip(self.boundary, _CERTAINTY, 1 - _CERTAINTY)
        odds = np.log2((1 - boundary) / boundary) - np.log2((1 - threshold) / threshold)
        return np.round(odds * self.sizes * len(self.sizes) / (self.sizes.sum() or 1), 6)

    def solve(
        self, threshold: float = 0.5, *, must_link_labels: Any = None, cannot_link_labels: Any = None, markers: Any = None,
        **options: Any,
    ) -> Result:
        """A higher threshold merges more. Other options are those of ``faircut.solve``, with rules in vertex numbers.

        Args:
            must_link_labels: Pairs of fragments, by their labels in the image, that belong together.
            cannot_link_labels: Pairs that belong apart.
            markers: An image, with 0 for no marker. Fragments under one marker go together, and markers stay apart.
        """
        rules = {"must_link_labels": must_link_labels, "cannot_link_labels": cannot_link_labels, "markers": markers}
        return self._solve(self.ends, self.weights(threshold), **rules, **options)

    def paint(self, result: Any, out: Any = None) -> Any:
        """An image of each pixel's cluster, counted from 1 or by the ids that were kept, with 0 for the background.

        It is written to out, if given.
        """
        labels = np.asarray(getattr(result, "labels", result))
        if labels.shape != self.regions.shape:
            raise ValueError(f"there are {len(self.regions)} regions, but labels in the shape {labels.shape}")
        colours = np.append(labels + getattr(result, "summary", {}).get("paintOffset", 1), 0)
        out = np.empty(self.pixels.shape, colours.dtype) if out is None else out
        _check_shape(out, self.pixels.shape, "out")
        if not np.array_equal(colours.astype(out.dtype), colours):
            raise ValueError(f"out holds {out.dtype}, which is too small for the label {colours.max()}")
        for slab in slabs(out.shape):
            out[slab] = colours[self.pixels[slab]]
        return out

    def _solve(
        self, ends: Array, weights: Array, must_link_labels: Any = None, cannot_link_labels: Any = None, markers: Any = None,
        **options: Any,
    ) -> Result:
        options = {"objective": "min-sum"} | options
        _add_pairs(options, "must_link", self._vertices_of(must_link_labels))
        _add_pairs(options, "cannot_link", self._vertices_of(cannot_link_labels))
        if markers is not None:
            first_of, links = self._marked(as_volume(markers))
            _add_pairs(options, "must_link", links)
            options |= {"one_per_source": True, "sources": dict.fromkeys(first_of.values(), "marker")} if first_of else {}
        has_rules = any(options.get(rule) is not None for rule in ("must_link", "cannot_link", "sources"))
        graph = Named((ends, weights), self.regions.tolist()) if has_rules else (ends, weights)
        result = solve(graph, vertices=len(self.regions), **options)
        if options.get("keep_ids"):
            result.summary["paintOffset"] = _paint_offset(options["initial"], result)
        return result

    def _vertices_of(self, pairs: Any) -> list[Any]:
        if pairs is None:
            return []
        vertex_of = {label: vertex for vertex, label in enumerate(self.regions.tolist())}
        try:
            return [(vertex_of[a], vertex_of[b]) for a, b in pairs]
        except KeyError as unknown:
            raise ValueError(f"a rule names the label {unknown.args[0]}, which is no fragment of the image") from None

    def _marked(self, markers: Any) -> tuple[dict[int, int], list[Any]]:
        """The first fragment under each marker, and the links from it to the others."""
        _check_shape(markers, self.pixels.shape, "the markers")
        marker_of: dict[int, int] = {}
        for slab in slabs(markers.shape):
            vertices, marks = self.pixels[slab], np.asarray(markers[slab])
            counts = (marks != 0) & (vertices >= 0)
            for vertex, marker in sorted(set(zip(vertices[counts].tolist(), marks[counts].tolist()))):
                if marker_of.setdefault(vertex, marker) != marker:
                    raise ValueError(f"the fragment {self.regions[vertex]} lies under the markers {marker_of[vertex]} and {marker}")
        first_of: dict[int, int] = {}
        return first_of, [(first_of.setdefault(marker, vertex), vertex) for vertex, marker in marker_of.items()]


def region_graph(
    labels: Any, boundaries: Any, *, background: Any = None, mask: Any = None, spacing: Optional[Sequence[float]] = None,
    inverted: Optional[bool] = None,
) -> RegionGraph:
    """Takes an image of fragments, in any number of dimensions, and each pixel's probability of lying on a boundary.

    Args:
        labels: The fragments. Like the other images, it may be memory-mapped, or in zarr or HDF5.
        boundaries: From 0 to 1, or over the whole range of uint8 or uint16.
        background: A label, usually 0, whose pixels stay 0, join nothing and connect nothing.
        mask: Pixels where it is false are background too.
        spacing: The size of a voxel along each axis, by which faces are weighed.
        inverted: Whether the map is low on boundaries. If it is not given, a map that looks so is refused.

    >>> graph = region_graph([[5, 7, 7, 9]], [[0.0, 0.1, 0.9, 0.9]])
    >>> graph.paint(graph.solve())
    array([[1, 1, 1, 2]])
    """
    boundaries = as_volume(boundaries)
    regions, pixels = _fragments(labels, boundaries.shape, background, mask)
    levels = Levels.of(boundaries, "boundary map", mask=mask)

    def across(here: Any, there: Any, counts: Array) -> Array:
        return (np.asarray(boundaries[here])[counts].astype(np.float64) + np.asarray(boundaries[there])[counts]) / 2

    steps = np.eye(len(pixels.shape), dtype=int).tolist()
    areas = _face_areas(spacing, len(steps))
    axes = [sum_pairs(pixels, step, across, area) for step, area in zip(steps, areas)]
    sums = PairSums.of(axes)
    check_lines(regions, pixels, sums, background)
    if inverted is None:
        is_whole = background is None and mask is None
        mean = levels.mean if is_whole else _mean_inside(boundaries, pixels) / levels.full
        faces = [(axis.areas.sum() / area, axis.values.sum() / area / levels.full) for axis, area in zip(axes, areas)]
        check_direction(faces, mean, pixels.shape, "the boundary map looks inverted, but high must mean a boundary")
    boundary = sums.values / sums.areas / levels.full
    sizes = sums.areas.astype(np.int64) if spacing is None else sums.areas
    return RegionGraph(regions, sums.ends, 1 - boundary if inverted else boundary, sizes, pixels)


def segment(
    labels: Any, boundaries: Any, threshold: float = 0.5, background: Any = None, mask: Any = None,
    spacing: Optional[Sequence[float]] = None, *, inverted: Optional[bool] = None, out: Any = None,
    return_result: bool = False, **options: Any,
) -> Any:
    """Merges fragments in one call: ``region_graph``, then its ``solve`` and ``paint``, whose options it takes.

    It returns the image or, with ``return_result``, the image and the ``Result`` with its status and bound.

    >>> segment([[1, 2], [3, 4]], [[0.0, 0.0], [1.0, 1.0]], threshold=0.4)
    array([[1, 1],
           [2, 3]])
    """
    graph = region_graph(labels, boundaries, background=background, mask=mask, spacing=spacing, inverted=inverted)
    return _painted(graph, graph.solve(threshold, **options), out, return_result)


def segment_affinities(
    affinities: Any, offsets: Sequence[Sequence[int]], labels: Any = None, threshold: float = 0.5, *,
    background: Any = None, mask: Any = None, inverted: Optional[bool] = None, out: Any = None,
    return_result: bool = False, **options: Any,
) -> Any:
    """Like ``segment``, from ``affinities[c][x]``: the probability that x and ``x + offsets[c]`` are one object.

    Without labels, each voxel is a fragment. Fragments that only a long offset pairs are lifted, so segments are connected.

    >>> segment_affinities([[[0, 0.9, 0.2, 0.9]], [[0, 0, 0.1, 0.1]]], [(0, -1), (0, -2)])
    array([[1, 1, 2, 2]])
    """
    affinities = as_volume(affinities)
    shape = tuple(affinities.shape[1:])
    if len(offsets) != affinities.shape[0] or any(len(offset) != len(shape) for offset in offsets):
        raise ValueError(f"affinities in the shape {affinities.shape} need {affinities.shape[0]} offsets of {len(shape)} steps")
    labels = np.arange(1, 1 + math.prod(shape)).reshape(shape) if labels is None else labels
    regions, pixels = _fragments(labels, shape, background, mask)
    full = Levels.of(affinities, "affinity map", has_channels=True, mask=mask).full

    def sums_of(channel: int) -> PairSums:
        def across(here: Any, _: Any, counts: Array) -> Array:
            return 1 - np.asarray(affinities[(channel, *here)])[counts].astype(np.float64) / full

        return sum_pairs(pixels, offsets[channel], across)

    channels = [sums_of(channel) for channel in range(len(offsets))]
    direct = [channel for channel, offset in enumerate(offsets) if np.abs(offset).sum() == 1]
    if not direct:
        raise ValueError("no offset is a step to a direct neighbour, so nothing could connect a segment")
    if inverted is None:
        mean = 1 - np.mean([_mean_inside(affinities, pixels, channel) for channel in direct]) / full
        faces = [(channels[channel].areas.sum(), channels[channel].values.sum()) for channel in direct]
        check_direction(faces, float(mean), shape, "the affinities look inverted, but high must mean one object")
    sums = PairSums.of(channels)
    boundary = sums.values / sums.areas
    whole = RegionGraph(regions, sums.ends, 1 - boundary if inverted else boundary, sums.areas, pixels)
    touches = np.isin(sums.keys, PairSums.of([channels[channel] for channel in direct]).keys)
    weights = whole.weights(threshold)
    lifted = None if touches.all() else (whole.ends[~touches], weights[~touches])
    result = whole._solve(whole.ends[touches], weights[touches], lifted=lifted, **options)
    return _painted(whole, result, out, return_result)


def _paint_offset(initial: Any, result: Result) -> int:
    """An earlier result is painted as it was before. Other ids stay as they are, unless one is the background's."""
    if isinstance(initial, Result):
        return int(initial.summary.get("paintOffset", 1))
    return int(0 in result.labels)


def _painted(graph: RegionGraph, result: Result, out: Any, return_result: bool) -> Any:
    image = graph.paint(result, out)
    return (image, result) if return_result else image


def _fragments(labels: Any, shape: Sequence[int], background: Any, mask: Any) -> tuple[Array, Any]:
    labels = as_volume(labels)
    if tuple(labels.shape) != tuple(shape) or labels.dtype.kind not in "iu" or not shape:
        raise ValueError(f"the labels ({labels.dtype}, {labels.shape}) must be integers in the map's shape, {shape}")
    if mask is not None:
        mask = as_volume(mask)
        _check_shape(mask, shape, "the mask")
    fragments = Fragments(labels, background, mask)
    return fragments.regions, np.asarray(fragments) if type(labels) is np.ndarray else fragments


def _face_areas(spacing: Optional[Sequence[float]], axes: int) -> list[float]:
    if spacing is None:
        return [1] * axes
    if len(spacing) != axes or not all(0 < step < math.inf for step in spacing):
        raise ValueError(f"the spacing must be {axes} positive numbers, not {spacing}")
    return [math.prod(spacing) / step for step in spacing]


def _mean_inside(volume: Any, pixels: Any, *channel: int) -> float:
    inside = (np.asarray(volume[(*channel, slab)])[pixels[slab] >= 0] for slab in slabs(pixels.shape))
    total, count = np.sum([(0, 0), *((values.sum(dtype=np.float64), len(values)) for values in inside)], axis=0)
    return float(total / max(1, count))


def _add_pairs(options: dict[str, Any], rule: str, pairs: list[Any]) -> None:
    if pairs:
        options[rule] = pairs + ([] if options.get(rule) is None else list(options[rule]))


def _check_shape(image: Any, shape: Sequence[int], what: str) -> None:
    if tuple(image.shape) != tuple(shape):
        raise ValueError(f"{what} must have the image's shape, {tuple(shape)}, not {tuple(image.shape)}")
