/** What reading and writing a sequence share. */
import { oneOf, type Rule } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { checkPermutation } from "../graph/sequence.ts";

/** Options of {@link readSequence} and {@link writeSequence}. */
export interface SequenceFileOptions {
  /**
   * "rank": on line i, the position of vertex i. "perm": on line i, the vertex at position i, from 0 as in scipy;
   * "perm1": the same from 1, as in MATLAB and R. "lo": GraphBrew's list, of original ids; "so": the same as 32-bit
   * integers. "labels": on line i, the label at position i. "csv": rows of vertex and position. Default: found from the
   * extension and the content.
   */
  format?: "rank" | "perm" | "perm1" | "lo" | "so" | "labels" | "csv";
  /** The text encoding of a file that is read. */
  encoding?: string;
}

export type SequenceFormat = NonNullable<SequenceFileOptions["format"]>;

export const SEQUENCE_FORMAT: Rule = oneOf(["rank", "perm", "perm1", "lo", "so", "labels", "csv"]);

/** The number under which GraphBrew's lists know each vertex: the one that it had before the graph was reordered. */
export function originalIds(graph: Graph): Uint32Array {
  const { labels, vertexCount } = graph;
  return recordOf(graph).originalIds && labels
    ? checkPermutation(labels.map(Number), vertexCount, "list of original ids")
    : identity(vertexCount);
}
