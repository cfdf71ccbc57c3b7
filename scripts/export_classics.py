"""Writes the classic networks of data/ from Debian's python3-graph-tool and python3-networkx. Run from the project's root with /usr/bin/python3."""
import csv

import networkx
from graph_tool import collection

CONFERENCES = [
    "Atlantic Coast", "Big East", "Big Ten", "Big Twelve", "Conference USA", "Independents", "Mid-American",
    "Mountain West", "Pacific Ten", "Southeastern", "Sun Belt", "Western Athletic",
]
LEANINGS = {"l": "liberal", "n": "neutral", "c": "conservative"}


def write(path, header, rows):
    with open(path, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def vertex_columns(name, graph):
    if name == "karate":
        # graph-tool has no factions, and networkx numbers the same edges in the same way.
        club = networkx.karate_club_graph()
        assert {frozenset(edge) for edge in club.edges} == {frozenset(edge) for edge in graph.get_edges().tolist()}
        return {"club": [club.nodes[v]["club"] for v in range(34)]}
    columns = {"label": list(graph.vp.label)}
    if name == "football":
        columns["conference"] = [CONFERENCES[int(value)] for value in graph.vp.value]
    if name == "polbooks":
        columns["leaning"] = [LEANINGS[value] for value in graph.vp.value]
    return columns


for name in ["karate", "dolphins", "lesmis", "polbooks", "football", "celegansneural"]:
    graph = collection.data[name]
    weights = [graph.ep.value] if "value" in graph.ep else []
    edges = graph.get_edges(weights).astype(int).tolist()
    write(f"data/{name}.csv", ["source", "target", "weight"][: 2 + len(weights)], edges)
    columns = vertex_columns(name, graph)
    write(f"data/{name}.nodes.csv", ["id", *columns], zip(range(graph.num_vertices()), *columns.values()))

davis = networkx.davis_southern_women_graph()
women, events = davis.graph["top"], davis.graph["bottom"]
write("data/davis.csv", ["", *events], [[woman, *(int(davis.has_edge(woman, event)) for event in events)] for woman in women])
