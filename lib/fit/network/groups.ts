/** The proposals for the clusters of a network: Leiden's communities, at several resolutions. */
import { maximum, sum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { type Adjacency, listWeights } from "../../graph/lists.ts";
import { leidenPartition } from "../../metrics/communities.ts";
import { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import { begin, type Steps } from "../../parallel/steps.ts";
import { normalizeLogs } from "../grid.ts";
import type { Clusters, Proposal } from "../model.ts";
import { evidenceOfClusters } from "../shapes/blocks.ts";
import type { Space } from "../embed/space.ts";
import { LONG_WORK } from "./parts.ts";

/** Resolutions are tried in turn, up to this many arcs in all. The first always is. */
const RESOLUTIONS = [1, 0.7, 1.3], MOST_ARCS = 300_000;
/** A group with less than this share of the largest one's vertices is a crumb. */
const CRUMB = 0.05;

/** The labels of all vertices, of which `values` are the sample's. */
export interface Division extends Proposal {
  labels: Int32Array;
}

/** Leiden's communities. A crumb joins the group that it has most edges to. */
function communitiesAt(lists: Adjacency, resolution: number, random: Random): Int32Array {
  const members = membersOf(Int32Array.from(leidenPartition(lists, resolution, random, true).groups));
  const least = Math.min(
    Math.max(2, CRUMB * maximum(members.map(({ length }) => length))),
    maximum(members.map(({ length }) => length)),
  );
  const groups = new Int32Array(lists.vertexCount).fill(-1);
  members.filter(({ length }) => length >= least).forEach((vertices, group) =>
    vertices.forEach((v) => groups[v] = group)
  );
  for (const vertices of members.filter(({ length }) => length < least)) {
    const joins = new Map<number, number>();
    for (const u of vertices) {
      for (const v of lists.neighbors.subarray(lists.offsets[u], lists.offsets[u + 1])) {
        if (groups[v] >= 0) joins.set(groups[v], (joins.get(groups[v]) ?? 0) + 1);
      }
    }
    const [group] = [...joins].reduce((best, each) => each[1] > best[1] ? each : best, [0, 0]);
    for (const v of vertices) groups[v] = group;
  }
  return groups;
}

/** The communities at the resolution that gives the wanted number, or the nearest that was met. */
function communitiesOfCount(lists: Adjacency, wanted: number, random: Random): Int32Array {
  let [low, high, resolution] = [0, Infinity, 1], best: Int32Array | undefined;
  const missOf = (labels: Int32Array): number => Math.abs(maximum(labels) + 1 - wanted);
  for (let round = 0; round < 14 && (!best || missOf(best) > 0); round++) {
    const labels = communitiesAt(lists, resolution, random);
    if (!best || missOf(labels) < missOf(best)) best = labels;
    if (maximum(labels) + 1 < wanted) low = resolution;
    else high = resolution;
    resolution = Math.min(2 * low || Infinity, (low + high) / 2);
  }
  return best!;
}

/** Each group's share of all the weight, the share of it that stays within groups, and what chance would leave there. */
function sharesOf(lists: Adjacency, labels: Int32Array): { volumes: Float64Array; inside: number; expected: number } {
  const strengths = listWeights(lists), total = sum(strengths) || 1, volumes = new Float64Array(maximum(labels) + 1);
  labels.forEach((label, v) => volumes[label] += strengths[v] / total);
  const { offsets, neighbors, weights } = lists;
  let within = 0;
  for (let u = 0; u < labels.length; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (labels[u] === labels[neighbors[slot]]) within += weights?.[slot] ?? 1;
    }
  }
  // Half an edge keeps both shares off 0 and 1.
  const bounded = (share: number): number => (share * total + 0.5) / (total + 1);
  return { volumes, inside: bounded(within / total), expected: bounded(dot(volumes, volumes)) };
}

/** What an edge tells, in nats, if a share `inside` of them lie where chance would put a share `expected`. */
export function divergence(inside: number, expected: number): number {
  return inside * Math.log(inside / expected) + (1 - inside) * Math.log((1 - inside) / (1 - expected));
}

/** What the groups tell of each edge, less what it costs to tell the groups. */
function savingOf(lists: Adjacency, labels: Int32Array): number {
  const { volumes, inside, expected } = sharesOf(lists, labels);
  const entropy = -sum(volumes.map((share) => share && share * Math.log(share)));
  return divergence(inside, expected) - 2 * lists.vertexCount / lists.neighbors.length * entropy;
}

/** The task of one thread: the communities under one of the weighings, at one resolution. */
export function runTask(
  weighings: readonly Adjacency[],
  { weighing, resolution, seed }: { weighing: number; resolution: number; seed: number },
): Int32Array {
  return communitiesAt(weighings[weighing], resolution, new Random(seed));
}

/** `weighings` are the network under its weights' roots, and perhaps under others. */
export function beginCommunities(weighings: readonly Adjacency[], random: Random): Steps<Steps<Int32Array[]>> {
  const tasks = weighings.flatMap(({ neighbors }, weighing) =>
    RESOLUTIONS.slice(0, Math.max(1, MOST_ARCS / neighbors.length)).map((resolution) => ({
      weighing,
      resolution,
      seed: random.below(2 ** 31),
    }))
  );
  const batch = { module: import.meta.url, run: runTask, common: weighings, tasks };
  return begin(batch, weighings.some(({ neighbors }) => neighbors.length >= LONG_WORK));
}

/** The communities that were `found`, or those of the wanted number, as proposals. The sample is the first vertices. */
export function proposeCommunities(
  lists: Adjacency,
  found: readonly Int32Array[],
  space: Space,
  random: Random,
  wanted?: number,
): Division[] {
  const divided = found.filter((labels) => maximum(labels) > 0 && maximum(labels) < labels.length / 2);
  if (divided.length === 0) divided.push(communitiesOfCount(lists, wanted ?? 2, random));
  const samples = divided.map((labels) => labels.slice(0, space.points.length));
  return divided.map((labels, i) => ({
    labels,
    values: samples[i],
    evidence: {
      ...evidenceOfClusters(space, samples[i]),
      saving: savingOf(lists, labels),
    },
  }));
}

/** Each vertex's chance of its own group under a block model, given the groups of all others. */
export function withCertainties(lists: Adjacency, labels: Int32Array): Clusters {
  const { offsets, neighbors, weights } = lists, { volumes, inside, expected } = sharesOf(lists, labels);
  const [dense, sparse] = [inside / expected, (1 - inside) / (1 - expected)], strengths = listWeights(lists);
  const logs = new Float64Array(volumes.length);
  const certainties = strengths.map((strength, u) => {
    volumes.forEach((volume, group) => logs[group] = Math.log(volume + 1e-9) - strength * volume * (dense - sparse));
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      logs[labels[neighbors[slot]]] += (weights?.[slot] ?? 1) * Math.log(dense / sparse);
    }
    normalizeLogs(logs, logs);
    return logs[labels[u]];
  });
  return { labels, certainties };
}
