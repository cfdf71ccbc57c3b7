/** The axis: a sequence with all that a test must know of it. A bare array becomes one at the library's boundary. */
import type { Notice } from "../base/notices.ts";
import { cached } from "./cache.ts";
import type { Branch } from "./dendrogram.ts";
import type { Graph, Origin } from "./graph.ts";
import { sequenceOrIdentity } from "./sequence.ts";
import { undirectedEdges } from "./undirected_edges.ts";

/** Which vertices stand where, on a line or a ring, and where that came from. */
export interface Axis {
  /** The position of every vertex, with any ties broken. */
  sequence: Uint32Array;
  /** Marks the vertices that have no place, and so leave a test with their edges. */
  absent?: Uint8Array;
  /** Where there are ties: for each vertex, a number that it shares with those that it ties with. */
  ties?: Uint32Array;
  /** Where an attribute was sorted: the value of each vertex, as a number. */
  keys?: Float64Array;
  circular?: boolean;
  origin: Origin;
  /** Whether it was the search signature, and no record, that showed the sequence to be fitted. */
  searched?: boolean;
  /** The attribute that it sorts by, how that was read, and whether its values have an order of their own. */
  attribute?: { name: string; reading: string; ordered: boolean };
  /** Remarks that every test of the sequence repeats. */
  notices: readonly Notice[];
}

/** What the library knows of an array that it hands out. */
export interface Provenance extends Partial<Pick<Axis, "absent" | "origin" | "attribute" | "notices">> {
  /** The graph from whose edges it was computed. On other edges its origin is unknown. */
  fittedTo?: Graph;
  /** Its dendrogram, with each merge after its parts. */
  branches?: readonly Branch[];
  /** No order of that graph has a smaller bandwidth. */
  lowerBound?: number;
}

const records = new WeakMap<object, Provenance & { checksum: number }>();

function scramble(a: number, b: number): number {
  const mixed = Math.imul(a ^ Math.imul(b + 1, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) ^ (mixed >>> 13);
}

function sequenceChecksum(sequence: ArrayLike<number>): number {
  let total = 0;
  for (let v = 0; v < sequence.length; v++) total = (total + scramble(v, sequence[v])) | 0;
  return total;
}

/** Tells one set of joined pairs from another, however their edges are listed. Takes O(N + M) time. */
export function edgeChecksum(graph: Graph): number {
  return cached(graph, "checksum", () => {
    const { sources, targets } = undirectedEdges(graph);
    let total = 0;
    for (let edge = 0; edge < sources.length; edge++) total = (total + scramble(sources[edge], targets[edge])) | 0;
    return total >>> 0;
  });
}

export function withProvenance(sequence: Uint32Array, provenance: Provenance): Uint32Array {
  records.set(sequence, { ...provenance, checksum: sequenceChecksum(sequence) });
  return sequence;
}

export function provenanceOf(sequence: ArrayLike<number> | undefined): Provenance {
  const record = sequence && records.get(sequence);
  if (!record) return {};
  // An array that was written to is no longer vouched for, but a suspicion of it stands.
  const intact = (record.origin !== "outside" && !record.branches) || record.checksum === sequenceChecksum(sequence);
  return intact ? record : { absent: record.absent, fittedTo: record.fittedTo };
}

/** The dendrogram of a sequence that the ordering `olo` returned, with each merge after its parts. Otherwise undefined. */
export function dendrogram(sequence: ArrayLike<number>): readonly Branch[] | undefined {
  return provenanceOf(sequence).branches;
}

function isOwnNumbering(sequence: Uint32Array): boolean {
  const last = sequence.length - 1;
  return sequence.every((position, v) => position === v) || sequence.every((position, v) => position === last - v);
}

/** The axis of a caller's sequence, or of the graph's own numbering, as far as records tell. Takes O(N) time. */
export function axisOf(graph: Graph, given?: ArrayLike<number>): Axis {
  const sequence = sequenceOrIdentity(graph, given);
  const { fittedTo, origin, absent, attribute, notices = [] } = provenanceOf(given);
  const fitted = fittedTo && (fittedTo === graph || edgeChecksum(fittedTo) === edgeChecksum(graph));
  const inherited = given === undefined || isOwnNumbering(sequence) ? graph.origin : "unknown";
  return { sequence, absent, attribute, notices, origin: fitted ? "fitted" : origin ?? inherited };
}

/** The origin that a bare copy of the sequence can claim. Vertices without a place would bias a test of that copy. */
export function lastingOrigin({ origin, absent }: Axis): Origin {
  return origin === "outside" && absent ? "unknown" : origin;
}
