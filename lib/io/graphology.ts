/** graphology is the mutable graph with attributes and events. It is loaded on first use. */
import { UsageError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { quote } from "../base/text.ts";
import { adopt, checkGraph, type Graph } from "../graph/graph.ts";
import { readNodeLink, serialize } from "./node_link.ts";

/**
 * A graphology graph as a Graph, with its nodes in their order of insertion. The attribute "label", or else the key,
 * becomes the label, and "weight" the weight; other attributes are kept. Takes O(N + M) time.
 */
export function fromGraphology(graph: { export(): object }): Graph {
  if (typeof graph?.export !== "function") throw new UsageError(`Expected a graphology graph, not ${quote(graph)}.`);
  const notices: Notice[] = [];
  // What is in memory already does not expand.
  return adopt({ ...readNodeLink(graph.export(), { notices, expand() {} }), notices });
}

/**
 * A graph as a graphology graph, with its labels as keys if they are distinct. Takes O(N + M) time. For type
 * checking, name graphology's class as the type argument.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const mutable = await toGraphology(await loadNetwork("lesmis"));
 * mutable.dropNode("Valjean");
 * console.log(fromGraphology(mutable).vertexCount); // 76
 * ```
 */
// deno-lint-ignore no-explicit-any
export async function toGraphology<Mutable = any>(graph: Graph): Promise<Mutable> {
  checkGraph(graph);
  const module = await import("npm:graphology@0.26.0");
  // The package's typings describe its CommonJS build, whose default export differs.
  return (module.default as unknown as { from(data: object): Mutable }).from(serialize(graph, []));
}
