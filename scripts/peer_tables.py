"""Has R and pandas write edges, matrices and vertex tables with their default settings, and checks how they are read.

Run from the project's root with /usr/bin/python3.
"""
import json
import os
import subprocess
import tempfile

import numpy as np
import pandas as pd

NAMES = ["Ana Lee", "Ben", "Cy-3", "Dev", "4th", "Fay", "Gus", "O'Neil", "Zed"]
AGES = [31, 45, 22, 60, 18, 27, 52, 39, 70]
EDGES = [(0, 1, 2.5), (1, 2, 1), (0, 2, 3), (2, 3, 0.125), (3, 5, 40), (4, 5, 2), (5, 6, 1.5), (6, 7, 7), (7, 8, 4), (1, 8, 2), (3, 7, 6)]

READER = """
import { readGraph } from "./mod.ts";
for (const [path, nodes] of JSON.parse(Deno.args[0])) {
  const found = await readGraph(path, nodes ? { nodes } : {}).then((graph) => ({
    ...graph, labels: graph.labels, edges: graph.edges(), weights: graph.weights && [...graph.weights],
  }), (error) => ({ error: error.message }));
  console.log(JSON.stringify(found));
}
"""


def write_with_pandas(folder):
    def save(frame, name, bare=True):
        frame.to_csv(f"{folder}/{name}.pandas.csv")
        frame.to_csv(f"{folder}/{name}.pandas.tsv", sep="\t")
        frame.to_excel(f"{folder}/{name}.pandas.xlsx")
        if bare:
            frame.to_csv(f"{folder}/{name}.pandas-bare.csv", index=False)

    for ids, names in [("named", NAMES), ("numbered", range(10, 100, 10))]:
        unheaded = pd.DataFrame([(names[u], names[v], w) for u, v, w in EDGES])
        edges = unheaded.set_axis(["source", "target", "weight"], axis=1)
        save(edges, f"weighted-{ids}-edges")
        save(edges[["source", "target"]], f"plain-{ids}-edges")
        save(unheaded, f"weighted-{ids}-invented")
        save(unheaded[[0, 1]], f"plain-{ids}-invented")
        people = pd.DataFrame({"person": names, "age": AGES})
        save(people, f"nodes-{ids}")
        save(people.set_index("person"), f"nodes-{ids}-index", False)
        if ids == "named":
            edges.set_axis(["from", "to", "weight"], axis=1).to_csv(f"{folder}/truth.csv", index=False)
            people.to_csv(f"{folder}/truth.nodes.csv", index=False)
    matrix = np.zeros((9, 9))
    for u, v, w in EDGES:
        matrix[u, v] = matrix[v, u] = w
    labelled = pd.DataFrame(matrix, NAMES, NAMES)
    save(labelled, "weighted-named-matrix")
    save(labelled.replace(0, np.nan), "weighted-named-gaps", False)
    save(labelled > 0, "plain-named-logical")
    save(labelled.rename_axis(index="from", columns="to"), "weighted-named-corner", False)
    save(pd.DataFrame(matrix), "weighted-placed-matrix")
    save(pd.DataFrame((matrix > 0).astype(int)), "plain-placed-matrix")


def fault_in(name, graph):
    """What is wrong with the graph read from a file. Its name says what it holds."""
    if "error" in graph:
        return graph["error"]
    kind, ids = name.split(".")[0].split("-")[:2]
    names = {"named": NAMES, "numbered": [str(10 * v) for v in range(1, 10)]}.get(ids)
    labels = graph.get("labels")
    if graph["vertexCount"] != 9 or graph["directed"] or graph.get("twoMode") or (names and sorted(labels or []) != sorted(names)):
        return f"vertices {labels}"
    numbers = [names.index(label) for label in labels] if names else range(9)
    weights = graph.get("weights") or [1] * graph["edgeCount"]
    found = sorted((*sorted((numbers[u], numbers[v])), w) for (u, v), w in zip(graph["edges"], weights) if w)
    if found != sorted((u, v, w if kind == "weighted" else 1) for u, v, w in EDGES):
        return f"edges {found}"
    if kind == "nodes" and (list(numbers) != list(range(9)) or graph["attributes"].get("age") != AGES):
        return f"attributes {graph['attributes']}"


with tempfile.TemporaryDirectory() as folder:
    write_with_pandas(folder)
    subprocess.run(["Rscript", os.path.abspath("scripts/peer_tables.R")], cwd=folder, check=True)
    files = sorted(name for name in os.listdir(folder) if not name.startswith("truth"))
    edges_for = lambda name: f"{folder}/plain-{'named' if 'named' in name else 'numbered'}-edges.pandas-bare.csv"
    jobs = [[edges_for(name), f"{folder}/{name}"] if name.startswith("nodes") else [f"{folder}/{name}"] for name in files]
    lines = subprocess.run(["deno", "eval", READER, json.dumps(jobs)], check=True, stdout=subprocess.PIPE).stdout.splitlines()
    faults = [f"{name}: {fault}" for name, line in zip(files, lines, strict=True) if (fault := fault_in(name, json.loads(line)))]
    print("\n".join(faults) or f"All {len(files)} tables of R and pandas are read right.")
    raise SystemExit(bool(faults))
