import { UsageError } from "../base/errors.ts";
import { lookUp } from "../base/options.ts";
import { quote } from "../base/text.ts";
import { extensionOf } from "./files.ts";
import type { Format, FormatName } from "./format.ts";
import { HDF5 } from "./formats/biology.ts";
import { SIF } from "./formats/cytoscape.ts";
import { DIMACS } from "./formats/dimacs.ts";
import { DOT } from "./formats/dot.ts";
import { GEXF } from "./formats/gexf.ts";
import { GML } from "./formats/gml.ts";
import { GRAPH6, SPARSE6 } from "./formats/graph6.ts";
import { GRAPHML } from "./formats/graphml.ts";
import { HARWELL_BOEING } from "./formats/harwell_boeing.ts";
import { GRAPHOLOGY, NODE_LINK } from "./formats/json.ts";
import { MATLAB } from "./formats/matlab.ts";
import { MATRIX_MARKET } from "./formats/matrix_market.ts";
import { METIS } from "./formats/metis.ts";
import { NUMPY } from "./formats/numpy.ts";
import { PAJEK } from "./formats/pajek.ts";
import { PARQUET } from "./formats/parquet.ts";
import { PHYLIP } from "./formats/phylip.ts";
import { SERIALIZED } from "./formats/serialized.ts";
import { ADJACENCY_LIST, CSV, EDGELIST, EL, MATRIX, TSV, WEL } from "./formats/tables.ts";
import { UCINET } from "./formats/ucinet.ts";
import { XLSX } from "./formats/xlsx.ts";

/** Content is tried against the rows in this order. */
export const FORMATS: Readonly<Record<FormatName, Format>> = {
  edgelist: EDGELIST,
  el: EL,
  wel: WEL,
  csv: CSV,
  tsv: TSV,
  matrix: MATRIX,
  adjlist: ADJACENCY_LIST,
  xlsx: XLSX,
  npy: NUMPY,
  parquet: PARQUET,
  hdf5: HDF5,
  mat: MATLAB,
  sg: SERIALIZED,
  mtx: MATRIX_MARKET,
  graphml: GRAPHML,
  gexf: GEXF,
  json: NODE_LINK,
  graphology: GRAPHOLOGY,
  gml: GML,
  dot: DOT,
  sif: SIF,
  dl: UCINET,
  hb: HARWELL_BOEING,
  phylip: PHYLIP,
  pajek: PAJEK,
  metis: METIS,
  dimacs: DIMACS,
  graph6: GRAPH6,
  sparse6: SPARSE6,
};

export function formatOfExtension(extension: string): Format | undefined {
  return Object.values(FORMATS).find((format) => format.extensions.includes(extension));
}

/** A format by its name, or by one of its extensions. */
export function formatNamed(name: string): Format {
  const key = name.toLowerCase();
  return (Object.hasOwn(FORMATS, key) ? undefined : formatOfExtension(key)) ?? lookUp("format", FORMATS, key);
}

/** The format that a path or a name calls for, if it can be written. */
export function writableFormat(path: string | URL, name?: string): Format & Required<Pick<Format, "write" | "holds">> {
  const extension = extensionOf(path);
  const format = name !== undefined ? formatNamed(name) : extension ? formatOfExtension(extension) : FORMATS.edgelist;
  if (format?.write && format.holds) return { ...format, write: format.write, holds: format.holds };
  const names = Object.entries(FORMATS).filter(([, row]) => row.write).map(([key]) => key).join(", ");
  throw new UsageError(`Cannot write the format ${quote(name ?? extension)}. Choose from: ${names}.`);
}
