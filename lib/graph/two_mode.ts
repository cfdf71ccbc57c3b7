/** A two-mode graph numbers its rows first and then its columns, and every edge joins a row to a column. */
import { invert } from "../base/sorting.ts";
import type { Graph, TwoMode } from "./graph.ts";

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
