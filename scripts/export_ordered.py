"""Writes the networks of data/ that have an order from outside. Run from the project's root with /usr/bin/python3.

It needs npm, and Debian's r-cran-bio3d, python3-cooler-examples and python3-h5py.
"""
import csv
import io
import itertools
import math
import subprocess
import tarfile
import tempfile
from collections import Counter

import h5py


def write(name, edge_header, edges, vertex_header, vertices):
    for path, rows in [(f"data/{name}.csv", [edge_header, *edges]), (f"data/{name}.nodes.csv", [vertex_header, *vertices])]:
        with open(path, "w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


def flights():
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["npm", "pack", "--silent", "vega-datasets@3.3.1"], cwd=folder, check=True)
        with tarfile.open(f"{folder}/vega-datasets-3.3.1.tgz") as package:
            routes, airports = (
                list(csv.DictReader(io.TextIOWrapper(package.extractfile(f"package/data/{name}.csv"))))
                for name in ["flights-airport", "airports"]
            )
    codes = sorted({route[end] for route in routes for end in ["origin", "destination"]})
    counts = Counter()
    for route in routes:
        counts[tuple(sorted(codes.index(route[end]) for end in ["origin", "destination"]))] += int(route["count"])
    by_code = {airport["iata"]: airport for airport in airports}
    columns = ["state", "latitude", "longitude"]
    write("flights", ["source", "target", "weight"], [(*pair, count) for pair, count in sorted(counts.items())],
          ["id", "label", *columns], [(v, code, *(by_code[code][key] for key in columns)) for v, code in enumerate(codes)])


def lysozyme():
    lines = open("/usr/lib/R/site-library/bio3d/examples/1hel.pdb")
    atoms = [line for line in lines if line.startswith("ATOM") and line[12:16].strip() == "CA"]
    points = [[float(atom[at:at + 8]) for at in (30, 38, 46)] for atom in atoms]
    edges = [(u, v) for u, v in itertools.combinations(range(len(atoms)), 2) if math.dist(points[u], points[v]) <= 8]
    write("lysozyme", ["source", "target"], edges, ["id", "label", "residue"],
          [(v, f"{atom[17:20].title()}{int(atom[22:26])}", int(atom[22:26])) for v, atom in enumerate(atoms)])


def gm12878():
    with tarfile.open("/usr/share/doc/python3-cooler/tests.tar.xz") as archive:
        cool = h5py.File(io.BytesIO(archive.extractfile("tests/data/hg19.GM12878-MboI.matrix.2000kb.cool").read()))
    assert cool["chroms/name"][0] == b"chr1"
    starts = cool["bins/start"][: cool["indexes/chrom_offset"][1]].tolist()
    pixels = zip(*(cool[f"pixels/{key}"][:].tolist() for key in ["bin1_id", "bin2_id", "count"]))
    write("gm12878", ["source", "target", "weight"], [(u, v, count) for u, v, count in pixels if u < v < len(starts)],
          ["id", "label", "start"], [(v, f"{start // 10**6} Mb", start) for v, start in enumerate(starts)])


flights()
lysozyme()
gm12878()
