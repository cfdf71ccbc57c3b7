import { arrayOf, firstAbove } from "../../lib/base/sorting.ts";
import { gaussian, poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { table } from "./study.ts";
import { csv, seqloc } from "./command.ts";
import { GRAPHS, rate, rejectsIf } from "./rate.ts";

/** How often `seqloc hierarchy` finds one among contests whose winners a coin decides, and among those of a real ladder. */

/** Animals of log-normal activity meet in pairs. One of each pair has the upper hand in nine of ten contests between them. */
function contests(animals: number, pairs: number, random: Random, planted: boolean): string {
  let total = 0;
  const activity = new Float64Array(animals).map(() => total += Math.exp(gaussian(random)));
  const names = random.permutation(animals);
  const upper = new Map<number, boolean>();
  const rows = arrayOf(
    pairs,
    () => arrayOf(2, () => firstAbove(activity, total * random.uniform(), 0, animals - 1)).sort((a, b) => a - b),
  )
    .filter(([u, v]) => u < v).flatMap(([u, v]) => {
      if (!upper.has(u * animals + v)) upper.set(u * animals + v, random.uniform() < (planted ? 0.95 : 0.5));
      return arrayOf(
        1 + poisson(2, random),
        () => (random.uniform() < 0.9 === upper.get(u * animals + v) ? [u, v] : [v, u]).map((w) => `a${names[w]}`),
      );
    });
  return csv("contests.csv", [["winner", "loser"], ...rows]);
}

const trials = Math.ceil(GRAPHS / 5);
const row = table("Contests called a hierarchy", "animals", "meetings", "coin tosses", "a ladder");
for (const [animals, pairs] of [[10, 80], [25, 200], [2000, 10_000]]) {
  const found = (planted: boolean) => async (seed: number): Promise<number> => {
    const path = contests(animals, pairs, new Random(seed, 20), planted);
    return rejectsIf(
      JSON.parse(await seqloc("hierarchy", path, "--effort", "0.002", "--seed", String(seed), "--json")).conclusion ===
        "hierarchy",
    );
  };
  row(
    animals,
    pairs,
    rate(found(false), true, animals > 100 ? trials / 4 : trials),
    rate(found(true), false, Math.ceil(trials / 8)),
  );
}
