/** What each number counts for. bench/fit/weights.ts wrote this file, from 1204 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -23.6, fit: 23.4, axis: 9.21, searched: 5.21, peaked: 10.9, gain: 1.33 },
      ring: { lag: -11.2, step: -11.6, searched: 4.24 },
      clusters: { compact: 18.6, valleys: 1.6, mixture: 6.33, communities: 43.2 },
    },
    shapes: {
      blocks: { always: -6.82, depth: 8.08, valleys: 2.92, mixture: 2.87, lag: 6.74, signals: -1.51, ringFit: -2.15 },
      ring: {
        always: 5.26,
        hole: -8.29,
        wideHole: -4.86,
        waist: 1.39,
        ringLead: 1.3,
        closing: 5.43,
        leap: 2.23,
        thinArm: -0.783,
      },
      tree: { always: -7.65, treeLead: 3.22, arm: 19.8, anyMixture: -3.53, ringLag: 1.21 },
      plane: { always: -5.32, breadth: 2.54, planeLead: 4.15, step: 4.4, ringLag: -4.46 },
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
