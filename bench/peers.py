"""The peers' side of the benchmarks: peers.py FUNCTION ARGUMENT... prints its measurements as JSON."""
import json
import random
import statistics
import sys
import time

import igraph
import numpy as np
import scipy.sparse as sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import eigsh


def timed(work, runs=3):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def edges_in(path):
    return np.fromfile(path, dtype=np.int32, sep=" ").reshape(-1, 2)


def matrix_of(edges):
    size = edges.max() + 1
    matrix = sparse.csr_matrix((np.ones(len(edges)), edges.T), shape=(size, size))
    return ((matrix + matrix.T) > 0).astype(float)


def export(name, path):
    if name == "price":
        random.seed(1)
        edges = np.array(igraph.Graph.Barabasi(500_000, 10, directed=True).get_edgelist())
    else:
        from graph_tool import collection

        edges = collection.data[name].get_edges()
    np.savetxt(path, edges, fmt="%d")
    return {}


def monte_carlo(path, samples):
    edges = edges_in(path)
    u, v = (np.ascontiguousarray(edges[:, i], dtype=np.intp) for i in (0, 1))
    size, rng = edges.max() + 1, np.random.default_rng(1)

    def loop():
        for _ in range(int(samples)):
            positions = rng.permutation(size)
            np.abs(positions[u] - positions[v]).sum()

    return {"seconds": timed(loop)[0]}


def rcm(path):
    edges = edges_in(path)
    matrix = matrix_of(edges)
    seconds, vertices = timed(lambda: reverse_cuthill_mckee(matrix, symmetric_mode=True))
    positions = np.argsort(vertices)
    return {"seconds": seconds, "bandwidth": int(np.abs(positions[edges[:, 0]] - positions[edges[:, 1]]).max())}


def spectral(path):
    matrix = matrix_of(edges_in(path))
    scale = sparse.diags(1 / np.sqrt(np.asarray(matrix.sum(1)).ravel()))
    normalized = (scale @ matrix @ scale).tocsr()
    start = np.random.default_rng(1).random(matrix.shape[0])
    seconds, (values, _) = timed(lambda: eigsh(normalized, k=2, which="LA", tol=1e-8, v0=start), 1)
    return {"seconds": seconds, "eigenvalue": 1 - values.min()}


def read(path):
    return {"seconds": timed(lambda: igraph.Graph.Read_Edgelist(path))[0]}


def dense(path, digits, band):
    """Writes a shuffled band in noise, and times reading it."""
    rng = np.random.default_rng(1)
    places = rng.permutation(2000)
    noise = rng.random((2000, 2000))
    matrix = (noise + noise.T) / 2 + float(band) * (np.abs(places[:, None] - places) < 200)
    np.savetxt(path, matrix, delimiter=",", fmt="%.18e" if digits == "18" else f"%.{digits}f")
    return {"seconds": timed(lambda: np.loadtxt(path, delimiter=","), 3)[0]}


def matching(path, weighted):
    import networkx

    graph = networkx.Graph()
    graph.add_weighted_edges_from((u, v, 1 + edge * 7919 % 1000 * int(weighted)) for edge, (u, v) in enumerate(edges_in(path).tolist()))
    seconds, pairs = timed(lambda: networkx.max_weight_matching(graph), 1)
    return {"seconds": seconds, "weight": sum(graph.edges[pair]["weight"] for pair in pairs)}


def algorithms(path):
    flat, directed = (igraph.Graph.Read_Edgelist(path, directed) for directed in (False, True))
    weights = (1 + np.arange(flat.ecount()) % 9).astype(float).tolist()
    work = {
        "weak components": flat.components,
        "strong components": directed.components,
        "distances": lambda: flat.distances(0),
        "weighted distances": lambda: flat.distances(0, weights=weights),
        "core numbers": flat.coreness,
        "clustering": flat.transitivity_local_undirected,
        "neighbours' degrees": flat.knn,
        "assortativity": flat.assortativity_degree,
        "reciprocity": directed.reciprocity,
        "topological sort": directed.topological_sorting,
        "bridges": flat.bridges,
        "cut vertices": flat.articulation_points,
        "bfs": lambda: flat.bfs(0),
        "pr": flat.pagerank,
    }
    return {name: timed(run, 1)[0] for name, run in work.items()}


print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
