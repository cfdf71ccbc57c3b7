/** The first step of the fit of a table or a matrix: its rows as points, from all the evidence or from most of it. */
import { identity, indicesWhere, mean } from "../../base/sorting.ts";
import { centreWithin, crossed, membersOf } from "../../data/design.ts";
import { pickColumns } from "../../data/features.ts";
import { isSampled, type MatrixData, type TableData } from "../../data/prepare.ts";
import { cellsOfSquare } from "../../data/table.ts";
import { scale } from "../../numeric/vectors.ts";
import type { Model } from "../model.ts";
import type { Cells } from "../refine/polish.ts";
import { type Embedding, embeddingOfMatrix, embeddingOfRows, isWide } from "./embedding.ts";
import { roundingUnit } from "./rounding.ts";
import { SAMPLE } from "./space.ts";
import { sparseFeatures } from "./sparse_embedding.ts";
import { featuresOf, isQuickerSparse } from "./table_features.ts";

/** All that the search looks at. It is plain data, so that another thread can search it. */
export interface Embedded {
  exact: Embedding;
  /** Whether the cells are counts, shares or presences. */
  counted: boolean;
  /** Of a table that is not too wide: its cells under their own law, and whether they may finish the places. */
  cells?: Cells;
  polishes?: boolean;
  /** Its amounts, if nothing is to be taken out of them but the rows' totals. */
  amounts?: readonly Float64Array[];
  /** The step between its whole numbers, in the embedding's units. */
  unit?: number;
  similarities?: Float64Array[];
  /** The rows of each subject, where the order is one of subjects. */
  subjects?: Uint32Array[];
}

export interface Embedder {
  whole(): Embedded;
  /** The number of pieces of evidence: a table's columns, or a matrix's cells among so many rows. */
  piecesAmong(rows: number): number;
  /** Some of the rows, without some of the pieces. */
  part(rows: readonly number[], isLeftOut: (piece: number) => boolean): Embedded;
}

/** More columns than this leave no thin spots, and place a row as well through its leading directions. */
const MOST_COLUMNS = 300;

/** With fewer of the cells known, filled gaps would pass for exact measurements, and make the ranges too narrow. */
const NEARLY_ALL = 0.95;

/** Of fewer columns than this, none can be spared. One that is to be left out counts for half instead, unless there are only two. */
const FEWEST_TO_SPARE = 5;

function knownShare(rows: readonly Float64Array[]): number {
  const counts = rows.map((row) => row.reduce((count, value) => count + Number(!Number.isNaN(value)), 0));
  return mean(counts) / rows[0].length;
}

function tableEmbedder(data: TableData, among: Model["among"]): Embedder {
  const { kind, core, count } = data;
  const width = data.used.length;
  const strata = among === "rows of a subject" ? data.subjects : data.strata;
  const batches = strata === data.strata ? undefined : data.strata;
  const counted = kind !== "measurements";
  const keptOf = (isLeftOut: (column: number) => boolean): Uint32Array => indicesWhere(width, (j) => !isLeftOut(j));
  const piecesAmong = (): number => width;
  if (isSampled(data) || (isQuickerSparse(data) && !isWide(count, width))) {
    const { embeddingOf } = sparseFeatures(data, batches ? crossed(strata!, batches) : strata);
    return {
      piecesAmong,
      whole: () => ({ counted, exact: embeddingOf() }),
      part: (rows, isLeftOut) => ({
        counted,
        exact: embeddingOf(rows, width < FEWEST_TO_SPARE ? undefined : keptOf(isLeftOut)),
      }),
    };
  }
  const prepared = featuresOf(data, strata, { batches });
  const known = knownShare(core.rows);
  const polishes = count <= SAMPLE && known > NEARLY_ALL;
  const plain = counted && !data.level && !data.log && !strata && !among;
  const embedded = (
    features: Float64Array[],
    pick: (all: readonly Float64Array[]) => readonly Float64Array[],
  ): Embedded => {
    const exact = embeddingOfRows(features, known);
    if (width > MOST_COLUMNS || among === "subjects") return { counted, exact };
    const rows = pick(core.rows);
    const read = pick(data.cells);
    const whole = read.every((row) => !row.some((value) => value % 1));
    const unit = whole ? roundingUnit(read, features) : undefined;
    const amounts = plain ? rows : undefined;
    if (amounts && whole && !data.scale && (kind === "counts" || kind === "presences")) {
      return { counted, exact, unit, amounts, cells: { rows, law: kind }, polishes };
    }
    const standardised = features.map((row) => row.slice());
    for (const row of standardised) scale(row, 1 / Math.sqrt(exact.noise));
    return { counted, exact, unit, amounts, cells: { rows: standardised, law: "measurements" }, polishes };
  };
  return {
    piecesAmong,
    whole: () => embedded(prepared, (all) => all),
    part(rows, isLeftOut) {
      const kept = width < FEWEST_TO_SPARE ? identity(width) : keptOf(isLeftOut);
      const picked = (all: readonly Float64Array[]): Float64Array[] => pickColumns(rows.map((v) => all[v]), kept);
      const features = centreWithin(picked(prepared));
      for (const j of width > 2 ? kept.filter(isLeftOut) : []) for (const row of features) row[j] /= 2;
      return embedded(features, picked);
    },
  };
}

function matrixEmbedder(data: MatrixData): Embedder {
  const all = cellsOfSquare(data.graph);
  const embedded = (cells: Float64Array[], exact: Embedding): Embedded => ({
    counted: false,
    exact,
    similarities: data.kind === "similarities" && !data.strata ? cells : undefined,
  });
  return {
    piecesAmong: (rows) => rows * (rows - 1) / 2,
    whole: () => embedded(all, embeddingOfMatrix(all, data)),
    part(rows, isLeftOut) {
      const cells = pickColumns(rows.map((v) => all[v]), Uint32Array.from(rows));
      const among = { ...data, strata: data.strata && Int32Array.from(rows, (v) => data.strata![v]) };
      const isPairLeftOut = (u: number, v: number): boolean =>
        u > v ? isLeftOut(u * (u - 1) / 2 + v) : u < v && isPairLeftOut(v, u);
      if (!data.balanced) return embedded(cells, embeddingOfMatrix(cells, among, isPairLeftOut));
      // A contact that was not recorded is 0.
      const thinned = cells.map((row, u) => row.map((count, v) => isPairLeftOut(u, v) ? 0 : count));
      return embedded(thinned, embeddingOfMatrix(thinned, among));
    },
  };
}

export function embedderOf(data: TableData | MatrixData, among?: Model["among"]): Embedder {
  const { whole, part, piecesAmong } = data.form === "table" ? tableEmbedder(data, among) : matrixEmbedder(data);
  if (among !== "subjects") return { whole, part, piecesAmong };
  const subjects = data.subjects!;
  return {
    piecesAmong,
    whole: () => ({ ...whole(), subjects: membersOf(subjects) }),
    part: (rows, isLeftOut) => ({
      ...part(rows, isLeftOut),
      subjects: membersOf(Int32Array.from(rows, (v) => subjects[v])),
    }),
  };
}

/** The rows in their two strongest directions. */
export function planeOf({ points, variances, total }: Embedding): Model["map"] {
  return { points: points.map(([x, y = 0]) => [x, y]), shares: [variances[0] / total, (variances[1] ?? 0) / total] };
}
