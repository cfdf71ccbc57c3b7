/** A graph's neighbour lists, checked and built once. */
import { SeqlocError } from "../base/errors.ts";
import { checkGraph, type Graph } from "./graph.ts";
import { type Adjacency, type Direction, type Merge, sortedLists, type WeightedAdjacency } from "./lists.ts";

/** Sorted neighbour lists. `total` sets direction aside. Takes O(N + M) time, once for each graph. */
export function adjacency(graph: Graph, direction: Direction = "total"): Adjacency {
  checkGraph(graph);
  return sortedLists(graph, direction);
}

/** Sorted neighbour lists with weights. An edge without a weight weighs 1. */
export function weightedAdjacency(graph: Graph, direction: Direction, merge: Merge): WeightedAdjacency {
  checkGraph(graph);
  return sortedLists(graph, direction, merge) as WeightedAdjacency;
}

/** The lists for a caller's option `weighted`: with it they have weights, which must exist and not be negative. */
export function listsFor(graph: Graph, direction: Direction, weighted = false, merge: Merge = "sum"): Adjacency {
  if (!weighted) return adjacency(graph, direction);
  checkWeights(graph);
  return weightedAdjacency(graph, direction, merge);
}

export function checkHasWeights(graph: Graph): asserts graph is Graph & { weights: Float64Array } {
  checkGraph(graph);
  if (!graph.weights) throw new SeqlocError("The graph has no weights. Leave out the option weighted (--weighted).");
}

/** Checks that the graph has weights and that none is negative. */
export function checkWeights(graph: Graph): void {
  checkHasWeights(graph);
  const edge = graph.weights.findIndex((weight) => weight < 0);
  if (edge >= 0) throw new SeqlocError(`Edge ${edge} weighs ${graph.weights[edge]}, but weights must not be negative.`);
}
