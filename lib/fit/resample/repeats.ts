/** The whole search again, from scratch, without a fifth of the evidence: a delete-a-group jackknife. */
import { arrayOf, gather, identity, indicesWhere, maximum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { adopt } from "../../graph/graph.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { begin, finishSteps, type Steps } from "../../parallel/steps.ts";
import { components } from "../../searches/components.ts";
import type { Embedded, Embedder } from "../embed/embed.ts";
import type { Clusters, Wanted } from "../model.ts";
import { type Network, networkAmong } from "../network/parts.ts";
import { search, wantedAmong } from "../search.ts";

/** The evidence is dealt into this many folds, and each repeat leaves one out. */
export const FOLDS = 5;

/** What a repeat found, for the rows that it saw. */
export interface Repeat {
  rows: Uint32Array;
  /** Each one's position along the order. A ring is opened at its seam. */
  order: Float64Array;
  clusters: Clusters;
}

type Task = { seed: number; rows: Uint32Array; embedded: Embedded } | { seed: number; fold: number };

interface Common {
  wanted: Wanted;
  /** With the fold of each edge. */
  network?: Network & { folds: Uint8Array };
}

/** The largest piece that is left without a fold of the edges, and its vertices, which are numbered at random. */
function withoutFold(
  { vertexCount, folds, ...edges }: Required<Common>["network"],
  fold: number,
  random: Random,
): [Network, Uint32Array] {
  const left = indicesWhere(folds.length, (edge) => folds[edge] !== fold);
  const graph = adopt({ vertexCount, sources: gather(edges.sources, left), targets: gather(edges.targets, left) });
  const pieces = membersOf(Int32Array.from(components(graph).groups));
  const largest = maximum(pieces.map(({ length }) => length));
  const vertices = random.shuffle(pieces.find(({ length }) => length === largest)!.slice());
  return [networkAmong({ vertexCount, ...edges }, vertices, left), vertices];
}

/** The task of one thread. */
export function runTask({ wanted, network }: Common, task: Task): Repeat | undefined {
  const random = new Random(task.seed, PURPOSE.split);
  const [given, rows] = "fold" in task ? withoutFold(network!, task.fold, random) : [task.embedded, task.rows];
  if (rows.length < 3 || ("exact" in given && !(given.exact.variances[0] > 0))) return undefined;
  const { places, seam, clusters } = finishSteps(search(given, wantedAmong(wanted, rows), random));
  const order = Float64Array.from(places, ({ mean }) => seam === undefined ? mean : (mean - seam + 2) % 1);
  return { rows, order, clusters };
}

/** The fold of each piece of evidence, with as many pieces in each. */
function dealt(count: number, random: Random): Uint8Array {
  return new Uint8Array(random.permutation(count).map((place) => place % FOLDS));
}

/** From this many rows on, the repeats repay the start of another thread. */
const MANY_ROWS = 40;

/** The other repeats are made only if this many leave a doubt. */
const FIRST_REPEATS = 2;

/** The steps that finish the repeats, given a test of whether some are enough. */
export type Repeating = (areEnough: (repeats: readonly Repeat[]) => boolean) => Steps<Repeat[]>;

function* beginTasks(common: Common, count: number, taskOf: (fold: number) => Task, rows: number): Steps<Repeating> {
  const beginFolds = (from: number, to: number): Steps<Steps<(Repeat | undefined)[]>> => {
    const tasks = arrayOf(to - from, (i) => taskOf(from + i));
    return begin({ module: import.meta.url, run: runTask, common, tasks }, rows >= MANY_ROWS);
  };
  const first = yield* beginFolds(0, Math.min(count, FIRST_REPEATS));
  return function* (areEnough) {
    const repeats = (yield* first).filter((repeat) => repeat !== undefined);
    if (count <= FIRST_REPEATS || (repeats.length === FIRST_REPEATS && areEnough(repeats))) return repeats;
    yield 0.4;
    const others = yield* yield* beginFolds(FIRST_REPEATS, count);
    return [...repeats, ...others.filter((repeat) => repeat !== undefined)];
  };
}

/** A repeat sees at most this many rows, and this many pieces of evidence. */
const MOST_ROWS = 1200;
const MOST_PIECES = 300_000;

/** Starts the repeats for the rows of a table or a matrix, and returns the steps that finish them. */
export function beginOnRows(embedder: Embedder, count: number, wanted: Wanted, random: Random): Steps<Repeating> {
  let size = Math.min(count, MOST_ROWS);
  while (embedder.piecesAmong(size) > MOST_PIECES && embedder.piecesAmong(size - 1) < embedder.piecesAmong(size)) {
    size--;
  }
  const rows = size < count ? random.permutation(count).slice(0, size) : identity(count);
  const folds = dealt(embedder.piecesAmong(size), random);
  const taskOf = (fold: number): Task => ({
    seed: random.seed(),
    rows,
    embedded: embedder.part([...rows], (piece) => folds[piece] === fold),
  });
  return beginTasks({ wanted }, FOLDS, taskOf, count);
}

/** There are fewer repeats where they would take more than this many edges in all. */
const MOST_EDGES = 300_000;

export function beginOnEdges(network: Network, wanted: Wanted, random: Random): Steps<Repeating> {
  const edges = network.sources.length;
  const count = Math.max(1, Math.min(FOLDS, Math.floor(MOST_EDGES / edges)));
  const taskOf = (fold: number): Task => ({ seed: random.seed(), fold });
  return beginTasks(
    { wanted, network: { ...network, folds: dealt(edges, random) } },
    count,
    taskOf,
    network.vertexCount,
  );
}
