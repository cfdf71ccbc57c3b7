/** What each number counts for. bench/fit/weights.ts wrote this file, from 1288 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -27.1, fit: 19.7, axis: 16.3, searched: 5.6, peaked: 11 },
      ring: { lag: -15.9, step: -11.3, searched: 4.3 },
      clusters: { compact: 19.3, valleys: 1.22, mixture: 5.88, communities: 39.3 },
    },
    shapes: {
      blocks: {
        always: -6.45,
        depth: 4.04,
        valleys: 5.44,
        mixture: 3.15,
        lag: 5.28,
        signals: -1.38,
        ringFit: -2.26,
        leap: 3.02,
      },
      ring: {
        always: 4.51,
        hole: -11.1,
        waist: 0.899,
        ringLead: 1.25,
        closing: 4.3,
        leap: 1.84,
        thinArm: -0.581,
        amounts: -2.27,
      },
      tree: { always: -16, treeLead: 4.87, arm: 33.1, anyMixture: -5.79, ringLag: 10, ends: 6.06 },
      plane: { always: -6.47, breadth: 4.38, planeLead: 3.02, step: 2.1, ringLag: -6.74, peaked: -2.08 },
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
