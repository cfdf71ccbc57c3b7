/** The total length, minimised by taking one vertex out and putting it back in nearby. */
import { firstAbove, invert, sum } from "../../base/sorting.ts";
import { centres, type Level, type Objective, type Search } from "./level.ts";

const MIN_REACH = 8, MAX_REACH = 1024;

/**
 * An arrangement that knows each vertex's balance: the weight of its edges to the right, less that to the left. The
 * cost of passing a neighbour in the line follows from the two balances, so trying k places takes O(k + degree) time.
 */
class Line {
  readonly #places: Uint32Array;
  /** By place. */
  readonly #balances: Float64Array;
  readonly #volumes: Float64Array;
  /** By place: the weight of the edge to the vertex that is moving. */
  readonly #links: Float64Array;
  /** The change in cost for each place tried, from the leftmost. */
  readonly #changes: Float64Array;

  constructor(readonly level: Level, readonly placed: Uint32Array) {
    const { offsets, neighbors, weights } = level.lists, n = placed.length, places = this.#places = invert(placed);
    this.#balances = new Float64Array(n);
    this.#volumes = new Float64Array(n);
    this.#links = new Float64Array(n);
    this.#changes = new Float64Array(Math.min(n, 2 * MAX_REACH + 1));
    for (let u = 0; u < n; u++) {
      let balance = level.pulls[u];
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        balance += places[neighbors[slot]] > places[u] ? weights[slot] : -weights[slot];
      }
      this.#balances[places[u]] = balance;
      this.#volumes[places[u]] = level.volumes[u];
    }
  }

  /** Moves a vertex to a place within reach, drawn with Boltzmann's weights. Returns the steps taken. */
  move(u: number, reach: number, temperature: number, search: Search): number {
    const { offsets, neighbors, weights } = this.level.lists;
    const places = this.#places, balances = this.#balances, volumes = this.#volumes, links = this.#links;
    const changes = this.#changes, from = places[u], volume = volumes[from];
    const left = Math.max(0, from - reach), right = Math.min(places.length - 1, from + reach);
    const first = offsets[u], end = offsets[u + 1];
    for (let slot = first; slot < end; slot++) links[places[neighbors[slot]]] = weights[slot];

    let least = 0, to = from;
    changes[from - left] = 0;
    for (let place = from + 1, change = 0, balance = balances[from]; place <= right; place++) {
      const link = links[place];
      change += volume * (balances[place] + link) - volumes[place] * (balance - link);
      balance -= 2 * link;
      changes[place - left] = change;
      if (change <= least) least = change, to = place;
    }
    for (let place = from - 1, change = 0, balance = balances[from]; place >= left; place--) {
      const link = links[place];
      change += volumes[place] * (balance + link) - volume * (balances[place] - link);
      balance += 2 * link;
      changes[place - left] = change;
      if (change <= least) least = change, to = place;
    }
    if (temperature > 0) to = left + drawPlace(changes, right - left + 1, least, temperature, search);
    if (to !== from) this.#shift(from, to);

    for (let slot = first; slot < end; slot++) links[places[neighbors[slot]]] = 0;
    return 24 + right - left + 2 * (end - first + Math.abs(to - from));
  }

  #shift(from: number, to: number): void {
    const { placed } = this, places = this.#places, balances = this.#balances, volumes = this.#volumes;
    const links = this.#links, step = to > from ? 1 : -1, u = placed[from], volume = volumes[from];
    let balance = balances[from];
    for (let place = from; place !== to; place += step) {
      const next = place + step, turned = 2 * step * links[next];
      balance -= turned;
      balances[place] = balances[next] + turned;
      volumes[place] = volumes[next];
      links[next] = 0;
      places[placed[place] = placed[next]] = place;
    }
    balances[to] = balance;
    volumes[to] = volume;
    places[placed[to] = u] = to;
  }
}

export function drawPlace(
  changes: Float64Array,
  count: number,
  least: number,
  temperature: number,
  search: Search,
): number {
  // (1 - x/8)⁸ stands in for exp(-x): it is quicker, and the same on every machine.
  const slope = 1 / (8 * temperature);
  let total = 0;
  for (let i = 0; i < count; i++) {
    const base = 1 - (changes[i] - least) * slope;
    if (base > 0) {
      const square = base * base, fourth = square * square;
      total += fourth * fourth;
    }
    changes[i] = total;
  }
  return firstAbove(changes, total * search.random.bits() / 2 ** 32, 0, count - 1);
}

export const TOTAL_LENGTH: Objective = {
  sumsCuts: true,

  cost(level, placed) {
    const { offsets, neighbors, weights } = level.lists, x = centres(level, placed);
    let total = 0;
    for (let u = 0; u < x.length; u++) {
      total -= level.pulls[u] * x[u];
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        total += weights[slot] * Math.abs(x[u] - x[neighbors[slot]]) / 2;
      }
    }
    return total;
  },

  anneal(level, placed, sweeps, heat, search) {
    const n = placed.length, line = new Line(level, placed), { random } = search;
    const unit = sum(level.volumes) / n * sum(level.lists.weights) / n;
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      const temperature = heat * unit * Math.max(0, 1 - sweep / (0.9 * sweeps));
      for (let u = 0; u < n; u++) {
        // Each doubling of the reach is half as likely, so that every scale gets the same share of the work.
        const reach = Math.min(MAX_REACH, MIN_REACH << Math.min(10, Math.clz32(random.bits())));
        search.work += line.move(u, reach, temperature, search);
      }
    }
  },
};
