import { checkOptions, either, integer, listOf, TEXT } from "../base/options.ts";
import { gather, indicesWhere, invert, mean } from "../base/sorting.ts";
import { grouped, rounded } from "../base/text.ts";
import { testableEdges } from "../data/study.ts";
import { checkGraph, type Graph, type TwoMode } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import type { UndirectedEdges } from "../graph/undirected_edges.ts";
import { median } from "../numeric/quantile.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { agreement } from "../orderings/agreement.ts";
import { type Method, order, ordersByWeight, rulesOfOrdering } from "../orderings/order.ts";
import { runSamples, WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import type { Chart } from "../plots/chart.ts";
import { plotRanges } from "../plots/plot_ranges.ts";
import { orderInDisguise } from "../statistics/fitted/optimized_sampler.ts";
import {
  OPTIMIZED_RULES,
  type OptimizedOptions,
  orderingOptionsOf,
} from "../statistics/fitted/test_optimized_locality.ts";
import { withDisplay } from "./display.ts";

/** Options of {@link stability}. */
export interface StabilityOptions
  extends Pick<OptimizedOptions, "orderingOptions" | "weighted" | "seed" | keyof WorkOptions> {
  /** An ordering's name, or a chain of them. Default "spectral". */
  ordering?: Method;
  /** The number of resampled graphs. Default 99. */
  samples?: number;
}

/** What {@link stability} found. It draws itself as the last value of a notebook cell. */
export interface Stability {
  /** Each vertex, by position, with the range that holds 90% of its resampled positions. In a table, the columns follow the rows. */
  vertices: { label: string; position: number; low: number; high: number; side?: "row" | "column" }[];
  /** The mean of Kendall's τ between the sequence and the resampled ones. In a table, only rows are compared with rows, and columns with columns. */
  agreement: number;
  /** The ranges along the sequence. */
  readonly chart: Chart;
  /** A summary and the least stable vertices, as text. */
  toString(): string;
}

/** Exponential weights are a bootstrap that keeps the graph in one piece. Without weights, an edge stays if it would be drawn at all. */
function resampled(edges: UndirectedEdges, reweighed: boolean, random: Random): UndirectedEdges {
  const { sources, targets, amounts } = edges;
  const draws = new Float64Array(sources.length).map(() => -Math.log1p(-random.uniform()));
  if (reweighed) {
    return {
      ...edges,
      weighted: true,
      amounts: draws.map((draw, edge) => draw * (amounts ? amounts[edge] : 1)),
    };
  }
  const kept = indicesWhere(draws.length, (edge) => draws[edge] < 1);
  return {
    ...edges,
    weighted: false,
    sources: gather(sources, kept),
    targets: gather(targets, kept),
    amounts: undefined,
  };
}

/** An order is as good backwards, so a sample is turned the way that agrees with the sequence. */
function turnedLike(sequence: Uint32Array, sample: Uint32Array, twoMode?: TwoMode): Uint32Array {
  const n = sequence.length;
  const mirrored = rowsFirst({ twoMode }, sample.map((position) => n - 1 - position));
  const shift = (positions: Uint32Array): number =>
    positions.reduce((total, position, v) => total + (position - sequence[v]) ** 2, 0);
  return shift(mirrored) < shift(sample) ? mirrored : sample;
}

/**
 * How far each vertex moves when the edges are resampled and ordered again. A stable position is no evidence of
 * structure, since noise has some too: for that, use {@link analyze}. Takes the ordering's time for each sample.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * console.log((await stability(await loadNetwork("dolphins"))).vertices[0]);
 * ```
 */
export async function stability(graph: Graph, options: StabilityOptions = {}): Promise<Stability> {
  checkGraph(graph);
  const { orderingOptions: own, weighted, seed } = OPTIMIZED_RULES;
  const ordering = options.ordering ?? "spectral";
  checkOptions("stability", options, {
    ordering: either(TEXT, listOf(TEXT)),
    orderingOptions: own,
    samples: integer(1, 1e5),
    weighted,
    seed,
    ...WORK_RULES,
  });
  const { samples = 99 } = options;
  // Some orderings use any weights unasked, and must get them for the samples too.
  const edges = testableEdges(graph, { weighted: options.weighted ?? ordersByWeight(graph, ordering) });
  checkLimit(samples * graph.vertexCount, 5e8, "samples × vertices");
  const orderingOptions = orderingOptionsOf({ ...options, weighted: edges.weighted });
  const sequence = order(graph, ordering, { ...orderingOptions, seed: options.seed });
  const reweighed = "weighted" in rulesOfOrdering(ordering);
  const treatment = { ordering, orderingOptions: reweighed ? { ...orderingOptions, weighted: true } : orderingOptions };
  const drawn: Uint32Array[] = [];
  await runSamples(
    (index) => {
      const random = new Random(options.seed, PURPOSE.sample, index);
      return drawn.push(
        turnedLike(sequence, orderInDisguise(resampled(edges, reweighed, random), treatment, random), graph.twoMode),
      );
    },
    samples,
    options,
  );
  const rows = graph.twoMode?.rows ?? graph.vertexCount;
  const cut = Math.floor(0.05 * samples);
  const vertices = Array.from(invert(sequence), (v, position) => {
    const positions = Uint32Array.from(drawn, (sample) => sample[v]).sort();
    return {
      label: labelOf(graph, v),
      position,
      low: positions[cut],
      high: positions[samples - 1 - cut],
      ...graph.twoMode && { side: v < rows ? "row" as const : "column" as const },
    };
  });
  const sides = (graph.twoMode ? [[0, rows], [rows, vertices.length]] : [[0, rows]]).map(([start, end]) => {
    const within = (positions: Uint32Array): Uint32Array => positions.slice(start, end).map((at) => at - start);
    const own = vertices.slice(start, end);
    const alike = mean(drawn.map((sample) => agreement(within(sequence), within(sample))));
    const usual = rounded(median(own.map(({ low, high }) => high - low + 1)));
    const widest = own.toSorted((a, b) => b.high - b.low - a.high + a.low).slice(0, graph.twoMode ? 5 : 10);
    return {
      alike,
      words: `a ${own[0].side ?? "vertex"} usually stays within ${usual} of the ${
        grouped(own.length)
      } positions, and the orders agree to τ = ${alike.toFixed(2)}`,
      rows: widest.map((
        { label, position, low, high, side },
      ) => [label, ...[position, low, high].map((at) => String(at - start)), ...side ? [side] : []]),
    };
  });
  return withDisplay({ vertices, agreement: mean(sides.map(({ alike }) => alike)) }, {
    text: `Under resampled edges, ${sides.map(({ words }) => words).join("; ")}. These move most:`,
    table: {
      rows: [
        ["vertex", "position", "5%", "95%", ...graph.twoMode ? ["side"] : []],
        ...sides.flatMap((side) => side.rows),
      ],
    },
    draw: () => plotRanges(vertices, [ordering].flat().join("+")),
  });
}
