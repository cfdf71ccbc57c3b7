/** One whole search: every shape proposes, the evidence is weighed, and the shape that is clear places the rows. */
import { identity } from "../base/sorting.ts";
import type { Random } from "../numeric/random.ts";
import { type Steps, within } from "../parallel/steps.ts";
import { byChance, chancesOf, type Chooser, type Evidence } from "./choose.ts";
import type { Embedded } from "./embed/embed.ts";
import type { Candidates, Model, Shape, ShapeChance, Wanted } from "./model.ts";
import type { Network } from "./network/parts.ts";
import { proposeForNetwork } from "./network/propose.ts";
import { proposeForRows } from "./propose/rows.ts";
import { lineFrom } from "./shapes/root.ts";
import { comparedShapes } from "./shapes/scores.ts";
import { evidenceOfShapes, SHAPES } from "./shapes/shapes.ts";
import { WEIGHTS } from "./weights.ts";

export function clearShape([{ shape, chance }]: readonly ShapeChance[], { bounds }: Chooser): Shape | undefined {
  return chance >= bounds[SHAPES[shape].stake] ? shape : undefined;
}

export function chancesOfShapes(evidence: Evidence, chooser: Chooser): ShapeChance[] {
  return chancesOf(evidence, chooser, "line").map(([shape, chance]) => ({ shape: shape as Shape, chance }));
}

function* modelOf(candidates: Candidates, wanted: Wanted, chooser: Chooser): Steps<Model> {
  const chances = chancesOfShapes(evidenceOfShapes(candidates), chooser);
  const settled = clearShape(chances, chooser);
  // A root asks for a trajectory, which groups are not.
  const unasked = wanted.root && settled === "blocks" ? "line" : settled ?? "line";
  const shape = wanted.shape ?? (wanted.clusters ? "blocks" : unasked);
  const [line, ring, division] = (["line", "ring", "clusters"] as const).map((kind) =>
    byChance(candidates.proposals[kind], chooser.proposals[kind])[0].option
  );
  const clusters = candidates.divide(division);
  const { place, rivals } = SHAPES[shape];
  const placement = yield* place({
    candidates,
    clusters,
    root: wanted.root,
    *line() {
      return lineFrom(yield* candidates.place(line, false), wanted.root);
    },
    ring: () => candidates.place(ring, true),
  });
  return {
    ...placement,
    shape,
    clear: shape === settled,
    chances,
    clusters: placement.groups && !placement.branches ? { ...clusters, labels: placement.groups } : clusters,
    map: candidates.map,
    rivals: rivals && (() => rivals(candidates)),
    compared: () => comparedShapes(candidates, { line, ring, clusters: division }),
  };
}

/** A network must be in one piece. */
export function* search(given: Embedded | Network, wanted: Wanted, random: Random): Steps<Model> {
  const weights = wanted.weights ?? WEIGHTS;
  const isNetwork = "sources" in given;
  const proposing = isNetwork ? proposeForNetwork(given, wanted, random) : proposeForRows(given, wanted, random);
  const candidates = yield* within(proposing, 0, 0.7);
  return yield* within(modelOf(candidates, wanted, isNetwork ? weights.networks : weights.rows), 0.7, 1);
}

/** What is wanted of some of the rows. */
export function wantedAmong(wanted: Wanted, rows: ArrayLike<number>): Wanted {
  const inRoot = new Set(Array.from(wanted.root ?? []));
  const root = identity(rows.length).filter((i) => inRoot.has(rows[i]));
  const clusters = wanted.clusters && Math.min(wanted.clusters, rows.length);
  return { ...wanted, clusters, root: root.length > 0 ? root : undefined };
}
