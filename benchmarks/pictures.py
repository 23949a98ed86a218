"""Draws the pictures in the docs. It needs Matplotlib and scikit-image.

usage: python pictures.py FOLDER
"""
import sys
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from skimage import color, data, filters, segmentation

import faircut
from accuracy import OBJECTIVES, grid


def save(path: Path, panels: dict[str, Any]) -> None:
    figure = Figure((2.6 * len(panels), 3.2), layout="constrained")
    for axes, (title, image) in zip(figure.subplots(1, len(panels)), panels.items()):
        axes.imshow(image, cmap="gray", interpolation="nearest")
        axes.set_title(title, fontsize=9)
        axes.axis("off")
    figure.savefig(path, dpi=90)


def coloured(labels: Any) -> Any:
    return np.random.default_rng(0).uniform(0.15, 1, (labels.max() + 1, 3))[labels]


def objectives(path: Path, side: int = 48) -> None:
    pairs, truth = grid(side, 5, 0.7, np.random.default_rng(2))
    panels = {"the true segments": truth}
    for objective in OBJECTIVES:
        result = faircut.solve(pairs, objective=objective)
        figures = f"worst {result.worst:.1f}, vertex {result.worst_vertex:.1f}, total {result.total:.0f}"
        panels[f"{objective}: {result.n_clusters} clusters\n{figures}"] = result.labels.sort_index()
    save(path, {title: coloured(labels.to_numpy().reshape(side, side)) for title, labels in panels.items()})


def coins(path: Path) -> None:
    picture = data.coins()
    edges = filters.sobel(filters.gaussian(picture, 1.5))
    regions = segmentation.watershed(edges)
    segments = faircut.image.segment(regions, edges / edges.max(), threshold=0.3)
    save(path, {
        "scikit-image's coins": picture,
        f"{regions.max()} regions": coloured(regions),
        f"{segments.max()} segments": color.label2rgb(segments, picture, alpha=0.45)})


def communities(path: Path) -> None:
    club = nx.karate_club_graph()
    labels = faircut.communities(list(club.edges)).labels
    figure = Figure(figsize=(6, 3.2), layout="constrained")
    panel = figure.subplots()
    colours = [f"C{labels[member]}" for member in club]
    nx.draw(club, nx.spring_layout(club, weight=None, seed=3), panel, node_color=colours, edge_color="lightgrey", node_size=160)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    objectives(Path(sys.argv[1]) / "objectives.png")
    communities(Path(sys.argv[1]) / "communities.png")
    coins(Path(sys.argv[1]) / "coins.png")
