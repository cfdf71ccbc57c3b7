import type { Table } from "../../base/table.ts";
import { counted, grouped } from "../../base/text.ts";
import type { Alternative } from "./tails.ts";

/** The measure that a p-value rests on, where that is not the test's `value`. */
export interface Measured {
  /**
   * "degree share" is H1 with each position measured by the share of the degrees before it, and "regularised order" is
   * the same under the regularised spectral order. "held-out edges" is H of the edges that the ordering did not see.
   * "random numbering" is H under the order that the ordering found once the vertices were numbered at random.
   */
  name: "degree share" | "regularised order" | "held-out edges" | "random numbering";
  /** Its value. */
  value: number;
  /** Its mean under the null. */
  expected: number;
  /** Its standard score. */
  z: number;
}

/** Each measure in words that can follow "The p-value rests on". */
export const MEASURED: Readonly<Record<Measured["name"], string>> = {
  "degree share": "lengths in shares of the degrees",
  "regularised order": "lengths in shares of the degrees under the regularised order",
  "held-out edges": "the edges that the ordering did not see",
  "random numbering": "the order found from a random numbering",
};

/** What a test found. */
export interface TestResult {
  /** "H1", "HG" or "custom"; "same" for categories, "neighbours" in a split-half test, and "memberships" where those of cliques are held out. */
  statistic: string;
  /** The name of the null, or "custom". */
  null: string;
  /** How the p-value was computed. */
  method: "normal" | "monte-carlo" | "exact" | "switch" | "held-out" | "split-half";
  /** What counted as extreme. */
  alternative: Alternative;
  /** H: the statistic, under the order that was given or found. Less is more local. For a given sequence, 1 is what chance gives. */
  value: number;
  /** The standard score under the null: from its closed-form moments, or else from the samples. */
  z: number;
  /** The p-value. It underflows to 0 below about 1e-323. Below 1e-4, that of the method `normal` only restates z. */
  p: number;
  /** The base-10 logarithm of the p-value, which does not underflow. */
  log10P: number;
  /** False where the p-value is known to be void, as when the sequence was computed from the same edges. */
  evidence: boolean;
  /** What was set aside or assumed, and any doubt about the p-value. */
  notices: string[];
  /** The number of Monte Carlo samples. The least possible p is 1 / (samples + 1), except in a split-half test, which draws up to so many for each half. */
  samples?: number;
  /** The seed of the samples. */
  seed?: number;
  /** The number of pairs of edges that the switch test rests on. */
  pairs?: number;
  /** The envelope's bandwidth. */
  bandwidth?: number;
  /** The number of edges in the envelope. */
  edgesInside?: number;
  /** The ordering that `testOptimizedLocality` applied to every graph. */
  ordering?: string;
  /** The mean H under the null, where an ordering or one side of a table follows the edges. */
  expected?: number;
  /** The number of measures that were tried, if several were. `p` allows for the choice among them. */
  measures?: number;
  /** What `p` rests on, if that is not `value`. */
  measured?: Measured;
  /** The number of ways in which the split-half test divided the columns. */
  splits?: number;
  /** Whether the split-half test took the columns for a time series. */
  series?: boolean;
  /** With `subject`: where the split-half test found the clearer order. `p` allows for having looked in both places. */
  among?: "subjects" | "rows of a subject";
  /** For a matrix of values in a given order: the correlation of its distances with those between the ranks. */
  mantelR?: number;
}

export function formatP({ p, log10P }: Pick<TestResult, "p" | "log10P">): string {
  if (p >= 1e-4) return String(Number(p.toPrecision(3)));
  const exponent = Math.floor(log10P), [digits, carry] = (10 ** (log10P - exponent)).toExponential(1).split("e");
  return `${digits}e${exponent + Number(carry)}`;
}

/** What a p-value can be trusted to be below, or undefined if it can be shown as it is. */
function boundOn({ p, method, pairs }: TestResult): string | undefined {
  if (method === "exact" || method === "monte-carlo") return undefined;
  if (pairs !== undefined) return p < 1e-6 ? "1e-6" : undefined;
  // Far out, the normal tail can have more than twice the exponent of the true one.
  return p < 1e-18 ? "1e-6" : p < 1e-4 ? "0.001" : undefined;
}

/** The p-value, or the bound on it where the normal method's tail only restates z. */
export function trustedP(result: TestResult): number {
  if (result.pairs !== undefined || !boundOn(result)) return result.p;
  return Number(boundOn(result));
}

/** A p-value that comes without its test, as text. */
export function statedBareP(p: number): string {
  return p < 1e-6 ? "p < 1e-6" : `p = ${formatP({ p, log10P: Math.log10(p) })}`;
}

/** "p = 0.02", or "p < 1e-6". */
export function statedP(result: TestResult): string {
  return boundOn(result) ? `p < ${boundOn(result)}` : `p = ${formatP(result)}`;
}

/** A sentence on what the p-value rests on, or nothing if that is the test's value. */
export function describeMeasured({ measured }: TestResult): string {
  if (!measured) return "";
  const { name, value, expected } = measured;
  return `The p-value rests on ${MEASURED[name]} (${value.toFixed(3)} against ${expected.toFixed(3)}).`;
}

export function describeNull(result: TestResult): string {
  if (result.splits) return "independent columns";
  if (result.ordering) return `${result.null}, ${result.method === "held-out" ? "" : "each "}reordered`;
  return result.bandwidth === undefined ? result.null : `${result.null} (r = ${grouped(result.bandwidth)})`;
}

/** The least p-value that the samples can give, or 0 for a method without samples. */
export function leastP({ samples, splits, alternative }: TestResult): number {
  return samples === undefined || splits ? 0 : (alternative === "two-sided" ? 2 : 1) / (samples + 1);
}

function describeMethod(result: TestResult): string {
  const { method, samples, splits, measures } = result;
  if (splits) return `${method}, ${counted(splits, "split")}`;
  if (result.pairs !== undefined) return `${method}, ${counted(result.pairs, "pair")} of edges`;
  if (samples === undefined) return method;
  const measure = measures ? `, best of ${measures} measures` : "";
  return `${method}, ${grouped(samples)} samples${measure}`;
}

export function resultsTable(results: readonly TestResult[], notes: readonly string[] = []): Table {
  const marked = results.some((result) => !result.evidence);
  const ordered = results.some((result) => result.expected !== undefined);
  const rows = results.map((result) => [
    result.statistic,
    describeNull(result),
    result.value.toFixed(3),
    ...ordered ? [result.expected?.toFixed(3) ?? ""] : [],
    result.z.toFixed(2),
    statedP(result).replace(/^p (= )?/, ""),
    describeMethod(result),
    ...marked ? [result.evidence ? "" : "not evidence"] : [],
  ]);
  const p = results[0].alternative === "less" ? "p" : `p (${results[0].alternative})`;
  return {
    rows: [
      ["statistic", "null", "H", ...ordered ? ["null mean"] : [], "z", p, "method", ...marked ? ["note"] : []],
      ...rows,
    ],
    notes: [...results.map(describeMeasured).filter(Boolean), ...notes],
  };
}

/** An ordinary cause that can make data look ordered. */
export type Cause = "degrees" | "strengths" | "cliques" | "missing" | "depth" | "geometry";

/** The test of an ordinary cause. It is ruled out if p is at most 0.05. */
export interface Rival {
  /** The cause. */
  cause: Cause;
  /** The p-value of the data, were that cause all there is. */
  p: number;
  /** The standard score. */
  z: number;
  /** How p was computed: as in a test, by exchanging vertices of "like strength", or by the first test "without isolated vertices". */
  method: TestResult["method"] | "like strength" | "without isolated vertices";
  /** The number of Monte Carlo samples. */
  samples?: number;
}
