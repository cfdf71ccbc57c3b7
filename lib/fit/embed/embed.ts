/** The first step of the fit of a table or a matrix: its rows as points. */
import { SeqlocError } from "../../base/errors.ts";
import { mean } from "../../base/sorting.ts";
import { crossed } from "../../data/design.ts";
import { isSampled, type MatrixData, type TableData } from "../../data/prepare.ts";
import type { Model } from "../model.ts";
import {
  denseFeatures,
  type Embedding,
  embeddingOfMatrix,
  embeddingOfRows,
  type Features,
  isWide,
} from "./embedding.ts";
import { sparseFeatures } from "./sparse_embedding.ts";
import { featuresOf, isQuickerSparse } from "./table_features.ts";

export interface Embedded {
  /** The table, if it is small enough to be dense, and its prepared rows, unless it is long and mostly zeros. */
  table?: TableData;
  prepared?: Float64Array[];
  /** The groups whose means were taken out, and the share of the cells that are no gaps. */
  strata?: Int32Array;
  known: number;
  features: Features;
  exact: Embedding;
  map: Model["map"];
}

function knownShare(rows: readonly Float64Array[]): number {
  const counts = rows.map((row) => row.reduce((count, value) => count + Number(!Number.isNaN(value)), 0));
  return mean(counts) / rows[0].length;
}

export function embed(data: TableData | MatrixData, among: Model["among"]): Embedded {
  const table = data.form === "table" && !isSampled(data) ? data : undefined;
  const strata = among === "rows of a subject" ? data.subjects : data.strata;
  const batches = strata === data.strata ? undefined : data.strata;
  const dense = table && (isWide(table.count, table.used.length) || !isQuickerSparse(table));
  const prepared = dense ? featuresOf(table, strata, { batches }) : undefined;
  const known = table ? knownShare(table.core.rows) : 1;
  const matrix = data.form === "matrix" ? embeddingOfMatrix(data) : undefined;
  const features = data.form === "table" && isQuickerSparse(data)
    ? sparseFeatures(data, strata === data.strata ? strata : crossed(strata!, data.strata))
    : denseFeatures(prepared ?? matrix!.products, known);
  const exact: Embedding = matrix ?? (prepared ? embeddingOfRows(prepared, known) : features.embeddingOf());
  if (!(exact.variances[0] > 0)) throw new SeqlocError("All the rows are alike, so there is nothing to put in order.");
  const map: Model["map"] = {
    points: exact.points.map(([x, y = 0]) => [x, y]),
    shares: [exact.variances[0] / exact.total, (exact.variances[1] ?? 0) / exact.total],
  };
  return { table, prepared, strata, known, features, exact, map };
}
