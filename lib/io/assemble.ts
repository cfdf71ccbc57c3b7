/** From bytes to a graph, in any format. It is loaded when the first file is read. */
import { SeqlocError } from "../base/errors.ts";
import { countedVertices, grouped, listed, quote } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { type Content, extensionOf, gunzipped, inFile, openFile } from "./files.ts";
import { finishGraphAsync } from "./finish_graph.ts";
import { refuseForeign } from "./foreign.ts";
import type { Format, Found, Reading } from "./format.ts";
import { formatNamed, formatOfExtension, FORMATS } from "./formats.ts";
import { isParquet, parquetRows } from "./formats/parquet.ts";
import { isWorkbook, workbookRows } from "./formats/xlsx.ts";
import { toNumber } from "./numbers.ts";
import { recordedOrigin } from "./origin_mark.ts";
import { Source } from "./source.ts";
import { bothWays } from "./sparse.ts";
import { applyNodeTable, cellsOfTable } from "./tables/node_table.ts";
import { type Rows, rowsOf } from "./tables/rows.ts";

export async function openSource(packed: Content, extension: string, encoding?: string): Promise<Source> {
  const content = await gunzipped(packed);
  refuseForeign(content);
  return new Source(content, extension, encoding);
}

/** The rows of a table: in text, a workbook or Parquet. */
export function tableOf(source: Source, sheet?: string): Promise<Rows> {
  return isWorkbook(source) ? workbookRows(source, sheet) : isParquet(source) ? parquetRows(source) : rowsOf(source);
}

function formatOf(source: Source, name: string | undefined): Format {
  // A workbook or an array may hold edges or a matrix, and `format` says which.
  const container = [FORMATS.xlsx, FORMATS.npy, FORMATS.parquet].find((format) => format.recognizes!(source));
  if (container) return container;
  if (name !== undefined) return formatNamed(name);
  const named = formatOfExtension(source.extension);
  if (named?.recognizes?.(source)) return named;
  return Object.values(FORMATS).find((format) => format.recognizes?.(source)) ?? named ?? FORMATS.edgelist;
}

function weightsFrom({ edgeAttributes = {}, weights }: Found, name: string): Float64Array {
  if (weights && /^(weight|value)$/i.test(name) && !Object.hasOwn(edgeAttributes, name)) return weights;
  if (!Object.hasOwn(edgeAttributes, name)) {
    throw new SeqlocError(
      `It has no edge attribute ${quote(name)}. It has: ${listed(Object.keys(edgeAttributes).map(quote)) || "none"}.`,
    );
  }
  return Float64Array.from(edgeAttributes[name], (value, edge) => {
    const weight = typeof value === "boolean" ? Number(value) : toNumber(String(value));
    if (Number.isNaN(weight)) {
      throw new SeqlocError(`Edge ${edge} has ${quote(value)} for ${quote(name)}, which is not a finite number.`);
    }
    return weight;
  });
}

async function findGraph(source: Source, options: Reading): Promise<Found> {
  const format = formatOf(source, options.format), named = options.format && formatNamed(options.format);
  const name = Object.entries(FORMATS).find(([, row]) => row === named)?.[0];
  const found = await format.read(source, name ? { ...options, format: name } : options);
  if (options.source !== undefined && !found.tookWeight) {
    throw new SeqlocError("It is not a table of edges, so source and target have no columns to name.");
  }
  if (options.observations && !found.data) {
    throw new SeqlocError("It is not a table of numbers, so it holds no observations.");
  }
  if (options.weight !== undefined && !found.tookWeight) found.weights = weightsFrom(found, String(options.weight));
  if ((options.weighted || options.values) && !found.weights && !found.data && !found.matrix) {
    const columns = Object.keys(found.edgeAttributes ?? {}).length > 0
      ? " Name their column with weight (--weight)."
      : "";
    throw new SeqlocError(`Weights were asked for, but it has none.${columns}`);
  }
  if (options.weighted && found.matrix) found.weights ??= new Float64Array(found.sources.length).fill(1);
  if (options.vertices !== undefined && options.vertices !== found.vertexCount) {
    throw new SeqlocError(
      `It declares ${countedVertices(found.vertexCount)}, not the ${grouped(options.vertices)} asked for.`,
    );
  }
  found.origin = recordedOrigin(source, found);
  return options.directed && found.symmetric ? bothWays(found) : found;
}

/** Reads the vertex table, if any, then the edges, and applies the options that are the same for every format. */
export async function assemble(
  source: Source,
  options: Reading,
  within: <T>(read: () => T | Promise<T>) => Promise<T>,
): Promise<Graph> {
  const { nodes } = options;
  const { notices } = source;
  const content = nodes === undefined ? undefined : await openFile(nodes);
  const table = content && await inFile(nodes!, async () => {
    const own = await openSource(content, extensionOf(nodes!), options.encoding);
    const rows = await tableOf(own);
    return { rows, knownIds: cellsOfTable(rows), notices: own.notices };
  });
  const reading = { ...options, knownIds: table?.knownIds };
  let found = await within(() => findGraph(source, reading));
  if (table) {
    found = await inFile(nodes!, () => applyNodeTable(found, table.rows, reading, table.notices));
    notices.push(...table.notices);
  }
  return await within(() => finishGraphAsync(found, options, notices));
}
