import { identity, sortByKey } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { peel } from "../metrics/core_numbers.ts";
import { degrees } from "../metrics/degrees.ts";
import { breadthFirstForest, depthFirstForest } from "../graph/traversal.ts";
import type { Ordering } from "./ordering.ts";

export const IDENTITY: Ordering = {
  summary: "the order as it stands",
  arrange: (graph) => identity(graph.vertexCount),
};

export const REVERSE: Ordering = {
  summary: "the order as it stands, backwards",
  arrange: (graph) => identity(graph.vertexCount).reverse(),
};

export const RANDOM: Ordering = {
  summary: "a uniform random order",
  arrange: (graph, _, { random }) => random.permutation(graph.vertexCount),
};

export const DEGREE: Ordering = {
  summary: "by degree, hubs first",
  takes: ["direction", "ascending"],
  arrange: (graph, { direction, ascending }) => sortByKey(degrees(graph, { direction }), !ascending),
};

export const CORE: Ordering = {
  summary: "the degeneracy order: outer shells first, the innermost core last",
  arrange: (graph) => peel(adjacency(graph)).removed,
};

export const BFS: Ordering = {
  summary: "breadth-first search",
  takes: ["direction"],
  arrange: (graph, { direction = "out" }) =>
    breadthFirstForest(adjacency(graph, direction), identity(graph.vertexCount)).visited,
};

export const DFS: Ordering = {
  summary: "depth-first search",
  takes: ["direction"],
  arrange: (graph, { direction = "out" }) =>
    depthFirstForest(adjacency(graph, direction), identity(graph.vertexCount)).visited,
};
