import { identity } from "../../base/sorting.ts";
import { type Choice, chooser } from "../../numeric/choose.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Sampler } from "../../parallel/job.ts";
import { type Moments, momentsOfDraws } from "../core/costs.ts";
import { type Gauge, totalCost } from "../core/gauge.ts";
import { spreadOfTable, type TableRuler, type TableSpread } from "../core/table_ruler.ts";
import { FEW_TERMS, type Hypothesis, type TableQuestion } from "./null.ts";
import { withinStrata } from "./strata.ts";

/** The nulls of a two-mode table that have closed-form moments. */

function spreadOfEntries({ edges: { vertexCount, sources, targets, amounts }, table }: TableQuestion): TableSpread {
  const margins = new Float64Array(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    margins[sources[edge]] += amounts ? amounts[edge] : 1;
    margins[targets[edge]] += amounts ? amounts[edge] : 1;
  }
  return spreadOfTable(table, margins, amounts ? dot(amounts, amounts) : sources.length);
}

/** Rows and columns are both permuted. Row effects, column effects and the rest are then uncorrelated. */
function momentsOfBoth(question: TableQuestion): Moments {
  const { table: { rows, columns }, gauge: { spread: cost }, edges } = question;
  const entries = spreadOfEntries(question);
  const share = (product: number, freedom: number): number => product && product / freedom;
  return {
    mean: edges.total * cost.mean,
    variance: share(entries.rows * cost.rows, rows - 1) + share(entries.columns * cost.columns, columns - 1) +
      share(entries.rest * cost.rest, (rows - 1) * (columns - 1)),
  };
}

export function permuteTable(question: TableQuestion): Hypothesis {
  const hypothesis = withinStrata(question);
  if (question.side || question.strata) return hypothesis;
  // A few long rows, or dense blocks, make S a sum of few terms. Sampling is nearly always within reach.
  return { ...hypothesis, moments: momentsOfBoth(question), doubt: "a few rows or columns may carry the variance" };
}

interface Input {
  gauge: Gauge & { table: TableRuler };
  choice: Choice;
  edges: number;
  seed: number;
}

export function createSampler({ gauge, choice, edges, seed }: Input): Sampler {
  const { rows, columns } = gauge.table;
  const choose = chooser(choice, rows * columns, edges);
  const cells = { sources: new Uint32Array(edges), targets: new Uint32Array(edges) };
  const inPlace = identity(rows + columns);
  return (index) => {
    choose(new Random(seed, PURPOSE.sample, index)).forEach((cell, edge) => {
      cells.sources[edge] = Math.floor(cell / columns);
      cells.targets[edge] = rows + cell % columns;
    });
    return totalCost(gauge, cells, inPlace);
  };
}

/** The entries fall on random cells. */
export function randomCells({ gauge, observed, table }: TableQuestion, choice: Choice): Hypothesis {
  const { mean, rows, columns, rest } = gauge.spread;
  const cells = table.rows * table.columns;
  const edges = observed.weight;
  const moments = momentsOfDraws({ mean, variance: (rows + columns + rest) / cells }, choice, cells, edges);
  return {
    observed,
    moments: table.follower ? undefined : moments,
    doubt: Math.min(edges, choice === "set" ? cells - edges : cells) < FEW_TERMS ? "there are few entries" : undefined,
    exact: { refusal: "under this null it is for one mode" },
    sampleWork: 300 + 40 * edges,
    sampling(seed) {
      const input = { gauge, choice, edges, seed };
      return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
    },
  };
}
