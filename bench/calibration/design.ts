/** The design of a study: batches, subjects, gaps and regions. And the field's noise, given to `fit` with no flags. */
import { Random } from "../../lib/numeric/random.ts";
import { analyze, fromMatrix, simulate, summarize } from "../../mod.ts";
import { output, table } from "../harness.ts";
import { csv } from "./command.ts";
import { NOISES, ofSubjects, ROUTES } from "./design_trial.ts";
import { GRAPHS, judged } from "./rate.ts";

const repeats = Math.ceil(GRAPHS / 10), trial = new URL("./design_trial.ts", import.meta.url);
const ratesOf = async (name: string[], planted: boolean): Promise<number[]> =>
  summarize(await simulate({ name, planted }, trial, { repeats }), { by: "name", of: "found" }).map(({ mean }) => mean);

let row = table(
  `Studies called a finding, in ${repeats}`,
  "what is in the data",
  "with nothing else",
  "with a planted effect",
);
const routes = Object.keys(ROUTES), [levels, powers] = [await ratesOf(routes, false), await ratesOf(routes, true)];
routes.forEach((name, i) => {
  row(name, judged(levels[i], name.includes("regions") ? 0.1 : true, repeats), judged(powers[i], false, repeats));
  if (powers[i] < 0.8 - 3.6 * Math.sqrt(0.16 / repeats)) Deno.exitCode = 1;
});

row = table(`Noise to which \`fit\` gives a shape, in ${repeats}`, "noise", "share");
const noises = Object.keys(NOISES);
(await ratesOf(noises, false)).forEach((share, i) => row(noises[i], judged(share, true, repeats)));

row = table("p under restricted permutations, from 9,999 of them", "what changes places", "seqloc", "vegan's `how()`");
const { rows, subject, dose, visit } = ofSubjects(new Random(1), (own, time) => own % 4 / 10 + time / 14, true);
const batch = visit.map((own) => own % 2),
  graph = fromMatrix(rows, { observations: "euclidean", attributes: { dose, visit } });
const CASES = [
  [
    "whole subjects",
    { by: "dose", subject },
    "V2",
    "how(plots = Plots(d$V1, type = 'free'), within = Within(type = 'none'))",
  ],
  ["rows within subjects", { by: "visit", subject }, "V3", "how(plots = Plots(d$V1), within = Within(type = 'free'))"],
  ["rows within strata", { by: "visit", strata: batch }, "V3", "how(blocks = factor(d$V4))"],
] as const;
for (const [name, options, column, how] of CASES) {
  const { p } = (await analyze(graph, { ...options, samples: 9999 })).tests[0];
  const script = [
    "suppressMessages(library(vegan)); set.seed(1); d <- read.csv(commandArgs(TRUE)[1], header = FALSE, stringsAsFactors = TRUE)",
    `cat(mantel(dist(d[, -(1:4)]), dist(rank(d$${column})), permutations = shuffleSet(nrow(d), 9999, ${how}))$signif)`,
  ].join("; ");
  const theirs = Number(
    await output("Rscript", [
      "-e",
      script,
      csv("study.csv", rows.map((own, v) => [subject[v], dose[v], visit[v], batch[v], ...own])),
    ]),
  );
  if (!(Math.abs(p - theirs) <= 4 * Math.sqrt(2 * p * (1 - p) / 9999) + 2e-4)) Deno.exitCode = 1;
  row(name, p.toFixed(4), theirs.toFixed(4));
}
