import { gather, groupBy, type Groups, identity, invert, mean, sortByValue } from "../base/sorting.ts";
import { readColumn } from "../base/values/read_column.ts";
import { listsFor } from "../graph/adjacency.ts";
import { attractionOf } from "../graph/attraction.ts";
import { type Branch, mirrorBranches, shiftBranches } from "../graph/dendrogram.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { pickEdges } from "../graph/pick.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { subgraph } from "../graph/subgraph.ts";
import { tiesOf } from "../graph/ties.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { groupsWithinModes, groupValues } from "../metrics/groups.ts";
import { contract, withUnitWeights } from "../numeric/coarsen.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import type { Partition } from "../searches/components.ts";
import { arrange } from "./arrangement/search.ts";
import { TOTAL_LENGTH } from "./arrangement/total_length.ts";
import type { OrderOptions } from "./ordering.ts";
import { readAttribute } from "./sequence_from_attribute.ts";

/** Any ordering, run inside groups that stay together. */

/** A sequence, and its dendrogram if it has one. */
export interface Ordered {
  sequence: Uint32Array;
  branches?: Branch[];
  lowerBound?: number;
}

type Run = (graph: Graph) => Ordered;

/** The place of each group by its value: as listed, or else as an attribute is sorted. */
function sortedPlaces(graph: Graph, { withinGroups, groupOrder }: OrderOptions, members: Groups): Float64Array {
  const values = Array.from(groupValues(graph, withinGroups!));
  const name = typeof withinGroups === "string" ? withinGroups : "groups";
  const levels = typeof groupOrder === "string" ? undefined : groupOrder;
  const { keys } = typeof withinGroups === "string"
    ? readAttribute(graph, name, { levels })
    : readColumn(name, values, { levels });
  return Float64Array.from(members.offsets.subarray(0, -1), (start) => keys[members.items[start]]).map((key) =>
    Number.isNaN(key) ? Infinity : key
  );
}

/** The place of each group in the arrangement of least total length. */
function shortestPlaces(lists: Adjacency, { groups, count, sizes }: Partition, random: Random): Float64Array {
  const quotient = contract(withUnitWeights(lists), { groups: Int32Array.from(groups), count });
  const level = { lists: quotient, volumes: Float64Array.from(sizes), pulls: new Float64Array(count) };
  const budget = Math.min(2e8, 2e4 * (count + quotient.neighbors.length));
  return Float64Array.from(
    quotient.neighbors.length === 0 ? identity(count) : invert(arrange(level, TOTAL_LENGTH, budget, random)),
  );
}

/** The subgraph of each group, in one pass over the edges. */
function splitGraph(graph: Graph, { groups, count }: Partition, members: Groups): (group: number) => Graph {
  const { sources, targets } = graph;
  const ranks = invert(members.items);
  // Edges between groups go in a last group of their own.
  const edges = groupBy(sources.map((u, edge) => groups[u] === groups[targets[edge]] ? groups[u] : count), count + 1);
  return (group) => {
    const inside = pickEdges(graph, edges.items.subarray(edges.offsets[group], edges.offsets[group + 1]));
    const start = members.offsets[group];
    const [from, to] = [inside.sources, inside.targets].map((ends) => ends.map((v) => ranks[v] - start));
    const { directed, weights, values } = inside;
    return adopt({
      vertexCount: members.offsets[group + 1] - start,
      sources: from,
      targets: to,
      directed,
      weights,
      values,
    });
  };
}

/** A group of rows is ordered with all the columns, and one of columns with all the rows. */
function orderSide(graph: Graph, vertices: Uint32Array, run: Run): Ordered {
  const { rows, columns } = graph.twoMode!;
  const all = identity(rows + columns);
  const start = vertices[0] < rows ? 0 : rows;
  const { sequence, branches } = run(
    subgraph(graph, start ? [...all.subarray(0, rows), ...vertices] : [...vertices, ...all.subarray(rows)]),
  );
  const end = start + vertices.length;
  const own = branches?.filter((branch) => branch.start >= start && branch.end <= end);
  return {
    sequence: sequence.subarray(start, end).map((position) => position - start),
    branches: own && shiftBranches(own, -start),
  };
}

/** If the method is `reversible`, each group is turned the way that suits its neighbours. */
export function orderWithinGroups(whole: Graph, options: OrderOptions, reversible: boolean, run: Run): Ordered {
  const { groupOrder = "optimized" } = options;
  const { vertexCount: n, twoMode } = whole;
  const partition = groupsWithinModes(whole, options.withinGroups!);
  const { groups, count } = partition;
  const start = invert(rowsFirst(whole, sequenceOrIdentity(whole, options.start)));
  const members = groupBy(groups, count, start);
  const membersOf = (group: number): Uint32Array =>
    members.items.subarray(members.offsets[group], members.offsets[group + 1]);
  const weighted = whole.weights !== undefined && options.weighted !== false;
  const lists = listsFor(weighted ? attractionOf(whole) : tiesOf(whole), "total", weighted);
  const free = twoMode && run(whole).sequence;
  const places = groupOrder !== "optimized"
    ? sortedPlaces(whole, options, members)
    : free
    ? new Float64Array(count).map((_, group) => mean(gather(free, membersOf(group))))
    : shortestPlaces(lists, partition, new Random(options.seed, PURPOSE.ordering));
  const sideOf = (group: number): number => Number(membersOf(group)[0] >= (twoMode?.rows ?? n));
  const listed = sortByValue(places).sort((a, b) => sideOf(a) - sideOf(b));
  const ranks = invert(listed);
  // How far a vertex is drawn to the end of its group: by its edges to other groups, or by its place in a free order.
  const pullOn = (v: number): number => {
    let pull = 0;
    for (let slot = lists.offsets[v]; slot < lists.offsets[v + 1]; slot++) {
      pull += (lists.weights?.[slot] ?? 1) * Math.sign(ranks[groups[lists.neighbors[slot]]] - ranks[groups[v]]);
    }
    return free ? free[v] : pull;
  };
  const partOf = splitGraph(whole, partition, members);
  const sequence = new Uint32Array(n);
  const forest: Branch[][] = [];
  let filled = 0;
  for (const group of listed) {
    const vertices = membersOf(group);
    const size = vertices.length;
    const own = twoMode ? orderSide(whole, vertices, run) : run(partOf(group));
    const turned = reversible &&
      vertices.reduce((total, v, i) => total + pullOn(v) * (2 * own.sequence[i] + 1 - size), 0) < 0;
    vertices.forEach((v, i) => sequence[v] = filled + (turned ? size - 1 - own.sequence[i] : own.sequence[i]));
    if (own.branches) forest.push(shiftBranches(turned ? mirrorBranches(own.branches, size) : own.branches, filled));
    filled += size;
  }
  return { sequence, branches: forest.length > 0 ? forest.flat() : undefined };
}
