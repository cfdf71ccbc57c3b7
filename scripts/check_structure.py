"""Checks `structure` against networkx and brute force on every graph of up to 7 vertices, and checks each certificate.

Larger random graphs follow, for what networkx can still answer. Run from the project's root with /usr/bin/python3.
"""
import json
import random
import subprocess
import warnings
from collections import Counter
from functools import cache
from itertools import combinations, permutations

import networkx as nx
import numpy as np

ANSWERS = """
import { Graph, structure as s, treeDecomposition } from "./mod.ts";
const [classes, graphs] = JSON.parse(await new Response(Deno.stdin.readable).text());
for (const [vertices, edges, weights] of graphs) {
  const g = Graph.fromEdges(edges, { vertices, weights });
  const plain = ["maximumMatching", "maximumClique", "maximumIndependentSet", "minimumVertexCover", "blocks", "ears", "densestSubgraph",
    "arboricity", "fillEdges", "cliqueSeparators", "modules", "spanningTreeCount", "randomSpanningTree", "strongOrientation", "leastOutDegreeOrientation"];
  const small = ["chromaticNumber", "chromaticIndex", "minimalDominatingSets", "chromaticPolynomial", "matchingPolynomial", "tuttePolynomial", "treewidth"];
  const found = Object.fromEntries([...plain, ...vertices <= 7 ? small : []].map((name) => [name, s[name](g)]));
  for (const name of classes) found[name] = s.recognize(g, name);
  const cuts = s.gomoryHuTree(g, { weighted: true });
  Object.assign(found, {
    heaviest: s.maximumMatching(g, { weighted: true }),
    lexm: s.fillEdges(g, "lexm"),
    cuts: cuts.edges().map((edge, i) => [...edge, cuts.weights[i]]),
    resistance: s.effectiveResistance(g, 0, vertices - 1, { weighted: true }),
    width: found.treewidth && treeDecomposition(g, found.treewidth.sequence).width,
  });
  console.log(JSON.stringify(found, (_, value) => typeof value === "bigint" ? Number(value) : value instanceof Graph ? value.edges() : value));
}
"""


def subsets(items, least=0):
    return (set(part) for size in range(least, len(items) + 1) for part in combinations(items, size))


def is_clique(g, vertices):
    return all(g.has_edge(*pair) for pair in combinations(vertices, 2))


def is_cycle(g):
    return len(g) > 2 and all(degree == 2 for _, degree in g.degree) and nx.is_connected(g)


def holes(g):
    return {len(part) for part in subsets(g, 4) if all(len(part & g[v].keys()) == 2 for v in part) and is_cycle(g.subgraph(part))}


def degrees_of_parts(g, size):
    return {tuple(sorted(len(set(part) & g[v].keys()) for v in part)) for part in combinations(g, size)}


def has_order(g, bad):
    """Whether the vertices have an order in which no three are bad, by whether ab, bc and ac are edges."""
    joined = {v: set(g[v]) for v in g}

    def extend(order):
        fits = lambda c: not any(bad(b in joined[a], c in joined[b], c in joined[a]) for a, b in combinations(order, 2))
        return len(order) == len(g) or all(map(fits, left := joined.keys() - set(order))) and any(extend(order + [c]) for c in left)

    return extend([])


BAD = {
    "chordal": lambda ab, bc, ac: ab and ac and not bc,
    "interval": lambda ab, bc, ac: ac and not ab,
    "proper-interval": lambda ab, bc, ac: ac and not (ab and bc),
    "comparability": lambda ab, bc, ac: ab and bc and not ac,
}


def is_line_graph(g):
    """Van Rooij and Wilf: no claw, and two odd triangles on one edge make a clique."""
    odd = [set(t) for t in combinations(g, 3) if is_clique(g, t) and any(len(set(t) & g[v].keys()) % 2 for v in g)]
    return (1, 1, 1, 3) not in degrees_of_parts(g, 4) and all(len(a & b) < 2 or is_clique(g, a | b) for a, b in combinations(odd, 2))


def in_blocks(g, holds):
    return nx.is_connected(g) and all(holds(g.subgraph(block)) for block in nx.biconnected_components(g))


def distance_regular(g):
    lengths = dict(nx.shortest_path_length(g))
    counts = {(d, *sorted(lengths[u][w] for w in g[v])) for u in g for v, d in lengths[u].items()}
    return nx.is_connected(g) and len(counts) == nx.diameter(g) + 1


CLASSES = {
    "chordal": nx.is_chordal,
    "interval": lambda g: nx.is_chordal(g) and nx.is_at_free(g),
    "proper-interval": lambda g: CLASSES["interval"](g) and (1, 1, 1, 3) not in degrees_of_parts(g, 4),
    "comparability": lambda g: has_order(g, BAD["comparability"]),
    "permutation": lambda g: all(has_order(each, BAD["comparability"]) for each in (g, nx.complement(g))),
    "cograph": lambda g: (1, 1, 2, 2) not in degrees_of_parts(g, 4),
    "split": lambda g: nx.is_chordal(g) and nx.is_chordal(nx.complement(g)),
    "at-free": nx.is_at_free,
    "weakly-chordal": lambda g: holes(g) | holes(nx.complement(g)) <= {4},
    "perfect": lambda g: all(size % 2 == 0 for size in holes(g) | holes(nx.complement(g))),
    "line": is_line_graph,
    "tree": nx.is_tree,
    "forest": nx.is_forest,
    "cactus": lambda g: in_blocks(g, lambda block: len(block) == 2 or is_cycle(block)),
    "block": lambda g: in_blocks(g, lambda block: is_clique(block, block)),
    "biconnected": nx.is_biconnected,
    "triangle-free": lambda g: not any(nx.triangles(g).values()),
    "distance-regular": distance_regular,
    "strongly-regular": lambda g: distance_regular(g) and nx.diameter(g) == 2,
}
EXPONENTIAL = {"comparability", "permutation", "weakly-chordal", "perfect"}


def check_obstruction(g, name, kind, vertices):
    part = g.subgraph(vertices).copy()
    if kind == "forbidden subgraph":
        return len(part) > 9 or not CLASSES[name](part) and all(CLASSES[name](part.subgraph(set(part) - {v}).copy()) for v in part)
    if kind in ("cycle", "triangle"):
        return len(part) == len(vertices) > 2 and nx.is_path(g, vertices + vertices[:1])
    if "hole" in kind:
        return is_cycle(nx.complement(part) if "anti" in kind else part) and len(part) > 3 and (kind == "hole" or len(part) % 2)
    if kind == "asteroidal triple":
        return all(not g.has_edge(a, c) and not g.has_edge(b, c) and nx.has_path(g.subgraph(set(g) - {c, *g[c]}), a, b) for a, b, c in permutations(vertices))
    if kind == "block":
        return set(vertices) in list(nx.biconnected_components(g)) and not CLASSES[name](part)
    return vertices[0] in nx.articulation_points(g) if kind == "cut vertex" else not nx.has_path(g, *vertices)


def check_class(g, name, answer):
    if len(g) <= 7 or name not in EXPONENTIAL:
        assert answer["member"] == CLASSES[name](g)
    joined_where = lambda holds: all(g.has_edge(u, v) == bool(holds(u, v)) for u, v in combinations(g, 2))
    if not answer["member"]:
        assert name.endswith("regular") or len(g) == 1 or check_obstruction(g, name, **answer["obstruction"])
    elif name in BAD:
        assert sorted(answer["order"]) == sorted(g)
        assert not any(BAD[name](g.has_edge(a, b), g.has_edge(b, c), g.has_edge(a, c)) for a, b, c in combinations(answer["order"], 3))
        spans = answer.get("intervals")
        assert name != "interval" or joined_where(lambda u, v: spans[u][0] <= spans[v][1] and spans[v][0] <= spans[u][1])
    elif name == "permutation":
        first, second = answer["order"].index, answer["secondOrder"].index
        assert joined_where(lambda u, v: (first(u) < first(v)) != (second(u) < second(v)))
    elif name == "split":
        assert is_clique(g, answer["clique"]) and not g.subgraph(set(g) - set(answer["clique"])).edges
    elif name == "line":
        ends = [frozenset(edge) for edge in answer["rootEdges"]]
        assert len(set(ends)) == len(g) and {len(edge) for edge in ends} == {2} and joined_where(lambda u, v: ends[u] & ends[v])
    elif name == "cograph":
        left = g.copy()
        for u, v in answer["twins"]:
            assert u != v and set(left[u]) - {v} == set(left[v]) - {u}
            left.remove_node(u)
        assert len(left) == 1
    elif name == "distance-regular" and len(g) > 1:
        assert tuple(answer["intersectionArray"]) == nx.intersection_array(g)


def check_polynomial_time(g, found):
    weight = lambda edges: sum(g.edges[tuple(edge)]["weight"] for edge in edges)
    for key, measure, kind in [("maximumMatching", len, None), ("heaviest", weight, "weight")]:
        assert nx.is_matching(g, set(map(tuple, found[key]))) and measure(found[key]) == measure(nx.max_weight_matching(g, weight=kind)), key
    for key, each in [("maximumClique", g), ("maximumIndependentSet", nx.complement(g))]:
        assert is_clique(each, found[key]) and len(found[key]) == max(map(len, nx.find_cliques(each))), key
    assert set(found["minimumVertexCover"]) == set(g) - set(found["maximumIndependentSet"])
    assert sorted(found["blocks"]) == sorted([*map(sorted, nx.biconnected_components(g)), *([v] for v in nx.isolates(g))])
    pairs = lambda edges: sorted(map(sorted, edges))
    assert pairs([*nx.bridges(g), *(step for ear in found["ears"] for step in zip(ear, ear[1:]))]) == pairs(g.edges)
    for fill in (found["fillEdges"], found["lexm"]):
        assert nx.is_chordal(nx.compose(g, nx.Graph(fill)))
        assert not any(nx.is_chordal(nx.compose(g, nx.Graph(fill[:i] + fill[i + 1:]))) for i in range(min(len(fill), 4)))
    tree = nx.Graph((u, v, {"weight": w}) for u, v, w in found["cuts"])
    for u, v, size in found["cuts"]:
        side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
        assert size == nx.cut_size(g, side, weight="weight") == nx.minimum_cut_value(g, u, v, capacity="weight")
    strong = nx.DiGraph(found["strongOrientation"])
    assert pairs(strong.edges) == pairs(g.edges) == pairs(found["leastOutDegreeOrientation"])
    assert sum(not nx.has_path(strong, v, u) for u, v in strong.edges) == len(list(nx.bridges(g)))
    laplacian = lambda kind: nx.laplacian_matrix(g, range(len(g)), kind).toarray()
    assert np.isclose(found["spanningTreeCount"], np.linalg.det(laplacian(None)[1:, 1:]) * nx.is_connected(g))
    assert len(found["randomSpanningTree"]) == len(g) - nx.number_connected_components(g)
    current = np.eye(len(g))[0] - np.eye(len(g))[-1]
    joined = nx.has_path(g, 0, len(g) - 1)
    assert np.isclose(found["resistance"], current @ np.linalg.pinv(laplacian("weight"), 1e-10) @ current) if joined else found["resistance"] is None


def check_by_brute_force(g, found):
    n, near = len(g), {v: set(g[v]) for v in g}
    parts = [frozenset(part) for part in subsets(g, 1)]
    inside = {part: sum(len(near[v] & part) for v in part) // 2 for part in parts}
    densest = max(inside[part] / len(part) for part in parts)
    chosen = frozenset(found["densestSubgraph"]["vertices"])
    assert found["densestSubgraph"]["density"] == densest == inside[chosen] / len(chosen)
    assert max(Counter(u for u, _ in found["leastOutDegreeOrientation"]).values(), default=0) == np.ceil(densest)
    assert found["arboricity"] == max(-(-inside[part] // max(1, len(part) - 1)) for part in parts)
    dominating = {part for part in parts if all(v in part or near[v] & part for v in g)}
    assert sorted(found["minimalDominatingSets"]) == sorted(sorted(part) for part in dominating if not any(part - {v} in dominating for v in part))

    @cache
    def colourings(left, x):
        return int(not left) if x == 0 else colourings(left, x - 1) + sum(colourings(left - part, x - 1) for part in independent if part <= left)

    independent = [part for part in parts if not inside[part]]
    counts = [colourings(frozenset(g), x) for x in range(n + 1)]
    assert [sum(c * x**k for k, c in enumerate(found["chromaticPolynomial"])) for x in range(n + 1)] == counts
    assert found["chromaticNumber"] == counts.count(0)

    matchings = [frozenset()]
    for edge in g.edges:
        matchings += [m | {edge} for m in matchings if not any(set(edge) & set(other) for other in m)]
    sizes = Counter(map(len, matchings))
    assert found["matchingPolynomial"] == [0 if (n - k) % 2 else (-1) ** ((n - k) // 2) * sizes[(n - k) // 2] for k in range(n + 1)]

    @cache
    def covers(left, k):
        return not left or len(left) <= k * (n // 2) and any(covers(left - m, k - 1) for m in matchings if min(left) in m and m <= left)

    assert found["chromaticIndex"] == next(k for k in range(n + 1) if covers(frozenset(g.edges), k))

    # Tutte's polynomial at (3, 2) and (2, 3), from the sum over all sets of edges by their components.
    for x, y in [(3, 2), (2, 3)]:
        sums = Counter({tuple(range(n)): 1})
        for u, v in g.edges:
            for labels, value in list(sums.items()):
                low, high = sorted((labels[u], labels[v]))
                sums[tuple(low if label == high else label for label in labels)] += value * (y - 1 if low == high else 1)
        expected = sum(value * (x - 1) ** (len(set(labels)) - nx.number_connected_components(g)) for labels, value in sums.items())
        assert sum(c * x**i * y**j for i, row in enumerate(found["tuttePolynomial"]) for j, c in enumerate(row)) == expected

    def spread(v, within):
        seen = {v}
        while more := set().union(*(near[u] for u in seen)) & within - seen:
            seen |= more
        return seen

    widths = {frozenset(): 0}
    for part in parts:
        widths[part] = min(max(widths[part - {v}], len(set().union(*(near[u] for u in spread(v, part))) - part)) for v in part)
    assert found["treewidth"]["width"] == found["width"] == widths[frozenset(g)]

    cliques = [frozenset(), *(part for part in parts if inside[part] == len(part) * (len(part) - 1) // 2)]
    connected = cache(lambda part: spread(min(part), part) == part)
    whole = [part for part in parts if all(connected(part - clique) for clique in cliques if clique < part)]
    assert sorted(found["cliqueSeparators"]["atoms"]) == sorted(sorted(a) for a in whole if not any(a < b for b in whole))
    assert all(frozenset(separator) in cliques for separator in found["cliqueSeparators"]["separators"])

    modules = [part for part in parts if len({frozenset(near[v] - part) for v in part}) == 1]
    nodes = [found["modules"]]
    for node in nodes:
        nodes += node["parts"]
    assert sorted(node["vertices"] for node in nodes) == sorted(sorted(a) for a in modules if all(a <= b or b <= a or not a & b for b in modules))


def larger_graphs():
    for seed in range(12):
        points = [random.uniform(0, 9) for _ in range(18)]
        spans = nx.interval_graph({(x, x + (1 if seed % 2 else random.uniform(0, 3))) for x in points})
        for g in [spans, nx.random_cograph(4, seed), nx.line_graph(nx.gnm_random_graph(9, 15, seed)), nx.gnm_random_graph(18, 14 + 5 * seed, seed)]:
            yield nx.convert_node_labels_to_integers(g)
    yield from map(nx.convert_node_labels_to_integers, [nx.petersen_graph(), nx.hypercube_graph(4)])


warnings.simplefilter("ignore", FutureWarning)
random.seed(1)
listed = [line for n in range(1, 8) for line in subprocess.run(["nauty-geng", "-q", str(n)], check=True, capture_output=True).stdout.split()]
graphs = []
for plain in [*map(nx.from_graph6_bytes, listed), *larger_graphs()]:
    numbers = random.sample(range(len(plain)), len(plain))
    graphs.append(nx.empty_graph(len(plain)))
    graphs[-1].add_weighted_edges_from((numbers[u], numbers[v], random.randint(1, 9)) for u, v in plain.edges)
given = [list(CLASSES), [[len(g), list(g.edges), [w for _, _, w in g.edges(data="weight")]] for g in graphs]]
lines = subprocess.run(["deno", "eval", ANSWERS], input=json.dumps(given).encode(), check=True, stdout=subprocess.PIPE).stdout.splitlines()
for g, line in zip(graphs, lines, strict=True):
    found = json.loads(line)
    try:
        for name in CLASSES:
            check_class(g, name, found[name])
        name = "the optima"
        check_polynomial_time(g, found)
        if len(g) <= 7:
            check_by_brute_force(g, found)
    except Exception:
        print(f"Wrong in {name}, on {len(g)} vertices with the edges {list(g.edges(data='weight'))}: {found.get(name)}")
        raise
print(f"All answers agree on the {len(listed)} graphs of up to 7 vertices, and on {len(graphs) - len(listed)} larger ones.")
