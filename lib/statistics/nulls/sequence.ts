/** The `sequence` null: the graph is fixed, and its sequence is a uniform permutation. */
import { maximum } from "../../base/sorting.ts";
import { distance, pairCount } from "../../graph/pairs.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import { convolve } from "../../numeric/convolve.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { costMoments, type Moments } from "../core/costs.ts";
import { crowds, fewMarks, type Ruler } from "../core/ruler.ts";
import { FEW_TERMS, type Null } from "./null.ts";
import { exactOverSequences } from "./sequence_exact.ts";
import { withinStrata } from "./strata.ts";
import { keepSubjects } from "./subjects.ts";
import { permuteTable } from "./table.ts";

/**
 * The spread of a symmetric matrix about its mean, as sums of squares over the pairs: the part that row effects explain
 * (hubs in a graph, the ends of the line in a cost) and the rest.
 */
interface Spread {
  rows: number;
  rest: number;
}

/** A part that is within rounding of 0 is 0, so that a null without variance is seen as such. */
function split(total: number, rowSquares: number, n: number): Spread {
  const rows = rowSquares / (n - 2), rest = total - rows;
  return { rows: rows > 1e-20 * total ? rows : 0, rest: n > 3 && rest > 1e-11 * total ? rest : 0 };
}

interface GraphSpread extends Spread {
  /** The largest share of `rows` that one vertex has. */
  topHub: number;
  /** The number of edges, or of gaps in a dense graph, that the spread effectively rests on. */
  terms: number;
}

const spreads = new WeakMap<UndirectedEdges, GraphSpread>();

function graphSpread({ vertexCount: n, sources, targets, amounts, total: weight }: UndirectedEdges): GraphSpread {
  const strengths = new Float64Array(n), mean = weight / pairCount(n), gaps = pairCount(n) - sources.length;
  let squares = gaps * mean ** 2, fourths = gaps * mean ** 4;
  for (let edge = 0; edge < sources.length; edge++) {
    const amount = amounts ? amounts[edge] : 1, square = (amount - mean) * (amount - mean);
    strengths[sources[edge]] += amount;
    strengths[targets[edge]] += amount;
    squares += square;
    fourths += square * square;
  }
  const first = amounts?.[0] ?? 1;
  if (gaps === 0 && (amounts ?? [1]).every((amount) => Math.abs(amount - first) <= 1e-14 * first)) squares = 0;
  let rowSquares = 0, top = 0;
  for (let v = 0; v < n && squares > 0; v++) {
    const square = (strengths[v] - 2 * weight / n) ** 2;
    rowSquares += square;
    top = Math.max(top, square);
  }
  return { ...split(squares, rowSquares, n), topHub: top && top / rowSquares, terms: squares ** 2 / fourths };
}

/** The sum over the vertices of the square of their summed cost to all others, less its mean. */
function squaredRows(costs: Float64Array, mean: number): number {
  const n = costs.length;
  const running = new Float64Array(n);
  for (let k = 1; k < n; k++) running[k] = running[k - 1] + (costs[k] - mean);
  return running.reduce((total, before, i) => total + (before + running[n - 1 - i]) ** 2, 0);
}

function squaredTiedRows(costs: Float64Array, mean: number, marks: Uint32Array): number {
  const { counts, occupied } = crowds(marks);
  const last = costs.length - 1;
  const sums = fewMarks(occupied, counts)
    ? undefined
    : convolve(counts, new Float64Array(2 * last + 1).map((_, i) => costs[Math.abs(i - last)] - mean));
  const rowAt = (mark: number): number =>
    sums?.[mark + last] ??
      occupied.reduce((total, other) => total + counts[other] * (costs[distance(mark, other)] - mean), 0);
  return occupied.reduce((total, mark) => total + counts[mark] * (rowAt(mark) - (costs[0] - mean)) ** 2, 0);
}

function costSpread(costs: Float64Array, { marks, vertexCount: n }: Ruler, { mean, variance }: Moments): Spread {
  const rowSquares = variance === 0 ? 0 : marks ? squaredTiedRows(costs, mean, marks) : squaredRows(costs, mean);
  return split(pairCount(n) * variance, rowSquares, n);
}

interface Input {
  edges: Pick<UndirectedEdges, "vertexCount" | "sources" | "targets" | "amounts">;
  costs: Float64Array;
  marks?: Uint32Array;
  /** Whether the cost is the distance between two positions. */
  linear: boolean;
  seed: number;
}

function sumOfCosts({ edges: { sources, targets, amounts }, costs }: Input, positions: Int32Array): number {
  let total = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    total += costs[distance(positions[sources[edge]], positions[targets[edge]])] * (amounts ? amounts[edge] : 1);
  }
  return total;
}

/** For up to 2¹⁶ vertices: in each two words, a vertex and three of its neighbours, or itself where it has fewer left. */
function packEdges({ sources, targets }: Input["edges"]): Int32Array {
  const words: number[] = [];
  for (let edge = 0; edge < sources.length;) {
    const u = sources[edge], next = (): number => sources[edge] === u ? targets[edge++] : u;
    words.push((u << 16) | next(), (next() << 16) | next());
  }
  return Int32Array.from(words);
}

/** Unweighted H1. Packed edges need a third fewer loads, and stay in the cache. */
function sumOfLengths(packed: Int32Array, positions: Int32Array): number {
  let total = 0;
  // Runs of this length add up as 32-bit integers without overflowing.
  for (let i = 0; i < packed.length;) {
    let part = 0;
    for (const end = Math.min(i + 2 ** 14, packed.length) | 0; i < end; i += 2) {
      const a = packed[i], b = packed[i + 1], own = positions[a >>> 16];
      part = (part + Math.abs((own - positions[a & 0xffff]) | 0) + Math.abs((own - positions[b >>> 16]) | 0) +
        Math.abs((own - positions[b & 0xffff]) | 0)) | 0;
    }
    total += part;
  }
  return total;
}

export function createSampler(input: Input): Sampler {
  const { edges, marks, linear, seed } = input;
  const random = new Random();
  const positions = new Int32Array(edges.vertexCount);
  const packed = linear && !edges.amounts && edges.vertexCount <= 2 ** 16 && packEdges(edges);
  return (index) => {
    random.reset(seed, PURPOSE.sample, index);
    random.fillPermutation(positions);
    if (marks) positions.forEach((position, v) => positions[v] = marks[position]);
    return packed ? sumOfLengths(packed, positions) : sumOfCosts(input, positions);
  };
}

export const SEQUENCE: Null = {
  summary: "the vertices stand in random order",
  usesWeights: true,
  poseTable: (question) => question.subjects ? keepSubjects(question) : permuteTable(question),
  pose(question) {
    if (question.subjects) return keepSubjects(question);
    if (question.strata) return withinStrata(question);
    const { edges, costs, ruler, observed } = question;
    const n = edges.vertexCount;
    if (!spreads.has(edges)) spreads.set(edges, graphSpread(edges));
    const graph = spreads.get(edges)!;
    const moments = costMoments(costs, ruler);
    const cost = costSpread(costs, ruler, moments);
    // This is A·σ² + P·c₃ + D·c₄, regrouped into two terms that are never negative and so cannot cancel.
    const fromHubs = graph.rows * cost.rows / (n - 1);
    const variance = fromHubs + (graph.rest && graph.rest * cost.rest / (n * (n - 3) / 2));
    const doubts = {
      "the graph is small": n < 50,
      "a few hubs carry much of the variance": graph.topHub * fromHubs > 0.02 * variance,
      "the variance rests on few edges": graph.terms < FEW_TERMS,
      "nearly all vertices tie": ruler.marks && n - maximum(crowds(ruler.marks).counts) < FEW_TERMS,
      // A few dense groups make S a sum of a few squares, however many edges they hold.
      "the graph is dense": edges.sources.length > 0.01 * pairCount(n),
    };
    return {
      observed,
      moments: { mean: observed.weight * moments.mean, variance },
      doubt: Object.entries(doubts).find(([, holds]) => holds)?.[0],
      exact: exactOverSequences(question),
      sampleWork: 3 * n + 2 * edges.sources.length,
      sampling(seed) {
        const input = { edges, costs, marks: ruler.marks, linear: question.linear && !ruler.running, seed };
        return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
      },
    };
  },
};
