/** The proposals for the clusters of rows: cuts of Ward's tree, and the communities of a matrix of similarities. */
import { arrayOf, maximum, mean } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { type Adjacency, listArcs } from "../../graph/lists.ts";
import { adjustedRand } from "../../metrics/adjusted_rand.ts";
import { leidenPartition } from "../../metrics/communities.ts";
import type { Random } from "../../numeric/random.ts";
import type { Steps } from "../../parallel/steps.ts";
import type { Clusters, Proposal } from "../model.ts";
import { classifierOf, mixtureOf } from "../refine/mixture.ts";
import { evidenceOfClusters } from "../shapes/blocks.ts";
import type { Embedding } from "../embed/embedding.ts";
import { cutterOf, nearestCentre, type Pieces } from "./pieces.ts";
import type { Space } from "../embed/space.ts";

/** Unasked, there are at most this many cuts' worth of clusters, each with two and a half rows on average. */
const MOST_CLUSTERS = 20, ROWS_EACH = 2.5;
/** The rounds of EM that a division is judged after. */
const ROUNDS = 4;

function weightedLists(count: number, edges: readonly number[][]): Adjacency {
  const [sources, targets] = [0, 1].map((end) => Uint32Array.from(edges, (edge) => edge[end]));
  return listArcs(count, sources, targets, true, "sum", Float64Array.from(edges, ([, , weight]) => weight));
}

/** A piece is no cluster if it has under this share of the rows, or only one. This many rows are always enough. */
const LEAST_SHARE = 0.04;
const ENOUGH_ROWS = 5;

function leastSize(rows: number): number {
  return Math.max(2, Math.min(ENOUGH_ROWS, LEAST_SHARE * rows));
}

/** Under heavy tails, Ward's tree spends its first cuts on outliers. Their rows join the nearest cluster. */
function withoutStrays(points: readonly Float64Array[], { labels, centres }: Pieces): Int32Array {
  const least = leastSize(points.length);
  const sizes = membersOf(labels).map(({ length }) => length);
  const kept = [...sizes.keys()].filter((piece) => sizes[piece] >= least);
  if (kept.length < 2) return labels;
  const keptCentres = kept.map((piece) => centres[piece]);
  return labels.map((piece, v) => sizes[piece] >= least ? kept.indexOf(piece) : nearestCentre(points[v], keptCentres));
}

/** `similarities` are those among the sample, where the data are such a matrix. Its own communities are then proposed too. */
export function* proposeClusters(
  space: Space,
  embedding: Embedding,
  random: Random,
  wanted?: number,
  similarities?: Float64Array[],
): Steps<Proposal[]> {
  const n = space.points.length;
  const counts = wanted
    ? [wanted]
    : arrayOf(MOST_CLUSTERS - 1, (i) => i + 2).filter((count) => count === 2 || ROWS_EACH * count <= n);
  const cuts = counts.map(cutterOf(space.points)).map((cut) => wanted ? cut.labels : withoutStrays(space.points, cut));
  const ties = similarities?.flatMap((row, u) =>
    arrayOf(u, (v) => [u, v, row[v]]).filter(([, , weight]) => weight > 0)
  );
  // A division that sets apart nothing but strays is proposed only if there is no other.
  const sound = cuts.filter((labels) => wanted || membersOf(labels).every(({ length }) => length >= leastSize(n)));
  const direct = ties?.length ? [Int32Array.from(leidenPartition(weightedLists(n, ties), 1, random, true).groups)] : [];
  const all = [
    ...sound.length > 0 ? sound : cuts,
    ...direct.filter((labels) =>
      wanted ? maximum(labels) + 1 === wanted : maximum(labels) > 0 && maximum(labels) < n / 2
    ),
  ];
  const proposals: Proposal[] = [];
  for (const values of all) {
    const evidence = {
      ...evidenceOfClusters(space, values),
      mixture: mixtureOf(embedding, values, maximum(values) + 1, ROUNDS).bound,
      communities: mean(direct.map((other) => adjustedRand(values, other))) || 0,
    };
    proposals.push({ values, evidence });
    yield proposals.length / all.length;
  }
  const best = maximum(proposals.map(({ evidence }) => evidence.silhouette), 0.01);
  return proposals.map(({ values, evidence }) => ({
    values,
    evidence: { ...evidence, compact: evidence.silhouette / best },
  }));
}

/** The clusters of all the rows, from those of a sample. A row outside it goes where the mixture puts it. */
export function divideEmbedding(
  embedding: Embedding,
  sample: Embedding,
  rows: readonly number[] | undefined,
  given: ArrayLike<number>,
): Clusters {
  const chancesOf = classifierOf(mixtureOf(sample, given, maximum(given) + 1, 1), sample.points);
  const labels = new Int32Array(embedding.points.length).fill(-1), certainties = new Float64Array(labels.length);
  rows?.forEach((v, i) => labels[v] = given[i]);
  embedding.points.forEach((point, v) => {
    const chances = chancesOf(point);
    if (labels[v] < 0) labels[v] = chances.indexOf(maximum(chances));
    certainties[v] = chances[labels[v]];
  });
  return { labels, certainties };
}
