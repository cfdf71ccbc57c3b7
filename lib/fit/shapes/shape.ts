/** What a shape must do to stand in the table of shapes. */
import type { Steps } from "../../parallel/steps.ts";
import type { Evidence } from "../choose.ts";
import type { Clusters, Placement, Proposal, Survey } from "../model.ts";

/** The best proposals, finished on all the rows when they are first asked for. */
export interface Finished {
  survey: Survey;
  line(): Steps<Placement>;
  ring(): Steps<Placement>;
  clusters: Clusters;
  root?: ArrayLike<number>;
}

export interface ShapeRow {
  /** As in "The rows lie along one gradient", and as in "They could also be a line". */
  verb: string;
  noun: string;
  /** The numbers that speak for it or against it. */
  evidence(survey: Survey): Evidence;
  place(finished: Finished): Steps<Placement>;
}

/** The proposal with the greatest value of one number, or with the least. */
export function bestBy(proposals: readonly Proposal[], name: string, sign = 1): Proposal {
  return proposals.reduce((best, each) => sign * each.evidence[name] > sign * best.evidence[name] ? each : best);
}

/** How well the best line follows the paths. Every other shape is measured against it. */
export function fitOfLine({ proposals }: Survey): number {
  return bestBy(proposals.line, "fit").evidence.fit;
}
