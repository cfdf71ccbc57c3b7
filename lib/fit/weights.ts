/** What each number counts for. bench/fit/weights.ts wrote this file, from 980 data sets. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -25.2, fit: 17.2, axis: 13.8, searched: 6.37, peaked: 9.04 },
      ring: { lag: -7.37, step: -13.5, searched: 2.78 },
      clusters: { compact: 19.6, valleys: 1.43, mixture: 6, communities: 55.7 },
    },
    shapes: {
      blocks: { always: -9.21, depth: 5.53, valleys: 4.72, mixture: 3.29, lag: 6.53, signals: -1.68, ringFit: -2.8 },
      ring: {
        always: 5.32,
        hole: -7.79,
        wideHole: -5.58,
        waist: 1.36,
        ringLead: 1.09,
        closing: 4.56,
        leap: 2.23,
        thinArm: -0.698,
      },
      tree: { always: -15, treeLead: 6.1, arm: 33.7, anyMixture: -4.5, ringLag: 16.4 },
      plane: { always: -5.14, breadth: 3.98, planeLead: 3.38, step: 4.2, ringLag: -5.01 },
    },
  },
  networks: {
    proposals: {
      line: { length: -28, farLength: -25.4, fit: 28 },
      ring: { lag: -10.6 },
      clusters: { saving: 26.8, silhouette: 21.6 },
    },
    shapes: {
      blocks: { always: -9.97, gap: 4.72, blocksGain: 2.85, silhouette: 14.7, lag: 4.35 },
      ring: { always: -2.59, ends: -2.67, joins: 1.01, ringGain: 2.42 },
      tree: { always: -9.29, treeLead: 2.97, thinArm: 1.98, jump: 5.03 },
      plane: { always: -9, breadth: 8.49, planeGain: 0.774, joins: 1.79, wideHole: 8.92 },
    },
  },
};
