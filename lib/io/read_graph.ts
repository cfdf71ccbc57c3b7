import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, checkValue, either, FLAG, integer, oneOf, other, type Rules, TEXT } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { countedVertices, grouped } from "../base/text.ts";
import { adopt, type Graph, partsOf } from "../graph/graph.ts";
import { pickEdges } from "../graph/relabel.ts";
import { type Content, extensionOf, gunzipped, inFile, inMemory, openFile, PATH } from "./files.ts";
import type { Format, Found, Reading, ReadOptions } from "./format.ts";
import { formatNamed, formatOfExtension, FORMATS } from "./formats.ts";
import { isWorkbook, workbookRows } from "./formats/xlsx.ts";
import { recordedOrigin } from "./origin_mark.ts";
import { Source } from "./source.ts";
import { applyNodeTable } from "./tables/node_table.ts";
import { type Rows, rowsOf } from "./tables/rows.ts";

const RULES: Rules<ReadOptions> = {
  format: TEXT,
  directed: FLAG,
  weighted: FLAG,
  vertices: integer(0),
  ids: oneOf(["index", "numeric", "names"]),
  nodes: PATH,
  header: FLAG,
  delimiter: other("one character", (value) => typeof value === "string" && /^[^"\n\r]$/.test(value)),
  encoding: TEXT,
  sheet: TEXT,
};

/** What the bytes of other kinds of file start with. */
const FOREIGN: readonly [string, string][] = [
  ["BZh91AY", "compressed with bzip2. Unpack it, or use gzip"],
  ["\xfd7zXZ", "compressed with xz. Unpack it, or use gzip"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd. Unpack it, or use gzip"],
  ["\xd0\xcf\x11\xe0", "an old Excel workbook. Save it as .xlsx or CSV"],
  ["MATLAB ", "a MATLAB file. Save it as Matrix Market or CSV"],
];

export async function openSource(content: Content, extension: string, encoding?: string): Promise<Source> {
  const start = String.fromCharCode(...content.read(0, 8)),
    foreign = FOREIGN.find(([magic]) => start.startsWith(magic));
  if (foreign) throw new SeqlocError(`It is ${foreign[1]}.`);
  return new Source(await gunzipped(content), extension, encoding);
}

/** The rows of a table, in text or in a workbook. */
export function tableOf(source: Source, sheet?: string): Promise<Rows> {
  return isWorkbook(source) ? workbookRows(source, sheet) : rowsOf(source);
}

function formatOf(source: Source, name: string | undefined): Format {
  // A workbook may hold edges or a matrix, and `format` says which.
  if (name !== undefined && !isWorkbook(source)) return formatNamed(name);
  const named = formatOfExtension(source.extension);
  if (named?.recognizes?.(source)) return named;
  return Object.values(FORMATS).find((format) => format.recognizes?.(source)) ?? named ?? FORMATS.edgelist;
}

/** Each edge of a symmetric matrix, in both of its directions. */
function bothWays(found: Found): Found {
  const { sources, targets } = found, count = sources.length;
  const extra = identity(count).filter((edge) => sources[edge] !== targets[edge]);
  const rows = identity(count + extra.length);
  rows.set(extra, count);
  const parts = partsOf(pickEdges(adopt(found), rows));
  extra.forEach((edge, i) => [parts.sources[count + i], parts.targets[count + i]] = [targets[edge], sources[edge]]);
  return { ...found, ...parts };
}

async function findGraph(source: Source, options: Reading): Promise<Found> {
  const format = formatOf(source, options.format), named = options.format && formatNamed(options.format);
  const name = Object.keys(FORMATS).find((key) => FORMATS[key] === named);
  const found = await format.read(source, name ? { ...options, format: name } : options);
  if (options.weighted && !found.weights) {
    const columns = Object.keys(found.edgeAttributes ?? {}).length > 0 ? ' Name their column "weight".' : "";
    throw new SeqlocError(`Weights were asked for, but it has none.${columns}`);
  }
  if (options.vertices !== undefined && options.vertices !== found.vertexCount) {
    throw new SeqlocError(
      `It declares ${countedVertices(found.vertexCount)}, not the ${grouped(options.vertices)} asked for.`,
    );
  }
  found.origin = recordedOrigin(source, found);
  return options.directed && found.symmetric ? bothWays(found) : found;
}

async function finish(found: Found, notices: string[], options: Reading): Promise<Graph> {
  const { nodes } = options, edges = found;
  if (nodes !== undefined) {
    const content = await openFile(nodes);
    found = await inFile(nodes, async () => {
      const source = await openSource(content, extensionOf(nodes), options.encoding);
      const declared = applyNodeTable(edges, await tableOf(source), source.notices);
      notices.push(...source.notices);
      return declared;
    });
  }
  return adopt({ ...found, directed: options.directed ?? found.directed, notices: [...new Set(notices)] });
}

function checkReading(owner: string, options: ReadOptions): void {
  checkOptions(owner, options, RULES);
  if (options.format !== undefined) formatNamed(options.format);
  if (options.vertices !== undefined && (options.ids ?? "index") !== "index") {
    throw new UsageError(`With the option vertices the ids are indices, so ids cannot be ${options.ids}.`);
  }
}

/** {@link readGraph} for the command line, which also knows whether a rank file is involved. */
export async function readGraphFile(path: string | URL, options: ReadOptions, preferIndices: boolean): Promise<Graph> {
  checkValue("The path", path, PATH);
  checkReading("readGraph", options);
  const content = await openFile(path);
  const [found, { notices }] = await inFile(path, async () => {
    const source = await openSource(content, extensionOf(path), options.encoding);
    return [await findGraph(source, { ...options, preferIndices }), source] as const;
  });
  return await finish(found, notices, options);
}

/**
 * Reads a graph from a file, or from standard input for "-". The format, gzip, the encoding and a table's layout are
 * found from the content. Whatever was decided on the way is in the graph's `notices`. docs/formats.md has the rules.
 *
 * @example
 * ```ts
 * const graph = await readGraph("data/football.csv", { nodes: "data/football.nodes.csv" });
 * console.log(graph.vertexCount, graph.labels?.[0]); // 115 BrighamYoung
 * ```
 */
export function readGraph(path: string | URL, options: ReadOptions = {}): Promise<Graph> {
  return readGraphFile(path, options, false);
}

/** {@link readGraph} for the content of a file that is already in memory. */
export async function parseGraph(content: string | Uint8Array, options: ReadOptions = {}): Promise<Graph> {
  checkValue("The content", content, either(TEXT, other("a Uint8Array", (value) => value instanceof Uint8Array)));
  checkReading("parseGraph", options);
  const text = typeof content === "string";
  const source = await openSource(
    inMemory(text ? new TextEncoder().encode(content) : content),
    "",
    text ? "utf-8" : options.encoding,
  );
  return await finish(await findGraph(source, options), source.notices, options);
}
