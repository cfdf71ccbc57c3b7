"""Writes tests/fixtures/metrics.json with networkx, igraph and scipy. Run from the project's root with /usr/bin/python3."""
import csv
import json
import math

import igraph
import networkx as nx
import numpy as np
from scipy import special


def bundled(name):
    rows = list(csv.reader(open(f"data/{name}.csv")))[1:]
    count = len(open(f"data/{name}.nodes.csv").readlines()) - 1
    return count, [[int(cell) for cell in row] for row in rows], name == "celegansneural"


def drawn(count, edges, directed, seed):
    """With loops, repeats and weights."""
    rng = np.random.default_rng(seed)
    return count, np.column_stack([rng.integers(0, count, (edges, 2)), rng.integers(1, 9, edges)]).tolist(), directed


def simple(count, rows, directed, merge):
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(range(count))
    for u, v, weight in ([*row, 1][:3] for row in rows):
        if u != v:
            graph.add_edge(u, v, weight=merge(weight, graph[u][v]["weight"]) if graph.has_edge(u, v) else weight)
    return graph


def plain(value):
    """JSON has no NaN or infinity, so both become null."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [plain(item) for item in value]
    if isinstance(value, (float, np.floating)):
        return float(f"{value:.14g}") if math.isfinite(value) else None
    return value


def roles(graph, groups):
    """Participation and hubness from the dense formulas of Guimerà and Amaral, and of Klimm et al."""
    member = np.eye(3)[groups]
    links = nx.to_numpy_array(graph, weight=None) @ member
    inside, sizes = (links * member).sum(1), member.sum(0)
    means = np.array([inside[groups == g].mean() for g in groups])
    spreads = np.array([inside[groups == g].std() for g in groups])
    shares = links / (sizes - member)
    shares /= shares.sum(1, keepdims=True)
    values = {
        "participation": 1 - ((links / links.sum(1, keepdims=True)) ** 2).sum(1),
        "hubness": (inside - means) / spreads,
        "klimmParticipation": 1 - 3 / math.sqrt(2) * shares.std(1),
        "klimmHubness": (inside - means) / np.sqrt(means * (1 - means / (sizes[groups] - 1))),
    }
    return {key: np.nan_to_num(value) for key, value in values.items()}


def measure(count, rows, directed):
    summed, lightest = (simple(count, rows, directed, merge) for merge in (lambda a, b: a + b, min))
    flat = simple(count, rows, False, lambda a, b: a + b)
    multi = igraph.Graph(count, [row[:2] for row in rows], directed=directed)
    peer = igraph.Graph(count, list(lightest.edges), directed=directed)
    each = lambda values: [values.get(v, math.inf) for v in range(count)]
    blocks = lambda parts: sorted(sorted(part) for part in parts)
    groups = np.arange(count) % 3
    parts = [set(np.flatnonzero(groups == g)) for g in range(3)]
    out = {
        "density": nx.density(summed),
        "degrees": each(dict(summed.degree)),
        "inDegrees": peer.indegree(),
        "strengths": each(dict(summed.degree(weight="weight"))),
        "reciprocity": peer.reciprocity() if rows else math.nan,
        "neighborDegrees": each(nx.average_neighbor_degree(flat)),
        "assortativity": peer.assortativity_degree(directed=directed),
        "triangles": each(nx.triangles(flat)),
        "clustering": each(nx.clustering(flat)),
        "transitivity": nx.transitivity(flat),
        "richClub": list(nx.rich_club_coefficient(flat, normalized=False).values()) if rows else [],
        "weak": blocks(multi.components("weak")),
        "strong": blocks(multi.components("strong")),
        "cores": each(nx.core_number(flat)),
        "bridges": sorted(multi.bridges()),
        "cutVertices": sorted(nx.articulation_points(flat)),
        "bipartite": multi.is_bipartite(),
        "chordal": igraph.Graph(count, list(flat.edges)).is_chordal(),
        "colors": each(nx.greedy_color(flat, lambda graph, _: range(count))),
        "cliques": blocks(nx.find_cliques(flat)),
    }
    if directed:
        out["acyclic"] = multi.is_dag()
    if not rows:
        return out
    out |= roles(flat, groups)
    out["matching"] = [
        nx.jaccard_coefficient(nx.restricted_view(flat, [], [(0, v)]), [(0, v)]).__next__()[2] for v in range(1, count)
    ]
    out["bestModularity"] = max(nx.community.modularity(flat, nx.community.louvain_communities(flat, None, seed=s), None) for s in range(5))
    for key, weight in [("plain", None), ("weighted", "weight")][: len(rows[0]) - 1]:
        lengths = weight and [w for _, _, w in lightest.edges(data="weight")]
        out[key] = {
            "distances": each(nx.shortest_path_length(lightest, 1, weight=weight)),
            "meanPathLength": np.mean([d for u, row in nx.shortest_path_length(lightest, weight=weight) for v, d in row.items() if u != v]),
            "diameter": peer.diameter(weights=lengths),
            "pageRank": each(nx.pagerank(summed, weight=weight, tol=1e-15, max_iter=1000)),
            "betweenness": each(nx.betweenness_centrality(lightest, normalized=False, weight=weight)),
            "modularity": nx.community.modularity(summed, parts, weight),
        }
        if count < 120:
            out[key]["laplacian"] = nx.laplacian_spectrum(flat, weight)
            out[key]["normalized"] = nx.normalized_laplacian_spectrum(flat, weight)
    return out


np.seterr(all="ignore")
networks = ["karate", "dolphins", "lesmis", "polbooks", "football", "celegansneural"]
awkward = {
    "empty": (0, [], False),
    "edgeless": (4, [], True),
    "disconnected": drawn(40, 35, False, 1),
    "dense multigraph": drawn(12, 70, False, 2),
    "directed": drawn(30, 55, True, 3),
    "tree": (9, [[v, (v - 1) // 2] for v in range(1, 9)], True),
}
graphs = [{"name": name, **measure(*bundled(name))} for name in networks]
graphs += [{"name": name, "input": case, **measure(*case)} for name, case in awkward.items()]
normal = {
    "logCdf": [[z, special.log_ndtr(z)] for z in [-1000, -56, -38.5, -10, -3, -2, -1.999, -0.5, 0, 0.1, 1.999, 2, 5, 9]],
    "quantile": [[p, special.ndtri(p)] for p in [1e-300, 1e-9, 0.025, 0.3, 0.5, 0.95]],
}
with open("tests/fixtures/metrics.json", "w") as file:
    json.dump(plain({"graphs": graphs, "normal": normal}), file, separators=(",", ":"))
