/**
 * Pseudotime on real trees: Spearman's correlation with the known stage, when the earliest stage is named as the root.
 *
 *   SCANPY=python deno run -A bench/fit/trees.ts FOLDER
 *
 * known.ts describes the FOLDER. Debian's HSMMSingleCell is added, as all its FPKM. SCANPY names a Python that has scanpy.
 */
import { indicesWhere, mean } from "../../lib/base/sorting.ts";
import { ranksOf } from "../../lib/data/measures.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import { correlation } from "../../lib/numeric/vectors.ts";
import { fitFully } from "../../lib/report/fit.ts";
import { readGraph } from "../../mod.ts";
import { cachePath } from "../graphs.ts";
import { output, table } from "../harness.ts";
import { knownSets } from "./known.ts";

const hsmm = cachePath("hsmm.csv");
const hours = await output("Rscript", [
  "-e",
  `data(HSMM_expr_matrix, HSMM_sample_sheet, package = "HSMMSingleCell")
  if (!file.exists("${hsmm}")) write.csv(signif(t(HSMM_expr_matrix), 5), "${hsmm}")
  writeLines(paste(rownames(HSMM_sample_sheet), HSMM_sample_sheet$Hours))`,
]);
const sets = [
  {
    name: "HSMMSingleCell",
    path: hsmm,
    truth: new Map(hours.trim().split("\n").map((line) => line.split(" ") as [string, string])),
  },
  ...knownSets(Deno.args[0]).filter(({ shape }) => shape === "tree"),
];

const scanpy = Deno.env.get("SCANPY");
const script = new URL("./trees.py", import.meta.url).pathname;
const row = table("Pseudotime", "data", "branches", "`fit`", "diffusion pseudotime");
const results: number[][] = [];
for (const { name, path, truth } of sets) {
  const read = await readGraph(path);
  const stage = read.labels!.map((label, v) => v < truth.size ? Number(truth.get(label)!.split(":").at(-1)) : null);
  const stages = Float64Array.from(stage.slice(0, truth.size) as number[]);
  const first = Math.min(...stages);
  const graph = adopt({ ...partsOf(read), attributes: { stage } });
  const { fit } = await fitFully(graph, { shape: "tree", root: `stage=${first}` }, {}, { detail: "order" });
  const roots = indicesWhere(stages.length, (v) => stages[v] === first).join();
  const theirs = scanpy ? (await output(scanpy, [script, path, roots])).trim().split(" ").map(Number) : [];
  const scoreOf = (times: number[]): number =>
    times.length ? correlation(ranksOf(Float64Array.from(times)), ranksOf(stages)) : NaN;
  results.push([scoreOf(fit.rows.map(({ coordinate }) => coordinate ?? 0)), scoreOf(theirs)]);
  row(name, String(fit.branches?.length), ...results.at(-1)!.map((score) => score.toFixed(2)));
}
row("mean", "", ...[0, 1].map((k) => mean(results.map((result) => result[k])).toFixed(2)));
