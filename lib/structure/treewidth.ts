import { invert, maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { withProvenance } from "../graph/axis.ts";
import { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { findArc } from "../graph/lists.ts";
import { peel } from "../metrics/core_numbers.ts";
import { maximumCardinalitySearch } from "./chordal.ts";
import { blocks } from "./cuts.ts";
import { stepCounter } from "./tools.ts";

const bitCount = (bits: number): number => bits.toString(2).replaceAll("0", "").length;

/** An order of elimination in which no vertex has more than `width` neighbours left. The rows are sets of bits. */
function eliminateWithin(
  rows: Int32Array,
  left: number,
  width: number,
  failed: Set<number>,
  spend: (steps: number) => void,
): number[] | undefined {
  const vertices = Array.from(rows.keys()).filter((v) => left & (1 << v));
  if (vertices.length <= width + 1) return vertices;
  if (failed.has(left)) return undefined;
  spend(1);
  const able = vertices.filter((v) => bitCount(rows[v]) <= width);
  // A vertex whose neighbours, but for one, are a clique can go at once (Bodlaender and Koster).
  const strangers = (v: number, among: number): number[] =>
    vertices.filter((u) => among & (1 << u) && among & ~rows[u] & ~(1 << u) & ~(1 << v));
  const safe = able.find((v) => {
    const odd = strangers(v, rows[v]);
    return odd.length === 0 || odd.some((u) => strangers(v, rows[v] & ~(1 << u)).length === 0);
  });
  for (const v of safe === undefined ? able : [safe]) {
    const next = rows.map((row, u) => rows[v] & (1 << u) ? (row | rows[v]) & ~(1 << u) & ~(1 << v) : row);
    const rest = eliminateWithin(next, left ^ (1 << v), width, failed, spend);
    if (rest) return [v, ...rest];
  }
  failed.add(left);
  return undefined;
}

/**
 * The exact treewidth, with a sequence for {@link treeDecomposition} that has it. Blocks are searched one by one, in
 * exponential time, and may have up to 30 vertices. For a larger graph, the ordering `mindegree` gives an upper bound.
 */
export function treewidth(graph: Graph): { width: number; sequence: Uint32Array } {
  const lists = adjacency(graph);
  const spend = stepCounter("the treewidth", 2e5);
  const filled: [number, number][] = [];
  let width = graph.vertexCount > 0 ? maximum(peel(lists).cores) : -1;
  for (const block of blocks(graph)) {
    checkLimit(
      block.length,
      30,
      "vertices in a block for the exact treewidth",
      "The ordering mindegree gives an upper bound.",
    );
    const rows = Int32Array.from(
      block,
      (u) => block.reduce((bits, v, i) => bits | (Number(findArc(lists, u, v) >= 0) << i), 0),
    );
    let order: number[] | undefined;
    while (!(order = eliminateWithin(rows, 2 ** block.length - 1, width, new Set(), spend))) width++;
    order.forEach((v, i) => {
      for (const u of order.slice(i + 1).filter((u) => rows[v] & (1 << u))) {
        rows[u] |= rows[v];
        filled.push([block[v], block[u]]);
      }
    });
  }
  // The filled blocks make one chordal graph, whose perfect elimination adds nothing more.
  const chordal = adjacency(Graph.fromEdges(filled, { vertices: graph.vertexCount }));
  return { width, sequence: withProvenance(invert(maximumCardinalitySearch(chordal).reverse()), { fittedTo: graph }) };
}
