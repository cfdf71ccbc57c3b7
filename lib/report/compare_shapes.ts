/** The shape alone, as `fit` finds it. */
import { explainedBy } from "../analysis/causes.ts";
import { published, routine, unpublished } from "../base/notices.ts";
import { checkOptions, SEED } from "../base/options.ts";
import { identity, invert } from "../base/sorting.ts";
import { DATA_RULES, type DataOptions } from "../data/prepare.ts";
import type { Shape, ShapeChance, ShapeScore } from "../fit/model.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { subgraph } from "../graph/subgraph.ts";
import { asOneMode } from "../graph/two_mode.ts";
import { sequenceOfRanks } from "../orderings/fit.ts";
import { finishSteps, type Steps } from "../parallel/steps.ts";
import type { Chart } from "../plots/chart.ts";
import { plotShapes } from "../plots/plot_shapes.ts";
import type { Cause } from "../statistics/core/result.ts";
import { withDisplay } from "./display.ts";
import { findOrder } from "./find_order.ts";
import { readingOf, wordsOfEvidence, wordsOfShape } from "./fit_words.ts";

/** What {@link compareShapes} found. It draws itself as the last value of a notebook cell. */
export interface ShapeComparison {
  /** The shape that is clear, or else a line. It is "none" where the data have no order. */
  shape: Shape | "none";
  /** Whether the data settle it. */
  clear: boolean;
  /** The likeliest shape, and any other that has a fair chance. */
  level: Shape[];
  /** The chance of each shape, the likeliest first, as {@link fit} gives them. */
  shapes: ShapeChance[];
  /** The ordinary causes that could explain the data. No shape is then named. */
  explainedBy: Cause[];
  /** The scores of line, ring, blocks and plane. */
  scores: ShapeScore[];
  /** The answer in plain words. */
  verdict: string;
  /** What was set aside. */
  notices: string[];
  /** The chances, and the matrix under each fit. */
  readonly chart: Chart;
  /** The verdict and the scores as text. */
  toString(): string;
}

/** Options of {@link compareShapes}. */
export interface ShapeOptions extends DataOptions {
  /** The seed. */
  seed?: number;
}

/** A shape with this chance is level with the likeliest. */
const FAIR_CHANCE = 0.15;

/** {@link compareShapes}, in steps. */
export function* shapesOf(given: Graph, options: ShapeOptions): Steps<ShapeComparison> {
  const { data, evidence, found, model } = yield* findOrder(given, options, { detail: "order" });
  const { graph } = data;
  const network = data.form === "network";
  const shape = found ? model.shape : "none";
  const shapes = found ? model.chances : [];
  const { scores, rows, placed } = model.compared();
  const tested = wordsOfEvidence(data, evidence, options);
  const verdict = `${found && !model.clear ? "not clear" : shape}: ${
    found ? `${tested} ${wordsOfShape(data, model)}` : tested
  }`;
  const notices = published([...unpublished(graph.notices), routine(readingOf(data)), ...data.notices]);
  const draw = (): Chart => {
    const columns = identity(graph.vertexCount).subarray(data.count);
    const part = subgraph(network ? asOneMode(graph) : graph, [...rows, ...columns]);
    return plotShapes(shapes, scores, network, part, placed.map((each) => sequenceOfRanks(part, invert(each))));
  };
  const meaning =
    "The gain is the share of the variance that a shape accounts for. A freer shape tends to have more, so it does not decide.";
  return withDisplay({
    shape,
    clear: found && model.clear,
    level: shapes.filter(({ chance }, i) => i === 0 || chance >= FAIR_CHANCE).map((each) => each.shape),
    shapes,
    explainedBy: explainedBy(evidence),
    scores,
    verdict,
    notices,
  }, {
    text: verdict,
    table: {
      rows: [
        ["shape", "chance", "gain", "error"],
        ...(Object.keys(SHAPES) as Shape[]).map((name) => {
          const [score, chance] = [
            scores.find((each) => each.shape === name),
            shapes.find((each) => each.shape === name)?.chance,
          ];
          return [name, chance?.toFixed(2) ?? "", score?.gain.toFixed(3) ?? "", score?.error.toFixed(3) ?? ""];
        }),
      ],
      notes: [meaning],
    },
    draw,
  });
}

/**
 * Says whether a graph, a table or a matrix is a line, a ring, blocks, a plane or a tree, as {@link fit} does, and gives each
 * shape's score. The numbering plays no part. It takes about a second for 100,000 edges. docs/fit.md has the method.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * console.log(compareShapes(await loadNetwork("football")).shape); // blocks
 * ```
 */
export function compareShapes(graph: Graph, options: ShapeOptions = {}): ShapeComparison {
  checkGraph(graph);
  checkOptions("compareShapes", options, { seed: SEED, ...DATA_RULES });
  return finishSteps(shapesOf(graph, options));
}
