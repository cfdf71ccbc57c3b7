import type { Notice } from "../../base/notices.ts";
import type { Sampler } from "../../parallel/job.ts";
import type { Recipe } from "../../parallel/run_samples.ts";
import type { Moments, Statistic } from "../core/costs.ts";
import type { Gauge } from "../core/gauge.ts";
import type { LineProblem, Observation, TableProblem } from "../core/problem.ts";
import type { Switched } from "../core/switching.ts";
import type { TableRuler } from "../core/table_ruler.ts";
import type { Alternative, Outcomes } from "../core/tails.ts";

interface Asked {
  gauge: Gauge;
  observed: Observation;
  statistic: Statistic;
  /** Whether the cost is the length itself. */
  linear: boolean;
  alternative: Alternative;
  bandwidth?: number;
  /** Of each vertex: its block, its stratum and its subject. */
  subjects?: Int32Array;
  groups?: Int32Array;
  strata?: Int32Array;
  /** The attributes that place the vertices in space or time. */
  space?: readonly string[];
}

/** What a null is given. */
export type AnyQuestion = Question | TableQuestion;

export interface Question extends LineProblem, Asked {
  costs: Float64Array;
}

export interface TableQuestion extends TableProblem, Asked {
  gauge: Gauge & { table: TableRuler };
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
  sampling(seed: number): { sampler: Sampler; recipe?: Recipe };
  /** The switch test, where the null has one. */
  switched?(seed: number): Switched;
  envelope?: { bandwidth: number; edgesInside: number };
  notices?: Notice[];
  /** The least p-value that any graph could reach, where that may be above the level. */
  leastP?: number;
  /** Whether the test is known to reject too often, for a reason that the notices give. */
  invalid?: boolean;
}

/** A row of the table of nulls. */
export interface Null {
  /** What the null says, to follow "chance, where". */
  summary: string;
  usesWeights?: boolean;
  pose(question: Question): Hypothesis;
  /** The same for two modes, if it has a meaning there. */
  poseTable?(question: TableQuestion): Hypothesis;
}

/** With fewer independent terms than this, a sum is too coarse or too skewed for the normal approximation. */
export const FEW_TERMS = 200;
