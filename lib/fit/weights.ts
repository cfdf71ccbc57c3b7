/** What each number counts for. bench/fit/weights.ts wrote this file, from 1384 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -31.3, fit: 15.2, axis: 16.7, searched: 5.97, peaked: 2.15 },
      ring: { lag: -15.9, step: -11.3, searched: 4.3 },
      clusters: { compact: 19.3, valleys: 1.22, mixture: 5.88, communities: 39.3 },
    },
    shapes: {
      blocks: {
        always: -6.45,
        depth: 4.02,
        valleys: 5.51,
        mixture: 3.18,
        lag: 5.3,
        signals: -1.38,
        ringFit: -2.37,
        leap: 3.18,
      },
      ring: {
        always: 4.31,
        hole: -11.2,
        waist: 0.96,
        ringLead: 1.2,
        closing: 4.48,
        leap: 1.86,
        thinArm: -0.606,
        amounts: -2.16,
      },
      tree: { always: -16.1, treeLead: 4.92, arm: 33.3, anyMixture: -5.77, ringLag: 9.9, ends: 6.09 },
      plane: { always: -5.95, breadth: 3.62, planeLead: 3.07, step: 2.42, ringLag: -7.44, peaked: -2.49 },
    },
  },
  networks: {
    proposals: {
      line: { length: -32.6, farLength: -24.6, fit: 31.5 },
      ring: { lag: -10.9 },
      clusters: { saving: 23.1, silhouette: 20.6 },
    },
    shapes: {
      blocks: { always: -10.9, gap: 3.24, blocksGain: 3.18, silhouette: 19.7, lag: 3.81, thinArm: -1.72 },
      tree: { always: -10.5, treeLead: 1.83, thinArm: 2.42, jump: 3.2, arm: 8.33 },
      plane: {
        always: -11.8,
        triangles: 4.05,
        breadth: 11.3,
        planeGain: 1.03,
        ringLag: 3.98,
        ringFit: 0.866,
        hole: 9.8,
      },
      ring: { always: -1.39, ringFit: 1.34, ringGain: 1.83, ends: -3.09, joins: 1.68, lag: 1.92 },
    },
  },
};
