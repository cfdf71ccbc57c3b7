/**
 * The GAP Benchmark Suite's .sg and .wsg: a byte for "directed", the numbers of arcs and of vertices as 64-bit integers,
 * the offsets as such too, and the neighbours as 32-bit ones. A directed graph's in-neighbours follow in the same form,
 * and GraphBrew adds each vertex's original id.
 */
import { SeqlocError } from "../../base/errors.ts";
import { identity } from "../../base/sorting.ts";
import { grouped } from "../../base/text.ts";
import { weightedAdjacency } from "../../graph/adjacency.ts";
import { adopt } from "../../graph/graph.ts";
import { checkSize } from "../../graph/limits.ts";
import type { Format } from "../format.ts";
import { isSymmetric, upperTriangle } from "../from_matrix.ts";

const HEADER_BYTES = 17;

export const SERIALIZED: Format = {
  extensions: ["sg", "wsg"],
  recognizes: ({ start }) =>
    start.length > 24 && start[0] <= 1 && [6, 7, 8, 14, 15, 16, 17, 18].every((i) => start[i] === 0),

  read({ bytes, extension }) {
    if (bytes.length < HEADER_BYTES || bytes[0] > 1) throw new SeqlocError("It has no header of a serialized graph.");
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), directed = bytes[0] === 1;
    const long = (at: number): number => Number(view.getBigUint64(at, true));
    const arcCount = long(1), vertexCount = long(9), stride = extension === "wsg" ? 8 : 4;
    checkSize(vertexCount, arcCount);
    const listsAt = HEADER_BYTES + 8 * (vertexCount + 1);
    const size = HEADER_BYTES + (directed ? 2 : 1) * (8 * (vertexCount + 1) + stride * arcCount);
    if (bytes.length !== size && bytes.length !== size + 4 * vertexCount) {
      throw new SeqlocError(`Its header calls for ${grouped(size)} bytes, but it has ${grouped(bytes.length)}.`);
    }
    const damaged = (what: string): SeqlocError => new SeqlocError(`The serialized graph is damaged: ${what}.`);
    const sources = new Uint32Array(arcCount), targets = new Uint32Array(arcCount);
    const weights = stride === 8 ? new Float64Array(arcCount) : undefined;
    let arc = 0;
    for (let u = 0; u < vertexCount; u++) {
      const end = long(HEADER_BYTES + 8 * (u + 1));
      if (end < arc || end > arcCount) throw damaged(`the offset after vertex ${u} is out of order`);
      for (; arc < end; arc++) {
        sources[arc] = u;
        if ((targets[arc] = view.getUint32(listsAt + stride * arc, true)) >= vertexCount) {
          throw damaged(`vertex ${u} has the neighbour ${targets[arc]}`);
        }
        if (weights) weights[arc] = view.getInt32(listsAt + stride * arc + 4, true);
      }
    }
    if (arc < arcCount || long(HEADER_BYTES) !== 0) throw damaged("its offsets do not cover its edges");
    const arcs = adopt({ vertexCount, sources, targets, weights });
    if (!directed && !isSymmetric(arcs)) throw damaged("it is undirected, but some edge is listed at one end only");
    const ids = bytes.length > size
      ? new Int32Array(vertexCount).map((_, v) => view.getInt32(size + 4 * v, true))
      : undefined;
    return {
      vertexCount,
      ...directed ? { sources, targets, weights } : upperTriangle(arcs),
      directed,
      symmetric: !directed,
      originalIds: ids !== undefined,
      labels: ids?.some((id, v) => id !== v) ? () => Array.from(ids, String) : undefined,
    };
  },

  holds: ["direction", "weights", "labels"],
  write(graph, { extension, notices }) {
    const { vertexCount: n, directed, labels, weights } = graph;
    const weighted = extension === "wsg";
    if (weights && !weighted) notices.push("A .sg has no weights. To keep them, write a .wsg.");
    if (weighted && weights?.some((weight) => weight !== (weight | 0))) {
      throw new SeqlocError("A .wsg holds only whole weights of 32 bits.");
    }
    const numbered =
      labels?.every((label) => String(Number(label) | 0) === label && Number(label) >= 0 && Number(label) < n) &&
      new Set(labels).size === n;
    if (labels && !numbered) {
      notices.push("The format cannot hold, and so leaves out: labels, unless they are the vertices' old numbers.");
    }
    const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
      new Uint8Array(buffer, byteOffset, byteLength);
    const sides = (directed ? ["out", "in"] as const : ["out"] as const).map((direction) =>
      weightedAdjacency(graph, direction, "sum")
    );
    const lists = sides.flatMap(({ offsets, neighbors, weights }) => [
      BigInt64Array.from(offsets, BigInt),
      weighted ? new Int32Array(2 * neighbors.length).map((_, i) => (i % 2 ? weights : neighbors)[i >> 1]) : neighbors,
    ]);
    // GAP stops reading before the original ids, which GraphBrew needs.
    const ids = numbered ? Int32Array.from(labels!, Number) : identity(n);
    return [
      Uint8Array.of(Number(directed)),
      BigInt64Array.of(BigInt(sides[0].neighbors.length), BigInt(n)),
      ...lists,
      ids,
    ].map(bytesOf);
  },
};
