/** The design of a study: batches, subjects, gaps and regions. And the field's noise, given to `fit` with no flags. */
import { arrayOf, mean } from "../../lib/base/sorting.ts";
import { Random } from "../../lib/numeric/random.ts";
import { analyze, fromMatrix, generate } from "../../mod.ts";
import { output } from "../harness.ts";
import { csv, isFinding, seqloc, tableFile } from "./command.ts";
import { EFFECTS, NOISES, ofSubjects, ROUTES } from "./design_models.ts";
import { GRAPHS, isChosen, judged, rate, rejectsIf } from "./rate.ts";
import { repeated, table } from "./study.ts";

const repeats = Math.ceil(GRAPHS / 10);
const chosen = <T>(rows: Record<string, T>): [string, T][] => Object.entries(rows).filter(([name]) => isChosen(name));
const flagsOf = (seed: number): string[] => ["--seed", String(seed), "--threads", "1"];

let row = table(
  `Studies called a finding, in ${repeats}`,
  "what is in the data",
  "with nothing else",
  "with a planted effect",
);
for (const [name, route] of chosen(ROUTES)) {
  const found = (planted: boolean) => async (seed: number): Promise<number> =>
    rejectsIf(await isFinding(...route(new Random(seed, 20), planted), ...flagsOf(seed)));
  row(
    name,
    rate(found(false), name.includes("regions") ? 0.1 : true, repeats),
    repeated(repeats, found(true), (all) => {
      if (1 - mean(all) < 0.8 - 3.6 * Math.sqrt(0.16 / repeats)) Deno.exitCode = 1;
      return judged(all, false);
    }),
  );
}

row = table(`Noise to which \`fit\` gives a shape, in ${repeats}`, "noise", "share");
for (const [name, noise] of chosen(NOISES)) {
  const flags = name.endsWith("correlation`")
    ? ["--observations", "correlation"]
    : name.includes("top 100")
    ? ["--top-columns", "100"]
    : [];
  const shaped = async (seed: number): Promise<number> => {
    const path = tableFile(noise(new Random(seed, 20), false));
    return rejectsIf(JSON.parse(await seqloc("fit", path, ...flags, ...flagsOf(seed), "--json")).shape !== "none");
  };
  row(name, rate(shaped, true, repeats));
}

const shapeOf = async (seed: number, path: string): Promise<string> =>
  JSON.parse(await seqloc("shape", path, ...flagsOf(seed), "--json")).shape;
const withPairs = (seed: number): string =>
  csv("edges.csv", [
    ["source", "target"],
    ...generate("uniform", { vertices: 60, edges: 240, seed }).edges(),
    ...arrayOf(10, (i) => [60 + 2 * i, 61 + 2 * i]),
  ]);
row(
  "a random graph beside ten lone pairs",
  rate(async (seed) => rejectsIf(await shapeOf(seed, withPairs(seed)) !== "none"), true, repeats),
);

row = table(`Plain effects that \`fit\` finds, in ${repeats}`, "effect", "a finding", "with its shape");
for (const [name, [shape, draw]] of chosen(EFFECTS)) {
  const named = (seed: number): Promise<string> => shapeOf(seed, tableFile(draw(new Random(seed, 20))));
  row(
    name,
    repeated(repeats, named, (all) => {
      const [found, right] = [all.filter((each) => each !== "none"), all.filter((each) => each === shape)].map((
        { length },
      ) => length / repeats);
      if (found < 0.8 - 3.6 * Math.sqrt(0.16 / repeats)) Deno.exitCode = 1;
      return [found, right].map((share) => `${(100 * share).toFixed(1)}%`);
    }),
  );
}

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
async function bothOf([, options, column, how]: typeof CASES[number]): Promise<number[]> {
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
  return [p, theirs];
}
for (const own of CASES) {
  row(
    own[0],
    repeated(1, () => bothOf(own), ([[p, theirs]]) => {
      if (!(Math.abs(p - theirs) <= 4 * Math.sqrt(2 * p * (1 - p) / 9999) + 2e-4)) Deno.exitCode = 1;
      return [p.toFixed(4), theirs.toFixed(4)];
    }),
  );
}
