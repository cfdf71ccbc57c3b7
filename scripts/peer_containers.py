"""Writes files with cooler, anndata, scipy, biom and h5py, and checks that seqloc reads each as its writer does. DOT is
checked against Graphviz."""
import json
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

warnings.simplefilter("ignore")
import anndata
import biom
import cooler
import h5py
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse as sparse
from scipy.spatial.distance import pdist, squareform

ROOT = Path(__file__).resolve().parent.parent
folder = tempfile.TemporaryDirectory()
random = np.random.default_rng(1)
cases = []


def path(name):
    return f"{folder.name}/{name}"


def expect(name, matrix, options=None, labels=None, **attributes):
    """The matrix is square, or else the rows by the columns of a two-mode table."""
    cases.append((path(name), options or {}, np.asarray(matrix, float), labels, attributes))


bins = pd.DataFrame({"chrom": ["chr2"] * 4 + ["chr10"] * 3, "start": [0, 10, 20, 30, 0, 10, 20]})
bins["end"] = bins.start + 10
contacts = np.triu(random.poisson(2, (7, 7))) + np.eye(7, dtype=int)
pixels = pd.DataFrame(dict(zip(["bin1_id", "bin2_id", "count"], sparse.find(contacts)))).sort_values(["bin1_id", "bin2_id"])
factors = random.uniform(0.5, 1, 7)
cooler.create_cooler(path("map.cool"), bins.assign(weight=factors), pixels)
cooler.create_cooler(path("map.mcool") + "::/resolutions/10", bins, pixels)
made = cooler.Cooler(path("map.cool"))
names = [f"{chrom}:{start}-{end}" for chrom, start, end in bins.values]
made.pixels(join=True)[:].to_csv(path("map.bg2"), sep="\t", header=False, index=False)
for name in ["map.cool", "map.mcool", "map.bg2"]:
    expect(name, made.matrix(balance=False)[:], labels=names, chrom=list(bins.chrom))
expect("map.cool", made.matrix()[:], {"weight": "balanced"})
(pixels + [1, 1, 0]).to_csv(path("pro.matrix"), sep="\t", header=False, index=False)
bins.assign(id=range(1, 8)).to_csv(path("pro.bed"), sep="\t", header=False, index=False)
expect("pro.matrix", made.matrix(balance=False)[:], {"nodes": path("pro.bed")}, start=list(bins.start))

counts = random.poisson(1.5, (9, 5)).astype(np.float32)
cells, genes = [f"cell{i}" for i in range(9)], [f"gène{j}" for j in range(5)]
obs = pd.DataFrame({"stage": pd.Categorical(list("abcabcabc")), "hours": np.arange(9) * 1.5}, index=cells)
near = np.triu(random.uniform(size=(9, 9)) * (random.uniform(size=(9, 9)) < 0.4), 1)
for name, store in [("dense", np.array), ("csr", sparse.csr_matrix), ("csc", sparse.csc_matrix)]:
    data = anndata.AnnData(store(counts), obs=obs, var=pd.DataFrame(index=genes))
    data.obsp["connectivities"] = sparse.csr_matrix(near + near.T)
    data.obsm["X_pca"] = counts[:, :3] - 1
    data.write_h5ad(path(f"{name}.h5ad"), compression="gzip")
    expect(f"{name}.h5ad", counts, labels=cells + genes, stage=list(obs.stage) + [None] * 5)
    expect(f"{name}.h5ad", squareform(pdist(counts)), {"observations": "euclidean"}, cells, hours=list(obs.hours))
expect("csr.h5ad", near + near.T, {"sheet": "connectivities"}, cells, stage=list(obs.stage))
expect("csr.h5ad", squareform(pdist(counts[:, :3])), {"sheet": "X_pca", "observations": "euclidean"})
with h5py.File(path("old.h5ad"), "w") as file:  # As AnnData wrote before version 0.7.
    file["X"] = counts
    file["obs"] = np.rec.fromarrays([np.array(cells, "S"), obs.stage.cat.codes, obs.hours], names="index,stage,hours")
    file["var"] = np.rec.fromarrays([np.array(list("vwxyz"), "S")], names="index")
    file["uns/stage_categories"] = np.array(list("abc"), "S")
expect("old.h5ad", counts, labels=cells + list("vwxyz"), stage=list(obs.stage) + [None] * 5)
expect("csr.h5ad", counts.T, {"transpose": True}, genes + cells)

table = biom.Table(counts, cells, genes, [{"taxonomy": ["k__A", f"p__{i}"]} for i in range(9)])
Path(path("first.biom")).write_text(table.to_json("a check"))
with h5py.File(path("second.biom"), "w") as file:
    table.to_hdf5(file, "a check")
for name in ["first.biom", "second.biom"]:
    expect(name, counts, labels=cells + genes, taxonomy=[f"k__A; p__{i}" for i in range(9)] + [None] * 5)

arcs = random.poisson(0.5, (6, 6))
wide = random.uniform(size=(4, 12))
for packed in [False, True]:
    name = f"workspace{int(packed)}.mat"
    variables = {"Problem": {"A": sparse.csc_matrix(arcs), "id": 3, "title": "text"}, "wide": wide, "small": arcs.astype(np.int8), "d": pdist(wide)}
    scipy.io.savemat(path(name), variables, do_compression=packed)
    expect(name, arcs)
    expect(name, arcs, {"sheet": "small"})
    expect(name, wide, {"sheet": "wide"})
    expect(name, squareform(pdist(wide)), {"sheet": "d", "values": "distance"})
with h5py.File(path("new.mat"), "w", userblock_size=512) as file:
    file.create_dataset("wide", data=wide.T).attrs["MATLAB_class"] = np.bytes_("double")
expect("new.mat", wide)

DOT = [
    "graph { a -- b # a remark\n b -- c /* another */ }",
    'digraph { edge [weight=2]; a -> b [weight=""]; b -> c -> {d; e -> f} ; g, h -> a }',
    "strict graph { a -- b [weight=2]; b -- a [weight=3]; a -- c; c -- a }",
    'digraph { subgraph s { a b } c -> subgraph s { d }; "x" + "y":p:n -> "q\\"r" }',
    "digraph { a -> b [key=1, weight=2]; a -> b [key=1, weight=5]; a -> b [key=2]; { edge [weight=4]; b -> é } é -> a }",
]
for i, text in enumerate(DOT):
    Path(path(f"{i}.dot")).write_text(text)
    graph = json.loads(subprocess.check_output(["dot", "-Tdot_json", path(f"{i}.dot")]))
    skipped = graph["_subgraph_cnt"]
    labels = [each["name"] for each in graph["objects"][skipped:]]
    matrix = np.zeros((len(labels), len(labels)))
    for edge in graph["edges"]:
        matrix[edge["tail"] - skipped, edge["head"] - skipped] += float(edge.get("weight") or 1)
    expect(f"{i}.dot", matrix if graph["directed"] else matrix + matrix.T, labels=labels)

SCRIPT = """import { readGraph } from "%s/mod.ts";
for (const [path, options] of JSON.parse(Deno.args[0])) {
  const graph = await readGraph(path, options);
  const { vertexCount, twoMode, directed, labels, attributes } = graph;
  console.log(JSON.stringify([vertexCount, twoMode?.rows ?? 0, directed, graph.edges(), graph.weights && [...graph.weights], labels, attributes]));
}""" % ROOT.as_uri()
lines = subprocess.check_output(["deno", "eval", "-q", SCRIPT, json.dumps([case[:2] for case in cases])], text=True).splitlines()
failed = 0
for (name, options, matrix, labels, attributes), line in zip(cases, lines, strict=True):
    n, rows, directed, edges, weights, own_labels, own = json.loads(line)
    read = np.zeros((n, n))
    for (u, v), weight in zip(edges, weights or [1] * len(edges)):
        read[u, v] += weight
        read[v, u] += weight * (not directed and u != v)
    read = read[:rows, rows:] if rows else read
    same = read.shape == matrix.shape and np.allclose(read, matrix) and labels in (None, own_labels)
    if not (same and all(own.get(key) == values for key, values in attributes.items())):
        failed += 1
        print(f"{Path(name).name} with {options} is misread: {line[:400]}")
print(f"{len(cases) - failed} of {len(cases)} files agree with the tools that wrote them")
sys.exit(failed > 0)
