import { arrayOf } from "../../lib/base/sorting.ts";
import { readGraph } from "../../lib/io/read_graph.ts";
import { headline } from "../../lib/analysis/causes.ts";
import { statedP } from "../../lib/statistics/core/result.ts";
import { agreement, fit } from "../../mod.ts";
import { peerFile } from "../graphs.ts";
import { output, table } from "../harness.ts";
import { file, seqloc } from "./command.ts";

/** Real data whose answer is known, from the bundled networks and Debian's packages. It fails if a finding is lost. */

await output("Rscript", [
  decodeURIComponent(new URL("../../scripts/export_real.R", import.meta.url).pathname),
  file(""),
]);

const ORDER = ["--order", "spectral"];
const ordered = (name: string, ...flags: string[]): string[] => [file(`${name}.csv`), ...ORDER, ...flags];
const bySites = (
  name: string,
  by: string,
  ...flags: string[]
): string[] => [
  file(`${name}-distances.csv`),
  "--values",
  "distance",
  "--nodes",
  file(`${name}-sites.csv`),
  "--by",
  by,
  ...flags,
];

/** `open` marks the data that may fall either way, and the known misses. */
const CASES: [name: string, known: string, args: string[], open?: boolean][] = [
  ["flights", "geography", ["flights", ...ORDER]],
  ["lysozyme", "a folded chain", ["lysozyme", ...ORDER]],
  ["football", "conferences", ["football", ...ORDER]],
  ["polbooks", "two camps", ["polbooks", ...ORDER]],
  ["dolphins", "two groups", ["dolphins", ...ORDER]],
  ["lesmis", "subplots", ["lesmis", ...ORDER], true],
  ["karate", "two factions", ["karate", ...ORDER], true],
  ["power", "geography", [await peerFile("power"), ...ORDER]],
  ["polblogs", "two camps", [await peerFile("polblogs"), ...ORDER]],
  ["netscience", "research groups", [await peerFile("netscience"), ...ORDER]],
  ["BCI, presences", "a spatial pattern", ordered("BCI-presences")],
  ["BCI", "a spatial pattern", ordered("BCI")],
  ["Townships", "blocks", ordered("Townships")],
  ["Munsingen", "a line", ordered("Munsingen")],
  ["Zoo", "classes of animals", ordered("Zoo")],
  ["dune", "a gradient", ordered("dune")],
  ["mite", "a gradient", ordered("mite")],
  ["varespec", "a gradient", ordered("varespec"), true],
  ["sipoo", "nested", ordered("sipoo"), true],
  ["Psych24", "groups of tests", ordered("Psych24", "--values", "similarity")],
  ["SupremeCourt", "two wings", ordered("SupremeCourt", "--values", "distance")],
  ["eurodist", "a plane", ordered("eurodist", "--values", "distance")],
  ["HSMM, 10 components", "a time course", ordered("HSMM", "--observations", "euclidean", "--neighbors", "10")],
  ["HSMM, 500 genes", "a time course", ordered("HSMM-genes", "--observations", "euclidean", "--neighbors", "10")],
  ["dune by Management", "PERMANOVA: p = 0.003", bySites("dune", "Management")],
  ["mite by water content", "a gradient", bySites("mite", "WatrCont")],
  ["the same given space", "a gradient", bySites("mite", "WatrCont", "--space", "x,y")],
];

const row = table("Real data with known answers", "data", "known", "conclusion", "p");
for (const [name, known, args, open] of CASES) {
  const { conclusion, explainedBy, tests, decidedBy } = JSON.parse(await seqloc("test", ...args, "--json"));
  const lost = !open && !(["local", "structure"].includes(conclusion) && explainedBy.length === 0);
  if (lost) Deno.exitCode = 1;
  row(
    name,
    known,
    headline(conclusion, explainedBy) + (lost ? " (lost)" : ""),
    statedP(tests[decidedBy]).replace(/^p (= )?/, ""),
  );
}

const graves = await readGraph(file("Munsingen.csv"));
// The file has the graves in their published order. No seed may fold the line.
const agreements: number[] = [];
for (let seed = 1; seed <= 20; seed++) {
  const { rows } = await fit(graves, { seed });
  agreements.push(agreement(rows.map(({ rank }) => rank! - 1), arrayOf(rows.length, (v) => v)));
}
const least = Math.min(...agreements);
if (least < 0.75) Deno.exitCode = 1;
row("Munsingen, over 20 seeds", "the published order", `τ is at least ${least.toFixed(2)}`, "");

for (const [name, known] of [["icehockey", "teams differ in strength"], ["lizards", "males differ in strength"]]) {
  const { conclusion, p } = JSON.parse(await seqloc("hierarchy", file(`${name}.csv`), "--json"));
  row(name, known, conclusion, p);
}

// The measures and Mantel's r, beside vegan's own.
const VEGAN = `data(mite, mite.env, package = "vegan"); d <- lapply(c("bray", "jaccard"), vegan::vegdist, x = mite)
  cat(jsonlite::toJSON(c(lapply(c(d, list(dist(vegan::decostand(mite, "hellinger")))), c),
    vegan::mantel(d[[1]], dist(rank(mite.env$WatrCont)), permutations = 0)$statistic), digits = NA))`;
const theirs: number[][] = JSON.parse(await output("Rscript", ["-e", VEGAN.replace(",\n", ",").replace("\n", ";")]));
const ours: ArrayLike<number>[] = [];
for (const observations of ["bray-curtis", "jaccard", "hellinger"] as const) {
  ours.push((await readGraph(file("mite.csv"), { observations })).weights!);
}
ours.push([JSON.parse(await seqloc("test", ...bySites("mite", "WatrCont"), "--json")).tests[0].mantelR]);
if (!ours.every((values, i) => theirs[i].every((value, j) => Math.abs(value - values[j]) < 1e-12))) {
  throw new Error("The measures or Mantel's r differ from vegan's.");
}
