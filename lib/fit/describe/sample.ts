/** The rows on which a table's columns are judged, and the fitted order among them. */
import { evenlyChosen, invert } from "../../base/sorting.ts";
import { crossed, membersOf } from "../../data/design.ts";
import { isSampled, type TableData } from "../../data/prepare.ts";
import { rowsWithin } from "../../data/sparse_table.ts";
import { evenPositions } from "../grid.ts";
import type { Model } from "../model.ts";
import type { Ranking } from "./ranking.ts";
import { SHAPES } from "../shapes/shapes.ts";
import { termsOf } from "./follows.ts";
import { JudgedColumns } from "./judged.ts";

/** The sample has about this many cells, or this many entries of a large table. */
const MOST_CELLS = 250_000;
const MOST_ENTRIES = 2e6;
/** A branch of a tree is cut into this many stretches, which then stand for it as groups do. */
export const BRANCH_STRETCHES = 3;

export interface Sample {
  rows: number[];
  /** The batch of each row of the whole table. */
  batches?: Int32Array;
  columns: JudgedColumns;
  /** The fitted order: even positions, and the groups if it has any. */
  positions: Float64Array;
  groups?: Int32Array;
  clusters: Int32Array;
  closed: boolean;
  /** The number of terms by which a column is tested, and the greater number by which it is described. */
  broad: number;
  fine: number;
  /** The fine terms of the fitted order. */
  terms: Float64Array[];
}

function rowsOf(data: TableData, { among }: Model, { ranks }: Ranking): number[] {
  // A subject has one say in an order of subjects.
  if (among === "subjects") return membersOf(data.subjects!).map(([first]) => first);
  const affordable = isSampled(data)
    ? Math.max(1000, rowsWithin(data.table.entries, MOST_ENTRIES))
    : MOST_CELLS / data.used.length;
  return evenlyChosen([...invert(ranks)], Math.floor(Math.max(500, Math.min(2000, affordable))));
}

/** The groups of some rows. Those of a tree are stretches of its branches. */
function groupsAmong(rows: readonly number[], { groups, ranks }: Ranking, { branches }: Model): Int32Array | undefined {
  const labels = groups && Int32Array.from(rows, (v) => groups[v]);
  if (!labels || !branches) return labels;
  const stretches = labels.slice();
  for (const members of membersOf(labels)) {
    evenPositions(members.map((i) => ranks[rows[i]])).forEach((position, k) =>
      stretches[members[k]] = BRANCH_STRETCHES * (labels[members[k]] + position)
    );
  }
  return stretches;
}

export function sampleOf(data: TableData, model: Model, ranking: Ranking): Sample {
  const rows = rowsOf(data, model, ranking);
  const batches = model.among === "rows of a subject" ? crossed(data.subjects!, data.strata) : data.strata;
  const positions = evenPositions(rows.map((v) => ranking.ranks[v]));
  const groups = groupsAmong(rows, ranking, model);
  const clusters = Int32Array.from(rows, (v) => ranking.clusters[v]);
  const { closed } = SHAPES[model.shape];
  const broad = Math.min(8, 2 * Math.max(1, Math.round(Math.log2(rows.length / 8))));
  const fine = Math.min(2 * broad, Math.max(2, rows.length >> 2));
  const terms = termsOf(positions, closed, fine, groups);
  const columns = new JudgedColumns(data, rows, batches && Int32Array.from(rows, (v) => batches[v]), terms);
  return { rows, batches, columns, positions, groups, clusters, closed, broad, fine, terms };
}
