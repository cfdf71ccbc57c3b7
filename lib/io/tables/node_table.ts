/** The vertex table: one row for each vertex, in the graph's own order. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { nearest } from "../../base/nearest.ts";
import type { Notice } from "../../base/notices.ts";
import { gather, indicesWhere, maximum } from "../../base/sorting.ts";
import { counted, countedVertices, grouped, listed, quote } from "../../base/text.ts";
import { adopt, type Graph, type TwoMode } from "../../graph/graph.ts";
import { pickEdges, pickRows } from "../../graph/pick.ts";
import { renumberedGaps } from "../../graph/record.ts";
import { modesOf } from "../../graph/two_mode.ts";
import { MAX_NAMES, uniqueNames } from "../columns.ts";
import { writableColumns } from "../describe.ts";
import type { Found, Reading } from "../format.ts";
import { typedColumn, wholeNumber } from "../numbers.ts";
import { rowWriter } from "../write_csv.ts";
import type { Chunks } from "../write_file.ts";
import { MISSING_END } from "./edge_table.ts";
import { allDistinct, columnOf, isWhole } from "./evidence.ts";
import { noteTitle, unmarked } from "./header.ts";
import { columnNamed, headingKey, TOTAL } from "./headings.ts";
import { idsOfFound } from "./listing.ts";
import { ID_HEADING, matchedByPosition, vertexFinder } from "./matching.ts";
import type { Row, Rows } from "./rows.ts";

/** Other headings under which vertices are listed. */
const KEY_HEADING =
  /(id|name|code)$|^(person|species|gene|protein|user|actor|site|individual|subject|sample|taxon|neuron)$/;

/** Every cell below the first row, so that a reader of edges can tell a vertex from a heading. */
export function cellsOfTable(table: Rows): Set<string> {
  const cells = new Set<string>();
  table.forEach((row) => {
    for (const cell of row.cells.slice(0, 4)) {
      if (cells.size < MAX_NAMES && !MISSING_END.test(cell)) cells.add(wholeNumber(cell) ?? cell);
    }
    if (row.cells[0] === "NA") cells.add("NA");
  });
  for (const cell of table.head[0]?.cells ?? []) {
    if (
      !table.head.slice(1).some((row) => row.cells.includes(cell)) &&
      table.head[0].cells.some((each) => ID_HEADING.test(headingKey(each)))
    ) cells.delete(cell);
  }
  return cells;
}

interface VertexTable {
  names: string[];
  rows: Row[];
  title: Row[];
}

function splitTable(table: Rows, find: (id: string) => number | undefined, key: Reading["key"]): VertexTable {
  const all: Row[] = [];
  let remark: Row | undefined;
  table.forEach((row) => {
    if (!row.comment || find(row.cells[0]) !== undefined) all.push(row);
    else if (all.length === 0) remark = { ...row, cells: unmarked(row) };
  });
  if (all.length === 0) throw new SeqlocError("The vertex table has no rows.");
  const isHeading = (cell: string): boolean => ID_HEADING.test(headingKey(cell)) || (cell === key && !isWhole(cell));
  const known = ({ cells }: Row): boolean => cells.some((cell) => find(cell) !== undefined);
  const inventive = ({ cells }: Row): boolean => cells[0] === "" && cells.length > 1;
  const firstKnown = all.findIndex((row) =>
    known(row) && !inventive(row) && !(row.cells.some(isHeading) && find(row.cells[0]) === undefined)
  );
  const top = all.slice(0, Math.min(10, firstKnown < 0 ? 10 : firstKnown));
  let headerAt = top.findIndex(({ cells }) => cells.some(isHeading));
  const wordy = ({ cells }: Row, at: number): boolean =>
    !wholeNumber(cells[0]) && cells.length >= Math.max(2, (all[at + 1]?.cells.length ?? 0) - 1);
  if (headerAt < 0 && firstKnown > 0) {
    headerAt = top.findIndex((row, at) => wordy(row, at) || (row.quoted && all[at + 1].width === row.cells.length + 1));
  }
  const rows = all.slice(headerAt + 1);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const marked =
    headerAt < 0 && remark?.cells.length === width && (table.delimiter !== " " || remark.cells.some(isHeading))
      ? remark
      : undefined;
  let names = (all[headerAt] ?? marked)?.cells ??
    Array.from({ length: width }, (_, i) => i === 0 ? "id" : `column${i + 1}`);
  // R leaves out the heading of its row names.
  if (rows.length > 0 && rows.every((row) => row.width === names.length + 1) && width > names.length) {
    names = ["", ...names];
  }
  const wide = rows.find(({ cells }) => cells.length > names.length);
  if (wide) throw lineError(wide.line, `the row has ${wide.cells.length} cells, but the header has ${names.length}.`);
  const totals = TOTAL.test(rows.at(-1)?.cells[0] ?? "") &&
    !known({ ...rows.at(-1)!, cells: rows.at(-1)!.cells.slice(0, 1) });
  return { names, rows: totals ? rows.slice(0, -1) : rows, title: all.slice(0, Math.max(0, headerAt)) };
}

/** Edges may name their vertices by id or by label, so the column that matches best is the key. */
function findKey({ names, rows }: VertexTable, find: (id: string) => number | undefined): number {
  const keys = names.map(headingKey);
  const columns = names.map((_, column) => columnOf(rows, column));
  const matches = columns.map((cells) => new Set(cells.map(find).filter((v) => v !== undefined)).size);
  const numbersRows = (column: number): boolean =>
    column === 0 && /^(|x|unnamed0|index|row)$/.test(keys[0]) && columns[0].every(isWhole);
  const rank = (column: number): number =>
    ID_HEADING.test(keys[column])
      ? 0
      : numbersRows(column)
      ? 2
      : KEY_HEADING.test(keys[column]) || column === 0
      ? 1
      : 2;
  const candidates = [...keys.keys()].filter((column) => rank(column) < 2 || allDistinct(columns[column]));
  const most = maximum(candidates.map((column) => matches[column]));
  // A column that is headed as the key keeps that role unless another matches far better.
  const fitting = candidates.filter((column) =>
    matches[column] === most ||
    (rank(column) < 2 && matches[column] > most / 2 &&
      !candidates.some((other) => rank(other) < 2 && matches[other] > matches[column]))
  );
  const [best = 0, ...others] = fitting.sort((a, b) => rank(a) - rank(b));
  const rival = others.find((column) =>
    rank(best) === 2 && columns[column].some((id, row) => find(id) !== find(columns[best][row]))
  );
  if (rival === undefined || most === 0) return best;
  const [one, another] = [best, rival].map((column) => names[column] ? quote(names[column]) : `column ${column + 1}`);
  throw new SeqlocError(`The vertices could be named by ${one} or by ${another}. Say which with key (--key).`);
}

/** The vertices that have edges but no row, each with any row that may be meant. */
function lackingError(found: Found, ids: readonly string[], lacking: number[], unused: string[]): SeqlocError {
  const shown = lacking.map((vertex, i) => {
    const near = i < 20 ? nearest(ids[vertex], unused.slice(0, 50_000)) : undefined;
    const hints = [
      ...found.lineOf ? [`line ${found.lineOf(vertex)}`] : [],
      ...near === undefined ? [] : [`is it ${quote(near)}?`],
    ];
    return quote(ids[vertex]) + (hints.length > 0 ? ` (${hints.join("; ")})` : "");
  });
  return new SeqlocError(
    `The vertex table lacks ${
      listed(shown, 20)
    }, which the edges name. Add what is missing, or leave such vertices out with dropUnlisted (--drop-unlisted).`,
  );
}

/** Finds the vertices of a two-mode graph. Where rows and columns share ids, the table is about one of the two. */
function sideFinder(
  ids: readonly string[],
  { rows }: TwoMode,
  cells: Set<string>,
  notices: Notice[],
  side?: "rows" | "columns",
): (id: string) => number | undefined {
  const [inRows, inColumns] = [ids.slice(0, rows), ids.slice(rows)].map(vertexFinder);
  const column = (id: string): number | undefined => inColumns(id) === undefined ? undefined : rows + inColumns(id)!;
  if (side) return side === "rows" ? inRows : column;
  if (!ids.slice(rows).some((id) => inRows(id) !== undefined)) return (id) => inRows(id) ?? column(id);
  const ofRows = ids.slice(0, rows).every((id) => cells.has(id));
  notices.push(
    `Rows and columns share ids, and the vertex table is taken to describe the ${ofRows ? "rows" : "columns"}.`,
  );
  return ofRows ? inRows : column;
}

/** Renumbers a graph to the table's rows, and gives it their labels and attributes. */
export function applyNodeTable(
  found: Found,
  given: Rows,
  options: Reading,
  notices: Notice[],
  side?: "rows" | "columns",
): Found {
  const ids = idsOfFound(found);
  const placed = options.key === undefined ? matchedByPosition(found, given, side, notices) : undefined;
  const source = placed?.rows ?? given;
  const { twoMode, vertexCount } = found;
  const find = twoMode ? sideFinder(ids, twoMode, options.knownIds!, notices, placed?.side ?? side) : vertexFinder(ids);
  const table = splitTable(source, find, options.key);
  const { names } = table;
  // A row that is merely said twice says nothing new. In a bare list of ids, it leaves their order in doubt.
  const said = new Set<string>();
  const rows = table.rows.filter(({ cells }) => cells.length === 1 || said.size < said.add(cells.join("\0")).size);
  const key = placed
    ? 0
    : options.key === undefined
    ? findKey({ ...table, rows }, find)
    : columnNamed("key", options.key, names, names.length);
  const keys = columnOf(rows, key);
  const labelColumn =
    ["label", "name"].map((name) => names.map(headingKey).indexOf(name)).find((column) => column >= 0) ?? key;

  const rowOf = new Int32Array(vertexCount).fill(-1);
  const lines = new Map<string, number>();
  let entries = keys.map((id, row) => {
    const vertex = find(id);
    const { line } = rows[row];
    const name = vertex === undefined ? id : ids[vertex];
    if (id === "") throw lineError(line, "the vertex has no id.");
    if (lines.has(name)) throw lineError(line, `the vertex ${quote(id)} is already on line ${lines.get(name)}.`);
    lines.set(name, line);
    if (vertex !== undefined) rowOf[vertex] = row;
    return { row, vertex: vertex ?? vertexCount };
  });
  const unused = entries.filter(({ vertex }) => vertex === vertexCount).map(({ row }) => keys[row]);
  let { ordered = true } = found;
  let modes: TwoMode | undefined;
  if (twoMode) {
    // A side that the table does not mention stays as it is.
    const sides = [[0, twoMode.rows], [twoMode.rows, vertexCount]].map(([start, end]) => {
      const own = entries.filter(({ vertex }) => vertex >= start && vertex < end);
      return own.length > 0 ? own : Array.from({ length: end - start }, (_, i) => ({ row: -1, vertex: start + i }));
    });
    entries = sides.flat();
    modes = modesOf(sides[0].length, entries.length);
    if (entries.every(({ row }) => row < 0)) {
      throw new SeqlocError("The vertex table names none of the rows and none of the columns.");
    }
    if (unused.length > 0) {
      notices.push(`Left out: ${counted(unused.length, "row")} of the vertex table that no edge names.`);
    }
  }
  ordered ||= entries.every(({ row }) => row >= 0);
  const numbers = new Int32Array(vertexCount + 1).fill(-1);
  entries.forEach(({ vertex }, v) => numbers[vertex] = v);
  const joined = new Uint8Array(vertexCount).fill(Number(found.data !== undefined));
  for (const ends of [found.sources, found.targets]) for (const end of ends) joined[end] = 1;
  const unlisted = Array.from(indicesWhere(vertexCount, (v) => numbers[v] < 0));
  const lacking = unlisted.filter((v) => joined[v]);
  if (lacking.length > 0 && !options.dropUnlisted) throw lackingError(found, ids, lacking, unused);
  const edges = lacking.length === 0 ? found : pickEdges(
    adopt(found),
    indicesWhere(
      found.sources.length,
      (edge) => numbers[found.sources[edge]] >= 0 && numbers[found.targets[edge]] >= 0,
    ),
  );

  notices.push(...noteTitle(table.title));
  if (lacking.length > 0) {
    notices.push(
      `Left out: ${countedVertices(lacking.length)} that the vertex table lacks, and with them ${
        counted(found.sources.length - edges.sources.length, "edge")
      }.`,
    );
  }
  if (unlisted.length > lacking.length) {
    notices.push(
      `Left out: ${countedVertices(unlisted.length - lacking.length)} with no edge and no row in the vertex table.`,
    );
  }
  const by = ID_HEADING.test(headingKey(names[key]))
    ? ""
    : `, by ${names[key] ? quote(names[key]) : `column ${key + 1}`} (--key)`;
  const extra = unused.length > 0 && !twoMode ? ` No edge names ${grouped(unused.length)} of them.` : "";
  notices.push({
    text: `The vertex table declares ${countedVertices(rows.length)} and their order${by}.${extra}`,
    routine: !extra,
  });
  if (found.matrix && entries.some(({ vertex }, v) => v > 0 && vertex < entries[v - 1].vertex)) {
    notices.push(
      "The vertex table's order replaces that of the matrix. To test the matrix's own order, leave out the vertex table (--nodes).",
    );
  }

  const others = [...names.keys()].filter((column) => column !== key && column !== labelColumn && names[column] !== "");
  const inherited = Object.entries(pickRows(found.attributes ?? {}, Uint32Array.from(entries, ({ vertex }) => vertex)));
  const labels = entries.map(({ row, vertex }) => row < 0 ? ids[vertex] : rows[row].cells[labelColumn] || keys[row]);
  const own = others.map((column) => typedColumn(columnOf(rows, column), source.delimiter));
  return {
    ...found,
    vertexCount: entries.length,
    twoMode: modes,
    sources: gather(numbers, edges.sources),
    targets: gather(numbers, edges.targets),
    weights: edges.weights,
    edgeAttributes: edges.edgeAttributes,
    labels: labels.some((label, v) => label !== String(v)) ? labels : undefined,
    attributes: Object.fromEntries([
      ...inherited.map(([name, values]) => [name, values.map((value) => value ?? null)]),
      ...uniqueNames(others.map((column) => names[column])).map((
        name,
        i,
      ) => [
        name,
        entries.map(({ row, vertex }) =>
          (row < 0 && Object.hasOwn(found.attributes ?? {}, name) ? found.attributes![name][vertex] : own[i][row]) ??
            null
        ),
      ]),
    ]),
    gaps: renumberedGaps(found.gaps, numbers),
    data: found.data && entries.map(({ vertex, row }) => {
      if (vertex < vertexCount) return found.data![vertex];
      throw lineError(rows[row].line, `the vertex ${quote(keys[row])} has no observations.`);
    }),
    ordered,
    origin: "unknown",
    originalIds: false,
    declared: { ...found.declared, ...given.declared },
  };
}

export async function writeNodeTable(graph: Graph, delimiter: string, notices: Notice[]): Promise<Chunks> {
  const row = await rowWriter(delimiter), { labels } = graph;
  const columns = writableColumns(graph.attributes, labels ? ["id", "label"] : ["id", "label", "name"], notices);
  if (labels) columns.unshift(["label", labels]);
  return (function* (): Generator<string> {
    yield row(["id", ...columns.map(([name]) => name)]);
    for (let v = 0; v < graph.vertexCount; v++) yield row([v, ...columns.map(([, values]) => values[v])]);
  })();
}
