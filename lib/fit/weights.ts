/** What each number counts for. bench/fit/weights.ts wrote this file. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -11.9, fit: 8.53, axis: 5.5, searched: 1.67, peaked: 3.87 },
      ring: { lag: -15.2 },
      clusters: { compact: 11.6, valleys: 0.68, mixture: 2.54, communities: 23.8 },
    },
    shapes: {
      blocks: { always: -8.75, parted: 13.6, valleys: 3.91, mixture: 3.09, lag: 4.14, signals: -1.23, leap: 3.57 },
      ring: {
        always: 3.35,
        hole: -7.62,
        closed: 3.67,
        open: -0.67,
        ringLead: 1.3,
        closing: 3.06,
        leap: 1.39,
        amounts: -1.44,
      },
      tree: { always: -10.6, treeLead: 4.45, arm: 30.5, anyMixture: -3.55, ringLag: 9.71, lag: 3.6 },
      plane: { always: -10.6, breadth: 8.46, planeLead: 2.99, peaked: -4.12 },
    },
    temperature: 1.3,
    bounds: { claim: 0.8, order: 0.65 },
  },
  networks: {
    proposals: {
      line: { length: -10.7, farLength: -2.98, fit: 11.3 },
      ring: { lag: -5.69 },
      clusters: { saving: 14.2, silhouette: 8.89 },
    },
    shapes: {
      blocks: { always: -7.8, silhouette: 12.7, lag: 4.42, unordered: 5.18 },
      tree: { always: -11.6, treeLead: 2.36, thinArm: 1.17, arm: 28.6 },
      plane: { always: -6.92, triangles: 2.84, planeGain: 2, breadth: 6.06, hole: 2.2, closing: -0.207, closed: -6.17 },
      ring: { always: -2.63, closing: 1.48, ends: -4.46, triangles: 2.99, closed: 7.66 },
    },
    temperature: 1.6,
    bounds: { claim: 0.85, order: 0.55 },
  },
};
