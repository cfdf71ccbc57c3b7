/** Recognises a numbering by first appearance or by a search, which is local by construction. */
import type { UndirectedEdges } from "./undirected_edges.ts";

const EARLIER = 1;
const LATER = 2;
const NEXT = 4;
const PREVIOUS = 8;

/** With this many exceptions to be expected, about 1 random numbering in 50 has none in either direction. */
const EXPECTED_EXCEPTIONS = 4.6;

/** For each position, the kinds of neighbour that it has. */
function neighborKinds({ vertexCount, sources, targets }: UndirectedEdges, sequence: Uint32Array): Uint8Array {
  const kinds = new Uint8Array(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    const a = sequence[sources[edge]];
    const b = sequence[targets[edge]];
    const left = Math.min(a, b);
    const right = a + b - left;
    const adjacent = right - left === 1;
    kinds[left] |= adjacent ? LATER | NEXT : LATER;
    kinds[right] |= adjacent ? EARLIER | PREVIOUS : EARLIER;
  }
  return kinds;
}

/** Under a random numbering, a vertex of degree d precedes all its neighbours, and the next is none, with chance 1/(d+1) - 1/N. */
function expectedExceptions({ vertexCount, sources, targets }: UndirectedEdges): number {
  const degrees = new Uint32Array(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    degrees[sources[edge]]++;
    degrees[targets[edge]]++;
  }
  return degrees.reduce((total, degree) => degree > 0 ? total + 1 / (degree + 1) - 1 / vertexCount : total, 0);
}

/**
 * Whether each vertex with an edge has an earlier neighbour or is joined to the next vertex, or the same backwards as
 * in RCM, on a graph where a random numbering would rarely do that. Takes O(N + M) time.
 */
export function hasSearchSignature(edges: UndirectedEdges, sequence: Uint32Array): boolean {
  const kinds = neighborKinds(edges, sequence);
  const holds = (wanted: number): boolean => kinds.every((kind) => kind === 0 || (kind & wanted) !== 0);
  return (holds(EARLIER | NEXT) || holds(LATER | PREVIOUS)) && expectedExceptions(edges) >= EXPECTED_EXCEPTIONS;
}
