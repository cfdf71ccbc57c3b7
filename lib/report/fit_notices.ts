/** What a user should know beside a fit's verdict. */
import type { Evidence } from "../analysis/evidence.ts";
import { hasTwoSides } from "../analysis/network_evidence.ts";
import { type Notice, unpublished } from "../base/notices.ts";
import { maximum } from "../base/sorting.ts";
import { counted, countedVertices, grouped } from "../base/text.ts";
import { noteCopies } from "../data/copies.ts";
import type { Data } from "../data/prepare.ts";
import type { Model } from "../fit/model.ts";
import type { Ranking } from "../fit/describe/ranking.ts";
import { adopt, partsOf } from "../graph/graph.ts";
import type { FitOptions } from "./fit_result.ts";

export const DRIFT =
  "Neighbouring rows stay close in every column, as in a time series. Drift alone would give any column a " +
  "trend, so each was tested against a random walk.";

export function noticesOfFit(
  data: Data,
  model: Model,
  { clusters }: Ranking,
  evidence: Evidence,
  options: FitOptions,
): Notice[] {
  const crumbs = model.parts?.crumbs ?? 0, count = maximum(clusters) + 1;
  return [
    ...unpublished(data.graph.notices),
    ...data.notices,
    ...data.form === "table" ? noteCopies(data, evidence.halves?.copies) : [],
    crumbs > 0 &&
    `The network has ${grouped(model.parts!.components)} components. Outside the main ${
      model.parts!.count > 1 ? "ones" : "one"
    }, and so without a place or a cluster: ${countedVertices(crumbs)}. Small components were left out of the test.`,
    options.clusters && count !== options.clusters &&
    `The data give ${counted(count, "group")}, and not ${options.clusters}.`,
  ].filter((notice) => notice) as Notice[];
}

/** What a network without a finding may still hold, and the command that sees it. */
export async function wordsOfNothing({ form, graph }: Data, seed: number | undefined): Promise<string> {
  if (form === "network" && hasTwoSides(graph)) {
    return "Nearly all edges run between two sides, as between people and their clubs. To order one side by the other, list that side first in each edge, and add --two-mode.";
  }
  const { mayHaveHierarchy } = await import("./hierarchy.ts");
  if (form !== "table" && await mayHaveHierarchy(adopt({ ...partsOf(graph), directed: true }), seed)) {
    return `${
      graph.directed
        ? "The arcs' directions"
        : "If the edges run from their first end to their second, those directions"
    } do follow an order, which plays no part here: see seqloc hierarchy.`;
  }
  return "A weak order may have been missed.";
}
