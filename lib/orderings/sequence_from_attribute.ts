import { checkOptions, FLAG, SEED } from "../base/options.ts";
import { invert, sum } from "../base/sorting.ts";
import { countedVertices, quote } from "../base/text.ts";
import { type Column, COLUMN_RULES, type ColumnOptions, readColumn } from "../base/values/read_column.ts";
import { type Axis, withProvenance } from "../graph/axis.ts";
import { attributeOf, checkGraph, type Graph, recordOf } from "../graph/graph.ts";
import { PURPOSE, Random } from "../numeric/random.ts";

/** Options of {@link sequenceFromAttribute}. */
export interface AttributeOptions extends ColumnOptions {
  /** Whether the largest values come first. Default false. */
  descending?: boolean;
  /** The seed that breaks ties. */
  seed?: number;
}

/** Whether categories stand in the order in which they first appear, so that their spelling plays no part. */
export interface Spelling {
  byAppearance?: boolean;
}

/** A sequence's own CSV file can serve as a vertex table, and still says where its positions came from. */
function recordedAsFitted({ attributes }: Graph, name: string): boolean {
  return name === "position" && attributes.origin?.[0] === "fitted";
}

/** An attribute as the caller or else its file declares it, or else as it looks. */
export function readAttribute(graph: Graph, name: string, options: ColumnOptions = {}): Column {
  const { declared = {} } = recordOf(graph);
  for (const each of options.categories ?? []) attributeOf(graph, each);
  const own = options.levels || options.categories?.includes(name) || !Object.hasOwn(declared, name)
    ? {}
    : { categories: [name], ...declared[name] };
  return readColumn(name, attributeOf(graph, name), { ...options, ...own });
}

/** The axis of an attribute. Its ties are broken at random, because the order of a file often follows its edges. */
export function attributeAxis(graph: Graph, name: string, options: AttributeOptions & Spelling): Axis {
  const { keys: read, reading, ordered } = readAttribute(graph, name, options);
  const firsts = new Map<number, number>([[NaN, NaN]]);
  const keys = !options.byAppearance
    ? read
    : read.map((key) => firsts.get(key) ?? firsts.set(key, firsts.size).size - 1);
  const absent = Uint8Array.from(keys, (key) => Number(Number.isNaN(key)));
  const sign = options.descending ? -1 : 1;
  const sorted = new Random(options.seed, PURPOSE.ties).permutation(keys.length)
    .sort((u, v) => absent[u] - absent[v] || sign * (keys[u] - keys[v]) || 0);
  const ties = new Uint32Array(keys.length);
  for (let i = 1; i < sorted.length; i++) {
    ties[sorted[i]] = keys[sorted[i]] === keys[sorted[i - 1]] ? ties[sorted[i - 1]] : i;
  }
  return {
    sequence: invert(sorted),
    absent: absent.includes(1) ? absent : undefined,
    ties,
    keys,
    origin: recordedAsFitted(graph, name) ? "fitted" : "outside",
    attribute: { name, reading, ordered },
    notices: [{ text: reading, code: "reading" }],
  };
}

/**
 * The sequence that sorts the vertices by an attribute: numbers, dates and times as people type them, or categories.
 * Ties are broken at random. Vertices without a value come last, and a test of this very array leaves them out. To
 * test an attribute, prefer the option `by`, under which ties share their mid-rank. Takes O(N log N) time.
 *
 * @example
 * ```ts
 * import { loadNetwork, plotMatrix } from "seqloc";
 * const books = await loadNetwork("polbooks");
 * const sequence = sequenceFromAttribute(books, "leaning", { levels: ["liberal", "neutral", "conservative"] });
 * await plotMatrix(books, { sequence }).save("figures/leaning.png");
 * ```
 */
export function sequenceFromAttribute(graph: Graph, name: string, options: AttributeOptions = {}): Uint32Array {
  checkGraph(graph);
  checkOptions("sequenceFromAttribute", options, { descending: FLAG, seed: SEED, ...COLUMN_RULES });
  const { sequence, ties, absent, origin, attribute, notices } = attributeAxis(graph, name, options);
  const sizes = new Uint32Array(sequence.length);
  for (const first of ties!) sizes[first]++;
  const tied = sum(sizes.filter((size) => size > 1));
  const broken = tied > 0 ? [`Ties in ${quote(name)} among ${countedVertices(tied)} are broken at random.`] : [];
  return withProvenance(sequence, { origin, absent, attribute, notices: [...notices, ...broken] });
}
