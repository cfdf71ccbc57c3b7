/** What each number counts for. bench/fit/weights.ts wrote this file, from 1204 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -25.4, fit: 20.6, axis: 15.9, searched: 5.55, peaked: 10.2, gain: 2.73 },
      ring: { lag: -12.3, step: -12.5, searched: 4.09 },
      clusters: { compact: 19.5, valleys: 1.27, mixture: 6.03, communities: 40 },
    },
    shapes: {
      blocks: { always: -9.72, depth: 6.69, valleys: 4.64, mixture: 3.58, lag: 7.07, signals: -1.53, ringFit: -2.57 },
      ring: {
        always: 5.68,
        hole: -8.72,
        wideHole: -4.39,
        waist: 1.28,
        ringLead: 1.34,
        closing: 5.37,
        leap: 2.32,
        thinArm: -0.814,
      },
      tree: { always: -10.8, treeLead: 4.69, arm: 25.5, anyMixture: -4.26, ringLag: 7.81 },
      plane: { always: -4.77, breadth: 3.04, planeLead: 3.59, step: 4.63, ringLag: -6.41 },
    },
  },
  networks: {
    proposals: {
      line: { length: -35.7, farLength: -30.2, fit: 34.7 },
      ring: { lag: -10.9 },
      clusters: { saving: 29.6, silhouette: 22.5 },
    },
    shapes: {
      blocks: { always: -9.97, gap: 4.9, blocksGain: 3.02, silhouette: 14.9, lag: 4.31 },
      ring: { always: -2.97, ends: -2.85, joins: 1.2, ringGain: 2.37 },
      tree: { always: -10.4, treeLead: 3.15, thinArm: 2.37, jump: 5.09 },
      plane: { always: -12.3, breadth: 8, planeGain: 1.12, joins: 2.78, wideHole: 7.9, arm: 20.1 },
    },
  },
};
