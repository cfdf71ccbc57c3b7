import { firstAbove, maximum, minimum, sum } from "../../base/sorting.ts";
import { allCells } from "../../graph/cells.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { pairCount } from "../../graph/pairs.ts";
import { strengthsOf } from "../../graph/undirected_edges.ts";
import { fallingRatios } from "../../numeric/falling_ratios.ts";
import { leadingEigenpairs, principalScores } from "../../numeric/leading_axes.ts";
import type { Random } from "../../numeric/random.ts";
import { sumsOfPairs } from "../../numeric/simd_pairs.ts";
import { addScaled, dot, scale } from "../../numeric/vectors.ts";
import { residualsOf } from "../given/beyond_strengths.ts";
import type { Study } from "../../data/study.ts";
import {
  columnMeans,
  comparableRows,
  type DataTable,
  pickColumns,
  splitColumns,
  splitRefusal,
} from "../../data/features.ts";
import { independentColumns } from "../fitted/split_half.ts";
import type { Validation } from "../../fit/network/cross_validate.ts";
import { type Fit, type Shape, SHAPES } from "../../fit/network/fits.ts";
import { fitToPoints, type PointFit, type Points } from "./point_fits.ts";

/**
 * Which shape predicts the values of a table or a dense matrix best. Each is fitted to half of a table's columns, or to
 * most of a matrix's cells, and scored by the share of the variance that it explains in the rest.
 */

/** Shapes show on this many rows as well as on more, and the fits take their cube. */
const MOST_ROWS = 160;
const [AXES, BINS] = [10, 16];

/** The rows as the training part places them, and the values that it did not see. */
interface Fold {
  points: Points;
  held: Required<Pairs>;
}

/** Points from axes of falling length. The last axis stands for the noise, and each is shrunk by its share of that. */
function pointsOf(axes: Float64Array[]): Points {
  const noise = axes.length > 2 ? dot(axes.at(-1)!, axes.at(-1)!) : 0;
  const factors = axes.map((axis) => Math.max(0, 1 - 1.5 * noise / dot(axis, axis)) || 0).map((factor, i) =>
    Math.max(factor, i < 2 ? 0.1 : 0)
  );
  return Array.from(axes[0], (_, v) => Float64Array.from(axes, (axis, i) => factors[i] * axis[v]));
}

function productsOf(rows: Points): Required<Pairs> {
  const { sources, targets } = allCells({
    vertexCount: rows.length,
    sources: new Uint32Array(),
    targets: new Uint32Array(),
  });
  return { sources, targets, amounts: sumsOfPairs(rows, "product") };
}

function splitTable(
  { series, ...table }: DataTable & { series: boolean },
  chosen: Uint32Array,
  random: Random,
): Fold[] {
  const halves = splitColumns(table.rows[0].length, series, random).map((columns) => {
    const rows = pickColumns(Array.from(chosen, (v) => table.rows[v]), columns);
    const features = comparableRows({ ...table, rows });
    // A fuller row has larger residuals, which is no direction of its own.
    if (table.reading === "amounts") features.forEach((row, v) => scale(row, (sum(rows[v]) || Infinity) ** -0.5));
    const centre = columnMeans(features);
    for (const row of features) addScaled(row, -1, centre);
    return features;
  });
  return halves.map((own, side) => ({
    points: pointsOf(principalScores(own, AXES)),
    held: productsOf(halves[1 - side]),
  }));
}

/** What the strengths leave of the matrix, among the chosen vertices. */
function residualMatrix({ graph, edges }: Study, chosen: Uint32Array): Float64Array[] {
  const { sources, targets, amounts, interaction, g, h } = residualsOf({ whole: graph, edges }, strengthsOf(edges));
  // Among distances, rows that are near the centre and also near each other are a cluster, and no effect of strength.
  const product = graph.values === "distance" && h ? Math.min(0, interaction) : interaction;
  const rows = Array.from(
    chosen,
    (u) => Float64Array.from(chosen, (v) => u === v ? 0 : -product * g[u] * g[v] - (h ? h[u] + h[v] : 0)),
  );
  const index = new Int32Array(edges.vertexCount).fill(-1);
  chosen.forEach((v, i) => index[v] = i);
  amounts.forEach((amount, edge) => {
    const [u, v] = [index[sources[edge]], index[targets[edge]]];
    if (u >= 0 && v >= 0) rows[v][u] = rows[u][v] += amount;
  });
  return rows;
}

/** Hides a quarter of the cells, and fills them and the diagonal from the others' leading eigenvectors. */
function splitCells(matrix: Float64Array[], random: Random): Fold[] {
  const n = matrix.length;
  const hidden = new EdgeBuffer();
  for (let u = 0; u < n; u++) for (let v = 0; v < u; v++) if (random.below(4) === 0) hidden.add(u, v, matrix[u][v]);
  const { sources, targets } = hidden.finish();
  const amounts = Float64Array.from(sources, (u, cell) => matrix[u][targets[cell]]);
  const filled = matrix.map((row) => row.slice());
  let axes: Float64Array[] = [];
  for (let round = 0; round < 4; round++) {
    const points = round > 0 ? pointsOf(axes) : undefined;
    sources.forEach((u, cell) =>
      filled[u][targets[cell]] = filled[targets[cell]][u] = points ? dot(points[u], points[targets[cell]]) : 0
    );
    points?.forEach((point, v) => filled[v][v] = dot(point, point));
    axes = leadingEigenpairs((x) => Float64Array.from(filled, (row) => dot(row, x)), n, AXES, 6)
      .map(({ value, vector }) => vector.map((entry) => entry * Math.sqrt(Math.max(0, value))));
  }
  return [{ points: pointsOf(axes), held: { sources, targets, amounts } }];
}

/**
 * Fits the cells by an effect of each row and a level that falls with the fit's distance, in turns. Returns each row's
 * sum of squared residuals, with an allowance for the levels.
 */
function misfitOf({ sources, targets, amounts }: Required<Pairs>, n: number, fit?: PointFit): Float64Array {
  const count = amounts.length;
  const bins = new Uint8Array(count);
  const groups = fit?.groups;
  if (groups) {
    bins.forEach((_, cell) =>
      bins[cell] = pairCount(Math.max(groups[sources[cell]], groups[targets[cell]]) + 1) +
        Math.min(groups[sources[cell]], groups[targets[cell]])
    );
  } else if (fit) {
    const apart = amounts.map((_, cell) => fit.apart(sources[cell], targets[cell]));
    const sample = apart.filter((_, cell) => cell % Math.ceil(count / 997) === 0).sort();
    const bounds = new Float64Array(BINS - 1).map((_, bin) =>
      sample[Math.floor(sample.length * ((bin + 1) / BINS) ** 1.3)]
    );
    apart.forEach((length, cell) => bins[cell] = firstAbove(bounds, length, 0, BINS - 1));
  }
  const sizes = new Float64Array(maximum(bins) + 1).fill(1e-9);
  for (const bin of bins) sizes[bin]++;
  const degrees = strengthsOf({ vertexCount: n, sources, targets });
  const effects = new Float64Array(n);
  let levels: Float64Array = new Float64Array(sizes.length);
  const residual = (cell: number): number =>
    amounts[cell] - effects[sources[cell]] - effects[targets[cell]] - levels[bins[cell]];
  for (let round = 0; round < 5; round++) {
    const totals = levels.map((level, bin) => level * sizes[bin]);
    for (let cell = 0; cell < count; cell++) totals[bins[cell]] += residual(cell);
    levels = groups ? totals.map((total, bin) => total / sizes[bin]) : fallingRatios(totals, sizes);
    const left = new Float64Array(n);
    for (let cell = 0; cell < count; cell++) {
      const own = residual(cell);
      left[sources[cell]] += own;
      left[targets[cell]] += own;
    }
    left.forEach((total, v) => effects[v] += total / (degrees[v] + 1));
  }
  const misfit = strengthsOf({
    vertexCount: n,
    sources,
    targets,
    amounts: amounts.map((_, cell) => residual(cell) ** 2),
  });
  scale(misfit, count / Math.max(1, count - new Set(levels).size));
  return misfit;
}

/** The hidden cells of a matrix share each row's noise with the others, so a freer shape gains this much for nothing. */
const SHARED_NOISE = 0.06;

/** `explained` has, for each shape, each row's part of its gain. A freer shape must gain the share `slack` more. */
function decideAmong(
  explained: Float64Array[],
  slack: number,
): Pick<Validation, "shape" | "scores" | "leaders" | "level"> {
  // Every cell counts towards two rows.
  const errorOf = (parts: Float64Array): number =>
    2 * Math.sqrt(Math.max(0, dot(parts, parts) - sum(parts) ** 2 / parts.length));
  const scores = SHAPES.map((shape, i) => ({ shape, gain: sum(explained[i]), error: errorOf(explained[i]) }));
  const of = (shape: Shape): number => SHAPES.indexOf(shape);
  const gainOf = (shape: Shape): number => scores[of(shape)].gain;
  const lead = (first: Shape, second: Shape, errors: number): number =>
    gainOf(first) - gainOf(second) -
    errors * errorOf(explained[of(first)].map((own, v) => own - explained[of(second)][v]));
  // From the simplest, each shape can imitate those before it, and must gain a share more than they do to be named.
  const simple = gainOf("line") > (1.03 + slack) * gainOf("blocks") ? "line" : "blocks";
  const beats = (shape: Shape, share: number): boolean => lead(shape, simple, 1) > share * gainOf(shape);
  // A ring also passes for much of a plane, so it must not do clearly worse than that.
  const closed = beats("ring", 0.05) && lead("plane", "ring", 0.5) <= (0.02 + slack) * gainOf("plane");
  const best = of(closed ? "ring" : beats("plane", 0.05 + slack / 2) ? "plane" : simple);
  const level = SHAPES.filter((shape, i) => i === best || lead(SHAPES[best], shape, 0.5) <= 0);
  return { shape: SHAPES[best], scores, leaders: [SHAPES[best]], level };
}

/** The fits are of the `chosen` rows. Takes a second or so, at any size. */
export function validateDense(
  study: Study,
  series: boolean | undefined,
  random: Random,
): Validation & { chosen: Uint32Array } {
  const table = splitRefusal(study) ? undefined : independentColumns(study, series);
  const chosen = random.permutation(table?.rows.length ?? study.edges.vertexCount).slice(0, MOST_ROWS);
  const n = chosen.length;
  const matrix = table ? undefined : residualMatrix(study, chosen);
  const totals = SHAPES.map(() => new Float64Array(n));
  const slack = table ? 0 : SHARED_NOISE;
  const answers: string[] = [];
  let fits: Fit[] = [];
  let folds = 0;
  const mean = (): Float64Array[] => totals.map((parts) => parts.map((part) => part / folds));
  // The folds are repeated until the answer has stood for a while, which takes longer on small data.
  const steady = Math.ceil((table ? 1 : 2) * Math.min(16, 50_000 / n ** 2));
  while (answers.length < 3 * steady && (answers.length < steady || new Set(answers.slice(-steady)).size > 1)) {
    for (const { points, held } of table ? splitTable(table, chosen, random) : splitCells(matrix!, random)) {
      const fitted = fitToPoints(points, random);
      const seen = productsOf(points);
      const base = misfitOf(held, n);
      fits = SHAPES.map((shape, i) => {
        const losses = fitted[shape].map((fit) => fitted[shape].length > 1 ? sum(misfitOf(seen, n, fit)) : 0);
        const fit = fitted[shape][Math.max(0, losses.indexOf(minimum(losses, Infinity)))];
        misfitOf(held, n, fit).forEach((misfit, v) => totals[i][v] += (base[v] - misfit) / sum(base) || 0);
        return fit;
      });
      folds++;
    }
    answers.push(decideAmong(mean(), slack).shape);
  }
  return { ...decideAmong(mean(), slack), fits, chosen };
}
