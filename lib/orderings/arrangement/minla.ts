import { identity } from "../../base/sorting.ts";
import { adjacency, listsFor } from "../../graph/adjacency.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { withUnitWeights } from "../../numeric/coarsen.ts";
import type { Ordering, OrderOptions } from "../ordering.ts";
import { roundsByComponent } from "../rounds.ts";
import { isLogarithmic } from "../swaps.ts";
import type { Level } from "./level.ts";
import { LOG_LENGTH } from "./log_length.ts";
import { arrangeInRounds } from "./portfolio.ts";
import { polish } from "./search.ts";
import { TOTAL_LENGTH } from "./total_length.ts";

function finestLevel(lists: Adjacency): Level {
  const n = lists.vertexCount;
  return { lists: withUnitWeights(lists), volumes: new Float64Array(n).fill(1), pulls: new Float64Array(n) };
}

/**
 * The steps for a component, each of a few nanoseconds. Small ones need few. Past some thousands of vertices the whole
 * graph shares a fixed sum, plus enough for a few cycles, so that the time grows linearly.
 */
function budgetOf(component: Adjacency, whole: Adjacency, effort = 1): number {
  const sizeOf = (lists: Adjacency): number => lists.vertexCount + lists.neighbors.length / 8;
  const size = sizeOf(component);
  return effort * size *
    Math.min(Math.max(600, component.vertexCount) * component.vertexCount, 2e9 / sizeOf(whole) + 1500);
}

function work(graph: Graph, { effort }: OrderOptions): number {
  return 3 * budgetOf(adjacency(graph), adjacency(graph), effort) || 0;
}

function multilevel(summary: string, objective: "totalLength" | "logLength"): Ordering {
  return {
    summary,
    takes: ["effort", "weighted"],
    work,
    arrange(graph, { effort = 1, weighted }, { random }) {
      const lists = listsFor(graph, "total", weighted);
      return roundsByComponent(
        lists,
        random.seed(),
        (part, own) => arrangeInRounds({ level: finestLevel(part), objective }, budgetOf(part, lists), effort, own),
      );
    },
  };
}

export const MINLA: Ordering = multilevel("minimum linear arrangement: the least total length", "totalLength");

export const MINLOGA: Ordering = multilevel("the least sum of the lengths' logarithms, for compression", "logLength");

export const REFINE: Ordering = {
  summary: "local search from the order as it stands, which never gets worse",
  takes: ["objective", "effort", "weighted"],
  work: (graph, options) => work(graph, options) / 4,
  arrange(graph, options, { random }) {
    const lists = listsFor(graph, "total", options.weighted), placed = identity(graph.vertexCount);
    const objective = isLogarithmic("refine", options) ? LOG_LENGTH : TOTAL_LENGTH;
    if (lists.neighbors.length === 0) return placed;
    polish(finestLevel(lists), placed, objective, budgetOf(lists, lists, options.effort) / 4, random);
    return placed;
  },
};
