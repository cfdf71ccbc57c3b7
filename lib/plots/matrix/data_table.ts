import { SeqlocError } from "../../base/errors.ts";
import { identity, sum } from "../../base/sorting.ts";
import { computeEdges } from "../../data/measures.ts";
import { provenanceOf, withProvenance } from "../../graph/axis.ts";
import { mirrorBranches, shiftBranches } from "../../graph/dendrogram.ts";
import { adopt, type Graph, recordOf } from "../../graph/graph.ts";
import type { Observed } from "../../graph/record.ts";
import { sequenceOrIdentity } from "../../graph/sequence.ts";
import { labelOf } from "../../graph/sequence_from_labels.ts";
import { attributesOfSides, entriesOfRows } from "../../graph/two_mode.ts";
import { correlation } from "../../numeric/vectors.ts";
import { order } from "../../orderings/order.ts";
import { withColumnsFollowing } from "../../statistics/core/table_ruler.ts";

/** A data table as the two-mode table that a heat map draws. */

/** With more columns, clustering them would take longer than drawing. */
const MOST_CLUSTERED = 3000;

/** The columns are clustered if the rows were, follow the rows if those were otherwise fitted, and else stay as they are. */
function orderOfColumns(
  table: Graph,
  { data, measure }: Observed,
  rows: Uint32Array,
  given: ArrayLike<number> | undefined,
): Uint32Array {
  const { branches, fittedTo } = provenanceOf(given);
  const count = data[0].length;
  if (branches && count > 1 && count <= MOST_CLUSTERED) {
    const columns = Array.from(data[0], (_, j) => Float64Array.from(data, (row) => row[j]));
    const found = order(
      adopt(computeEdges({ data: columns, measure: data.length > 2 ? measure : "euclidean" })),
      "olo",
    );
    const slope = sum(
      columns.map((column, j) => (found[j] - (count - 1) / 2) * correlation(column, Float64Array.from(rows))),
    );
    const own = provenanceOf(found).branches!;
    // High values should run from the top left to the bottom right.
    return slope >= 0
      ? found
      : withProvenance(found.map((at) => count - 1 - at), { branches: mirrorBranches(own, count) });
  }
  return fittedTo
    ? withColumnsFollowing(table, rows).slice(rows.length).map((at) => at - rows.length)
    : identity(count);
}

export function asTable(graph: Graph, given: ArrayLike<number> | undefined): [Graph, Uint32Array] {
  const observed = recordOf(graph).observations;
  if (!observed) {
    throw new SeqlocError("There is no data table to draw: the graph was not read with observations (--observations).");
  }
  const { data, headings, columnAttributes, standardize } = observed;
  const parts = entriesOfRows(data);
  const rows = sequenceOrIdentity(graph, given);
  const table = adopt({
    ...parts,
    labels: [
      ...Array.from(rows, (_, v) => labelOf(graph, v)),
      ...headings ?? Array.from(data[0], (_, j) => String(j + 1)),
    ],
    attributes: attributesOfSides(parts.twoMode!, graph.attributes, columnAttributes),
    record: { standardized: standardize !== undefined },
  });
  const columns = orderOfColumns(table, observed, rows, given);
  const { attribute, branches } = provenanceOf(given);
  const both = branches && [...branches, ...shiftBranches(provenanceOf(columns).branches ?? [], rows.length)];
  return [
    table,
    withProvenance(Uint32Array.from([...rows, ...columns.map((at) => rows.length + at)]), {
      attribute,
      branches: both,
    }),
  ];
}
