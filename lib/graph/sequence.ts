/** A sequence gives the position of each vertex: `sequence[v]`. A vertex order is its inverse. */
import { SeqlocError } from "../base/errors.ts";
import { checkValue, LIST } from "../base/options.ts";
import { identity, invert } from "../base/sorting.ts";
import { counted, countedVertices, quote } from "../base/text.ts";
import { checkGraph, type Graph } from "./graph.ts";

/** Checks that the values are a permutation of 0..count-1, and copies them. `place` words where an entry stands. */
export function checkPermutation(
  values: ArrayLike<number>,
  count: number,
  what = "sequence",
  place: (index: number) => string = (index) => `entry ${index}`,
): Uint32Array {
  checkValue(`The ${what}`, values, LIST);
  if (values.length !== count) {
    const entries = counted(values.length, "entry", "entries");
    throw new SeqlocError(`The ${what} has ${entries}, but the graph has ${countedVertices(count)}.`);
  }
  const copy = new Uint32Array(count), seen = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (!Number.isInteger(value) || value < 0 || value >= count) {
      const hint = value === count ? " If it counts from 1, subtract 1 from each entry." : "";
      throw new SeqlocError(
        `The ${what} is not a permutation of 0..${count - 1}: ${place(i)} is ${quote(value)}.${hint}`,
      );
    }
    if (seen[value]) {
      const first = place(copy.indexOf(value));
      throw new SeqlocError(`The ${what} is not a permutation: ${first} and ${place(i)} are both ${value}.`);
    }
    seen[value] = 1;
    copy[i] = value;
  }
  return copy;
}

/** The given sequence, checked, or else the graph's numbering. */
export function sequenceOrIdentity(graph: Graph, sequence: ArrayLike<number> | undefined): Uint32Array {
  checkGraph(graph);
  return sequence === undefined ? identity(graph.vertexCount) : checkPermutation(sequence, graph.vertexCount);
}

/**
 * The vertex at each position of a sequence. Takes O(N) time.
 *
 * @example
 * ```ts
 * console.log(toVertexOrder([2, 0, 1])); // 1, 2, 0: vertex 1 stands first
 * ```
 */
export function toVertexOrder(sequence: ArrayLike<number>): Uint32Array {
  return invert(checkPermutation(sequence, sequence?.length));
}

/** The sequence that puts the vertices in the listed order. Takes O(N) time. */
export function sequenceFromVertexOrder(vertices: ArrayLike<number>): Uint32Array {
  return invert(checkPermutation(vertices, vertices?.length, "vertex order"));
}

/**
 * The vertices' names from the first position to the last. For a table, those of the rows come before those of the columns.
 *
 * @example
 * ```ts
 * import { loadNetwork, order } from "seqloc";
 * const dolphins = await loadNetwork("dolphins");
 * console.log(namesInOrder(dolphins, order(dolphins, "spectral")).slice(0, 3));
 * ```
 */
export function namesInOrder(graph: Graph, sequence: ArrayLike<number>): string[] {
  checkGraph(graph);
  return Array.from(invert(sequenceOrIdentity(graph, sequence)), (v) => graph.labels?.[v] ?? String(v));
}
