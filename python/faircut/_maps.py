"""Refuses maps and fragments that would give wrong segments without a fault."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._native import Array
from ._volumes import PairSums, sum_pairs

#: With fewer faces than this, a map may look inverted by chance.
_LEAST_FACES = 100
#: Along an axis where this share of all faces lies between fragments, as between slices, fragments do not follow the map.
_EVERYWHERE = 0.45
#: Most voxels lie inside objects, so a map's mean is below this.
_MOSTLY_BOUNDARY = 0.6
_LEAST_FRAGMENTS = 4


def check_direction(axes: Sequence[tuple[float, float]], mean: float, shape: Sequence[int], complaint: str) -> None:
    """Fragments end where boundaries are, so a boundary map is higher between them than on the whole.

    Args:
        axes: For each axis, the faces between fragments and the sum of the map on them.
        mean: The mean of the map.
        shape: The image's.
        complaint: What the refusal says.
    """
    if sum(faces for faces, _ in axes) < _LEAST_FACES:
        return
    faces, total = np.sum([(0, 0), *(axis for axis in axes if axis[0] < _EVERYWHERE * math.prod(shape))], axis=0)
    lead = total / faces - mean if faces >= _LEAST_FACES else 0
    margin = 0.1 * min(mean, 1 - mean)
    if lead < -margin or (mean > _MOSTLY_BOUNDARY and lead <= margin):
        raise ValueError(f"{complaint}; pass inverted=True to turn it round, or inverted=False if it is right")


def check_lines(regions: Array, pixels: Any, contacts: PairSums, background: Any) -> None:
    """Lines between fragments, as a watershed may draw them, keep all of them from touching."""
    if len(regions) < _LEAST_FRAGMENTS:
        return
    if background is None:
        if regions[0] == 0 and len(contacts.keys) and np.all(contacts.ends[:, 0] == 0):
            raise ValueError("the fragments touch nothing but the label 0; if that is the background, pass background=0, "
                             "and if it draws lines between them, fill those first, as skimage's expand_labels does")
    elif not len(contacts.keys):
        steps = (2 * np.eye(len(pixels.shape), dtype=int)).tolist()
        across = PairSums.of([sum_pairs(pixels, step, lambda _, __, counts: np.zeros(counts.sum())) for step in steps])
        if 2 * len(np.unique(across.ends)) > len(regions):
            raise ValueError("thin lines of background keep all fragments from touching, so none could merge; "
                             "fill them first, as skimage's expand_labels does")
