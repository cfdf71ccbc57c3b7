/** The groups of a network, and the places of its vertices among them. */
import { arrayOf, groupBy, identity, invert, maximum, mean, sum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { type Adjacency, listOwners, listWeights } from "../../graph/lists.ts";
import { leidenPartition } from "../../metrics/communities.ts";
import type { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import { evenPositions, type Place, SHARES } from "../grid.ts";
import { shortestWay } from "../refine/starts.ts";
import { apartByEdges } from "./pieces.ts";

/** Leiden's groups, at the resolution at which modularity is the likelihood of a block model (Newman 2016). */
export function networkGroups(lists: Adjacency, wanted: number | undefined, random: Random): Int32Array {
  const strengths = listWeights(lists), total = sum(strengths), owners = listOwners(lists);
  let resolution = 1, groups: Int32Array = new Int32Array(lists.vertexCount), [low, high] = [0, Infinity];
  for (let round = 0; round < (wanted ? 14 : 4); round++) {
    groups = withoutCrumbs(lists, Int32Array.from(leidenPartition(lists, resolution, random, total > 200_000).groups));
    const count = maximum(groups) + 1, volumes = new Float64Array(count);
    groups.forEach((group, v) => group >= 0 && (volumes[group] += strengths[v] / total));
    if (count === wanted) break;
    const inside = sum(Float64Array.from(owners, (u, slot) =>
      groups[u] === groups[lists.neighbors[slot]] ? lists.weights?.[slot] ?? 1 : 0)) / total;
    const [dense, sparse] = [inside / dot(volumes, volumes), (1 - inside) / (1 - dot(volumes, volumes))];
    if (wanted) {
      [low, high] = count < wanted ? [resolution, high] : [low, resolution];
    }
    const next = wanted ? Math.min(2 * low || Infinity, (low + high) / 2) : (dense - sparse) / Math.log(dense / sparse);
    if (!(next > 0) || (!wanted && Math.abs(next / resolution - 1) < 0.05)) {
      break;
    }
    resolution = next;
  }
  return groups;
}

/** A group with less than this share of the largest one's vertices is a crumb. */
const CRUMB = 0.05;

/** A crumb joins the group that it has most edges to. One that has none is in no group. */
function withoutCrumbs(lists: Adjacency, given: Int32Array): Int32Array {
  const members = membersOf(given), least = Math.max(2, CRUMB * maximum(members.map((own) => own.length)));
  const groups = new Int32Array(given.length).fill(-1);
  members.filter((own) => own.length >= least).forEach((own, group) => own.forEach((v) => groups[v] = group));
  for (const own of members.filter((each) => each.length < least)) {
    const joins = new Map<number, number>();
    for (const u of own) {
      for (const v of lists.neighbors.subarray(lists.offsets[u], lists.offsets[u + 1])) {
        if (groups[v] >= 0) joins.set(groups[v], (joins.get(groups[v]) ?? 0) + 1);
      }
    }
    const [group] = [...joins].reduce((best, each) => each[1] > best[1] ? each : best, [-1, 0]);
    own.forEach((v) => groups[v] = group);
  }
  return groups;
}

/** Past so many groups, they stand by size and not along a path. */
const MOST_JOINED = 60;

/** The groups along a path, and within each the vertices by where their neighbours lie. Only the group is sure. */
export function placeAmongGroups(lists: Adjacency, given: Int32Array): [Int32Array, Place[]] {
  const { vertexCount: n, offsets, neighbors } = lists, count = maximum(given) + 1;
  const labels = given.map((group) => group < 0 ? count : group);
  const apart = count <= MOST_JOINED &&
    apartByEdges(lists, { labels, centres: arrayOf(count + 1, () => new Float64Array()) });
  const steps = [...apart ? invert(shortestWay(count, apart, false)) : identity(count), count];
  const placed = labels.map((label) => steps[label]), { offsets: starts } = groupBy(placed, count + 1);
  const around = (v: number): Int32Array =>
    Int32Array.from(neighbors.subarray(offsets[v], offsets[v + 1]), (other) => placed[other]).sort();
  const positions = evenPositions(arrayOf(n, (v) => placed[v] + Math.atan(mean(around(v)) - placed[v] || 0) / 4));
  const places = arrayOf(n, (v) => {
    const own = around(v), there = (group: number): number => own.filter((each) => each === group).length;
    // A vertex with nearly as many edges to another group has that one in its range.
    const near = [placed[v], ...new Set(own)].filter((group) => there(group) >= there(placed[v]) - 1);
    const [low, high] = [starts[Math.min(...near)] / n, starts[Math.max(...near) + 1] / n];
    const inside = SHARES.map((share) => (starts[placed[v]] + share * (starts[placed[v] + 1] - starts[placed[v]])) / n);
    return { mean: positions[v], points: [low, ...inside.slice(1, -1), high] };
  });
  return [placed.map((group) => group === count ? -1 : group), places];
}
