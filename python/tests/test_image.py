"""Volumes as microscopists have them, against sums over single voxels."""

import collections

import numpy as np
import pytest

from faircut import _volumes, image

STRIP = np.array([[1, 2, 0, 3, 4]])
FLAT = np.full(STRIP.shape, 0.1)


@pytest.fixture
def volume(monkeypatch):
    """Fragments and bytes of a boundary map, in several slabs."""
    monkeypatch.setattr(_volumes, "_SLAB_VOXELS", 50)
    rng = np.random.default_rng(0)
    return rng.integers(0, 6, (7, 4, 5)) * 10**9, rng.integers(0, 256, (7, 4, 5)).astype(np.uint8)


def test_the_graph_sums_every_face_by_its_area(volume):
    labels, boundaries = volume
    mask = np.indices(labels.shape).sum(0) % 7 > 0
    faces = collections.defaultdict(list)
    for here in np.ndindex(labels.shape):
        for step, area in zip(np.eye(3, dtype=int), (2, 8, 4)):
            there = tuple(here + step)
            if all(np.less(there, labels.shape)) and 0 != labels[here] != labels[there] != 0 and mask[here] and mask[there]:
                faces[tuple(sorted((labels[here], labels[there])))] += [(int(boundaries[here]) + int(boundaries[there])) / 510] * area
    graph = image.region_graph(labels, boundaries, background=0, mask=mask, spacing=(4, 1, 2))
    found = {tuple(graph.regions[ends]): (mean, size) for ends, mean, size in zip(graph.ends, graph.boundary, graph.sizes)}
    assert found == {pair: (pytest.approx(np.mean(values)), len(values)) for pair, values in faces.items()}


def test_volumes_on_disk_are_painted_alike(volume, tmp_path):
    def stored(name, values):
        np.save(tmp_path / name, values)
        return np.load(tmp_path / name, mmap_mode="r+")

    out = stored("out.npy", np.zeros(volume[0].shape, np.uint8))
    image.segment(stored("labels.npy", volume[0]), stored("map.npy", volume[1]), background=0, out=out)
    assert np.array_equal(out, image.segment(*volume, background=0))


def test_hdf5_and_zarr_are_read_and_written(volume, tmp_path):
    h5py, zarr = map(pytest.importorskip, ("h5py", "zarr"))
    with h5py.File(tmp_path / "volume.h5", "w") as file:
        out = zarr.zeros(volume[0].shape, dtype="u4")
        image.segment(file.create_dataset("labels", data=volume[0]), zarr.array(volume[1]), out=out)
    assert np.array_equal(out[:], image.segment(*volume))


@pytest.mark.parametrize("options, expected", [
    ({}, [1, 1, 1, 1, 1]),
    ({"background": 0}, [1, 1, 0, 2, 2]),
    ({"mask": STRIP != 2}, [1, 0, 2, 2, 2]),
    ({"background": 0, "must_link_labels": [(2, 3)], "cannot_link_labels": [(3, 4)]}, [1, 1, 0, 1, 2]),
    ({"background": 0, "markers": [[7, 9, 5, 0, 9]]}, [1, 2, 0, 2, 2]),
])
def test_background_and_rules_are_in_the_image_s_terms(options, expected):
    segments, result = image.segment(STRIP, FLAT, return_result=True, **options)
    assert np.array_equal(segments[0][:, None] == segments[0], np.equal.outer(expected, expected))
    assert np.array_equal(segments[0] == 0, np.equal(expected, 0)) and result.status == "optimal"


@pytest.mark.parametrize("options, words", [
    ({"must_link_labels": [(1, 8)]}, "label 8"),
    ({"spacing": (1, 2, 3)}, "2 positive numbers"),
    ({"out": np.zeros((2, 2))}, "image's shape"),
])
def test_bad_options_are_refused(options, words):
    with pytest.raises(ValueError, match=words):
        image.segment(STRIP, FLAT, **options)


@pytest.fixture
def squares():
    """Four objects, sixteen fragments, and a boundary map."""
    y, x = np.indices((48, 48))
    is_edge = np.isin(y, (23, 24)) | np.isin(x, (23, 24))
    return 1 + 2 * (y // 24) + x // 24, 1 + y // 12 * 4 + x // 12, np.where(is_edge, 0.95, 0.05)


@pytest.mark.parametrize("slices", [1, 5])
def test_an_inverted_map_is_refused_or_turned_round(squares, slices):
    objects, fragments, boundaries = (np.stack([picture] * slices) for picture in squares)
    fragments += 16 * np.arange(slices).reshape(-1, 1, 1)
    with pytest.raises(ValueError, match="inverted=True"):
        image.segment(fragments, 1 - boundaries)
    assert np.array_equal(image.segment(fragments, 1 - boundaries, inverted=True), image.segment(fragments, boundaries))
    assert len(np.unique(image.segment(fragments, boundaries)[0])) == len(np.unique(objects))


@pytest.mark.parametrize("has_fragments", [False, True])
def test_so_are_inverted_affinities(squares, has_fragments):
    objects, fragments, _ = squares
    inverted = np.stack([np.where(objects == np.roll(objects, 1, axis), 0.1, 0.9) for axis in (0, 1)])
    arguments = inverted, [(-1, 0), (0, -1)], fragments if has_fragments else None
    with pytest.raises(ValueError, match="inverted=True"):
        image.segment_affinities(*arguments)
    assert np.array_equal(image.segment_affinities(*arguments, inverted=True), objects)


@pytest.mark.parametrize("full, kind", [(255, "uint16"), (4095, "uint16"), (100, "uint8")])
def test_a_narrow_map_in_a_wide_type_is_refused(squares, full, kind):
    with pytest.raises(ValueError, match="divide it"):
        image.segment(squares[1], (squares[2] * full).astype(kind))


@pytest.mark.parametrize("background", [None, 0])
def test_lines_between_fragments_are_refused(squares, background):
    _, fragments, boundaries = squares
    fragments[::12], fragments[:, ::12] = 0, 0
    with pytest.raises(ValueError, match="expand_labels"):
        image.segment(fragments, boundaries, background=background)


def test_nothing_outside_the_mask_counts(squares):
    objects, fragments, boundaries = squares
    mask = objects < 4
    assert np.array_equal(image.segment(fragments, np.where(mask, boundaries, np.nan), mask=mask), objects * mask)


@pytest.mark.parametrize("has_fragments", [False, True])
def test_long_offsets_close_a_gap_in_a_boundary(has_fragments):
    y, x = np.indices((8, 12))
    objects, offsets = x // 6, [(-1, 0), (0, -1), (0, -4)]
    affinities = np.array([np.where(objects == np.roll(objects, np.negative(offset), (0, 1)), 0.9, 0.1) for offset in offsets])
    affinities[1, :, 6] = 0.6
    labels = y // 2 * 6 + x // 2 if has_fragments else None
    assert np.array_equal(image.segment_affinities(affinities, offsets, labels), objects + 1)
