import { SeqlocError } from "../base/errors.ts";
import { checkValue, LIST } from "../base/options.ts";
import { grouped, quote } from "../base/text.ts";
import { checkGraph, type Graph } from "./graph.ts";

export function labelOf(graph: Graph, vertex: number): string {
  return graph.labels?.[vertex] ?? String(vertex);
}

/** The sequence in which `names[i]` stands at position i, among vertices known by `nameOf`. */
export function sequenceFromNames(
  count: number,
  nameOf: (vertex: number) => string,
  names: ArrayLike<string | number>,
  place: (index: number) => string,
): Uint32Array {
  const vertices = new Map<string, number>();
  for (let vertex = 0; vertex < count; vertex++) {
    if (vertices.has(nameOf(vertex))) {
      throw new SeqlocError(`Two vertices have the label ${quote(nameOf(vertex))}, so labels cannot give a sequence.`);
    }
    vertices.set(nameOf(vertex), vertex);
  }
  const sequence = new Uint32Array(count).fill(count);
  for (let position = 0; position < names.length; position++) {
    const name = String(names[position]), vertex = vertices.get(name);
    if (vertex === undefined) throw new SeqlocError(`${place(position)}: the graph has no vertex ${quote(name)}.`);
    if (sequence[vertex] < count) {
      throw new SeqlocError(`${place(position)}: ${quote(name)} already stands at ${place(sequence[vertex])}.`);
    }
    sequence[vertex] = position;
  }
  if (names.length < count) {
    const missing = quote(nameOf(sequence.indexOf(count)));
    throw new SeqlocError(
      `The sequence leaves out ${grouped(count - names.length)} of the ${grouped(count)} vertices, such as ${missing}.`,
    );
  }
  return sequence;
}

/**
 * The sequence that puts the vertices in the order of the listed labels. Every vertex must be listed once.
 * Takes O(N) time.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * const graph = Graph.fromEdges([["ant", "bee"], ["bee", "cat"]]);
 * console.log(sequenceFromLabels(graph, ["cat", "ant", "bee"])); // 1, 2, 0
 * ```
 */
export function sequenceFromLabels(graph: Graph, labels: ArrayLike<string | number>): Uint32Array {
  checkGraph(graph);
  checkValue("The labels", labels, LIST);
  return sequenceFromNames(graph.vertexCount, (vertex) => labelOf(graph, vertex), labels, (index) => `entry ${index}`);
}
