/** The attributes that follow a found order, or its groups. */
import { SeqlocError } from "../base/errors.ts";
import { evenlyChosen, identity, indicesWhere, sum } from "../base/sorting.ts";
import type { ColumnOptions } from "../base/values/read_column.ts";
import type { Data } from "../data/prepare.ts";
import { centreWithin, crossed, type DesignOptions, membersOf } from "../data/design.ts";
import { standardized } from "../data/measures.ts";
import { termsOf } from "../fit/describe/follows.ts";
import { evenPositions } from "../fit/grid.ts";
import type { Model } from "../fit/model.ts";
import type { Ranking } from "../fit/describe/ranking.ts";
import type { Graph } from "../graph/graph.ts";
import { rowCount } from "../graph/two_mode.ts";
import { adjustChances } from "../numeric/adjust.ts";
import { chiSquareTail } from "../numeric/chi_square.ts";
import { shuffleWithin } from "../numeric/like_values.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { addScaled, dot } from "../numeric/vectors.ts";
import { readAttribute } from "../orderings/sequence_from_attribute.ts";
import type { Steps } from "../parallel/steps.ts";
import { LEVEL } from "./causes.ts";

/** An attribute that follows the order or the groups. */
export interface Track {
  /** Its name. */
  attribute: string;
  /** From 0 to 1: a rank correlation for numbers along a line, and otherwise the like of one, such as Cramér's V. */
  strength: number;
  /** The p-value by permutation, adjusted by Holm's method for the number of attributes. */
  p: number;
  /** 1 for a number that rises along the order, and -1 for one that falls. Otherwise null. */
  sign: 1 | -1 | null;
}

/** An attribute that was tried against the order. */
export interface TriedAttribute extends Omit<Track, "p"> {
  /** Its own p-value, by permutation. */
  p: number;
  /** That p-value, adjusted by Holm's method for the number of attributes. */
  adjustedP: number;
}

/** A category, and the share of the variance of the ranks that it accounts for. */
export interface Batch {
  name: string;
  share: number;
}

/** An attribute of the first rows as numbers, and whether those are only labels. Undefined if it cannot be read, or names the rows. */
export function keysOf(
  graph: Graph,
  name: string,
  count: number,
  options: ColumnOptions,
): { keys: Float64Array; labels: boolean } | undefined {
  try {
    const read = readAttribute(graph, name, { categories: options.categories }), keys = read.keys.subarray(0, count);
    const known = keys.filter((key) => !Number.isNaN(key)), kinds = new Set(known).size;
    return kinds < 2 || known.length < 5 || (!read.ordered && 2 * kinds > known.length)
      ? undefined
      : { keys, labels: !read.ordered };
  } catch (error) {
    if (!(error instanceof SeqlocError)) throw error;
  }
}

/** A category is named once it accounts for this share of the order. Whole numbers of up to so many values may be one. */
const MOST_OF_IT = 0.5, MOST_CODES = 12;

export function batchBehind(
  graph: Graph,
  ranks: ArrayLike<number>,
  options: ColumnOptions & DesignOptions & { root?: string },
): Batch | undefined {
  const count = rowCount(graph);
  return Object.keys(graph.attributes).filter((name) =>
    name !== options.subject && !options.root?.startsWith(`${name}=`)
  ).flatMap((name) => {
    const { keys, labels } = keysOf(graph, name, count, options) ?? {};
    if (!keys) return [];
    const known = indicesWhere(count, (v) => !Number.isNaN(keys[v])),
      kinds = [...new Set(Array.from(known, (v) => keys[v]))];
    if (!labels && (kinds.length > Math.min(MOST_CODES, count / 5) || !kinds.every(Number.isInteger))) return [];
    const numbers = new Map(kinds.map((key, i) => [key, i])),
      rows = Array.from(known, (v) => Float64Array.of(ranks[v]));
    const whole = sum(centreWithin(rows).map(([own]) => own * own)) / (known.length - 1);
    const left = sum(
      centreWithin(rows, Int32Array.from(known, (v) => numbers.get(keys[v])!)).map(([own]) => own * own),
    );
    return [{ name, share: 1 - left / (known.length - kinds.length) / whole }];
  }).filter(({ share }) => share > MOST_OF_IT).sort((a, b) => b.share - a.share)[0];
}

/** An attribute is judged on at most so many rows, by at most so many permutations. */
const MOST_ROWS = 2000, PERMUTATIONS = 9999;
/** The permutations stop once so many have done as well, or after so many have not, where χ² then gives the tail. */
const ENOUGH_HITS = 100, FIRST_PERMUTATIONS = 499;

/** The terms of the order for some rows: its groups, a ring's two waves, a line's ranks, or a plane's two directions. */
function termsOfOrder(
  rows: readonly number[],
  { ranks, groups, coordinates }: Ranking,
  { shape, seconds, branches }: Model,
): Float64Array[] {
  const positions = evenPositions(rows.map((v) => ranks[v]));
  const ofGroups = groups || shape === "ring" ? termsOf(positions, true, 2, groups && rows.map((v) => groups[v])) : [];
  const numbers =
    { line: [ranks], plane: [ranks, seconds], tree: [coordinates], ring: [], blocks: [] }[branches ? "tree" : shape];
  return withTerms(ofGroups, rows, numbers);
}

/** Some orthonormal terms, with what the ranks of each list of numbers add to them. */
function withTerms(
  first: Float64Array[],
  rows: readonly number[],
  numbers: readonly ArrayLike<number>[],
): Float64Array[] {
  return numbers.reduce<Float64Array[]>((terms, values) => {
    const term = standardized(Float64Array.from(rows, (v) => values[v]), "spearman");
    for (const earlier of terms) addScaled(term, -dot(term, earlier), earlier);
    return [...terms, standardized(term, "cosine")];
  }, first);
}

/** All the attributes that were tried, and those that follow the order, each with the strongest first. */
export function* tracksOf(
  data: Data,
  ranking: Ranking,
  model: Model,
  options: ColumnOptions & DesignOptions & { seed?: number },
): Steps<{ tracks: Track[]; attributes: TriedAttribute[] }> {
  const { graph, count, strata, subjects } = data, random = new Random(options.seed, PURPOSE.sample);
  const names = Object.keys(graph.attributes).filter((name) => name !== options.strata && name !== options.subject);
  const tracks: Track[] = [];
  for (const [i, attribute] of names.entries()) {
    const { keys, labels } = keysOf(graph, attribute, count, options) ?? {};
    if (!keys) continue;
    const members = subjects && membersOf(subjects);
    // An attribute of the subjects has one say for each. One that varies within them changes places only there.
    const whole = members?.every((own) => own.every((v) => Object.is(keys[v], keys[own[0]])));
    const units = whole
      ? members!.map((own) => own.toSorted((u, v) => ranking.ranks[u] - ranking.ranks[v])[own.length >> 1])
      : [...identity(count)];
    const rows = evenlyChosen(units.filter((v) => !Number.isNaN(keys[v])), MOST_ROWS), n = rows.length;
    const positions = evenPositions(rows.map((v) => ranking.ranks[v])),
      values = Float64Array.from(rows, (v) => keys[v]);
    const ofAttribute = labels ? termsOf(positions, false, 0, values) : [standardized(values, "spearman")];
    // Many groups of few rows would hide a number that simply rises across their map, so that is tried too.
    const map = model.shape === "blocks" && !labels && data.form === "table"
      ? [withTerms([], rows, [0, 1].map((k) => model.map.points.map((point) => point[k])))]
      : [];
    const tries = [termsOfOrder(rows, ranking, model), ...map].flatMap((ofOrder): Track[] => {
      const freedom = ofOrder.length * ofAttribute.length, moved = identity(n), shuffled = new Float64Array(n);
      if (n < 4 || freedom === 0) return [];
      const measure = (): number =>
        sum(ofOrder.map((term) => {
          for (let v = 0; v < n; v++) shuffled[v] = term[moved[v]];
          return sum(ofAttribute.map((own) => dot(own, shuffled) ** 2));
        }));
      const within = subjects && !whole ? crossed(subjects, strata) : strata,
        groups = membersOf(Int32Array.from(rows, (v) => within?.[v] ?? 0));
      const observed = measure(),
        most = Math.max(FIRST_PERMUTATIONS, Math.min(PERMUTATIONS, (within ? 2e8 : 1e6) / (n * freedom)));
      let hits = 0, drawn = 0;
      for (; drawn < most && hits < ENOUGH_HITS; drawn++) {
        hits += Number((shuffleWithin(groups, moved, random), measure() >= observed - 1e-12));
      }
      const counted = (hits + 1) / (drawn + 1);
      const p = hits > 0 || within ? counted : Math.min(counted, chiSquareTail((n - 1) * observed, freedom));
      const strength = Math.sqrt(Math.min(1, observed / Math.min(ofOrder.length, ofAttribute.length)));
      const along = model.branches ? Float64Array.from(rows, (v) => ranking.coordinates[v]) : positions;
      const slope = labels || model.shape === "ring" ? 0 : dot(ofAttribute[0], standardized(along, "spearman"));
      // It has a sign if most of what it follows is the rise of the order.
      return [{ attribute, strength, p, sign: 2 * slope * slope <= strength * strength ? null : slope > 0 ? 1 : -1 }];
    }).sort((a, b) => a.p - b.p);
    if (tries.length > 0) tracks.push({ ...tries[0], p: Math.min(1, tries.length * tries[0].p) });
    yield (i + 1) / names.length;
  }
  const adjusted = adjustChances(tracks.map(({ p }) => p), "holm");
  const attributes = tracks.map(({ attribute, strength, sign, p }, i) => ({
    attribute,
    strength,
    sign,
    p,
    adjustedP: adjusted[i],
  }))
    .sort((a, b) => b.strength - a.strength);
  const passed = attributes.filter(({ adjustedP }) => adjustedP <= LEVEL);
  return {
    attributes,
    tracks: passed.map(({ attribute, strength, sign, adjustedP }) => ({ attribute, strength, p: adjustedP, sign })),
  };
}
