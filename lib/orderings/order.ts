import { UsageError } from "../base/errors.ts";
import { checkOptions, lookUp, type Rule } from "../base/options.ts";
import { gather, invert } from "../base/sorting.ts";
import { quote } from "../base/text.ts";
import { provenanceOf, withProvenance } from "../graph/axis.ts";
import type { Graph } from "../graph/graph.ts";
import { renumber } from "../graph/relabel.ts";
import { checkPermutation } from "../graph/sequence.ts";
import { tiesOf } from "../graph/ties.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { ANNEALING } from "./annealing.ts";
import { MINLA, MINLOGA, REFINE } from "./arrangement/minla.ts";
import { BFS, CORE, DEGREE, DFS, IDENTITY, RANDOM, REVERSE } from "./baselines.ts";
import { GORDER } from "./gorder.ts";
import { CORDER, DBG, HUBCLUSTER, HUBSORT } from "./hubs.ts";
import { LDG } from "./ldg.ts";
import { LEIDEN } from "./leiden.ts";
import { OPTIMAL } from "./optimal.ts";
import { ORDER_RULES, type Ordering, type OrderOptions } from "./ordering.ts";
import { RABBIT } from "./rabbit.ts";
import { RCM } from "./rcm.ts";
import { LEXBFS, LEXM, MCS, MCSM } from "./searches.ts";
import { SLASHBURN } from "./slashburn.ts";
import { SLOAN } from "./sloan.ts";
import { SPECTRAL } from "./spectral.ts";

export const ORDERINGS: Readonly<Record<string, Ordering>> = {
  identity: IDENTITY,
  reverse: REVERSE,
  random: RANDOM,
  degree: DEGREE,
  core: CORE,
  bfs: BFS,
  dfs: DFS,
  rcm: RCM,
  sloan: SLOAN,
  spectral: SPECTRAL,
  minla: MINLA,
  minloga: MINLOGA,
  refine: REFINE,
  annealing: ANNEALING,
  optimal: OPTIMAL,
  gorder: GORDER,
  slashburn: SLASHBURN,
  ldg: LDG,
  hubsort: HUBSORT,
  hubcluster: HUBCLUSTER,
  dbg: DBG,
  corder: CORDER,
  rabbit: RABBIT,
  leiden: LEIDEN,
  lexbfs: LEXBFS,
  lexm: LEXM,
  mcs: MCS,
  mcsm: MCSM,
};

/** The names used by the ReScience replication of Gorder. */
const ALIASES: ReadonlyMap<string, [string, OrderOptions?]> = new Map([
  ["original", ["identity"]],
  ["rand", ["random"]],
  ["deg", ["degree"]],
  ["degdesc", ["degree"]],
  ["degasc", ["degree", { ascending: true }]],
  ["deg-", ["degree", { direction: "in" }]],
  ["deg+", ["degree", { direction: "out" }]],
]);

/** The orderings that do not look at the edges, and so leave a test of their sequence valid. */
const BLIND: readonly Ordering[] = [IDENTITY, REVERSE, RANDOM];

/** A step of a chain, with the options that its name implies. */
interface Step {
  row: Ordering;
  implied?: OrderOptions;
}

function stepsOf(method: string | readonly string[]): Step[] {
  const names = Array.isArray(method) ? method : [method];
  if (names.length === 0 || names.some((name) => typeof name !== "string")) {
    const valid = Object.keys(ORDERINGS).join(", ");
    throw new UsageError(`Expected the name of an ordering, not ${quote(method)}. Choose from: ${valid}.`);
  }
  // The plus of "deg+" is followed by another, or by nothing.
  return names.flatMap((name) => name.toLowerCase().split(/\+(?=[^+])/)).map((name) => {
    const [canonical, implied] = ALIASES.get(name) ?? [name];
    return { row: lookUp("ordering", ORDERINGS, canonical), implied };
  });
}

/** The rules of the options that a method, or a chain, takes. */
export function rulesOfOrdering(method: string | readonly string[]): Record<string, Rule> {
  const keys = ["seed" as const, "start" as const, ...stepsOf(method).flatMap(({ row }) => row.takes ?? [])];
  return Object.fromEntries(keys.map((key) => [key, ORDER_RULES[key]]));
}

export function checkOrdering(method: string | readonly string[], options: OrderOptions): void {
  checkOptions(`The ordering ${method}`, options, rulesOfOrdering(method));
  if (options.within !== undefined) stepsOf(options.within);
}

/** Roughly the nanoseconds that a method takes, from sizes alone, so that what depends on it repeats. */
export function orderingWork(graph: Graph, method: string | readonly string[], options: OrderOptions): number {
  const linear = 100 * (graph.vertexCount + graph.edgeCount);
  return stepsOf(method).reduce((total, { row }) => total + linear + (row.work?.(graph, options) ?? 0), 0);
}

/**
 * Orders the vertices by a method, and returns the position of each. Names joined by "+", or in an array, form a chain
 * in which each method starts from the result of the one before. docs/orderings.md lists the methods, their options and
 * their complexity.
 *
 * @example
 * ```ts
 * import { loadNetwork, measureLayout } from "seqloc";
 * const graph = await loadNetwork("karate");
 * console.log(measureLayout(graph, order(graph, "spectral")).totalLength); // 342
 * console.log(order(graph, "rcm+gorder", { window: 3 }));
 * ```
 */
export function order(whole: Graph, method: string | readonly string[], options: OrderOptions = {}): Uint32Array {
  const graph = tiesOf(whole);
  checkOrdering(method, options);
  const context = { random: new Random(options.seed, PURPOSE.ordering), order }, steps = stepsOf(method);
  let sequence = options.start && checkPermutation(options.start, graph.vertexCount, "start");
  for (const { row, implied } of steps) {
    const step = invert(row.arrange(sequence ? renumber(graph, sequence) : graph, { ...options, ...implied }, context));
    sequence = sequence ? gather(step, sequence) : step;
  }
  if (steps.some(({ row }) => !BLIND.includes(row))) return withProvenance(sequence!, { fittedTo: whole });
  return steps.some(({ row }) => row === RANDOM) ? sequence! : withProvenance(sequence!, provenanceOf(options.start));
}
