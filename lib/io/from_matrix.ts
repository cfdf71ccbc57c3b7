import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, FLAG, isList, isRecord, LIST } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { quote } from "../base/text.ts";
import { EdgeBuffer } from "../graph/edge_buffer.ts";
import { adopt, Graph, type GraphOptions } from "../graph/graph.ts";
import { checkSize } from "../graph/limits.ts";
import { pickEdges, sortEdges } from "../graph/relabel.ts";

/** Whether each arc has a reverse of the same weight. */
export function isSymmetric(arcs: Graph): boolean {
  const { vertexCount, sources, targets, weights } = arcs;
  const forward = sortEdges(adopt({ vertexCount, sources, targets, weights }));
  const backward = sortEdges(adopt({ vertexCount, sources: targets, targets: sources, weights }));
  return forward.sources.every((u, arc) =>
    u === backward.sources[arc] && forward.targets[arc] === backward.targets[arc] &&
    forward.weights?.[arc] === backward.weights?.[arc]
  );
}

/** One arc of each symmetric pair. */
export function upperTriangle(arcs: Graph): Pick<Graph, "sources" | "targets" | "weights"> {
  const kept = identity(arcs.edgeCount).filter((arc) => arcs.sources[arc] <= arcs.targets[arc]);
  const { sources, targets, weights } = pickEdges(arcs, kept);
  return { sources, targets, weights };
}

/** The edges of a matrix's nonzero entries: undirected if it is symmetric, and unweighted if they are all 1. */
export function edgesOfEntries(
  vertexCount: number,
  { sources, targets, weights: values }: ReturnType<EdgeBuffer["finish"]>,
  directed?: boolean,
): Pick<Graph, "vertexCount" | "sources" | "targets" | "weights" | "directed"> {
  const weights = values?.some((value) => value !== 1) ? values : undefined;
  const arcs = adopt({ vertexCount, sources, targets, weights });
  if (!directed && isSymmetric(arcs)) return { vertexCount, ...upperTriangle(arcs), directed: false };
  return { vertexCount, sources, targets, weights, directed: directed ?? true };
}

interface MathjsMatrix {
  size(): number[];
  forEach(visit: (value: unknown, index: number[]) => void, skipZeros: boolean): void;
}

/**
 * The graph of a square matrix: an array of rows, or a dense or sparse mathjs matrix. Entry (u, v) is the weight of the
 * edge from u to v. It is undirected if the matrix is symmetric, unless `directed` says otherwise.
 *
 * @example
 * ```ts
 * console.log(fromMatrix([[0, 1], [1, 0]]).edges()); // [[0, 1]]
 * ```
 */
export function fromMatrix(matrix: object, options: Pick<GraphOptions, "directed" | "labels"> = {}): Graph {
  checkOptions("fromMatrix", options, { directed: FLAG, labels: LIST });
  const entries = new EdgeBuffer();
  const add = (value: unknown, [row, column]: number[]): void => {
    const weight = typeof value === "string" || value === null ? NaN : Number(value);
    if (!Number.isFinite(weight)) {
      throw new SeqlocError(`Entry (${row}, ${column}) is ${quote(value)}, not a finite number.`);
    }
    if (weight !== 0) entries.add(row, column, weight);
  };
  let n: number;
  if (Array.isArray(matrix)) {
    n = matrix.length;
    matrix.forEach((values, row) => {
      if (!isList(values) || values.length !== n) {
        throw new SeqlocError(`Row ${row} of the matrix must have ${n} entries.`);
      }
      for (let column = 0; column < n; column++) add(values[column], [row, column]);
    });
  } else if (isRecord(matrix) && typeof matrix.size === "function" && typeof matrix.forEach === "function") {
    const size = (matrix as unknown as MathjsMatrix).size();
    if (size.length !== 2 || size[0] !== size[1]) {
      throw new SeqlocError(`The matrix is ${size.join(" × ")}, not square.`);
    }
    checkSize(n = size[0], 0);
    (matrix as unknown as MathjsMatrix).forEach(add, true);
  } else throw new UsageError(`Expected an array of rows or a mathjs matrix, not ${quote(matrix)}.`);
  const { sources, targets, weights, directed } = edgesOfEntries(n, entries.finish(), options.directed);
  return Graph.fromArrays(sources, targets, { vertices: n, weights, directed, labels: options.labels });
}
