/** What each number counts for. bench/fit/weights.ts wrote this file, from 980 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -24.8, fit: 20.3, axis: 15.4, searched: 5.6, peaked: 10.1, gain: 2.48 },
      ring: { lag: -7.28, step: -13.5, searched: 2.74 },
      clusters: { compact: 19.7, valleys: 1.47, mixture: 6.07, communities: 40.8 },
    },
    shapes: {
      blocks: { always: -9.48, depth: 5.72, valleys: 4.84, mixture: 3.5, lag: 7, signals: -1.72, ringFit: -2.95 },
      ring: {
        always: 5.46,
        hole: -8.3,
        wideHole: -4.76,
        waist: 1.31,
        ringLead: 1.29,
        closing: 5.5,
        leap: 2.35,
        thinArm: -0.756,
      },
      tree: { always: -15.2, treeLead: 6.27, arm: 32, anyMixture: -3.52, ringLag: 17.6 },
      plane: { always: -4.76, breadth: 3.51, planeLead: 3.58, step: 4.82, ringLag: -5.57 },
    },
  },
  networks: {
    proposals: {
      line: { length: -35.7, farLength: -30.2, fit: 34.7 },
      ring: { lag: -10.8 },
      clusters: { saving: 26.8, silhouette: 21.6 },
    },
    shapes: {
      blocks: { always: -10.1, gap: 4.77, blocksGain: 2.91, silhouette: 14.9, lag: 4.42 },
      ring: { always: -3.09, ends: -2.99, joins: 1.21, ringGain: 2.38 },
      tree: { always: -10.4, treeLead: 3.15, thinArm: 2.37, jump: 5.09 },
      plane: { always: -12.3, breadth: 8, planeGain: 1.12, joins: 2.78, wideHole: 7.9, arm: 20.1 },
    },
  },
};
