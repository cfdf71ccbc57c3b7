/** A table with one edge in each row. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { maximum } from "../../base/sorting.ts";
import { counted, quote } from "../../base/text.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { checkLimit } from "../../graph/limits.ts";
import { Columns, MAX_NAMES, uniqueNames } from "../columns.ts";
import type { Found, Reading } from "../format.ts";
import { checkCount, numberAt, NumberColumn, toNumber, typedColumn } from "../numbers.ts";
import { MAX_TEXT_BYTES, type Source } from "../source.ts";
import { findLayout, type Layout } from "./layout.ts";
import { scanPlainEdges } from "./plain_edges.ts";
import { readPreamble } from "./preamble.ts";
import type { Row, Rows } from "./rows.ts";
import { type ListedEdges, settleVertices } from "./vertex_ids.ts";

/** The entries of a Python dict as networkx writes it. Lists and dicts inside it stay text. */
function readDict(line: number, text: string): [string, unknown][] {
  if (!text.endsWith("}")) throw lineError(line, "the edge's attributes have no closing brace. Is the file cut short?");
  const entries: [string, unknown][] = [], constants = new Map([["True", true], ["False", false], ["None", null]]);
  const valueOf = (piece: string): unknown => {
    if (/^(['"]).*\1$/.test(piece)) return piece.slice(1, -1).replace(/\\(['"\\])/g, "$1");
    const number = toNumber(piece.replace(/^np\.\w+\((.*)\)$/, "$1"));
    return constants.has(piece) ? constants.get(piece) : Number.isNaN(number) ? piece : number;
  };
  let depth = 0, key: string | undefined, start = 1;
  for (const { 0: token, index } of text.matchAll(/'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[[\](){}:,]/g)) {
    if ("[({".includes(token)) depth++;
    if ("])}".includes(token)) depth--;
    if (depth > 1 || !(depth === 0 || token === ":" || token === ",")) continue;
    const piece = text.slice(start, index).trim();
    if (token === ":") key = String(valueOf(piece));
    else if (key !== undefined) entries.push([key, valueOf(piece)]), key = undefined;
    else if (piece) throw lineError(line, `the edge's attributes ${quote(text)} are not a dict.`);
    start = index + 1;
  }
  return entries;
}

function readRows(rows: Rows, layout: Layout): ListedEdges {
  const { firstLine, names, width, source, target, weight, named } = layout;
  const edges = new EdgeBuffer(),
    codes = new Map<string, number>(),
    ids = { texts: [] as string[], lines: [] as number[] };
  const weights = new NumberColumn("weight", rows.delimiter), dicts = new Columns();
  const extras = Array.from({ length: width }, (_, column) => ({ column, cells: [] as string[] }))
    .filter(({ column }) => ![source, target, weight].includes(column) && names?.[column] !== "");
  const codeOf = (line: number, what: string, id: string | undefined): number => {
    if (!id) throw lineError(line, `the edge has no ${what}. Each row needs two vertices.`);
    let code = codes.get(id);
    if (code === undefined) {
      checkLimit(ids.lines.push(line), MAX_NAMES, "distinct ids", "Plain integer edge lists may have more.");
      codes.set(id, code = ids.texts.push(id) - 1);
    }
    return code;
  };
  // "#tag other" among names is an edge; "# remark" is not.
  const isEdge = ({ comment, cells }: Row): boolean =>
    !comment || (named && cells.length === width && /^[#%][^\s#%]/.test(comment));
  let comments = 0;
  rows.forEach((row) => {
    const { line, cells } = row;
    if (line < firstLine) return;
    if (!isEdge(row)) return void (comments += Number(edges.count > 0));
    if (names && cells[source] === names[source] && cells[target] === names[target]) {
      throw lineError(line, "the header is repeated. Remove it, or all but the first.");
    }
    const u = codeOf(line, "source", cells[source]), v = codeOf(line, "target", cells[target]);
    if (!names && cells.length === 3 && cells[2].startsWith("{")) {
      const entries = readDict(line, cells[2]), given = entries.find(([key]) => key === "weight");
      dicts.set(edges.count, entries.filter((entry) => entry !== given));
      return edges.add(u, v, given && numberAt(line, "weight", String(given[1])));
    }
    if (cells.length > width) {
      throw lineError(
        line,
        `the row has ${cells.length} cells, but ${names ? "the header has" : "most have"} ${width}.`,
      );
    }
    for (const extra of extras) if (cells[extra.column]) extra.cells[edges.count] = cells[extra.column];
    edges.add(u, v, weight < 0 ? undefined : weights.read(line, cells[weight]));
  });
  weights.finish();
  const kept = extras.filter(({ cells }) => names || cells.length > 0);
  const keptNames = uniqueNames(kept.map(({ column }) => names?.[column] ?? `column${column + 1}`));
  const edgeAttributes = Object.fromEntries([
    ...Object.entries(dicts.finish(edges.count)),
    ...kept.map(({ cells }, i) => {
      const all = Array.from({ length: edges.count }, (_, edge) => cells[edge] ?? "");
      return [keptNames[i], typedColumn(all, rows.delimiter)];
    }),
  ]);
  return { ...edges.finish(), edgeAttributes, ids, comments };
}

/** Below this size the general reader is quick enough, and its errors know their lines. */
const FAST_FROM = 2 ** 16;

function listEdges(source: Source, rows: Rows, layout: Layout, options: Reading): ListedEdges {
  const { delimiter } = rows, weighted = layout.weight === 2;
  const plain = source.content.size > FAST_FROM && source.narrow && delimiter.length === 1 && !layout.named &&
    layout.source === 0 && layout.target === 1 && layout.width === (weighted ? 3 : 2) && options.ids !== "names";
  const scanned = plain ? scanPlainEdges(source.content, delimiter, layout.firstLine, weighted) : undefined;
  if (typeof scanned === "object") return scanned;
  if (scanned && source.content.size > MAX_TEXT_BYTES) {
    throw lineError(scanned, "this is not a row of plain whole numbers, as every row of so large a file must be.");
  }
  return readRows(rows, layout);
}

/** KONECT numbers the two sides of a bipartite graph separately, so the second is moved up past the first. */
function separateSides(edges: ListedEdges, notices: string[]): void {
  const values = edges.ids?.texts.map(Number);
  if (values?.some((value) => value !== value >>> 0 || value >= 2 ** 31)) {
    throw new SeqlocError("The ids of a bipartite KONECT file must be whole numbers from 1.");
  }
  if (values) { for (const ends of [edges.sources, edges.targets]) ends.set(ends.map((code) => values[code])); }
  const shift = maximum(edges.sources);
  edges.targets = edges.targets.map((id) => id + shift);
  edges.ids = undefined;
  notices.push(`The graph is bipartite, so ${shift} is added to the ids of its second column.`);
}

export function readEdgeTable(source: Source, rows: Rows, options: Reading): Found {
  const { notices } = source, layout = findLayout(rows, options.header), preamble = readPreamble(rows.head);
  const edges = listEdges(source, rows, layout, options), count = edges.sources.length;
  // Some undirected files list each edge both ways and count it once.
  if (preamble.edges && count !== 2 * preamble.edges.count) {
    checkCount(preamble.edges.line, "edges", preamble.edges.count, count);
  }
  if (count === 0 && !layout.names && options.vertices === undefined && !options.nodes) {
    throw new SeqlocError("There are no edges in it.");
  }
  notices.push(...layout.notices);
  if (edges.comments > 0) notices.push(`Set aside: ${counted(edges.comments, "comment line")} among the edges.`);
  if (preamble.bipartite) separateSides(edges, notices);
  const vertices = settleVertices(edges, options, notices), { sources, targets, weights, edgeAttributes } = edges;
  return { ...vertices, sources, targets, weights, edgeAttributes, directed: preamble.directed };
}
