import { SeqlocError } from "../base/errors.ts";
import { checkOptions, FLAG, SEED } from "../base/options.ts";
import { invert } from "../base/sorting.ts";
import { countedVertices, quote } from "../base/text.ts";
import { attributeOf, checkGraph, type Graph } from "../graph/graph.ts";
import { withOrigin } from "../graph/sequence.ts";
import { PURPOSE, Random } from "../numeric/random.ts";

/** Options of {@link sequenceFromAttribute}. */
export interface AttributeOptions {
  /** Whether the largest values come first. Default false. */
  descending?: boolean;
  /** The seed that breaks ties. */
  seed?: number;
}

type Key = number | string | null;

function keyOf(value: unknown): Key {
  if (value === null || value === "" || Number.isNaN(value)) return null;
  if (typeof value === "number" || typeof value === "boolean" || value instanceof Date) return Number(value);
  if (/^-?\d{1,15}(\.\d+)?$/.test(String(value))) return Number(value);
  // Padding the digits makes "day 9" come before "day 10".
  return String(value).replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}

/** Among numbers, a cell such as "about 30" or "1,250.5" has no right place, and would silently get a wrong one. */
function checkNotMixed(name: string, keys: Key[], values: readonly unknown[]): void {
  const numbers = keys.filter((key) => typeof key === "number").length;
  const odd = values.filter((_, v) => typeof keys[v] === "string");
  if (odd.length === 0 || odd.length >= numbers) return;
  throw new SeqlocError(`The attribute ${quote(name)} is mostly numbers, but ${quote(odd[0])} is not one.`);
}

/** Numbers come before text. */
function compare(a: number | string, b: number | string): number {
  return typeof a !== typeof b ? (typeof a === "number" ? -1 : 1) : a < b ? -1 : Number(a > b);
}

/**
 * The sequence that sorts the vertices by an attribute. Ties are broken at random, because the order of a file often
 * follows its edges and would leak into the test. Vertices without a value come last. Takes O(N log N) time.
 *
 * @example
 * ```ts
 * import { loadNetwork, testLocality } from "seqloc";
 * const football = await loadNetwork("football");
 * console.log(testLocality(football, { sequence: sequenceFromAttribute(football, "conference") }).p);
 * ```
 */
export function sequenceFromAttribute(graph: Graph, name: string, options: AttributeOptions = {}): Uint32Array {
  checkGraph(graph);
  checkOptions("sequenceFromAttribute", options, { descending: FLAG, seed: SEED });
  const keys = attributeOf(graph, name).map(keyOf), sign = options.descending ? -1 : 1;
  checkNotMixed(name, keys, attributeOf(graph, name));
  const sorted = new Random(options.seed, PURPOSE.ties).permutation(keys.length).sort((u, v) => {
    const a = keys[u], b = keys[v];
    return a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b);
  });
  const tied = sorted.filter((v, i) => keys[v] === keys[sorted[i - 1]] || keys[v] === keys[sorted[i + 1]]).length;
  const missing = keys.filter((key) => key === null).length, notices: string[] = [];
  if (tied > 0) notices.push(`Ties in ${quote(name)} among ${countedVertices(tied)} are broken at random.`);
  if (missing > 0) notices.push(`Placed last, for lack of a value of ${quote(name)}: ${countedVertices(missing)}.`);
  if (keys.some((key) => typeof key === "string")) notices.push(`${quote(name)} is text, and is sorted as text.`);
  return withOrigin(invert(sorted), { notices });
}
