import { SeqlocError } from "../base/errors.ts";
import { countedVertices, grouped } from "../base/text.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import { checkSize } from "../graph/limits.ts";
import { pairCount } from "../graph/pairs.ts";
import { sortEdges } from "../graph/pick.ts";
import { putSmallerEndFirst } from "../graph/relabel.ts";
import { EdgeSet } from "./edge_set.ts";
import { checkRoom } from "./place_edges.ts";

/** Calls `draw` until it has given enough edges. Loops are drawn again, and so are repeats in a simple graph. */
export function drawEdges(
  vertexCount: number,
  edgeCount: number,
  draw: () => [number, number],
  { simple = true, directed = false }: { simple?: boolean; directed?: boolean },
): Graph {
  checkSize(vertexCount, edgeCount);
  const pairs = pairCount(vertexCount) * (directed ? 2 : 1);
  checkRoom(`among ${countedVertices(vertexCount)}`, pairs, edgeCount, simple, "Ask for fewer edges.");
  const sources = new Uint32Array(edgeCount), targets = new Uint32Array(edgeCount);
  const seen = simple ? new EdgeSet(vertexCount, edgeCount, directed) : undefined;
  for (let edge = 0, tries = 0; edge < edgeCount; tries++) {
    if (tries > 100 * edge + 1e5) {
      throw new SeqlocError(`The model keeps drawing loops or repeats after ${grouped(edge)} edges. Ask for fewer.`);
    }
    const [u, v] = draw();
    if (u === v || seen?.add(u, v) === false) continue;
    sources[edge] = u;
    targets[edge++] = v;
  }
  if (!directed) putSmallerEndFirst(sources, targets);
  return sortEdges(adopt({ vertexCount, sources, targets, directed }));
}
