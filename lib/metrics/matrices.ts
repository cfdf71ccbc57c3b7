/** A graph's matrices, through mathjs, which is loaded on first use. */
import { SeqlocError } from "../base/errors.ts";
import { checkOptions, FLAG, oneOf } from "../base/options.ts";
import { adjacency, listsFor, weightedAdjacency } from "../graph/adjacency.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { checkLimit, MAX_DENSE_VERTICES } from "../graph/limits.ts";
import { type Adjacency, listWeights } from "../graph/lists.ts";

/** Options of {@link toMatrix} and {@link spectrum}. */
export interface MatrixOptions {
  /** Which matrix. Default "adjacency". The Laplacians set direction and loops aside. */
  kind?: "adjacency" | "laplacian" | "normalized-laplacian";
  /** Whether the entries are summed weights rather than ones. Default false. */
  weighted?: boolean;
  /** Whether to return a sparse matrix, which has no limit on its size. Default false. */
  sparse?: boolean;
}

const SPECTRUM_RULES = { kind: oneOf(["adjacency", "laplacian", "normalized-laplacian"]), weighted: FLAG };
const MAX_SPECTRUM_VERTICES = 2000;

/** The lists of a matrix's columns, its diagonal, and the entry that an arc of a given weight makes. */
interface Columns {
  lists: Adjacency;
  diagonal: Float64Array;
  entry(weight: number, row: number, column: number): number;
}

function columnsOf(graph: Graph, { kind = "adjacency", weighted }: MatrixOptions): Columns {
  if (kind === "adjacency") {
    const diagonal = new Float64Array(graph.vertexCount);
    graph.sources.forEach((v, edge) => {
      if (v === graph.targets[edge]) diagonal[v] = weighted ? diagonal[v] + (graph.weights?.[edge] ?? 1) : 1;
    });
    const lists = weighted ? weightedAdjacency(graph, "in", "sum") : adjacency(graph, "in");
    return { lists, diagonal, entry: (weight) => weight };
  }
  const lists = listsFor(graph, "total", weighted), strengths = listWeights(lists);
  if (kind === "laplacian") return { lists, diagonal: strengths, entry: (weight) => -weight };
  const entry = (weight: number, u: number, v: number): number => -weight / Math.sqrt(strengths[u] * strengths[v]);
  return { lists, diagonal: strengths.map(Math.sign), entry };
}

/**
 * The adjacency matrix or a Laplacian, as a mathjs matrix whose entry (u, v) belongs to the edge from u to v. A dense
 * one takes O(N²) time, for up to 5,000 vertices; a sparse one takes O(N + M). For type checking, name mathjs's
 * `Matrix` as the type argument.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * const laplacian = await toMatrix(Graph.fromEdges([[0, 1]]), { kind: "laplacian" });
 * console.log(laplacian.toArray()); // [[1, -1], [-1, 1]]
 * ```
 */
// deno-lint-ignore no-explicit-any
export async function toMatrix<Matrix = any>(graph: Graph, options: MatrixOptions = {}): Promise<Matrix> {
  checkGraph(graph);
  checkOptions("toMatrix", options, { ...SPECTRUM_RULES, sparse: FLAG });
  const n = graph.vertexCount;
  if (!options.sparse) checkLimit(n, MAX_DENSE_VERTICES, "vertices in a dense matrix", "Ask for a sparse one.");
  const { lists: { offsets, neighbors, weights }, diagonal, entry } = columnsOf(graph, options);
  const values: number[] = [], index: number[] = [], ptr = [0];
  const put = (row: number, value: number): unknown => value && values.push(value) && index.push(row);
  for (let column = 0; column < n; column++) {
    let slot = offsets[column];
    const putBefore = (row: number): void => {
      for (; slot < offsets[column + 1] && neighbors[slot] < row; slot++) {
        put(neighbors[slot], entry(weights ? weights[slot] : 1, neighbors[slot], column));
      }
    };
    putBefore(column);
    put(column, diagonal[column]);
    putBefore(n);
    ptr.push(values.length);
  }
  const math = await import("npm:mathjs@15.3.0");
  // The package's typings leave out its matrix classes.
  const { SparseMatrix } = math as unknown as { SparseMatrix: new (data: object) => { toArray(): number[][] } };
  const sparse = new SparseMatrix({ values, index, ptr, size: [n, n] });
  return (options.sparse ? sparse : math.matrix(sparse.toArray())) as Matrix;
}

/** The eigenvalues of a symmetric matrix of the graph, rising. Takes O(N³) time, for up to 2,000 vertices. */
export async function spectrum(graph: Graph, options: Omit<MatrixOptions, "sparse"> = {}): Promise<Float64Array> {
  checkGraph(graph);
  checkOptions("spectrum", options, SPECTRUM_RULES);
  checkLimit(graph.vertexCount, MAX_SPECTRUM_VERTICES, "vertices for a full spectrum");
  if (graph.directed && (options.kind ?? "adjacency") === "adjacency") {
    throw new SeqlocError("The adjacency spectrum of a directed graph is complex. Use symmetrize(graph) first.");
  }
  const rows = (await toMatrix(graph, options)).toArray() as number[][];
  if (rows.length === 0) return new Float64Array();
  const { EigenvalueDecomposition, Matrix } = await import("npm:ml-matrix@6.15.1");
  return Float64Array.from(new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true }).realEigenvalues)
    .sort();
}
