import { SeqlocError } from "../base/errors.ts";
import { counted } from "../base/text.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import { pairLength, pairsWithin } from "../graph/pairs.ts";
import { sortEdges } from "../graph/pick.ts";
import { chooser } from "../numeric/choose.ts";
import type { Random } from "../numeric/random.ts";

/** The two positions of a numbered pair, the smaller first. */
export function pairEnds(vertexCount: number, pair: number): [number, number] {
  const length = pairLength(vertexCount, pair), first = pair - pairsWithin(vertexCount, length - 1);
  return [first, first + length];
}

/** The ends of a numbered ordered pair of distinct vertices. */
export function arcEnds(vertexCount: number, arc: number): [number, number] {
  const other = arc % (vertexCount - 1), source = (arc - other) / (vertexCount - 1);
  return [source, other < source ? other : other + 1];
}

/** Edges to be spread uniformly over some pairs of vertices, which are known by number. */
export interface Region {
  pairs: number;
  edges: number;
  ends(pair: number): [number, number];
}

export function checkRoom(where: string, pairs: number, edges: number, simple: boolean, wayOut: string): void {
  if (edges === 0 || (simple ? edges <= pairs : pairs > 0)) return;
  throw new SeqlocError(
    `${counted(edges, "edge")} cannot fit ${where}, where there is room for ${counted(pairs, "pair")}. ${wayOut}`,
  );
}

/** A graph with a uniform set, or multiset, of pairs from each region. Takes O(N + M) time. */
export function placeEdges(
  vertexCount: number,
  regions: readonly Region[],
  random: Random,
  { simple = true, directed = false }: { simple?: boolean; directed?: boolean },
): Graph {
  const edgeCount = regions.reduce((total, region) => total + region.edges, 0);
  const sources = new Uint32Array(edgeCount), targets = new Uint32Array(edgeCount);
  let edge = 0;
  for (const { pairs, edges, ends } of regions) {
    const chosen = chooser(simple ? "set" : "multiset", pairs, edges)(random);
    for (let i = 0; i < edges; i++, edge++) {
      const pair = ends(chosen[i]);
      sources[edge] = pair[0];
      targets[edge] = pair[1];
    }
  }
  return sortEdges(adopt({ vertexCount, sources, targets, directed }));
}
