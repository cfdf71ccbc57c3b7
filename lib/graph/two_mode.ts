/** A two-mode graph numbers its rows first and then its columns, and every edge joins a row to a column. */
import { invert } from "../base/sorting.ts";
import { EdgeBuffer } from "./edge_buffer.ts";
import type { Attributes, Graph, GraphParts, TwoMode } from "./graph.ts";

export function modesOf(rows: number, vertexCount: number): TwoMode {
  return { rows, columns: vertexCount - rows };
}

/** The modes of a graph whose vertices are those listed, if its rows still come first. */
export function modesAfter({ twoMode }: Graph, vertices: Uint32Array): TwoMode | undefined {
  if (!twoMode) return undefined;
  const rows = vertices.filter((v) => v < twoMode.rows).length;
  return vertices.subarray(0, rows).every((v) => v < twoMode.rows) ? modesOf(rows, vertices.length) : undefined;
}

/** The sequence with the rows before the columns, each in the order that it gives them. */
export function rowsFirst({ twoMode }: { twoMode?: TwoMode }, sequence: Uint32Array): Uint32Array {
  if (!twoMode) return sequence;
  const positions = new Uint32Array(sequence.length);
  const next = [0, twoMode.rows];
  for (const v of invert(sequence)) positions[v] = next[Number(v >= twoMode.rows)]++;
  return positions;
}

export function joinsModes(rows: number, { sources, targets }: Pick<Graph, "sources" | "targets">): boolean {
  return sources.every((u, edge) => u < rows !== targets[edge] < rows);
}

/** 0 for each row, and 1 for each column. */
export function sidesOfModes({ rows, columns }: TwoMode): Int32Array {
  return new Int32Array(rows + columns).fill(1, rows);
}

/** The table whose entries these rows are. */
export function entriesOfRows(rows: readonly Float64Array[]): GraphParts {
  const twoMode = { rows: rows.length, columns: rows[0].length };
  const cells = new EdgeBuffer(twoMode.rows * twoMode.columns);
  rows.forEach((row, v) => row.forEach((value, j) => value !== 0 && cells.add(v, rows.length + j, value)));
  return { vertexCount: twoMode.rows + twoMode.columns, twoMode, ...cells.finish() };
}

/** The attributes of the rows and those of the columns, as attributes of all the vertices. */
export function attributesOfSides(
  { rows, columns }: TwoMode,
  ofRows: Attributes = {},
  ofColumns: Attributes = {},
): Attributes {
  const own = (side: Attributes, name: string, v: number): unknown =>
    Object.hasOwn(side, name) ? side[name][v] ?? null : null;
  return Object.fromEntries(
    Object.keys({ ...ofRows, ...ofColumns }).map((name) => [
      name,
      Array.from(
        { length: rows + columns },
        (_, v) => v < rows ? own(ofRows, name, v) : own(ofColumns, name, v - rows),
      ),
    ]),
  );
}
