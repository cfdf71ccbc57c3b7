/** The remark by which a graph's file records where its numbering came from. */
import { edgeChecksum } from "../graph/axis.ts";
import { adopt, type Graph, type Origin } from "../graph/graph.ts";
import type { Found } from "./format.ts";
import type { Source } from "./source.ts";

/** A suspicion holds whatever else is done to the file. A guarantee carries a checksum, and lapses if the edges change. */
export function originMark(graph: Graph): string | undefined {
  if (graph.origin === "unknown") return undefined;
  return `seqloc numbering: ${graph.origin === "fitted" ? "fitted" : `outside ${edgeChecksum(graph).toString(16)}`}`;
}

/** The origin that the top of a file records for the graph in it. */
export function recordedOrigin({ head }: Source, found: Found): Origin | undefined {
  const [mark, checksum] = /seqloc numbering: (?:fitted|outside ([\da-f]+))/.exec(head.slice(0, 1000)) ?? [];
  if (!mark) return undefined;
  if (!checksum) return "fitted";
  return edgeChecksum(adopt(found)) === parseInt(checksum, 16) ? "outside" : undefined;
}
