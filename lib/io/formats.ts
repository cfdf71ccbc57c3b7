import { lookUp } from "../base/options.ts";
import type { Format } from "./format.ts";
import { DIMACS } from "./formats/dimacs.ts";
import { GML } from "./formats/gml.ts";
import { GRAPH6, SPARSE6 } from "./formats/graph6.ts";
import { GRAPHML } from "./formats/graphml.ts";
import { GRAPHOLOGY, NODE_LINK } from "./formats/json.ts";
import { MATRIX_MARKET } from "./formats/matrix_market.ts";
import { METIS } from "./formats/metis.ts";
import { PAJEK } from "./formats/pajek.ts";
import { SERIALIZED } from "./formats/serialized.ts";
import { CSV, EDGELIST, EL, MATRIX, TSV, WEL } from "./formats/tables.ts";
import { XLSX } from "./formats/xlsx.ts";

/** Content is tried against the rows in this order. */
export const FORMATS: Readonly<Record<string, Format>> = {
  edgelist: EDGELIST,
  el: EL,
  wel: WEL,
  csv: CSV,
  tsv: TSV,
  matrix: MATRIX,
  xlsx: XLSX,
  sg: SERIALIZED,
  mtx: MATRIX_MARKET,
  graphml: GRAPHML,
  json: NODE_LINK,
  graphology: GRAPHOLOGY,
  gml: GML,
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
