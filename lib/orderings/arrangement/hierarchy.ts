/** Coarser versions of a level, and the way back from them. */
import { groupBy, identity, invert } from "../../base/sorting.ts";
import { contract, type Grouping, sumByGroup } from "../../numeric/coarsen.ts";
import type { Random } from "../../numeric/random.ts";
import { centres, type Level } from "./level.ts";

/**
 * Pairs vertices along edges that are heavy for their volumes. Given an arrangement, it favours edges that are short in
 * it, so that the coarse level can still express that arrangement.
 */
export function match(level: Level, random: Random, placed?: Uint32Array): Grouping {
  const { lists: { vertexCount: n, offsets, neighbors, weights }, volumes } = level;
  const groups = new Int32Array(n).fill(-1), x = placed && centres(level, placed), waiting = new Int32Array(n).fill(-1);
  let count = 0;
  for (const u of random.permutation(n)) {
    if (groups[u] >= 0) continue;
    let partner = -1, most = 0, anchor = -1, strongest = 0;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      const score = weights[slot] * (1 + random.bits() / 2 ** 34) /
        (x ? Math.abs(x[u] - x[v]) : volumes[u] + volumes[v]);
      if (score > strongest) strongest = score, anchor = v;
      if (groups[v] < 0 && score > most) most = score, partner = v;
    }
    if (partner >= 0 && most >= strongest / 2) groups[u] = groups[partner] = count++;
    else if (anchor >= 0 && waiting[anchor] >= 0) {
      // Two vertices that hang on the same one make a pair too. Otherwise a star would shrink by one vertex a level.
      groups[u] = waiting[anchor];
      waiting[anchor] = -1;
    } else {
      groups[u] = count++;
      if (anchor >= 0) waiting[anchor] = groups[u];
    }
  }
  return { groups, count };
}

/** Pairs vertices that stand side by side. */
export function pairInLine(placed: Uint32Array, random: Random): Grouping {
  const groups = new Int32Array(placed.length), shift = random.below(2);
  placed.forEach((v, place) => groups[v] = (place + shift) >> 1);
  return { groups, count: (placed.length + shift + 1) >> 1 };
}

export function coarsen({ lists, volumes, pulls }: Level, grouping: Grouping): Level {
  return {
    lists: contract(lists, grouping),
    volumes: sumByGroup(volumes, grouping),
    pulls: sumByGroup(pulls, grouping),
  };
}

function sortByCoordinate(x: Float64Array): Uint32Array {
  return identity(x.length).sort((u, v) => x[u] - x[v]);
}

/** The coarse vertices in the order of the mean centres of their members. */
export function restrict(level: Level, placed: Uint32Array, grouping: Grouping, coarse: Level): Uint32Array {
  const moments = sumByGroup(centres(level, placed).map((x, v) => x * level.volumes[v]), grouping);
  return sortByCoordinate(moments.map((moment, group) => moment / coarse.volumes[group]));
}

/** Puts the members of each coarse vertex in its place, with the one that is pulled further left first. */
export function prolong(level: Level, { groups, count }: Grouping, coarsePlaced: Uint32Array): Uint32Array {
  const { offsets, neighbors, weights } = level.lists, coarsePlaces = invert(coarsePlaced);
  const places = groups.map((group) => coarsePlaces[group]), placed = groupBy(places, count).items;
  const drift = (u: number): number => {
    let balance = level.pulls[u];
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      balance += weights[slot] * Math.sign(places[neighbors[slot]] - places[u]);
    }
    return balance / level.volumes[u];
  };
  for (let i = 1; i < placed.length; i++) {
    const u = placed[i - 1], v = placed[i];
    if (places[u] === places[v] && drift(u) > drift(v)) placed[i - 1] = v, placed[i] = u;
  }
  return placed;
}

/** The arrangement after each vertex has moved a few times towards its neighbours. */
export function relax(level: Level, placed: Uint32Array, rounds: number): Uint32Array {
  const { offsets, neighbors, weights } = level.lists, x = centres(level, placed);
  for (let round = 0; round < rounds; round++) {
    for (let u = 0; u < x.length; u++) {
      let total = 0, weight = 0;
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        total += weights[slot] * x[neighbors[slot]];
        weight += weights[slot];
      }
      if (weight > 0) x[u] = (x[u] + total / weight) / 2;
    }
  }
  return sortByCoordinate(x);
}

/** The stretch of an arrangement from place `start` to `end`, as a problem of its own with its vertices in line. */
export function stretch(level: Level, placed: Uint32Array, places: Uint32Array, start: number, end: number): Level {
  const { lists } = level, vertexCount = end - start, offsets = new Int32Array(vertexCount + 1);
  const volumes = new Float64Array(vertexCount), pulls = new Float64Array(vertexCount);
  let size = 0;
  for (let i = start; i < end; i++) size += lists.offsets[placed[i] + 1] - lists.offsets[placed[i]];
  const neighbors = new Int32Array(size), weights = new Float64Array(size);
  size = 0;
  for (let i = 0; i < vertexCount; offsets[++i] = size) {
    const u = placed[start + i];
    volumes[i] = level.volumes[u];
    pulls[i] = level.pulls[u];
    for (let slot = lists.offsets[u]; slot < lists.offsets[u + 1]; slot++) {
      const place = places[lists.neighbors[slot]];
      if (place < start) pulls[i] -= lists.weights[slot];
      else if (place >= end) pulls[i] += lists.weights[slot];
      else neighbors[size] = place - start, weights[size++] = lists.weights[slot];
    }
  }
  const inside = { vertexCount, offsets, neighbors: neighbors.subarray(0, size), weights: weights.subarray(0, size) };
  return { lists: inside, volumes, pulls };
}
