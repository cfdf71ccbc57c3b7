/**
 * Whether the ranges of `fit` hold on real data. It needs no truth: a random tenth of the counts, the columns or the
 * edges is removed, and the rows should stay in their ranges.
 *
 *   deno run -A bench/fit/repeats.ts FOLDER...
 *
 * known.ts describes a FOLDER. With PART=0/2, only every second data set is run, and DRAWS is the number of removals.
 */
import { arrayOf, identity, indicesWhere, mean } from "../../lib/base/sorting.ts";
import { pickColumns } from "../../lib/data/features.ts";
import { dataOf } from "../../lib/data/prepare.ts";
import { cellsOf } from "../../lib/data/table.ts";
import { pickEdges } from "../../lib/graph/pick.ts";
import { median } from "../../lib/numeric/quantile.ts";
import { Random } from "../../lib/numeric/random.ts";
import { type Fit, fit, fromMatrix, type Graph, readGraph } from "../../mod.ts";
import { knownSets } from "./known.ts";

const REMOVED = 0.1;
/** The rule for the ranges was chosen on removals with lower seeds. */
const FIRST_SEED = 77;
const DRAWS = Number(Deno.env.get("DRAWS") ?? 1);

/** The share of the rows whose second rank lies in their first range, with the order turned, or on a ring rotated, as suits it best. */
function shareInside(first: Fit, second: Fit): number {
  const n = first.rows.filter(({ rank }) => rank !== null).length;
  const stretch = n / second.rows.filter(({ rank }) => rank !== null).length;
  const both = [...first.rows.keys()].filter((v) => first.rows[v].rank !== null && second.rows[v].rank !== null);
  const turns = first.shape === "ring" ? Math.min(n, 200) : 1;
  const shareAt = (sign: number, turn: number): number =>
    mean(both.map((v) => {
      const { low, high } = first.rows[v];
      const rank = Math.ceil(stretch * second.rows[v].rank!);
      const moved = (sign > 0 ? rank : n + 1 - rank) + Math.round(turn * n / turns);
      return Number((moved - low! + 2 * n) % n <= (high! - low! + n) % n);
    }));
  return Math.max(...[1, -1].flatMap((sign) => arrayOf(turns, (turn) => shareAt(sign, turn))));
}

/** The data without a tenth of their evidence. A matrix of distances has none that could be removed. */
function thinned(graph: Graph, random: Random): Graph | undefined {
  const data = dataOf(graph);
  const stays = (): boolean => random.uniform() >= REMOVED;
  if (data.kind === "distances" || (data.form === "matrix" && !data.balanced)) return undefined;
  if (data.form !== "table") return pickEdges(graph, indicesWhere(graph.edgeCount, stays));
  const cells = cellsOf(graph);
  const width = cells[0].length;
  const whole = data.kind === "counts" &&
    cells.every((row) => row.every((count) => Number.isInteger(count) && count < 1e4));
  const kept = random.shuffle(identity(width)).slice(Math.round(REMOVED * width)).sort();
  const rows = whole
    ? cells.map((row) => row.map((count) => indicesWhere(count, stays).length))
    : pickColumns(cells, kept);
  return fromMatrix(rows.map((row) => [...row]), { twoMode: true });
}

const [part, parts] = (Deno.env.get("PART") ?? "0/1").split("/").map(Number);
const shares: number[] = [];
const widths: number[] = [];
for (const { name, path } of Deno.args.flatMap(knownSets).filter((_, i) => i % parts === part)) {
  const graph = await readGraph(path);
  const copies = arrayOf(DRAWS, (draw) => thinned(graph, new Random(FIRST_SEED + draw)));
  const first = copies[0] && await fit(graph, { threads: 1 });
  if (!first || first.shape === "none") continue;
  const own: number[] = [];
  for (const copy of copies) {
    own.push(shareInside(first, await fit(copy!, { threads: 1 })));
  }
  const ranked = first.rows.filter(({ rank }) => rank !== null);
  shares.push(...own);
  widths.push(
    median(ranked.map(({ low, high }) => (high! - low! + ranked.length) % ranked.length + 1)) / ranked.length,
  );
  console.log(
    `  ${name}: ${first.shape}, width ${widths.at(-1)!.toFixed(2)}, inside ${
      own.map((share) => share.toFixed(2)).join(" ")
    }`,
  );
}
console.log(
  `85% of the rows stay inside in ${shares.filter((share) => share >= 0.85).length} of ${shares.length} trials on ` +
    `${widths.length} data sets. The typical range covers ${median(widths).toFixed(2)} of the ranks.`,
);
