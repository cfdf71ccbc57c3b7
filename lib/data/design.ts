/** How a study was made: which rows share a batch, and which are one subject. */
import type { Rules } from "../base/options.ts";
import { arrayOf, groupBy, listsOfGroups, maximum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { GROUPS, groupValues, resolveGroups, type VertexGroups } from "../metrics/groups.ts";

/** How the rows of a study belong together. */
export interface DesignOptions {
  /** The batches. The order is sought and tested in what they leave. */
  strata?: VertexGroups;
  /** Rows with the same value are one subject or plot, and are not independent. */
  subject?: VertexGroups;
}

export const DESIGN_RULES: Rules<DesignOptions> = { strata: GROUPS, subject: GROUPS };

/** A number from 0 for each row. */
export interface Design {
  strata?: Int32Array;
  subjects?: Int32Array;
}

/** A row without a subject is a subject by itself. */
export function subjectsOf(graph: Graph, subject: VertexGroups): Int32Array {
  const values = Array.from(groupValues(graph, subject), (value) => value ?? Symbol());
  return Int32Array.from(resolveGroups(graph, values).groups);
}

export function designOf(graph: Graph, { strata, subject }: DesignOptions): Design {
  const rows = graph.twoMode?.rows ?? graph.vertexCount;
  // A list of groups may be for the rows alone.
  const padded = (groups: VertexGroups): VertexGroups =>
    typeof groups !== "string" && groups.length === rows
      ? arrayOf(graph.vertexCount, (v) => groups[v] ?? null)
      : groups;
  return {
    strata: strata === undefined
      ? undefined
      : Int32Array.from(resolveGroups(graph, padded(strata)).groups.slice(0, rows)),
    subjects: subject === undefined ? undefined : subjectsOf(graph, padded(subject)).slice(0, rows),
  };
}

/** The groups of rows that share both of two groupings. */
export function crossed(first: Int32Array, second: Int32Array | undefined): Int32Array {
  const numbers = new Map<string, number>();
  return first.map((own, v) => {
    const key = `${own} ${second?.[v]}`;
    return numbers.get(key) ?? numbers.set(key, numbers.size).get(key)!;
  });
}

/** The rows of each group that has any. */
export function membersOf(groups: Int32Array): Uint32Array[] {
  return listsOfGroups(groupBy(groups, maximum(groups) + 1)).filter((members) => members.length > 0);
}

/** The mean of each column among some rows, without its gaps. It is NaN where all of them are gaps. */
export function meansAmong(rows: readonly Float64Array[], members: Iterable<number>): Float64Array {
  const [sums, counts] = [new Float64Array(rows[0].length), new Float64Array(rows[0].length)];
  for (const v of members) {
    for (let j = 0, row = rows[v]; j < sums.length; j++) if (!Number.isNaN(row[j])) sums[j] += row[j], counts[j]++;
  }
  return sums.map((total, j) => total / counts[j]);
}

/** Takes from each row the mean of its group, in place. */
export function centreWithin(rows: Float64Array[], groups: Int32Array = new Int32Array(rows.length)): Float64Array[] {
  for (const members of membersOf(groups)) {
    const means = meansAmong(rows, members);
    for (const v of members) for (let j = 0, row = rows[v]; j < means.length; j++) row[j] -= means[j];
  }
  return rows;
}
