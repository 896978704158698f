"""all_pairs.py POINTS EDGES: prints the spanning ratio by SciPy's all-pairs Dijkstra."""

import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

points = np.loadtxt(sys.argv[1])
p, q = np.loadtxt(sys.argv[2], dtype=int).T - 1
graph = csr_matrix((np.hypot(*(points[p] - points[q]).T), (p, q)), shape=(len(points),) * 2)
ratio = 1.0
for sources in np.array_split(np.arange(len(points)), 10):
    lengths = dijkstra(graph, directed=False, indices=sources)
    with np.errstate(invalid="ignore"):
        ratio = max(ratio, np.nanmax(lengths / cdist(points[sources], points)))
print(f"{ratio:.9f}")
