import type { Sampler } from "../../parallel/job.ts";
import type { Recipe } from "../../parallel/run_samples.ts";
import type { Moments } from "../costs.ts";
import type { Observation, Problem } from "../problem.ts";
import type { Switched } from "../switching.ts";
import type { Alternative, Outcomes } from "../tails.ts";

/** What a null is given. */
export interface Question extends Problem {
  costs: Float64Array;
  /** Whether the cost is the length itself, so that S is a whole number of steps. */
  linear: boolean;
  alternative: Alternative;
  bandwidth?: number;
}

/** An exact distribution and roughly the nanoseconds it takes, or the reason why there is none. */
export type Exact = { work: number; compute(): Outcomes } | { refusal: string };

/** The most work that an exact method takes on. */
export const MAX_EXACT_WORK = 1e10;

/** A null, applied to one graph under one sequence. */
export interface Hypothesis {
  observed: Observation;
  /** Of S, where they have a closed form. */
  moments?: Moments;
  /** Why the normal approximation is doubtful here, if it is. */
  doubt?: string;
  exact: Exact;
  /** Roughly the nanoseconds that one sample takes. */
  sampleWork: number;
  /** A sampler of S, and how a worker makes the same one. */
  sampling(seed: number): { sampler: Sampler; recipe: Recipe };
  /** The switch test, where the null has one. */
  switched?(seed: number): Switched;
  envelope?: { bandwidth: number; edgesInside: number };
  notices?: string[];
  /** Whether the test is known to reject too often, for a reason that the notices give. */
  invalid?: boolean;
}

/** A row of the table of nulls. */
export interface Null {
  /** What the null says, to follow "chance, where". */
  summary: string;
  usesWeights?: boolean;
  pose(question: Question): Hypothesis;
}

/** With fewer independent terms than this, a sum is too coarse or too skewed for the normal approximation. */
export const FEW_TERMS = 200;
