/** The vertex table: one row for each vertex, in the graph's own order. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { gather } from "../../base/sorting.ts";
import { countedVertices, quote } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { pickRows } from "../../graph/relabel.ts";
import { uniqueNames } from "../columns.ts";
import { writableColumns } from "../describe.ts";
import type { Chunks } from "../files.ts";
import type { Found } from "../format.ts";
import { typedColumn, wholeNumber } from "../numbers.ts";
import { rowWriter } from "./csv.ts";
import { headingKey, noteTitle } from "./layout.ts";
import type { Row, Rows } from "./rows.ts";

export const ID_HEADING = /^(id|(node|vertex)(id|name)?|key|name|label)$/;

/** Finds vertices by id, whichever way a whole number is spelled. */
export function vertexFinder(ids: readonly string[]): (id: string) => number | undefined {
  const exact = new Map(ids.map((id, vertex) => [id, vertex]));
  return (id) => exact.get(id) ?? exact.get(wholeNumber(id) ?? id);
}

/** Renumbers a graph to the table's rows, and gives it their labels and attributes. */
export function applyNodeTable(found: Found, table: Rows, notices: string[]): Found {
  const own = typeof found.labels === "function" ? found.labels() : found.labels;
  const ids = own ?? Array.from({ length: found.vertexCount }, (_, vertex) => String(vertex)), find = vertexFinder(ids);
  const all: Row[] = [];
  table.forEach((row) => (!row.comment || find(row.cells[0]) !== undefined) && all.push(row));
  if (all.length === 0) throw new SeqlocError("The vertex table has no rows.");
  const known = ({ cells }: Row): boolean => cells.some((cell) => find(cell) !== undefined);
  const firstKnown = all.findIndex(known), top = all.slice(0, Math.min(10, firstKnown < 0 ? 10 : firstKnown));
  let headerAt = top.findIndex(({ cells }) => cells.some((cell) => ID_HEADING.test(headingKey(cell))));
  if (headerAt < 0 && firstKnown > 0 && all[0].cells.length > 1 && !wholeNumber(all[0].cells[0])) headerAt = 0;
  const rows = all.slice(headerAt + 1), width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const names = all[headerAt]?.cells ?? Array.from({ length: width }, (_, i) => i === 0 ? "id" : `column${i + 1}`);
  const wide = rows.find(({ cells }) => cells.length > names.length);
  if (wide) throw lineError(wide.line, `the row has ${wide.cells.length} cells, but the header has ${names.length}.`);

  // Edges may name their vertices by id or by label, so the column that matches best is the key.
  const keys = names.map(headingKey),
    cellsOf = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? "");
  const matches = (column: number): number => new Set(cellsOf(column).map(find).filter((v) => v !== undefined)).size;
  const candidates = [...keys.keys()].filter((column) => ID_HEADING.test(keys[column]));
  const key = [...candidates, 0].reduce((best, column) => matches(column) > matches(best) ? column : best);
  const labelColumn = ["label", "name"].map((name) => keys.indexOf(name)).find((column) => column >= 0) ?? key;

  const MISSING = rows.length,
    rowOf = new Uint32Array(found.vertexCount).fill(MISSING),
    lines = new Map<string, number>();
  const vertexAt = new Uint32Array(rows.length).fill(found.vertexCount);
  cellsOf(key).forEach((id, row) => {
    const vertex = find(id), { line } = rows[row], name = vertex === undefined ? id : ids[vertex];
    if (id === "") throw lineError(line, "the vertex has no id.");
    if (lines.has(name)) throw lineError(line, `the vertex ${quote(id)} is already on line ${lines.get(name)}.`);
    lines.set(name, line);
    if (vertex !== undefined) vertexAt[rowOf[vertex] = row] = vertex;
  });
  for (const ends of [found.sources, found.targets]) {
    const vertex = ends.find((end) => rowOf[end] === MISSING);
    if (vertex === undefined) continue;
    const where = found.lineOf ? ` on line ${found.lineOf(vertex)} of the edges` : " in the edges";
    throw new SeqlocError(`The vertex table lacks ${quote(ids[vertex])}, which is named${where}.`);
  }
  const dropped = rowOf.filter((row) => row === MISSING).length;
  notices.push(...noteTitle(all.slice(0, Math.max(0, headerAt))));
  if (dropped > 0) notices.push(`Left out: ${countedVertices(dropped)} with no edge and no row in the vertex table.`);
  const unnamed = vertexAt.filter((vertex) => vertex === found.vertexCount).length;
  const extra = unnamed > 0 ? ` No edge names ${unnamed} of them.` : "";
  notices.push(`The vertex table declares ${countedVertices(rows.length)} and their order.${extra}`);

  const others = [...names.keys()].filter((column) => column !== key && column !== labelColumn && names[column] !== "");
  const inherited = Object.entries(pickRows(found.attributes ?? {}, vertexAt));
  const labels = cellsOf(labelColumn).map((label, row) => label || rows[row].cells[key]);
  return {
    ...found,
    vertexCount: rows.length,
    sources: gather(rowOf, found.sources),
    targets: gather(rowOf, found.targets),
    labels: labels.some((label, row) => label !== String(row)) ? labels : undefined,
    attributes: Object.fromEntries([
      ...inherited.map(([name, values]) => [name, values.map((value) => value ?? null)]),
      ...uniqueNames(others.map((column) => names[column]))
        .map((name, i) => [name, typedColumn(cellsOf(others[i]), table.delimiter)]),
    ]),
    ordered: true,
    origin: "unknown",
  };
}

export async function writeNodeTable(graph: Graph, delimiter: string, notices: string[]): Promise<Chunks> {
  const row = await rowWriter(delimiter), { labels } = graph;
  const columns = writableColumns(graph.attributes, labels ? ["id", "label"] : ["id", "label", "name"], notices);
  if (labels) columns.unshift(["label", labels]);
  return (function* (): Generator<string> {
    yield row(["id", ...columns.map(([name]) => name)]);
    for (let v = 0; v < graph.vertexCount; v++) yield row([v, ...columns.map(([, values]) => values[v])]);
  })();
}
