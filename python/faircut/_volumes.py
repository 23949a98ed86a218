"""Passes over volumes a slab at a time, so that one on disk, in zarr or in HDF5 is never loaded whole."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._native import Array

_SLAB_VOXELS = 1 << 19
#: Up to this label, a table finds a region quicker than a search does.
_MOST_TABLED = 1 << 22
#: By the bytes of its type, the most that a map on a narrower scale reaches: percentages, or up to 14 bits.
_NARROW = {1: 100, 2: (1 << 14) - 1}


def as_volume(values: Any) -> Any:
    return values if hasattr(values, "shape") and hasattr(values, "dtype") else np.asarray(values)


def slabs(shape: Sequence[int]) -> Iterator[slice]:
    """Ranges of the first axis."""
    step = max(1, _SLAB_VOXELS // max(1, math.prod(shape[1:])))
    return (slice(start, min(start + step, shape[0])) for start in range(0, shape[0], step))


class Fragments:
    """A volume of labels, read as the vertex of each voxel, with -1 for the background and outside the mask."""

    def __init__(self, labels: Any, background: Any, mask: Any) -> None:
        self.labels, self.mask, self.shape = labels, mask, tuple(labels.shape)
        found = [np.unique(_without_runs(self._inside(slab))) for slab in slabs(self.shape)]
        present = np.unique(np.concatenate([np.empty(0, labels.dtype), *found]))
        self.regions = present if background is None else present[~np.isin(present, background)]
        self._table = None
        if len(present) and present[0] >= 0 and present[-1] < _MOST_TABLED:
            self._table = self.vertices_of(np.arange(int(present[-1]) + 1))

    def __getitem__(self, place: Any) -> Array:
        labels = np.asarray(self.labels[place])
        vertices = self.vertices_of(labels) if self._table is None else self._table.take(labels.astype(np.intp), mode="clip")
        return vertices if self.mask is None else np.where(np.asarray(self.mask[place]), vertices, np.int32(-1))

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        vertices = np.empty(self.shape, dtype or np.int32)
        for slab in slabs(self.shape):
            vertices[slab] = self[slab]
        return vertices

    def vertices_of(self, labels: Array) -> Array:
        if not len(self.regions):
            return np.full(labels.shape, -1, np.int32)
        places = np.searchsorted(self.regions, labels).clip(max=len(self.regions) - 1)
        return np.where(self.regions[places] == labels, places, -1).astype(np.int32)

    def _inside(self, slab: slice) -> Array:
        labels = np.asarray(self.labels[slab])
        return labels.ravel() if self.mask is None else labels[np.asarray(self.mask[slab], bool)]


class PairSums(NamedTuple):
    """For each pair of vertices, as one number, the sum of some values and the sum of their areas."""

    keys: Array
    values: Array
    areas: Array

    @staticmethod
    def of(parts: Sequence["PairSums"]) -> "PairSums":
        empty = PairSums(np.empty(0, np.int64), np.empty(0), np.empty(0))
        keys, values, areas = (np.concatenate(column) for column in zip(empty, *parts))
        distinct, places = np.unique(keys, return_inverse=True)
        return PairSums(distinct, np.bincount(places, values, len(distinct)), np.bincount(places, areas, len(distinct)))

    @property
    def ends(self) -> Array:
        return np.column_stack([self.keys >> 32, self.keys & 0xFFFFFFFF])


def sum_pairs(vertices: Any, offset: Sequence[int], values_at: Callable[[Any, Any, Array], Array], area: float = 1) -> PairSums:
    """Over the voxels that have another vertex at an offset. The function gets the places of both and those that count."""
    near = [slice(max(0, -step), size - max(0, step)) for step, size in zip(offset, vertices.shape)]
    parts = []
    for slab in slabs(vertices.shape):
        here = (slice(max(slab.start, near[0].start), min(slab.stop, near[0].stop)), *near[1:])
        if any(part.stop <= part.start for part in here):
            continue
        there = tuple(slice(part.start + step, part.stop + step) for part, step in zip(here, offset))
        first, second = vertices[here], vertices[there]
        counts = (first != second) & ((first | second) >= 0)
        first, second = first[counts], second[counts]
        keys = np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)
        if len(keys):
            # A pair's faces mostly come in runs, which are summed before the sort.
            starts = np.flatnonzero(np.diff(keys, prepend=-1))
            values = np.add.reduceat(values_at(here, there, counts), starts)
            parts.append(PairSums.of([PairSums(keys[starts], area * values, area * np.diff(starts, append=len(keys)))]))
    return PairSums.of(parts)


class Levels(NamedTuple):
    """The value that stands for certainty in a map, and the map's mean as a share of it."""

    full: float
    mean: float

    @staticmethod
    def of(values: Any, what: str, has_channels: bool = False, mask: Any = None) -> "Levels":
        """Bytes and 16-bit words use their whole range, unless they hold only 0 and 1. Nothing outside the mask counts."""
        axes: list[Any] = [range(values.shape[0]), slabs(values.shape[1:])] if has_channels else [slabs(values.shape)]
        inside = None if mask is None else as_volume(mask)

        def part_at(place: Any) -> Array:
            part = np.asarray(values[place])
            return part if inside is None else part[np.asarray(inside[place[-1]], bool)]

        parts = map(part_at, itertools.product(*axes))
        figures = np.array([(part.min(), part.max(), part.sum(dtype=np.float64)) for part in parts if part.size] or [(0, 0, 0)])
        least, most = figures[:, 0].min(), figures[:, 1].max()
        full = np.iinfo(values.dtype).max if values.dtype.kind == "u" and values.dtype.itemsize <= 2 and most > 1 else 1
        if not 0 <= least <= most <= full:
            raise ValueError(f"the {what} must lie between 0 and 1, or be uint8 or uint16, but runs from {least} to {most}")
        if full > 1 and most <= _NARROW[values.dtype.itemsize]:
            raise ValueError(f"the {what} is {values.dtype}, where {full} means certainty, but it reaches only {most:.0f}; "
                             "divide it by the value that means certainty in it")
        return Levels(full, figures[:, 2].sum() / max(1, math.prod(values.shape)) / full)


def _without_runs(values: Array) -> Array:
    return values[np.flatnonzero(np.r_[len(values) > 0, values[1:] != values[:-1]])]
