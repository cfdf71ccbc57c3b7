/** What each number counts for. bench/fit/weights.ts wrote this file, from 1224 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -25.3, fit: 20.6, axis: 15.9, searched: 5.53, peaked: 10.2, gain: 2.74 },
      ring: { lag: -14.2, step: -11.8, searched: 4.17 },
      clusters: { compact: 19.5, valleys: 1.27, mixture: 6.03, communities: 40 },
    },
    shapes: {
      blocks: { always: -9.7, depth: 6.69, valleys: 4.63, mixture: 3.57, lag: 7.06, signals: -1.53, ringFit: -2.56 },
      ring: {
        always: 6.29,
        hole: -8.33,
        wideHole: -6.18,
        waist: 1.32,
        ringLead: 1.32,
        closing: 5.44,
        leap: 2.4,
        thinArm: -0.874,
        amounts: -2.32,
        gap: 0.768,
      },
      tree: { always: -11.5, treeLead: 4.79, arm: 29.9, anyMixture: -5.51, ringLag: 7.94, peaked: -2.85 },
      plane: { always: -6.33, breadth: 4.23, planeLead: 3.47, step: 3.2, ringLag: -6.2, peaked: -2.26 },
    },
  },
  networks: {
    proposals: {
      line: { length: -33.8, farLength: -28.7, fit: 32.7 },
      ring: { lag: -11 },
      clusters: { saving: 23.1, silhouette: 20.6 },
    },
    shapes: {
      blocks: { always: -10.9, gap: 4.8, blocksGain: 3.32, silhouette: 18.5, lag: 3.13, thinArm: -1.81 },
      plane: { always: -6.74, triangles: 12, breadth: 6.15, planeGain: 0.965, ringLag: 7.71, ringFit: 1.22 },
      ring: { always: -1.31, ringFit: 2.33, ringGain: 1.78, ends: -2.53, joins: 0.686 },
      tree: { always: -11.4, treeLead: 3.73, thinArm: 3.67, jump: 3.03 },
    },
  },
};
