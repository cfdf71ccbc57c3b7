/** The distribution of S over all sequences of a small graph. */
import { identity, sum } from "../../base/sorting.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import type { Outcomes } from "../core/tails.ts";
import { type Exact, MAX_EXACT_WORK, type Question } from "./null.ts";

const MAX_ENUMERATED = 10, MAX_BY_SUBSETS = 16;

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

function denseAmounts({ vertexCount: n, sources, targets, amounts }: UndirectedEdges): Float64Array {
  const matrix = new Float64Array(n * n);
  sources.forEach((u, edge) => matrix[u * n + targets[edge]] = matrix[targets[edge] * n + u] = amounts?.[edge] ?? 1);
  return matrix;
}

/** Gives each vertex in turn every free position. Without ties a mirror image costs the same, and is left out. */
function enumerate({ edges, costs, ruler: { marks } }: Question): Outcomes {
  const n = edges.vertexCount;
  const matrix = denseAmounts(edges);
  const values = new Float64Array(factorial(n) / (marks ? 1 : 2));
  const positions = new Int32Array(marks ?? identity(n));
  let count = 0;
  const place = (v: number, total: number): void => {
    if (v === n) return void (values[count++] = total);
    const displaced = positions[v];
    for (let i = v; i < n; i++) {
      const position = positions[i];
      if (!marks && v === 1 && position < positions[0]) continue;
      let added = 0;
      for (let u = 0; u < v; u++) added += matrix[v * n + u] * costs[Math.abs(position - positions[u])];
      positions[i] = displaced;
      positions[v] = position;
      place(v + 1, total + added);
      positions[v] = displaced;
      positions[i] = position;
    }
  };
  place(0, 0);
  return { values };
}

/** The total length is the sum of the cuts after each prefix, so orders of a prefix can be counted by their sum so far. */
function countBySubsets({ edges, ruler: { marks, steps } }: Question): Outcomes {
  const n = edges.vertexCount, matrix = denseAmounts(edges), vertices = Array.from(identity(n));
  const counts: Float64Array[] = [Float64Array.of(1)], least = [0], cuts = [0];
  for (let prefix = 1; prefix < 2 ** n; prefix++) {
    const last = 31 - Math.clz32(prefix);
    const cut = cuts[prefix] = cuts[prefix ^ (1 << last)] +
      vertices.reduce((total, v) => total + (prefix & (1 << v) ? -1 : 1) * matrix[last * n + v], 0);
    const shorter = vertices.filter((v) => prefix & (1 << v)).map((v) => prefix ^ (1 << v));
    const low = Math.min(...shorter.map((set) => least[set]));
    const own = counts[prefix] = new Float64Array(
      Math.max(...shorter.map((set) => least[set] + counts[set].length)) - low,
    );
    const size = shorter.length;
    least[prefix] = low + cut * (marks && size < n ? marks[size] - marks[size - 1] : 1);
    for (const set of shorter) {
      const from = counts[set], shift = least[set] - low;
      for (let i = 0; i < from.length; i++) own[shift + i] += from[i];
    }
  }
  const all = counts.at(-1)!, total = sum(all);
  return {
    values: all.map((_, i) => (least.at(-1)! + i) / steps),
    logProbabilities: all.map((count) => Math.log(count / total)),
  };
}

export function exactOverSequences(question: Question): Exact {
  const { edges, linear, ruler } = question;
  const n = edges.vertexCount;
  // The sums within one subset spread over at most about W·N/3 values, each of which takes 8 bytes.
  const cells = 2 ** n * edges.total * ruler.steps * n / 6, work = 2 ** n * 2000 + cells * n / 2;
  const countable = linear && !ruler.circular && !edges.weighted && n <= MAX_BY_SUBSETS;
  if (countable && cells <= 1e8 && work <= MAX_EXACT_WORK && n > 7) {
    return {
      work,
      compute: () => countBySubsets(question),
    };
  }
  if (n <= MAX_ENUMERATED) return { work: 30 * factorial(n), compute: () => enumerate(question) };
  return {
    refusal: countable
      ? "the multigraph has too many edges"
      : `it reaches ${MAX_ENUMERATED} vertices, or ${MAX_BY_SUBSETS} for unweighted H1 on a line, and the graph has ${n}`,
  };
}
