import { SeqlocError } from "../base/errors.ts";
import { checkValue, LIST } from "../base/options.ts";
import { gather, indicesWhere } from "../base/sorting.ts";
import { quote } from "../base/text.ts";
import { adopt, checkGraph, type Graph, partsOf, recordOf } from "./graph.ts";
import { pickEdges, pickRows } from "./pick.ts";
import { recordOfSome } from "./record.ts";
import { labelOf } from "./sequence_from_labels.ts";
import { modesAfter } from "./two_mode.ts";

/**
 * The subgraph induced by the listed vertices, in the listed order. They keep their attributes and labels, or get their
 * old indices as labels. Takes O(N + M) time.
 */
export function subgraph(graph: Graph, vertices: ArrayLike<number>): Graph {
  checkGraph(graph);
  checkValue("The vertices", vertices, LIST);
  const numbers = new Int32Array(graph.vertexCount).fill(-1);
  for (let i = 0; i < vertices.length; i++) {
    const v = vertices[i];
    if (!Number.isInteger(v) || numbers[v] === undefined) throw new SeqlocError(`The graph has no vertex ${quote(v)}.`);
    if (numbers[v] >= 0) throw new SeqlocError(`Vertex ${v} is listed twice.`);
    numbers[v] = i;
  }
  const kept = Uint32Array.from(vertices), { sources, targets } = graph;
  const inside = pickEdges(
    graph,
    indicesWhere(graph.edgeCount, (edge) => numbers[sources[edge]] >= 0 && numbers[targets[edge]] >= 0),
  );
  return adopt({
    ...partsOf(inside),
    vertexCount: kept.length,
    sources: gather(numbers, inside.sources),
    targets: gather(numbers, inside.targets),
    labels: () => Array.from(kept, (v) => labelOf(graph, v)),
    attributes: pickRows(graph.attributes, kept),
    origin: kept.every((v, i) => i === 0 || v > kept[i - 1]) ? graph.origin : "unknown",
    twoMode: modesAfter(graph, kept),
    notices: [],
    record: recordOfSome(recordOf(graph), kept),
  });
}
