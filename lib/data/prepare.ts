/** A dataset as it is fitted and tested, with what was done to it and why. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { described, FLAG, integer, oneOf, type Rules } from "../base/options.ts";
import { gather, identity, indicesWhere, minimum } from "../base/sorting.ts";
import { counted, countedVertices, listed, quote, rounded } from "../base/text.ts";
import { cached } from "../graph/cache.ts";
import { adopt, type Graph, partsOf, recordOf } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { subgraph } from "../graph/subgraph.ts";
import { hasNegativeWeights } from "../graph/ties.ts";
import { attributesOfSides, tableOfRows } from "../graph/two_mode.ts";
import { type DataKind, datasetOf, FAMILIES, type MatrixSet, type NetworkSet, type TableSet } from "./dataset.ts";
import { dependenceIn } from "./dependent.ts";
import { type Design, DESIGN_RULES, designOf, type DesignOptions } from "./design.ts";
import { emptyRows } from "./empty_rows.ts";
import { type DataTable, FEWEST_COLUMNS, isClosed, pickColumns } from "./features.ts";
import { type Family, familyOf, skewnessOf } from "./kinds.ts";
import { MEASURES } from "./measures.ts";
import { firstScaling, NO_LOGARITHM, scaleTable, type Scaling } from "./scaling.ts";
import { sampleOfRows } from "./sparse_table.ts";
import { headingsOf, MOST_CELLS, type Table, tableOf } from "./table.ts";
import { mostVaried, TOP_COLUMNS } from "./top_columns.ts";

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

interface Prepared extends Design {
  log: boolean;
  notices: Notice[];
  /** Where rows without values were left out: the vertices that the graph's are, in the one that was given. */
  kept?: Uint32Array;
}

export interface TableData extends TableSet, Prepared, Scaling {
  kind: Family;
  /** The cells as they were read. */
  table: Table;
  headings: string[];
  /** The columns that the order is found from: those that say something new, and of very many those that vary most. */
  used: Uint32Array;
  /** Where those that vary most were chosen: all that they were chosen from. */
  chosenFrom?: Uint32Array;
  /** The rows of the core. They are all the rows, unless the table is too large to be dense. */
  sample: Uint32Array;
  /** Those rows in those columns, as they were read, and with their logarithms taken and their scales made alike. */
  cells: Float64Array[];
  core: DataTable;
}

export interface MatrixData extends MatrixSet, Prepared {
  /** Whether they are counts of contacts, from which each row's total is taken out. */
  balanced: boolean;
}

export interface NetworkData extends NetworkSet, Prepared {}

export type Data = TableData | MatrixData | NetworkData;

/** What the numbers are is told from about so many cells, in at least so many whole rows. */
const CELLS_SEEN = 1e6;
const FEWEST_SEEN = 30;
/** A table of so many columns or more is dense up to so many cells. Beyond, its core has at least so many rows. */
const WIDE = 500;
const WIDE_CELLS = 4e6;
const FEWEST_IN_CORE = 300;

/** The columns that say something new, and for each a number that it shares with the other dummies of its category. */
function usableColumns(
  cells: Float64Array[],
  headings: string[],
  notices: Notice[],
): [Uint32Array, bundles?: Uint32Array] {
  const { spare, dummies } = dependenceIn(cells);
  for (const what of ["copy", "total"]) {
    const names = spare.filter((each) => each[1] === what).map(([j]) => quote(headings[j]));
    if (names.length > 0) notices.push(`Set aside as a ${what} of other columns: ${listed(names)}.`);
  }
  if (dummies.length > 0) {
    const sets = dummies.map((set) => `${quote(headings[set[0]])} to ${quote(headings[set.at(-1)!])}`);
    notices.push(
      `No row has two of these columns, as when they code one category, so they are tested as one: ${listed(sets)}.`,
    );
  }
  const gone = new Set(spare.map(([j]) => j));
  const bundles = identity(headings.length);
  for (const set of dummies) for (const j of set) bundles[j] = set[0];
  return [indicesWhere(headings.length, (j) => !gone.has(j)), dummies.length > 0 ? bundles : undefined];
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

/** A row that is all zeros or gaps does not show what the numbers are. */
function glimpseOf(table: Table): Float64Array[] {
  const most = Math.max(FEWEST_SEEN, CELLS_SEEN / table.width);
  if (table.height <= most) return table.block();
  const { offsets } = table.entries;
  const filled = indicesWhere(table.height, (v) => offsets[v + 1] > offsets[v]);
  return table.block(filled.length > 0 ? gather(filled, sampleOfRows(filled.length, most)) : [0]);
}

/** What the numbers are: as the caller says, or as they show in some of the rows. */
export function kindOfTable(
  table: Table,
  graph: Graph,
  { kind }: DataOptions,
  seen: Float64Array[] = glimpseOf(table),
): Family {
  if (kind) return kind as Family;
  return minimum(table.entries.values) < 0 ? "measurements" : familyOf(seen, recordOf(graph).observations?.measure);
}

/** A square table with a vertex for each column. */
function asTwoModes(graph: Graph): Graph {
  const names = headingsOf(graph);
  const attributes = attributesOfSides({ rows: names.length, columns: names.length }, graph.attributes);
  return tableOfRows(tableOf(graph).block(), { labels: [...names, ...names], attributes });
}

function withoutRows(dataset: TableSet, empty: Uint32Array, options: DataOptions): TableData {
  const { graph, count } = dataset;
  const gone = new Set(empty);
  const kept = indicesWhere(graph.vertexCount, (v) => !gone.has(v));
  if (count - empty.length < 3) {
    throw new SeqlocError(`An order needs at least 3 rows with values, but there are ${count - empty.length}.`);
  }
  // The columns of a square table are its vertices too, and must all stay.
  const whole = dataset.observed || count < graph.vertexCount ? graph : asTwoModes(graph);
  const rest = subgraph(whole, indicesWhere(whole.vertexCount, (v) => !gone.has(v)));
  const left = { ...dataset, count: count - empty.length, graph: adopt({ ...partsOf(rest), notices: graph.notices }) };
  const data = prepareTable(left, options, false);
  const names = listed(Array.from(empty.subarray(0, 3), (v) => quote(labelOf(graph, v))));
  const notice = `Without values, or nearly, and so without a rank: ${counted(empty.length, "row")}, such as ${names}.`;
  return { ...data, kept, notices: [notice, ...data.notices] };
}

function readingOf(rows: readonly Float64Array[], kind: Family, scaling: Scaling, graph: Graph): DataTable["reading"] {
  const measure = recordOf(graph).observations?.measure;
  if (kind !== "measurements" && !(scaling.level && scaling.levelCounts)) return "amounts";
  if ((measure && MEASURES[measure].values === "similarity") || isClosed(rows)) return "profiles";
  return scaling.level ? "points" : "levels";
}

function prepareTable(dataset: TableSet, options: DataOptions, mayHaveEmpty = true): TableData {
  const { graph, count } = dataset;
  const { topColumns = TOP_COLUMNS } = options;
  const measure = recordOf(graph).observations?.measure;
  const present = (options.weighted === false || options.kind === "presences") && !dataset.observed;
  const table = present ? tableOf(graph).presences() : tableOf(graph);
  const headings = headingsOf(graph);
  const notices: Notice[] = [];

  const glimpse = glimpseOf(table);
  checkMagnitude(glimpse, headings);
  // Among many rare columns, some are copies of each other by chance.
  const [usable, bundles] = usableColumns(glimpse, headings, table.width < WIDE ? notices : []);
  const seen = usable.length < table.width ? pickColumns(glimpse, usable) : glimpse;
  const signed = minimum(table.entries.values) < 0;
  const kind = kindOfTable(table, graph, options, seen);
  if (signed && kind !== "measurements") throw new SeqlocError(`A value is negative, so these are no ${kind}.`);
  if (signed && options.log) throw new SeqlocError(NO_LOGARITHM);
  const asked = firstScaling(seen, kind, {
    log: signed ? false : options.log,
    scale: options.scale,
    level: options.level,
  });

  const level = kind === "measurements" || scaleTable(seen, kind, asked, measure)[1].level;
  const empty = mayHaveEmpty ? emptyRows(table, kind, level) : [];
  if (empty.length > 0) return withoutRows(dataset, Uint32Array.from(empty), options);

  const used = usable.length <= topColumns
    ? usable
    : mostVaried(table, usable, { kind, log: asked.log, level }, topColumns);
  if (used.length === 0) throw new SeqlocError("All the rows are alike, so there is nothing to put in order.");
  const dense = count * used.length <= (used.length < WIDE ? MOST_CELLS : WIDE_CELLS);
  const sample = sampleOfRows(count, dense ? count : Math.max(FEWEST_IN_CORE, CELLS_SEEN / used.length));
  const cells = seen.length === count && used === usable ? seen : table.block(sample, used);
  const [rows, scaling] = scaleTable(cells, kind, asked, measure);
  const core: DataTable = {
    rows,
    reading: readingOf(cells, kind, scaling, graph),
    bundles: bundles && gather(bundles, used),
    levelCounts: scaling.levelCounts,
  };
  return {
    ...dataset,
    ...scaling,
    kind,
    table,
    headings,
    used,
    chosenFrom: used === usable ? undefined : usable,
    sample,
    cells,
    core,
    notices,
  };
}

/** Counts of contacts, which fall steeply with distance, have more skewness than this. */
const SKEWED_MATRIX = 3;

function prepareMatrix(dataset: MatrixSet, options: DataOptions): MatrixData {
  const { kind } = dataset;
  const least = kind === "distances" ? Math.min(0, minimum(dataset.graph.weights!)) : 0;
  const raised = (distance: number): number => distance - least;
  const graph = least < 0
    ? adopt({ ...partsOf(dataset.graph), weights: dataset.graph.weights!.map(raised) })
    : dataset.graph;
  const notices = least < 0 ? [`Some distances are negative, so all are raised by ${rounded(-least)}.`] : [];
  const signed = hasNegativeWeights(graph);
  if (options.log && signed) throw new SeqlocError(NO_LOGARITHM);
  const some = graph.weights!.filter((_, edge) => edge % Math.ceil(graph.edgeCount / 20_000) === 0);
  const amounts = kind === "similarities" && !signed;
  const log = options.log ?? (amounts && skewnessOf(some) > SKEWED_MATRIX);
  const contacts = amounts && (log || some.every(Number.isInteger));
  return { ...dataset, graph, log, balanced: contacts && !options.level, notices };
}

/** A few bytes can declare millions of vertices. Past so many, one in a hundred at least must have an edge. */
const MANY_VERTICES = 100_000;

function prepare(graph: Graph, options: DataOptions): Data {
  const { vertexCount, edgeCount } = graph;
  if (vertexCount > MANY_VERTICES && vertexCount > 200 * edgeCount) {
    throw new SeqlocError(
      `It has ${countedVertices(vertexCount)} but only ${
        counted(edgeCount, "edge")
      }, so nearly none could be placed. ` +
        "To leave out those without an edge, pass dropIsolated (--drop-isolated).",
    );
  }
  const dataset = datasetOf(graph, options);
  if (dataset.form === "table") return prepareTable(dataset, options);
  return dataset.form === "matrix" ? prepareMatrix(dataset, options) : { ...dataset, log: false, notices: [] };
}

/** It is made once for each graph and preparation, whichever command asks. */
export function dataOf(graph: Graph, options: DataOptions = {}): Data {
  const asked = { ...preparationOf(options), weighted: options.weighted === false ? false : undefined };
  const data = cached(graph, `data ${JSON.stringify(asked)}`, () => prepare(graph, asked));
  const among = ({ strata, subjects }: Design, rows: Uint32Array | undefined): Design => ({
    strata: strata && rows ? Int32Array.from(rows, (v) => strata[v]) : strata,
    subjects: subjects && rows ? Int32Array.from(rows, (v) => subjects[v]) : subjects,
  });
  const design = among(designOf(graph, options), data.kept?.subarray(0, data.count));
  if (data.form !== "table") return { ...data, ...design };
  return { ...data, ...design, core: { ...data.core, ...among(design, data.sample) } };
}

/** The data of a graph that is known to be a table. */
export function tableDataOf(graph: Graph, options: DataOptions): TableData {
  const data = dataOf(graph, options);
  if (data.form === "table") return data;
  throw new SeqlocError(`The test halves a table's columns, so the data cannot be read as ${data.kind}.`);
}

/** Whether the core holds only some of the rows. */
export function isSampled({ sample, count }: TableData): boolean {
  return sample.length < count;
}
