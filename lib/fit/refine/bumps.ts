/**
 * Profiles with one peak each, as species have along a gradient and genes in time. A column is some bell on a floor.
 * How wide and how high the bells tend to be is learnt from all the columns.
 */
import { arrayOf, identity, maximum, sum } from "../../base/sorting.ts";
import { logGamma } from "../../numeric/chi_square.ts";
import { LANES, RowSums } from "../../numeric/row_sums.ts";
import { dot } from "../../numeric/vectors.ts";
import { GRID, normalizeLogs, stepTo } from "../grid.ts";
import type { Profile } from "./profiles.ts";

/** The law of a cell about its mean: normal, negative binomial or Bernoulli. */
export type Law = "measurements" | "counts" | "presences";

/** At each point of the grid, the weighted sum of a column's cells, and of their weights. */
export interface Tally {
  seen: Float64Array;
  exposed: Float64Array;
}

/** From one step of the grid to nearly straight. A bell of endless width is a column that does not change. */
const WIDTHS = [0.025, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2, 0.28, 0.4, 0.6, Infinity];
/** Measurements and counts have any height, and measurements any floor. */
const FLOORS = { measurements: [0], counts: [0.002, 0.015, 0.1], presences: [0.003, 0.02, 0.1] };
const HEIGHTS = { measurements: [1], counts: [1], presences: [0.12, 0.35, 0.62, 0.89] };
/** A kind of bell with less than this share of the likeliest kind's chance is passed over. */
const RARE = 0.03;
/** The variance of the prior on a column's level, which is that of the smooth profiles. */
const LEVELS = 100;

interface Bell {
  /** Which width, floor and height it has, and whether its peak lies beyond an end. */
  traits: number[];
  /** How many bells have the same traits. */
  fellows: number;
  /** A column's log-likelihood is linear in the products of these with what is seen and with what is exposed. */
  linear: Float64Array;
  curved: Float64Array;
}

function bellsOf(law: Law, closed: boolean): Bell[] {
  return WIDTHS.flatMap((width, w) => {
    const count = width === Infinity ? 1 : Math.max(8, Math.min(GRID, Math.round(2.5 / width)));
    const inside = arrayOf(count, (i) => (i + 0.5) / count);
    const outside = closed || count === 1 ? [] : [-width, -width / 3, 1 + width / 3, 1 + width];
    return [inside, outside].flatMap((peaks, beyond) =>
      peaks.flatMap((peak) => {
        const bell = new Float64Array(GRID).map((_, g) =>
          Math.exp(-((stepTo(peak, (g + 0.5) / GRID, closed) / width) ** 2) / 2)
        );
        return FLOORS[law].flatMap((floor, f) =>
          HEIGHTS[law].map((height, h) => {
            const means = bell.map((own) => floor + height * own);
            const [linear, curved] = law === "measurements"
              ? [means, means.map((own) => own * own)]
              : law === "counts"
              ? [means.map(Math.log), means]
              : [means.map((own) => Math.log(own / (1 - own))), means.map((own) => -Math.log1p(-own))];
            return { traits: [w, f, h, beyond], fellows: peaks.length, linear, curved };
          })
        );
      })
    );
  });
}

const MADE = new Map<string, Bell[]>();

export class Bumps {
  readonly #all: Bell[];
  #bells: Bell[] = [];
  #priors = new Float64Array();
  #sums?: RowSums;
  /** Of the column last weighed, for each bell: seen · linear, exposed · curved and exposed · linear. */
  #along = new Float32Array();
  #across = new Float32Array();
  #centres = new Float32Array();
  /** How often each value of each trait was seen since the prior was last set. */
  #counts: Float64Array[];
  /** For measurements, the normal prior on a height, and the number, the sum and the squares of those seen. */
  #height = { mean: 0, variance: 4 };
  #heights = new Float64Array(3);
  /** Of the bell last weighed: the level, its variance, the height, its variance, and the bell's mean. */
  readonly #last = new Float64Array(5);

  /** It starts with the prior that another has learnt, if one is given. */
  constructor(readonly law: Law, readonly closed: boolean, like?: Bumps) {
    const key = `${law} ${closed}`;
    if (!MADE.has(key)) MADE.set(key, bellsOf(law, closed));
    this.#all = MADE.get(key)!;
    this.#counts = [WIDTHS.length, FLOORS[law].length, HEIGHTS[law].length, closed ? 1 : 2].map((size) =>
      new Float64Array(size)
    );
    if (like) [this.#bells, this.#priors, this.#height] = [like.#bells, like.#priors, like.#height];
    else this.learn();
  }

  /** A column's log-likelihood under one bell, with its level and height integrated out, less what all bells share. */
  #weigh(bell: number, total: number, weight: number): number {
    const last = this.#last;
    const along = this.#along[bell];
    const across = this.#across[bell];
    if (this.law === "presences") return last[2] = 1, along - across;
    if (this.law === "counts") {
      last[0] = Math.log((total + 0.5) / across), last[1] = 1 / (total + 0.5), last[2] = 1;
      return along + (total + 0.5) * last[0];
    }
    const { mean, variance } = this.#height, centre = last[4] = this.#centres[bell] / weight;
    const precision = across - weight * centre * centre + 1 / variance;
    const height = last[2] = (along - total * centre + mean / variance) / precision;
    last[0] = total / weight, last[1] = 1 / weight, last[3] = 1 / precision;
    return (precision * height * height - mean * mean / variance - Math.log(precision * variance)) / 2;
  }

  #shared(total: number, weight: number): number {
    if (this.law === "presences") return 0;
    if (this.law === "measurements") return (total * total / weight - Math.log1p(LEVELS * weight)) / 2;
    return logGamma(total + 0.5) - (total + 0.5) * Math.log(total + 0.5) - Math.log(2 * Math.PI * LEVELS) / 2;
  }

  /** The bells' linear parts at each point of the grid, and then their curved parts. */
  #loaded(): RowSums {
    if (this.#sums?.lasts) return this.#sums;
    const width = LANES * Math.ceil(this.#bells.length / LANES);
    const sums = this.#sums = new RowSums(2 * GRID * width, GRID, width);
    sums.rows.set(identity(GRID));
    this.#bells.forEach(({ linear, curved }, i) => {
      for (let g = 0; g < GRID; g++) {
        sums.matrix[g * width + i] = linear[g];
        sums.matrix[(GRID + g) * width + i] = curved[g];
      }
    });
    [this.#along, this.#across, this.#centres] = arrayOf(3, () => new Float32Array(width));
    return sums;
  }

  #logsOf(tally: Tally): Float64Array {
    const sums = this.#loaded();
    const width = this.#along.length;
    sums.weights.set(tally.seen);
    this.#along.set(sums.sum(0, GRID, width));
    sums.weights.set(tally.exposed);
    this.#across.set(sums.sum(0, GRID, width, GRID * width));
    if (this.law === "measurements") this.#centres.set(sums.sum(0, GRID, width));
    const total = sum(tally.seen), weight = sum(tally.exposed), logs = this.#priors.slice();
    for (let i = 0; i < logs.length; i++) logs[i] += this.#weigh(i, total, weight);
    return logs;
  }

  /** The logarithm of a column's chance, up to what does not depend on the order of the grid. */
  evidence(tally: Tally): number {
    const logs = this.#logsOf(tally);
    return normalizeLogs(logs, logs);
  }

  /** The posterior of a column's mean, log-mean or log-odds. */
  fit(tally: Tally): Profile {
    const { law } = this, last = this.#last, total = sum(tally.seen), weight = sum(tally.exposed);
    const shares = this.#logsOf(tally), evidence = normalizeLogs(shares, shares);
    const [values, squares] = arrayOf(2, () => new Float64Array(GRID));
    let kept = 0, expected = 0;
    for (let i = 0; i < shares.length; i++) {
      const share = shares[i];
      if (share < 1e-4) continue;
      const bell = this.#bells[i];
      this.#weigh(i, total, weight);
      const level = last[0], levelVariance = last[1], height = last[2], heightVariance = last[3], centre = last[4];
      for (let g = 0; g < GRID; g++) {
        const rise = bell.linear[g] - centre, value = level + height * rise;
        values[g] += share * value;
        squares[g] += share * (value * value + levelVariance + heightVariance * rise * rise);
      }
      kept += share;
      if (law === "presences") expected += share * this.#across[i];
      bell.traits.forEach((trait, k) => this.#counts[k][trait] += share);
      if (WIDTHS[bell.traits[0]] < Infinity) {
        this.#heights[0] += share;
        this.#heights[1] += share * height;
        this.#heights[2] += share * (height * height + heightVariance);
      }
    }
    values.forEach((value, g) => values[g] = value / kept);
    if (law !== "presences") expected = law === "counts" ? total + 1 : dot(tally.exposed, squares) / 2;
    return {
      values,
      uncertainties: squares.map((square, g) => Math.max(0, square / kept - values[g] ** 2)),
      cost: dot(tally.seen, values) - expected / kept - evidence - this.#shared(total, weight),
    };
  }

  /** Sets the prior to what the columns since the last call show. */
  learn(): void {
    const shares = this.#counts.map((counts) => {
      const smoothed = counts.map((count) => count + 0.5 / counts.length), total = sum(smoothed);
      return smoothed.map((count) => count / total);
    });
    const chances = this.#all.map(({ traits }) => traits.reduce((chance, trait, k) => chance * shares[k][trait], 1));
    const least = RARE * maximum(chances), kept = [...chances.keys()].filter((i) => chances[i] >= least);
    this.#sums = undefined;
    this.#bells = kept.map((i) => this.#all[i]);
    this.#priors = Float64Array.from(kept, (i) => Math.log(chances[i] / this.#all[i].fellows));
    const [count, total, squares] = this.#heights, mean = total / (count + 1);
    if (count > 0) {
      this.#height = { mean, variance: Math.max(0.01, (squares + 1) / (count + 1) - mean * total / count) };
    }
    for (const counts of [...this.#counts, this.#heights]) counts.fill(0);
  }
}
