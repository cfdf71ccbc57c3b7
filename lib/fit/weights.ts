/** What each number counts for. bench/fit/weights.ts wrote this file, from 1568 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -28.7, fit: 27.4, axis: 16, searched: 5.53, peaked: 7.34 },
      ring: { lag: -16.7, step: -13.2, searched: 4.75 },
      clusters: { compact: 19.7, valleys: 1.31, mixture: 5.98, communities: 40.9 },
    },
    shapes: {
      blocks: {
        always: -7.23,
        depth: 3.09,
        valleys: 6.02,
        mixture: 3.33,
        lag: 5.3,
        signals: -1.36,
        ringFit: -2.11,
        leap: 3.1,
      },
      ring: {
        always: 3.4,
        hole: -9.85,
        waist: 0.662,
        ringLead: 1.2,
        closing: 4.18,
        leap: 1.4,
        thinArm: -0.488,
        amounts: -2.37,
      },
      tree: { always: -14.2, treeLead: 4.44, arm: 28.1, anyMixture: -5.68, ringLag: 8.34, ends: 4.98 },
      plane: { always: -6.45, breadth: 3.89, planeLead: 3.33, step: 2.57, ringLag: -6.11, peaked: -2.31 },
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
