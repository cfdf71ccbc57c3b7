import type { TwoMode } from "./graph.ts";
import type { Pairs } from "./merge_pairs.ts";
import { pairCount } from "./pairs.ts";

/** A graph as a matrix, whose cells are the pairs that could be joined. */

/** The size of a matrix: the upper triangle of one mode, or the rectangle of two. */
export interface Extent {
  vertexCount: number;
  twoMode?: TwoMode;
}

export function cellCount({ vertexCount, twoMode }: Extent): number {
  return twoMode ? twoMode.rows * twoMode.columns : pairCount(vertexCount);
}

export function isFull(edges: Extent & Pick<Pairs, "sources">): boolean {
  return edges.sources.length === cellCount(edges);
}

/** Whether enough cells are filled to treat the empty ones as values of 0. */
export function isDense(edges: Extent & Pick<Pairs, "sources">): boolean {
  return edges.sources.length >= 0.2 * cellCount(edges);
}

/** Every cell with its amount, row by row, from pairs that have their smaller end first. Takes O(cells) time. */
export function allCells(edges: Extent & Pairs): Required<Pairs> {
  const { vertexCount: n, twoMode, sources, targets, amounts } = edges;
  const count = cellCount(edges);
  if (sources.length === count && amounts) return { sources, targets, amounts };
  const cells = { sources: new Uint32Array(count), targets: new Uint32Array(count), amounts: new Float64Array(count) };
  const offsets = new Float64Array(n);
  for (let u = 0, cell = 0; u < (twoMode?.rows ?? n); u++) {
    const first = twoMode?.rows ?? u + 1;
    offsets[u] = cell - first;
    for (let v = first; v < n; v++) {
      cells.sources[cell] = u;
      cells.targets[cell++] = v;
    }
  }
  sources.forEach((u, edge) => cells.amounts[offsets[u] + targets[edge]] = amounts ? amounts[edge] : 1);
  return cells;
}
