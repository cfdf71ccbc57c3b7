/** What the chooser sees of a data set, with how each of its options would score. */
import { dataOf } from "../../lib/data/prepare.ts";
import type { Evidence } from "../../lib/fit/choose.ts";
import type { Candidates } from "../../lib/fit/model.ts";
import { networkOf, partsOfNetwork } from "../../lib/fit/network/parts.ts";
import { proposeForNetwork } from "../../lib/fit/network/propose.ts";
import { evidenceOfShapes } from "../../lib/fit/shapes/shapes.ts";
import { embedderOf } from "../../lib/fit/embed/embed.ts";
import { proposeForRows } from "../../lib/fit/propose/rows.ts";
import type { Graph } from "../../lib/graph/graph.ts";
import { readGraph } from "../../lib/io/read_graph.ts";
import { adjustedRand } from "../../lib/metrics/adjusted_rand.ts";
import { Random } from "../../lib/numeric/random.ts";
import { finishSteps } from "../../lib/parallel/steps.ts";
import { knownSets } from "./known.ts";
import { PLANTED, scoreOf, SPOILT, UNLIKE } from "./planted.ts";
import { NETWORKS, TABLES } from "./recipes.ts";

/** A real data set by its folder and its name, or a draw of a planted model. */
export interface Case {
  name: string;
  folder?: string;
  seed?: number;
}

export interface Surveyed extends Case {
  form: "rows" | "networks";
  shape: string;
  evidence: Evidence;
  /** The proposals of the kind that the truth can score. */
  kind?: keyof Candidates["proposals"];
  options: { evidence: Evidence; score: number }[];
}

const MODELS = { ...PLANTED, ...SPOILT, ...UNLIKE };

async function drawnOf({ name, folder, seed = 0 }: Case): Promise<{ graph: Graph; shape: string; truth: unknown[] }> {
  if (folder === undefined) {
    const random = new Random(seed, [...name].reduce((code, letter) => (31 * code + letter.charCodeAt(0)) % 1e6, 0));
    return name in MODELS
      ? { ...MODELS[name].draw(random), shape: MODELS[name].shape }
      : { ...TABLES, ...NETWORKS }[name](random);
  }
  const { path, shape, truth } = knownSets(folder).find((known) => known.name === name)!, graph = await readGraph(path);
  return { graph, shape, truth: graph.labels!.map((label) => truth.get(label)) };
}

export async function surveyed(each: Case): Promise<Surveyed> {
  const { graph, shape, truth } = await drawnOf(each), data = dataOf(graph), random = new Random();
  const [network, vertices] = data.form === "network" ? networkOf(data, partsOfNetwork(graph)[0], random) : [];
  const survey = finishSteps(
    data.form === "network"
      ? proposeForNetwork(network!, {}, random)
      : proposeForRows(embedderOf(data).whole(), {}, random),
  );
  const truths = survey.sample.map((v) => truth[vertices?.[v] ?? v]),
    known = [...truths.keys()].filter((i) => truths[i] !== undefined);
  const kind = ({ line: "line", plane: "line", ring: "ring", blocks: "clusters" } as const)[shape];
  const options = (kind ? survey.proposals[kind] : []).map(({ values, evidence }) => {
    const [found, right] = [known.map((i) => values[i]), known.map((i) => truths[i])];
    return {
      evidence,
      score: kind === "clusters" ? adjustedRand(found, right) : scoreOf(found, right.map(Number), kind === "ring"),
    };
  });
  return { ...each, form: network ? "networks" : "rows", shape, evidence: evidenceOfShapes(survey), kind, options };
}
