/** What each number counts for. bench/fit/weights.ts wrote this file. */
import type { Weights } from "./choose.ts";

export const WEIGHTS: Weights = {
  rows: {
    proposals: {
      line: { lag: -19.9, fit: 23.2, axis: 12.7, searched: 3.95, peaked: 6.52 },
      ring: { lag: -30.6 },
      clusters: { compact: 18.5, valleys: 1.55, mixture: 4.63, communities: 42.5 },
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
      line: { length: -29.2, farLength: -17.9, fit: 22.7 },
      ring: { lag: -11.5 },
      clusters: { saving: 31.2, silhouette: 27.6 },
    },
    shapes: {
      blocks: { always: -8.04, silhouette: 23.3, parted: -5.17, lag: 5.5 },
      tree: { always: -11.6, treeLead: 2.36, thinArm: 1.17, arm: 28.6 },
      plane: { always: -6.92, triangles: 2.84, planeGain: 2, breadth: 6.06, hole: 2.2, closing: -0.207, closed: -6.17 },
      ring: { always: -2.63, closing: 1.48, ends: -4.46, triangles: 2.99, closed: 7.66 },
    },
    temperature: 1.6,
    bounds: { claim: 0.85, order: 0.5 },
  },
};
