/** What the data are, as one value that is made once from a graph and the options. Fits and their tests take it. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { described, FLAG, integer, oneOf, type Rules } from "../base/options.ts";
import { arrayOf, identity, indicesWhere, maximum, minimum, sum } from "../base/sorting.ts";
import { listed, quote } from "../base/text.ts";
import { cached } from "../graph/cache.ts";
import { cellCount } from "../graph/cells.ts";
import { adopt, type Graph, partsOf, recordOf } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { hasNegativeWeights } from "../graph/ties.ts";
import { countLoops, undirectedEdges } from "../graph/undirected_edges.ts";
import { allEigenpairs } from "../numeric/all_eigenvectors.ts";
import { blankRows, centreDoubly, correlation } from "../numeric/vectors.ts";
import { dependenceIn } from "./dependent.ts";
import { type Design, DESIGN_RULES, designOf, type DesignOptions } from "./design.ts";
import { type DataTable, FEWEST_COLUMNS, isClosed, pickColumns } from "./features.ts";
import { glimpseOf, type LargeTable, largeTableOf, sampleOfRows, TOP_COLUMNS } from "./large_table.ts";
import { denseBlock, sparseOfGraph, sparseOfRows } from "./sparse_table.ts";
import { MEASURES } from "./measures.ts";
import { type Family, familyOf, NO_LOGARITHM, scaleTable, type Scaling, skewnessOf } from "./scaling.ts";

/** What data may be. */
export type DataKind = Family | "distances" | "similarities" | "network";

/** How to prepare the data. Each default is worked out from them. */
export interface Preparation {
  /** What the data are. */
  kind?: DataKind;
  /** Whether to take logarithms. */
  log?: boolean;
  /** Whether to bring the columns to one scale, as their units may differ. */
  scale?: boolean;
  /** Whether a row's level or total may be part of the order. If not, it is taken out. */
  level?: boolean;
  /** Find the order from this many columns, those that vary most. Default: 2,000. */
  topColumns?: number;
}

/** How to take the data. */
export interface DataOptions extends Preparation, DesignOptions {
  /** Whether the weights count. Default true. */
  weighted?: boolean;
  /** Whether the columns of a table are a time series. */
  series?: boolean;
}

export const FAMILIES: readonly DataKind[] = ["measurements", "counts", "proportions", "presences"];

export const PREPARATION_RULES: Rules<Preparation> = {
  kind: described(
    oneOf([...FAMILIES, "distances", "similarities", "network"]),
    "measurements, counts, proportions, presences, distances, similarities or network",
  ),
  log: described(FLAG, "take logarithms (--no-log: do not)"),
  scale: described(FLAG, "bring the columns to one scale (--no-scale: do not)"),
  level: described(FLAG, "a row's level or total may be part of the order (--no-level: take it out)"),
  topColumns: described(
    integer(FEWEST_COLUMNS),
    "find the order from this many columns, those that vary most (default 2,000)",
  ),
};

export const DATA_RULES: Rules<DataOptions> = { ...PREPARATION_RULES, weighted: FLAG, series: FLAG, ...DESIGN_RULES };

export function preparationOf({ kind, log, scale, level, topColumns }: Preparation): Preparation {
  return { kind, log, scale, level, topColumns };
}

interface Common extends Design {
  graph: Graph;
  /** The number of rows or vertices to be placed. They are the graph's first. */
  count: number;
  log: boolean;
  notices: Notice[];
}

export interface TableData extends Common, Scaling {
  form: "table";
  kind: Family;
  /** A large table stays sparse. `cells` and `table` then hold only its sample of rows and its top columns. */
  large?: LargeTable;
  /** As they were read, with NaN in the gaps. */
  cells: Float64Array[];
  headings: string[];
  /** The columns that count, with their logarithms taken and their scales made alike, and which those are. */
  table: DataTable;
  used: Uint32Array;
}

export interface MatrixData extends Common {
  form: "matrix";
  kind: "distances" | "similarities";
  /** Whether they are counts of contacts, from which each row's total is taken out. */
  balanced: boolean;
}

export interface NetworkData extends Common {
  form: "network";
  kind: "network";
  weighted: boolean;
}

export type Data = TableData | MatrixData | NetworkData;

/** A matrix is held as dense rows, up to this many cells, and so is a table that has few columns. */
export const MOST_CELLS = 3e7;
/** A table of so many columns or more is large from so many cells on. */
const WIDE = 500, WIDE_CELLS = 4e6;
/** Past {@link MOST_CELLS}, two modes whose rows have fewer edges than this, on average, are too sparse to be a table. */
const FEWEST_ENTRIES = 10;

/** The cells of a data table, a two-mode table or a square matrix, with NaN in the gaps. */
export function cellsOf(graph: Graph, weighted = true): Float64Array[] {
  const { observations, gaps } = recordOf(graph);
  if (observations) {
    const { data, missing } = observations;
    return !missing ? data : data.map((row, v) => missing[v].reduce((own, j) => (own[j] = NaN, own), row.slice()));
  }
  const { twoMode, vertexCount, sources, targets, weights, directed } = graph;
  const shift = twoMode?.rows ?? 0;
  const rows = blankRows(twoMode?.rows ?? vertexCount, vertexCount - shift);
  const add = (u: number, v: number, amount: number): void => {
    if (twoMode) return void (rows[Math.min(u, v)][Math.max(u, v) - shift] += amount);
    rows[u][v] += amount;
    if (!directed && u !== v) rows[v][u] += amount;
  };
  for (let edge = 0; edge < sources.length; edge++) add(sources[edge], targets[edge], weights?.[edge] ?? 1);
  gaps?.sources.forEach((u, gap) => add(u, gaps.targets[gap], NaN));
  return weighted ? rows : rows.map((row) => row.map(Math.sign).map(Math.abs));
}

function headingsOf(graph: Graph, count: number): string[] {
  const { observations } = recordOf(graph);
  const names = observations ? observations.headings : graph.labels?.slice(graph.twoMode?.rows ?? 0);
  return arrayOf(count, (j) => names?.[j] ?? String(j));
}

/** The columns that vary and say something new, and the sets of dummies among them. */
function usableColumns(
  cells: Float64Array[],
  headings: string[],
  notices: Notice[],
): Pick<DataTable, "rows" | "bundles"> & { used: Uint32Array } {
  const { spare, dummies } = dependenceIn(cells);
  for (const what of ["copy", "total"]) {
    const names = spare.filter((each) => each[1] === what).map(([j]) => quote(headings[j]));
    if (names.length > 0) notices.push(`Set aside as a ${what} of other columns: ${listed(names)}.`);
  }
  if (dummies.length > 0) {
    const sets = dummies.map((set) => `${quote(headings[set[0]])} to ${quote(headings[set.at(-1)!])}`);
    notices.push(`These columns code one category between them, and so are tested as one: ${listed(sets)}.`);
  }
  const gone = new Set(spare.map(([j]) => j)), first = new Map(dummies.flatMap((set) => set.map((j) => [j, set[0]])));
  const used = indicesWhere(headings.length, (j) => !gone.has(j));
  const bundles = dummies.length > 0 ? used.map((j) => first.get(j) ?? j) : undefined;
  return { rows: gone.size > 0 ? pickColumns(cells, used) : cells, used, bundles };
}

/** The squares of values beyond this, or of a table that is all below its inverse, leave the range of a double. */
const HUGE = 1e100;

function checkMagnitude(cells: readonly Float64Array[], headings: readonly string[]): void {
  let largest = 0, column = 0;
  for (const row of cells) {
    for (let j = 0; j < row.length; j++) {
      if (!(Math.abs(row[j]) > largest)) continue;
      largest = Math.abs(row[j]);
      column = j;
    }
  }
  if (largest === 0 || (largest < HUGE && largest > 1 / HUGE)) return;
  throw new SeqlocError(
    `The values are too ${largest > 1 ? "large" : "small"} to compare: the greatest is ${largest}, in the column ${
      quote(headings[column])
    }. Rescale them, or if it marks a missing value, pass missing (--missing).`,
  );
}

/** Some columns as they were read, for all the rows. */
export function cellsIn({ large, cells, count }: TableData, columns: ArrayLike<number>): Float64Array[] {
  return large ? denseBlock(large.sparse, identity(count), columns) : pickColumns(cells, Uint32Array.from(columns));
}

/** The table as a large one, if it is that, and the options with what had to be decided for it. */
function asLarge(graph: Graph, options: DataOptions, weighted: boolean): [LargeTable?, DataOptions?] {
  const observed = recordOf(graph).observations, { topColumns = TOP_COLUMNS } = options;
  const { rows, columns } = graph.twoMode ??
    { rows: graph.vertexCount, columns: observed?.data[0].length ?? graph.vertexCount };
  if (columns <= topColumns && rows * columns <= (columns < WIDE ? MOST_CELLS : WIDE_CELLS)) return [];
  const read = graph.twoMode ? sparseOfGraph(graph) : sparseOfRows(cellsOf(graph));
  const sparse = weighted ? read : { ...read, values: read.values.map((value) => Math.abs(Math.sign(value))) },
    glimpse = glimpseOf(sparse);
  checkMagnitude(glimpse, headingsOf(graph, columns));
  const kind = options.kind as Family | undefined ?? familyOf(glimpse, observed?.measure),
    amounts = kind !== "measurements";
  const some = pickColumns(glimpse, sampleOfRows(columns, WIDE)),
    { log, level } = scaleTable(some, kind, options, observed?.measure)[1];
  const large = largeTableOf(sparse, amounts, log, level, topColumns);
  if (large.top.length === 0) throw new SeqlocError("All the rows are alike, so there is nothing to put in order.");
  return [large, { ...options, kind, log, level: amounts ? level : options.level }];
}

function tableData(common: Common, asked: DataOptions): TableData {
  const { graph, notices } = common, weighted = asked.weighted !== false && asked.kind !== "presences";
  const [large, options = asked] = asLarge(graph, asked, weighted);
  const cells = large ? denseBlock(large.sparse, large.sample, large.top) : cellsOf(graph, weighted);
  const headings = headingsOf(graph, large?.sparse.width ?? cells[0].length),
    seen = large ? Array.from(large.top, (j) => headings[j]) : headings;
  checkMagnitude(cells, seen);
  // Among many rare columns, some are copies of each other by chance.
  const { rows, used, bundles } = usableColumns(cells, seen, large ? [] : notices);
  const measure = recordOf(graph).observations?.measure;
  const kind = options.kind as Family | undefined ?? familyOf(rows, measure);
  const [scaled, scaling] = scaleTable(rows, kind, options, measure);
  const reading = kind !== "measurements" && !(scaling.level && scaling.levelCounts)
    ? "amounts"
    : (measure && MEASURES[measure].values === "similarity") || isClosed(rows)
    ? "profiles"
    : scaling.level
    ? "points"
    : "levels";
  const table: DataTable = { rows: scaled, reading, bundles, levelCounts: scaling.levelCounts };
  return { ...common, ...scaling, form: "table", kind, large, cells, headings, used, table };
}

/** Among distances a row is nearest to those like it, so that its leading pattern runs against that of similarities. */
function holdsDistances(graph: Graph): boolean {
  const cells = cellsOf(graph), n = cells.length;
  if (hasNegativeWeights(graph) || cells.some((row, v) => row[v] > 0)) return false;
  const some = indicesWhere(n, (v) => v % Math.ceil(n / 200) === 0);
  const between = Array.from(some, (u) => Float64Array.from(some, (v) => (cells[u][v] + cells[v][u]) / 2 || 0));
  // A distance never exceeds a detour, and few are 0. Weights and counts of contacts do both all the time.
  let broken = 0, seen = 0;
  between.forEach((row, u) =>
    row.forEach((direct, v) => {
      if (v <= u) return;
      seen++;
      broken += Number(
        direct === 0 || row.some((first, w) => w !== u && w !== v && direct > 2.1 * (first + between[w][v])),
      );
    })
  );
  const usual = sum(between.map(sum)) / (some.length * (some.length - 1));
  between.forEach((row, v) => row[v] = usual);
  const values = allEigenpairs(centreDoubly(between)).map(({ value }) => value);
  return broken < 0.05 * seen && -minimum(values) > maximum(values);
}

/** The share of the pairs that must have a weight, for the graph to be a matrix of values. */
const FULL = 0.6;

export function formOf(graph: Graph, { kind, weighted }: DataOptions): Data["form"] {
  const { twoMode, vertexCount: n, weights } = graph;
  if (kind === "network") return "network";
  if (kind === "distances" || kind === "similarities") {
    if (twoMode || !weights) throw new SeqlocError(`Only a square matrix of values can hold ${kind}.`);
    // The weights of a network are similarities anyway, and one of this size has no dense matrix.
    return kind === "similarities" && n * n > MOST_CELLS ? "network" : "matrix";
  }
  if (recordOf(graph).observations) return "table";
  if (kind && !twoMode) checkLimit(n * n, MOST_CELLS, "cells in a table");
  if (kind) return "table";
  if (twoMode) {
    return cellCount(graph) > MOST_CELLS && graph.edgeCount < FEWEST_ENTRIES * twoMode.rows ? "network" : "table";
  }
  if (!weights || weighted === false) return "network";
  // A square of numbers that is neither symmetric nor empty on its diagonal is a table with as many rows as columns.
  if (graph.directed && recordOf(graph).matrix && !graph.values && countLoops(graph) > n / 3) {
    const cells = cellsOf(graph),
      side = (own: (u: number, v: number) => number): Float64Array =>
        Float64Array.from(arrayOf(Math.min(n, 100), (u) => arrayOf(u, (v) => own(u, v) || 0)).flat());
    if (correlation(side((u, v) => cells[u][v]), side((u, v) => cells[v][u])) < 0.5) return "table";
  }
  const pairs = undirectedEdges(graph, { weighted: true }).sources.length;
  return pairs >= FULL * cellCount(graph) || (hasNegativeWeights(graph) && n * n <= MOST_CELLS) ? "matrix" : "network";
}

/** Why the graph has no table whose columns could be split, if so. */
export function splitRefusal(graph: Graph): string | undefined {
  const data = recordOf(graph).observations?.data;
  const { rows, columns } = graph.twoMode ?? { rows: data?.length, columns: data?.[0].length };
  if (!rows || !columns) return "it needs a two-mode table or a data table (--observations)";
  if (columns < FEWEST_COLUMNS || rows < 6) return `it needs at least 6 rows and ${FEWEST_COLUMNS} columns`;
  return formOf(graph, {}) === "table" ? undefined : "its rows have too few entries for a table of its size";
}

/** The data of a graph that is known to be a table. */
export function tableDataOf(graph: Graph, options: DataOptions): TableData {
  const data = dataOf(graph, options);
  if (data.form === "table") return data;
  throw new SeqlocError(`The test halves a table's columns, so the data cannot be read as ${data.kind}.`);
}

/** It is made once for each graph and preparation, whichever command asks. */
export function dataOf(graph: Graph, options: DataOptions = {}): Data {
  const { weighted } = options, design = designOf(graph, options);
  const asked = { ...preparationOf(options), weighted: weighted === false ? false : undefined };
  const data = cached(graph, `data ${JSON.stringify(asked)}`, () => prepare(graph, asked));
  if (data.form !== "table") return { ...data, ...design };
  const [strata, subjects] = [design.strata, design.subjects].map((labels) =>
    labels && data.large ? Int32Array.from(data.large.sample, (v) => labels[v]) : labels
  );
  return { ...data, ...design, table: { ...data.table, strata, subjects } };
}

function prepare(graph: Graph, options: DataOptions): Data {
  const form = formOf(graph, options);
  const count = form === "table" ? graph.twoMode?.rows ?? graph.vertexCount : graph.vertexCount;
  const common: Common = { graph, count, log: false, notices: [] };
  if (form === "table") return tableData(common, options);
  if (form === "network") {
    const weighted = graph.weights !== undefined && options.weighted !== false && graph.values !== "distance" &&
      !hasNegativeWeights(graph);
    return { ...common, form, kind: "network", weighted };
  }
  const declared = options.kind ?? (graph.values && (graph.values === "distance" ? "distances" : "similarities"));
  const kind = declared as MatrixData["kind"] | undefined ?? (holdsDistances(graph) ? "distances" : "similarities");
  const weights = graph.weights!, values = kind === "distances" ? "distance" : "similarity";
  if (options.log && hasNegativeWeights(graph)) throw new SeqlocError(NO_LOGARITHM);
  const some = weights.filter((_, edge) => edge % Math.ceil(weights.length / 20_000) === 0);
  const log = options.log ??
    (kind === "similarities" && !hasNegativeWeights(graph) && skewnessOf(some) > SKEWED_MATRIX);
  const counted = kind === "similarities" && !hasNegativeWeights(graph) && (log || some.every(Number.isInteger));
  const declaring = graph.values === values ? graph : adopt({ ...partsOf(graph), values });
  return {
    ...common,
    graph: declaring,
    form,
    kind,
    log,
    balanced: options.level === undefined ? counted : counted && !options.level,
  };
}

/** Counts of contacts, which fall steeply with distance, have more skewness than this. */
const SKEWED_MATRIX = 3;
