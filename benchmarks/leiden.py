"""The peer: leidenalg with CPM at resolution 0, which minimises total disagreement.

usage: /usr/bin/python3 leiden.py GRAPH LABELS

Reads an edge list as FairCut does (rows for one pair summed, loops dropped) and writes FairCut's label format.
"""
import gzip
import sys


def read(path: str) -> tuple[list[str], dict[tuple[int, int], float]]:
    vertex_of: dict[str, int] = {}
    weight_of: dict[tuple[int, int], float] = {}
    with (gzip.open if path.endswith(".gz") else open)(path, "rt") as lines:
        for line in lines:
            cells = line.replace(",", " ").split()
            if len(cells) < 3 or line[0] in "#%":
                continue
            a = vertex_of.setdefault(cells[0], len(vertex_of))
            b = vertex_of.setdefault(cells[1], len(vertex_of))
            if a != b:
                pair = (a, b) if a < b else (b, a)
                weight_of[pair] = weight_of.get(pair, 0) + float(cells[2])
    return list(vertex_of), weight_of


def whole(weight: float) -> int:
    """With fractional weights, leidenalg 0.9 may never finish on the segmentation graphs. Whole numbers are the same problem."""
    return round(weight * 10000)


def partition(graph: object, weights: list[int]) -> list[int]:
    import leidenalg
    return leidenalg.find_partition(graph, leidenalg.CPMVertexPartition, weights=weights, resolution_parameter=0, seed=0).membership


def main(graph_path: str, labels_path: str) -> None:
    # igraph loads these optional libraries if they are installed, which would add most of a second to the peer's time.
    sys.modules.update(matplotlib=None, plotly=None, cairo=None, numpy=None)
    import igraph

    ids, weight_of = read(graph_path)
    membership = partition(igraph.Graph(n=len(ids), edges=list(weight_of)), [whole(weight) for weight in weight_of.values()])
    with open(labels_path, "w") as labels:
        labels.write("vertex,cluster\n")
        labels.writelines(f"{vertex},{cluster}\n" for vertex, cluster in zip(ids, membership))


if __name__ == "__main__":
    main(*sys.argv[1:])
