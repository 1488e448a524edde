"""Prints the seconds, elapsed and of CPU, that SciPy and GUDHI take for a workload that is already in memory.

    peers.py grid SIDE      GUDHI's build and persistence of a triangulated grid with random values
    peers.py sensors COUNT  SciPy's Delaunay triangulation of random sensors, and then the same
"""

import sys
import time

import gudhi
import numpy
from scipy.spatial import Delaunay


def pair(triangles: numpy.ndarray, values: numpy.ndarray) -> None:
    tree = gudhi.SimplexTree()
    tree.insert_batch(numpy.arange(len(values)).reshape(1, -1), values)
    tree.insert_batch(triangles.T, numpy.full(len(triangles), values.min()))
    tree.make_filtration_non_decreasing()
    tree.compute_persistence(homology_coeff_field=2)


def grid(side: int) -> numpy.ndarray:
    corners = numpy.arange(side * side).reshape(side, side)[:-1, :-1].reshape(-1, 1)
    return numpy.hstack([corners + [0, 1, side + 1], corners + [0, side, side + 1]]).reshape(-1, 3)


def main(workload: str, size: int) -> None:
    random = numpy.random.default_rng(1)
    if workload == "grid":
        triangles = grid(size)
        values = random.random(size * size)
    else:
        points = random.random((size, 2))
        x, y = points.T
        values = numpy.sin(13 * x) * numpy.cos(11 * y - 0.3) + 0.5 * numpy.sin(5 * x + 7 * y)
        values += random.normal(0, 0.05, size)
    start, cpu = time.perf_counter(), time.process_time()
    pair(triangles if workload == "grid" else Delaunay(points).simplices, values)
    print(time.perf_counter() - start, time.process_time() - cpu)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
