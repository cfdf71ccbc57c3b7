/**
 * Fits the weights by which `fit` chooses, and scores them on data that were left out.
 *
 *   deno run -A bench/fit/weights.ts survey|write|score|ablate tables|networks CACHE FOLDER...
 *
 * `write` fits them on everything and writes lib/fit/weights.ts. `score` runs `fit` on each real data set under weights
 * that were fitted without it and its family. `ablate` leaves out each piece of evidence in turn.
 * known.ts describes a FOLDER. CACHE is a file that keeps the surveys, which
 * take some minutes. Delete it when the evidence changes. `survey` only fills it, and with PART=0/2 only the first half.
 */
import { arrayOf, mean } from "../../lib/base/sorting.ts";
import { datasetOf } from "../../lib/data/dataset.ts";
import type { Chooser } from "../../lib/fit/choose.ts";
import { chancesOfShapes, clearShape } from "../../lib/fit/search.ts";
import { WEIGHTS } from "../../lib/fit/weights.ts";
import type { Graph } from "../../lib/graph/graph.ts";
import { readGraph } from "../../lib/io/read_graph.ts";
import { Random } from "../../lib/numeric/random.ts";
import { fitFully } from "../../lib/report/fit.ts";
import { table } from "../harness.ts";
import {
  calibrationOf,
  chanceOfTruth,
  fitProposals,
  fitQuestion,
  fitWeights,
  isReal,
  type LeftOut,
  NAMES,
  scoreOfChoice,
  WORTH,
} from "./chooser.ts";
import { type Known, knownSets, scoreAgainst } from "./known.ts";
import { PLANTED, type PlantedModel, SPOILT, UNLIKE } from "./planted.ts";
import { NETWORKS, TABLES } from "./recipes.ts";
import { type Case, type Surveyed, surveyed } from "./survey.ts";

const FOLDS = 10;

const [task, which, cache, ...folders] = Deno.args;
const form = which === "networks" ? "networks" : "rows";
const isWanted = (graph: Graph): boolean => (datasetOf(graph).form === "network") === (form === "networks");
const sets: (Known & { folder: string })[] = [];
for (const folder of folders) {
  for (const known of knownSets(folder)) if (isWanted(await readGraph(known.path))) sets.push({ ...known, folder });
}
const modelsOf = (models: Readonly<Record<string, PlantedModel>>): string[] =>
  Object.keys(models).filter((name) => isWanted(models[name].draw(new Random()).graph));
const draws = (names: string[], count: number): Case[] =>
  names.flatMap((name) => arrayOf(count, (seed) => ({ name, seed })));
const cases: Case[] = [
  ...sets.filter(({ shape }) => shape in WORTH).map(({ name, folder }) => ({ name, folder })),
  // Lines have the most recipes, so the other shapes get more draws of each.
  ...Object.keys(form === "networks" ? NETWORKS : TABLES).flatMap((name) =>
    draws(
      [name],
      /plane of peaks|line.*short|clean ring|branching/.test(name)
        ? 48
        : /thin|large/.test(name)
        ? 12
        : /group|loop|ring|island|wandering|star|tree|square|oblong|blocks/.test(name)
        ? 24
        : 16,
    )
  ),
  ...draws(modelsOf(PLANTED), 10),
  ...draws(modelsOf({ ...SPOILT, ...UNLIKE }), 12),
];

const keyOf = ({ name, seed }: Case): string => `${name} ${seed}`;
const lines = await Deno.readTextFile(cache).then((text) => text.trim().split("\n"), () => []);
const kept = new Map<string, Surveyed>(lines.map((line) => JSON.parse(line)).map((each) => [keyOf(each), each]));
// Several runs of `survey` can fill one cache side by side, each with its own part.
const [part, parts] = (Deno.env.get("PART") ?? "0/1").split("/").map(Number);
for (const each of cases.filter((each, i) => i % parts === part && !kept.has(keyOf(each)))) {
  kept.set(keyOf(each), await surveyed(each));
  await Deno.writeTextFile(cache, JSON.stringify(kept.get(keyOf(each))) + "\n", { append: true });
}
if (task === "survey") Deno.exit();
const all = cases.map((each) => kept.get(keyOf(each))!).filter((each) => each.form === form);

const families = [...new Set(sets.toSorted((a, b) => a.shape.localeCompare(b.shape)).map(({ family }) => family))];
const foldOf = ({ name, seed }: Case): number =>
  (seed ?? families.indexOf(sets.find((set) => set.name === name)!.family)) % FOLDS;
const training = arrayOf(FOLDS, (fold) => all.filter((each) => foldOf(each) !== fold));
const names = NAMES[form];
const choosers = training.map((surveys) => fitWeights(surveys, names));
const leftOutUnder = (some: readonly Chooser[]): LeftOut[] => all.map((each) => [each, some[foldOf(each)]]);
const leftOut = leftOutUnder(choosers);

async function write(): Promise<void> {
  const path = new URL("../../lib/fit/weights.ts", import.meta.url);
  const weights = { ...WEIGHTS, [form]: { ...fitWeights(all, names), ...calibrationOf(leftOut) } };
  await Deno.writeTextFile(
    path,
    `/** What each number counts for. bench/fit/weights.ts wrote this file. */\n` +
      `import type { Weights } from "./choose.ts";\n\nexport const WEIGHTS: Weights = ${
        JSON.stringify(weights).replaceAll(/"(\w+)":/g, "$1:")
      };\n`,
  );
  await new Deno.Command(Deno.execPath(), { args: ["fmt", "-q", path.pathname] }).output();
}

/** A fold's temperature and bounds come from the other folds alone. */
async function score(): Promise<void> {
  const calibrated = choosers.map((chooser, fold) => ({
    ...chooser,
    ...calibrationOf(leftOut.filter(([each]) => foldOf(each) !== fold)),
  }));
  for (const [shape, some] of Map.groupBy(all.filter((each) => !isReal(each)), ({ shape }) => shape)) {
    const named = some.map((each) => {
      const chooser = calibrated[foldOf(each)];
      return Number(clearShape(chancesOfShapes(each.evidence, chooser), chooser) === shape);
    });
    console.log(`planted, ${shape}: clear in ${mean(named).toFixed(2)} of ${some.length}`);
  }
  for (const [key, some] of Map.groupBy(sets, ({ folder, shape }) => `${folder}, ${shape}`)) {
    const results: number[][] = [];
    for (const set of some) {
      const graph = await readGraph(set.path);
      const internal = { weights: { ...WEIGHTS, [form]: calibrated[foldOf(set)] }, detail: "order" as const };
      const { fit } = await fitFully(graph, {}, {}, internal);
      const asked = set.shape === "ring" ? (await fitFully(graph, { shape: "ring" }, {}, internal)).fit : fit;
      const scores = [fit, asked].map(({ rows }) => scoreAgainst(set, rows));
      results.push([...scores, set.usual, Number(fit.clear), Number(fit.clear && fit.shape === set.shape)]);
      console.log(
        `  ${set.name}: ${fit.clear ? fit.shape : "not clear"}, ${scores[0].toFixed(2)} (usual ${set.usual})`,
      );
    }
    const [found, asked, usual, clear, right] = results[0].map((_, k) => mean(results.map((result) => result[k])));
    console.log(
      `${key}: fit ${found.toFixed(3)}, as a ring if it is one ${asked.toFixed(3)}, usual ${usual.toFixed(3)}, ` +
        `clear ${Math.round(clear * some.length)} and right ${Math.round(right * some.length)} of ${some.length}`,
    );
  }
}

/** What each piece of evidence earns on left-out data: in the chance of the true shape, or in the chosen proposal's score. */
function ablate(): void {
  const row = table("Evidence", "choice", "evidence", "real", "planted");
  for (const part of ["shapes", "proposals"] as const) {
    for (const [choice, used] of Object.entries(names[part])) {
      for (const name of used.length > 1 ? used : []) {
        const others = used.filter((each) => each !== name);
        const without = leftOutUnder(choosers.map((chooser, fold) => {
          const weighting = part === "shapes"
            ? fitQuestion(training[fold], names.shapes, choice, others)
            : fitProposals(training[fold], choice, others);
          return { ...chooser, [part]: { ...chooser[part], [choice]: weighting } };
        }));
        const measure = part === "shapes" ? chanceOfTruth : scoreOfChoice;
        // A shape's question is judged by the data of that shape and by the lines, with the same say for both.
        const classes = part === "shapes" ? [choice, "line"] : [undefined];
        const gains = [true, false].map((real) => {
          const byClass = classes.map((shape) => {
            const counted = [...all.keys()].filter((i) =>
              isReal(all[i]) === real && (shape ? all[i].shape === shape : all[i].kind === choice)
            );
            return mean(counted.map((i) => measure(leftOut[i]) - measure(without[i])));
          });
          return mean(byClass.filter(Number.isFinite)).toFixed(3);
        });
        row(choice, name, ...gains);
      }
    }
  }
}

const tasks: Record<string, () => unknown> = { write, score, ablate };
await tasks[task]();
