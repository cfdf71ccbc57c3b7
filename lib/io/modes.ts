/** Two modes in the formats that have no notion of them: a vertex attribute says which is which. */
import { SeqlocError } from "../base/errors.ts";
import { groupBy } from "../base/sorting.ts";
import { adopt, type Graph, partsOf } from "../graph/graph.ts";
import { subgraph } from "../graph/subgraph.ts";
import { joinsModes, modesOf } from "../graph/two_mode.ts";
import type { Found } from "./format.ts";

/** The graph with its modes as the attribute "mode". */
export function withModeAttribute(graph: Graph): Graph {
  if (!graph.twoMode) return graph;
  const mode = Array.from({ length: graph.vertexCount }, (_, v) => v < graph.twoMode!.rows ? "row" : "column");
  return adopt({ ...partsOf(graph), attributes: { ...graph.attributes, mode } });
}

/** 1 for each column: by networkx's attribute "bipartite" or igraph's "type", or else for each target. */
function sidesOf({ attributes = {}, sources, targets, vertexCount }: Found): Uint32Array {
  const joins = (sides: Uint32Array): boolean => sources.every((u, edge) => sides[u] !== sides[targets[edge]]);
  for (const name of ["mode", "bipartite", "type"]) {
    const values = [...new Set(attributes[name])].sort();
    const sides = values.length === 2 &&
      Uint32Array.from(attributes[name], (value) => Number(value === values[Number(name !== "mode")]));
    if (sides && joins(sides)) return sides;
  }
  const sides = new Uint32Array(vertexCount);
  for (const v of targets) sides[v] = 1;
  if (joins(sides)) return sides;
  throw new SeqlocError(
    'It cannot be two-mode: some vertex is both a source and a target, and no attribute "bipartite" or "type" tells the modes apart.',
  );
}

/** The graph as two-mode, if the caller asks for that or seqloc wrote it so. */
export function settleModes(found: Found, asked: boolean | undefined): Found {
  if (asked === false) return { ...found, twoMode: undefined };
  const { mode, ...others } = found.attributes ?? {};
  const rows = mode?.indexOf("column") ?? -1;
  if (rows > 0 && mode.every((value, v) => value === (v < rows ? "row" : "column")) && joinsModes(rows, found)) {
    return { ...found, attributes: others, twoMode: modesOf(rows, found.vertexCount) };
  }
  if (!asked || found.twoMode) return found;
  const { items, offsets } = groupBy(sidesOf(found), 2);
  const sorted = subgraph(adopt(found), items);
  return {
    ...found,
    ...partsOf(sorted),
    ordered: found.ordered,
    directed: false,
    twoMode: modesOf(offsets[1], found.vertexCount),
  };
}
