"""Exchanges files with igraph, networkx, scipy, openpyxl, nauty, Graphviz, PHYLIP and R's sna.
Run from the project's root with /usr/bin/python3.

  peer_files.py write   has them write tests/fixtures/peers/, which the tests read
  peer_files.py check   has them read what seqloc writes
"""
import json
import shutil
import subprocess
import sys
import tempfile

import igraph
import networkx as nx
import numpy as np
import scipy.io
import scipy.sparse

FOLDER = "tests/fixtures/peers"
LABELS = ["Zoë", "a#b", "R&D <x>", "two words", "e", "f", "alone"]
EDGES = [(0, 1, 2.5), (1, 2, 1), (2, 0, 3), (2, 3, 0.125), (3, 5, 40), (5, 4, 1e-7)]


def sample(kind):
    graph = kind()
    graph.add_nodes_from((v, {"year": 2000 + v}) for v in range(7))
    graph.add_weighted_edges_from(EDGES)
    return graph


def nauty(program, *arguments):
    return subprocess.run([f"nauty-{program}", "-q", *arguments], check=True, capture_output=True).stdout


def write():
    import openpyxl

    plain, directed = sample(nx.Graph), sample(nx.DiGraph)
    named = nx.relabel_nodes(plain, dict(enumerate(LABELS)))
    nx.write_edgelist(plain, f"{FOLDER}/networkx.edgelist")
    nx.write_gml(named, f"{FOLDER}/networkx.gml")
    nx.write_graphml(named, f"{FOLDER}/networkx.graphml")
    nx.write_pajek(nx.relabel_nodes(nx.Graph(directed.edges(data=True)), str), f"{FOLDER}/networkx.net")
    json.dump(nx.node_link_data(named), open(f"{FOLDER}/networkx.json", "w"))
    nx.write_graph6(plain, f"{FOLDER}/networkx.g6")
    peer = igraph.Graph(7, [edge[:2] for edge in EDGES], directed=True, edge_attrs={"weight": [edge[2] for edge in EDGES]})
    peer.vs["name"] = peer.vs["id"] = LABELS
    peer.write_pajek(f"{FOLDER}/igraph.net")
    del peer.vs["id"]
    peer.write_gml(f"{FOLDER}/igraph.gml", creator="igraph")
    peer.write_graphml(f"{FOLDER}/igraph.graphml")
    peer.write_edgelist(f"{FOLDER}/igraph.txt")
    peer.write_dimacs(f"{FOLDER}/igraph.dimacs", 0, 4, "weight")
    scipy.io.mmwrite(f"{FOLDER}/scipy-symmetric.mtx", nx.to_scipy_sparse_array(plain))
    scipy.io.mmwrite(f"{FOLDER}/scipy-general.mtx", nx.to_scipy_sparse_array(directed))
    scipy.io.mmwrite(f"{FOLDER}/scipy-dense.mtx", nx.to_numpy_array(plain))
    np.savetxt(f"{FOLDER}/numpy-matrix.txt", nx.to_numpy_array(directed))
    np.savetxt(f"{FOLDER}/numpy-edges.txt", np.array(EDGES))
    open(f"{FOLDER}/nauty.s6", "wb").write(nauty("copyg", "-s", f"{FOLDER}/networkx.g6"))
    open(f"{FOLDER}/nauty-cycle.g6", "wb").write(nauty("genspecialg", "-g", "-c70"))
    open(f"{FOLDER}/nauty-cycle.d6", "wb").write(nauty("genspecialg", "-z", "-c5"))
    book = openpyxl.Workbook()
    for row in [["A small network"], [], ["From", "To", "Weight"], *EDGES]:
        book.active.append([None, *row])
    matrix = book.create_sheet("matrix")
    for row in [[None, *LABELS], *([label, *row] for label, row in zip(LABELS, nx.to_numpy_array(plain).tolist()))]:
        matrix.append([cell or None for cell in row])
    book.save(f"{FOLDER}/openpyxl.xlsx")
    nx.write_gexf(named, f"{FOLDER}/networkx.gexf")
    nx.write_adjlist(plain, f"{FOLDER}/networkx.adjlist")
    json.dump(nx.cytoscape_data(named), open(f"{FOLDER}/networkx.cyjs", "w"))
    nx.nx_pydot.write_dot(named, f"{FOLDER}/pydot.dot")
    subprocess.run(["dot", "-Tdot", "-o", f"{FOLDER}/graphviz.gv", f"{FOLDER}/pydot.dot"], check=True)
    peer.write_dot(f"{FOLDER}/igraph.dot")
    scipy.io.hb_write(f"{FOLDER}/scipy.rua", scipy.sparse.csc_matrix(nx.to_numpy_array(directed)))
    np.save(f"{FOLDER}/numpy.npy", nx.to_numpy_array(plain))
    np.save(f"{FOLDER}/numpy-fortran.npy", np.asfortranarray(nx.to_numpy_array(directed)).astype(">f8"))
    np.savez_compressed(f"{FOLDER}/numpy.npz", nx.to_numpy_array(plain))
    for layout in ["csr", "csc", "coo", "dia", "bsr"]:
        scipy.sparse.save_npz(f"{FOLDER}/scipy-{layout}.npz", scipy.sparse.coo_matrix(nx.to_numpy_array(directed)).asformat(layout))
    # PHYLIP's own distances, square and as a lower triangle, and sna's DL.
    with tempfile.TemporaryDirectory() as folder:
        rows = ["ACGTACGTACGTACGT", "ACGTACGTACGTACGA", "ACGTACGTACGTTCCA", "ACGAACGTACCTTCCA"]
        open(f"{folder}/infile", "w").write("4 16\n" + "".join(f"Taxon {i:<4}{row}\n" for i, row in enumerate(rows)))
        for name, keys in [("square", "Y\n"), ("lower", "L\nY\n")]:
            subprocess.run(["phylip", "dnadist"], input=keys.encode(), cwd=folder, check=True, capture_output=True)
            shutil.move(f"{folder}/outfile", f"{FOLDER}/phylip-{name}.dist")
    script = f'sna::write.dl(unname(as.matrix(read.table("{FOLDER}/numpy-matrix.txt"))), "{FOLDER}/sna.dl")'
    subprocess.run(["Rscript", "-e", script], check=True)


def check():
    def from_igraph(peer):
        graph = nx.empty_graph(peer.vcount())
        graph.add_edges_from((*edge.tuple, edge.attributes()) for edge in peer.es)
        return graph

    def metis(path):
        assert b"is correct" in subprocess.run(["graphchk", path], capture_output=True).stdout
        return nx.Graph((u, int(v) - 1) for u, line in enumerate(open(path).readlines()[1:]) for v in line.split())

    # A reader, and what it must find besides the edges: labels, weights and the isolated vertex.
    readers = [
        ("gml", nx.read_gml, "lwn"),
        ("gml", lambda path: from_igraph(igraph.Graph.Read_GML(path)), "wn"),
        ("graphml", lambda path: nx.relabel_nodes(g := nx.read_graphml(path), dict(g.nodes(data="label"))), "lwn"),
        ("graphml", lambda path: from_igraph(igraph.Graph.Read_GraphML(path)), "wn"),
        ("net", nx.read_pajek, "lwn"),
        ("net", lambda path: from_igraph(igraph.Graph.Read_Pajek(path)), "wn"),
        ("json", lambda path: nx.node_link_graph(json.load(open(path))), "lwn"),
        ("json", lambda path: nx.node_link_graph(json.load(open(path)), link="edges"), "lwn"),
        ("gexf", lambda path: nx.read_gexf(path, relabel=True), "lwn"),
        ("mtx", lambda path: nx.from_scipy_sparse_array(scipy.io.mmread(path)), "wn"),
        ("el", lambda path: from_igraph(igraph.Graph.Read_Edgelist(path)), ""),
        ("wel", lambda path: nx.read_weighted_edgelist(path, nodetype=int), "w"),
        ("adj", lambda path: nx.from_numpy_array(np.loadtxt(path, delimiter=",", comments=None, skiprows=1, usecols=range(1, 8))), "wn"),
        ("g6", nx.read_graph6, "n"),
        ("s6", lambda path: nx.from_graph6_bytes(nauty("copyg", "-g", path).strip()), "n"),
        ("graph", metis, ""),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for extension, read, holds in readers:
            path = f"{folder}/out.{extension}"
            subprocess.run(["deno", "run", "-A", "cli.ts", "convert", f"{FOLDER}/networkx.graphml", path], check=True, capture_output=True)
            graph, names = read(path), LABELS if "l" in holds else range(7)
            found = {frozenset((u, v)): w if "w" in holds else 1 for u, v, w in graph.edges(data="weight")}
            assert found == {frozenset((names[u], names[v])): w if "w" in holds else 1 for u, v, w in EDGES}, (extension, found)
            assert "n" not in holds or list(graph) == list(names), extension
        # A skew matrix must come back exactly, in its new order.
        skew, ranks = "tests/fixtures/inputs/skew.mtx", [2, 0, 3, 1]
        np.savetxt(f"{folder}/ranks", ranks, fmt="%d")
        subprocess.run(["deno", "run", "-A", "cli.ts", "relabel", skew, f"{folder}/ranks", f"{folder}/skew.mtx"], check=True, capture_output=True)
        assert (scipy.io.mmread(f"{folder}/skew.mtx").toarray()[np.ix_(ranks, ranks)] == scipy.io.mmread(skew).toarray()).all()
        # nauty must write the very same sparse6, whose padding has a special case.
        for seed, size in enumerate([2, 4, 4, 8, 8, 16, 16, 63, 100]):
            graph = nx.gnp_random_graph(size - 1, 0.4, seed)
            graph.add_node(size - 1)
            nx.write_graph6(graph, f"{folder}/in.g6", header=False)
            for target, flag in [("sparse6", "-s"), ("graph6", "-g")]:
                ours = subprocess.run(["deno", "run", "-A", "cli.ts", "convert", f"{folder}/in.g6", "-", "--to", target], check=True, capture_output=True)
                assert ours.stdout == nauty("copyg", flag, f"{folder}/in.g6"), (target, size)
    print(f"The peers read all {len(readers)} files as written.")


{"write": write, "check": check}[sys.argv[1]]()
