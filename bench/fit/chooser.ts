/** Fits the chooser to surveys: its weights, and from left-out chances its temperature and its bounds. */
import { arrayOf, mean } from "../../lib/base/sorting.ts";
import { byChance, type Chooser, type Weighting, type Weights } from "../../lib/fit/choose.ts";
import type { ShapeChance } from "../../lib/fit/model.ts";
import { chancesOfShapes } from "../../lib/fit/search.ts";
import { SHAPES } from "../../lib/fit/shapes/shapes.ts";
import { PLANTED } from "./planted.ts";
import { fitWeighting } from "./softmax.ts";
import type { Surveyed } from "./survey.ts";

export type Names = Record<"proposals" | "shapes", Record<string, string[]>>;

/** The numbers that each choice looks at, and the order in which the shapes are asked for. They were chosen by forward selection. */
export const NAMES: Record<keyof Weights, Names> = {
  rows: {
    proposals: {
      line: ["lag", "fit", "axis", "searched", "peaked"],
      ring: ["lag"],
      clusters: ["compact", "valleys", "mixture", "communities"],
    },
    shapes: {
      blocks: ["parted", "valleys", "mixture", "lag", "signals", "leap"],
      ring: ["hole", "closed", "open", "ringLead", "closing", "leap", "amounts"],
      tree: ["treeLead", "arm", "anyMixture", "ringLag", "lag"],
      plane: ["breadth", "planeLead", "peaked"],
    },
  },
  networks: {
    proposals: { line: ["length", "farLength", "fit"], ring: ["lag"], clusters: ["saving", "silhouette"] },
    shapes: {
      blocks: ["silhouette", "lag", "unordered"],
      tree: ["treeLead", "thinArm", "arm"],
      plane: ["triangles", "planeGain", "breadth", "hole", "closing", "closed"],
      ring: ["closing", "ends", "triangles", "closed"],
    },
  },
};

/** A real data set counts as so many planted ones. Among tables the rarer shapes count for more, so that each has about the same say. */
export const WORTH: Readonly<Record<string, number>> = { line: 2, blocks: 4, ring: 7, tree: 1 };

/** The twelve plain models count for more than a recipe, since they must stay near the best possible. */
const PLAIN_WORTH = 3;
const RIDGES = { proposals: 0.5, shapes: 0.05 };

export const isReal = ({ folder }: Surveyed): boolean => folder !== undefined;

function worthOf({ folder, shape, name, form }: Surveyed): number {
  return folder ? WORTH[form === "rows" ? shape : "line"] : name in PLANTED ? PLAIN_WORTH : 1;
}

export function fitProposals(surveys: readonly Surveyed[], kind: string, names: readonly string[]): Weighting {
  const examples = surveys.filter((each) => each.kind === kind).map((each) => ({
    options: each.options,
    worth: worthOf(each),
  }));
  return fitWeighting(examples, names, RIDGES.proposals, false);
}

/** The question for one shape, among the surveys that the earlier questions leave. */
export function fitQuestion(
  surveys: readonly Surveyed[],
  all: Names["shapes"],
  shape: string,
  names = all[shape],
): Weighting {
  const earlier = Object.keys(all).slice(0, Object.keys(all).indexOf(shape));
  const examples = surveys.filter((each) => !earlier.includes(each.shape)).map((each) => ({
    options: [
      { evidence: { ...each.evidence, always: 1 }, score: Number(each.shape === shape) },
      { evidence: {}, score: Number(each.shape !== shape) },
    ],
    worth: worthOf(each),
  }));
  return fitWeighting(examples, ["always", ...names], RIDGES.shapes, true);
}

/** It has no temperature, and no bounds. */
export function fitWeights(surveys: readonly Surveyed[], { proposals, shapes }: Names): Chooser {
  return {
    proposals: Object.fromEntries(
      Object.keys(proposals).map((kind) => [kind, fitProposals(surveys, kind, proposals[kind])]),
    ),
    shapes: Object.fromEntries(Object.keys(shapes).map((shape) => [shape, fitQuestion(surveys, shapes, shape)])),
    temperature: 1,
    bounds: { claim: 0, order: 0 },
  };
}

/** A survey, with a chooser that has not seen it. */
export type LeftOut = [Surveyed, Chooser];

export function chanceOfTruth([{ evidence, shape }, chooser]: LeftOut): number {
  return chancesOfShapes(evidence, chooser).find((each) => each.shape === shape)!.chance;
}

export function scoreOfChoice([{ options, kind }, { proposals }]: LeftOut): number {
  return byChance(options, proposals[kind!])[0].option.score;
}

/** So many claims in ten must be right. */
const RIGHT = 0.9;

type Claim = ShapeChance & { right: boolean };

/** The least bound from one half on at which the claims, with those already `made`, are right often enough. */
function boundFor(claims: readonly Claim[], made: readonly Pick<Claim, "right">[]): number {
  const holds = (bound: number): boolean => {
    const passing = claims.filter(({ chance }) => chance >= bound);
    const all = [...made, ...passing];
    return passing.length === 0 || all.filter(({ right }) => right).length >= RIGHT * all.length;
  };
  return arrayOf(10, (step) => (10 + step) / 20).find(holds) ?? 1;
}

/** The temperature under which the known shapes of real data are likeliest, and the bounds that go with it. */
export function calibrationOf(leftOut: readonly LeftOut[]): Pick<Chooser, "temperature" | "bounds"> {
  const real = leftOut.filter(([each]) => isReal(each));
  const lossAt = (temperature: number): number =>
    -mean(real.map(([each, chooser]) => Math.log(chanceOfTruth([each, { ...chooser, temperature }]) + 1e-3)));
  const [temperature] = arrayOf(21, (step) => (10 + step) / 10).sort((a, b) => lossAt(a) - lossAt(b));
  const claims = real.map(([{ evidence, shape }, chooser]) => {
    const [likeliest] = chancesOfShapes(evidence, { ...chooser, temperature });
    return { ...likeliest, right: likeliest.shape === shape };
  });
  // No real data set is documented as a plane, so those claims cannot be judged.
  const [lines, others] = ["claim", "order"].map((stake) =>
    claims.filter(({ shape }) => shape !== "plane" && SHAPES[shape].stake === stake)
  );
  // A line is claimed seldom, so its bound must hold even if one more claim should be wrong.
  const claim = boundFor(lines, [{ right: false }]);
  const order = boundFor(others, lines.filter(({ chance }) => chance >= claim));
  return { temperature, bounds: { claim, order } };
}
