/** What a shape must do to stand in the table of shapes. */
import type { Steps } from "../../parallel/steps.ts";
import type { Evidence } from "../choose.ts";
import type { Candidates, Clusters, Model, Placement, Proposal } from "../model.ts";

/** The best proposals, finished on all the rows when they are first asked for. */
export interface Finished {
  candidates: Candidates;
  /** It runs from the root, if there is one. */
  line(): Steps<Placement>;
  ring(): Steps<Placement>;
  clusters: Clusters;
  root?: ArrayLike<number>;
}

/** The likeliest proposal of each kind. */
export type Best = Record<keyof Candidates["proposals"], Proposal>;

/** The sample's rows as a shape has them, and in an order that shows it. */
export interface Approximation {
  points: readonly Float64Array[];
  placed: Uint32Array;
}

export interface ShapeRow {
  /** Whether its ranks wrap round. */
  closed: boolean;
  /** What rests on its being clear: only the claim, or the order too. */
  stake: "claim" | "order";
  /** As in "The rows lie along one gradient (a line)". */
  describe(model: Model): string;
  /** As in "They could also be a line". */
  noun: string;
  /** How the rows of a table were ranked, for a methods section. */
  method: string;
  /** The numbers that speak for it or against it. */
  evidence(candidates: Candidates): Evidence;
  place(finished: Finished): Steps<Placement>;
  /** Other orders that are about as good, for a reason that repeats on the same rows would not show. */
  rivals?(candidates: Candidates): ArrayLike<number>[];
  approximate?(candidates: Candidates, best: Best): Approximation;
}

/** The proposal with the greatest value of one number, or with the least. */
export function bestBy(proposals: readonly Proposal[], name: string, sign = 1): Proposal {
  return proposals.reduce((best, each) => sign * each.evidence[name] > sign * best.evidence[name] ? each : best);
}

/** How well the best line follows the paths. Every other shape is measured against it. */
export function fitOfLine({ proposals }: Candidates): number {
  return bestBy(proposals.line, "fit").evidence.fit;
}
