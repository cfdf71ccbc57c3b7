// deno-lint-ignore-file no-control-regex
import { SeqlocError } from "../base/errors.ts";
import type { Content } from "./files.ts";

/** Files that can be recognised but not read, each with a way out. */

const EXPORT = "Export the network as GraphML or as a CSV of its edges";

/** What they start with, as Latin-1. */
const STARTS: readonly [RegExp, string][] = [
  [/^BZh\d1AY/, "compressed with bzip2. Unpack it, or use gzip"],
  [/^\xfd7zXZ/, "compressed with xz. Unpack it, or use gzip"],
  [/^\x28\xb5\x2f\xfd/, "compressed with zstd. Unpack it, or use gzip"],
  [/^(7z\xbc\xaf|Rar!|[^]{257}ustar)/, "an archive. Unpack it"],
  [/^\xd0\xcf\x11\xe0/, "an old Excel workbook. Save it as .xlsx or CSV"],
  [/^PK[^]{28}mimetypeapplication\/vnd.oasis/, "an OpenDocument file. Save it as .xlsx or CSV"],
  [/^HIC\0/, "a Juicer .hic file. Dump one chromosome at one resolution as text"],
  [
    /^## pairs format/,
    "a Hi-C file in the pairs format, with one read pair in a row. Bin the contacts first, as with cooler cload and cooler dump",
  ],
  [
    /^RD[ABX][23]\n/,
    `R's .RData file. In R, convert its first object with: write.csv(get(load("FILE")[1]), "table.csv")`,
  ],
  [
    /^(X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n|B\n[\x02\x03]\0\0\0)/,
    `R's .rds file. In R, convert it with: write.csv(readRDS("FILE"), "table.csv")`,
  ],
  [/^\x80[\x02-\x05][\x95c}\](]/, "a Python pickle. Save it with to_csv, numpy.save or networkx's write_graphml"],
  [/^(ARROW1|FEA1)/, "an Arrow or Feather file. Save it as Parquet or CSV"],
  [/^SQLite format 3/, "a SQLite database. Export the table as CSV"],
  [
    /^\$FL[23]@/,
    `an SPSS file. In R, convert it with: write.csv(foreign::read.spss("FILE", to.data.frame = TRUE), "table.csv")`,
  ],
  [
    /^(<stata_dta>|[\x68\x69\x6c\x6e-\x73][\x01\x02]\x01[\0-\x20])/,
    `a Stata file. In Python, convert it with: import pandas; pandas.read_stata("FILE").to_csv("table.csv")`,
  ],
  [
    /^(\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB)/,
    `a SAS file. In Python, convert it with: import pandas; pandas.read_sas("FILE").to_csv("table.csv")`,
  ],
  [/^\xe2\x9b\xbe gt/, `graph-tool's own format. ${EXPORT}`],
  [/^(%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture or a PDF, which is binary data and holds no graph to read"],
  [/^\s*(<!doctype html|<html)/i, "a web page. Download the raw file instead"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer. Fetch the file itself with git lfs pull"],
  [/^\s*\(tlp\s/, `a Tulip file. ${EXPORT}`],
  [/^(#.*\n|\s)*LEDA\.GRAPH/, `a LEDA file. ${EXPORT}`],
  [/^\s*nodedef>/i, `a GDF file. ${EXPORT}`],
  [/^\s*\*(node|tie) data/i, `a NetDraw VNA file. ${EXPORT}`],
  [/^\s*\*Nodes\b.*\n\s*id\*int/i, `a Network Workbench file. ${EXPORT}`],
  [/^(#.*\n|\s)*@nodes\s/, `a LEMON file. ${EXPORT}`],
  [/^\s*#NEXUS/i, "a NEXUS file. Save its distances in PHYLIP's format"],
  [
    /^\s*\([^\n;]*,[^\n;]*\)[^\s;]*;\s*$|^\s*\((?=[^]{1000})[\s(]*[^\s(),;]+:[\d.e-]+\s*,[^;]*:[\d.e-]+\s*[,)]/,
    "a tree in Newick's format. Save its edges as CSV, or its distances in PHYLIP's format",
  ],
  [/^\s*(@prefix\s|<http[^>\s]*>\s+<http[^>\s]*>\s+\S+\s+\.)/, "an RDF file. Save the triples that are edges as CSV"],
  [
    /^# \S+[\r\n]+(\S+( \S+)?[\r\n]+)+# \S+[\r\n]+\S+( \S+)?[\r\n]+(\S+( \S+)?[\r\n]+)*# \S+[\r\n]/,
    `igraph's LGL format. ${EXPORT}`,
  ],
  [/^(Weighted)?AdjacencyGraph\s/, `Ligra's adjacency format. ${EXPORT}`],
  [
    /^(NAME|TYPE) ?:[^]*\n(NODE_COORD|EDGE_WEIGHT)_/,
    "a TSPLIB file. Save its points as CSV, and read that with observations (--observations euclidean)",
  ],
  [/^(HEADER {4}|ATOM {2}[ \d]{5} )/, "a PDB structure. List its contacts as edges first"],
  [/^\s*\[\s*\{\s*"numberVerification"/, "Cytoscape's older CX. Export it as CX2 or GraphML"],
];

/** The root elements of other XML formats. */
const ROOTS =
  /^(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?(gxl|sbml|RDF|osm|pathway|svg|Workbook|DynamicNetwork|graph)[\s>]/;

/** R packs its files with xz or bzip2 too, and then only their names tell. */
const NAMED: Readonly<Record<string, string>> = { rds: "X\n\0\0\0\x03", rdata: "RDX3\n", rda: "RDX3\n" };

/** An ARFF file may start with pages of comments. */
function isArff(content: Content): boolean {
  const lines = new TextDecoder().decode(content.read(0, 2 ** 16)).split(/[\r\n]/, 2000);
  return /^\s*@relation\s/i.test(lines.find((line) => !/^\s*(%|$)/.test(line)) ?? "");
}

const ARFF = `a Weka ARFF file. In R, convert it with: write.csv(foreign::read.arff("FILE"), "table.csv")`;

export function refuseForeign(content: Content, extension: string): void {
  const first = String.fromCharCode(...content.read(0, 1024));
  const start = /^(BZh|\xfd7zXZ)/.test(first) && Object.hasOwn(NAMED, extension) ? NAMED[extension] : first;
  const foreign = STARTS.find(([pattern]) => pattern.test(start))?.[1] ?? (isArff(content) && ARFF);
  // A line of code is left as it is to be typed.
  if (foreign) throw new SeqlocError(`It is ${foreign}${foreign.includes('"FILE"') ? "" : "."}`);
  const root = ROOTS.exec(start)?.[1];
  if (root) {
    throw new SeqlocError(
      `It is XML in the format ${root === "graph" ? "XGMML" : root}, which seqloc does not read. ${EXPORT}.`,
    );
  }
}
