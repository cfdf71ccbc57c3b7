/** The part of a fit that `fit`, `compareShapes` and `stability` share: the test, the model and the ranks. */
import { SeqlocError, UsageError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import { arrayOf, indicesWhere, sum } from "../base/sorting.ts";
import { counted, listed, quote } from "../base/text.ts";
import { type Evidence, isFinding, testData } from "../analysis/evidence.ts";
import { FEWEST_COLUMNS } from "../data/features.ts";
import { type Data, dataOf } from "../data/prepare.ts";
import { fitData } from "../fit/fit_data.ts";
import type { Model, Wanted } from "../fit/model.ts";
import { type Ranking, rankingOf } from "../fit/describe/ranking.ts";
import { precedenceOf } from "../fit/shapes/root.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { attributeOf, type Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { type Steps, within } from "../parallel/steps.ts";
import type { FitOptions } from "./fit_result.ts";

export interface FoundOrder {
  data: Data;
  evidence: Evidence;
  /** Whether the evidence allows an order to be named. If not, each range is all the ranks. */
  found: boolean;
  model: Model;
  ranking: Ranking;
}

function rowsOfRoot({ graph, count }: Data, root: string): Uint32Array {
  const named = indicesWhere(count, (v) => labelOf(graph, v) === root), at = root.indexOf("=");
  if (named.length > 0) return named;
  if (at < 0) {
    const near = suggestion(root, arrayOf(Math.min(count, 50_000), (v) => labelOf(graph, v)));
    throw new SeqlocError(`No row is called ${quote(root)}.${near} A root is a row's name, or ATTRIBUTE=VALUE.`);
  }
  const [name, value] = [root.slice(0, at), root.slice(at + 1)], values = attributeOf(graph, name);
  const rows = indicesWhere(count, (v) => String(values[v]) === value || (value !== "" && values[v] === Number(value)));
  if (rows.length > 0) return rows;
  const known = [...new Set(values.slice(0, count))].filter((own) => own !== null).map(quote);
  throw new SeqlocError(`No row has ${quote(value)} for ${quote(name)}. Its values are ${listed(known)}.`);
}

/** A cycle shows in what the columns do against each other, so for a ring the rows' level is taken out unless it was asked for. */
function dataFor(graph: Graph, options: FitOptions): Data {
  const data = dataOf(graph, options);
  const levelled = options.shape === "ring" && options.level === undefined && data.form === "table" && data.level;
  return levelled && data.used.length >= FEWEST_COLUMNS ? dataOf(graph, { ...options, level: false }) : data;
}

/** A matrix is a map if its first two directions have this share of its variance. */
const MAP = 0.85;

/** One dominant column, or the rows' totals, give the distances of noise a long axis. That is no clear line. */
function mayBeOneColumn({ findings }: Evidence, { shape, map }: Model): boolean {
  return findings?.plan.view.maybeComputed === true && SHAPES[shape].stake === "claim" && sum(map.shares ?? [1]) < MAP;
}

/** The root's rows are scattered if one of them comes before another row with less than this chance. */
const SCATTERED = 0.7;

/** On up to this many rows the test may well miss an order, and a fit is quick, so it is made whatever the test says. */
const FEW_ROWS = 100;

/** Without a `detail`, noise gets only its first axis, and anything else its ranges. */
export function* findOrder(
  graph: Graph,
  options: FitOptions,
  { weights, detail }: Pick<Wanted, "weights" | "detail"> = {},
): Steps<FoundOrder> {
  const { seed, clusters } = options;
  if (clusters && (options.shape ?? "blocks") !== "blocks") {
    throw new UsageError("The option clusters is for the shape blocks.");
  }
  const data = dataFor(graph, options);
  const root = options.root === undefined ? undefined : rowsOfRoot(data, options.root);
  if (data.count < 3) throw new SeqlocError(`A fit needs at least 3 rows, but there are ${data.count}.`);
  const evidence = yield* within(testData(data, options), 0, 0.3);
  const found = isFinding(evidence);
  const shape = options.shape ?? (found || clusters ? undefined : "line");
  const noise = evidence.conclusion === "none" && data.count > FEW_ROWS && !options.shape && !clusters;
  detail = found ? detail ?? "ranges" : noise && !detail ? "axis" : "order";
  const model = yield* within(
    fitData(data, { shape, clusters, root, weights, detail }, seed, evidence.halves?.among),
    0.3,
    1,
  );
  if (mayBeOneColumn(evidence, model)) model.clear = false;
  const ranking = rankingOf(model, root, seed);
  if (found && root && (model.parts?.count ?? 1) === 1 && precedenceOf(ranking.coordinates, root) < SCATTERED) {
    throw new SeqlocError(
      `The ${counted(root.length, "row")} of the root ${
        quote(options.root)
      } are scattered along the order, so it cannot start from them. Name another root, or leave it out.`,
    );
  }
  if (!found) {
    ranking.lows.fill(0);
    ranking.highs.fill(data.count - 1);
  }
  return { data, evidence, found, model, ranking };
}
