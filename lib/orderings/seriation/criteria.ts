import { invert, maximum, mean, minimum } from "../../base/sorting.ts";
import { distanceMatrices } from "../../graph/distance_matrix.ts";
import type { Graph } from "../../graph/graph.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { undirectedEdges } from "../../graph/undirected_edges.ts";
import { dot } from "../../numeric/vectors.ts";

/** How good a matrix looks in an order. For a two-mode table, the first three add up over its rows and its columns. */
export interface Criteria {
  /** The sum of the distances between neighbours in the sequence. Less is better. */
  pathLength: number;
  /** How often, going out from the diagonal along a row, a farther cell holds a smaller distance. Less is better. */
  antiRobinsonEvents: number;
  /** The sum over all cells of the distance times N − |i − j|. Less is better. */
  linearSeriation: number;
  /** Moran's I of the cells with the four beside them. More is better. */
  moransI: number;
}

/** The pairs that stand in falling order, counted by a merge sort. Overwrites both arrays. */
function inversions(values: Float64Array, spare: Float64Array): number {
  const n = values.length;
  let count = 0;
  for (let width = 1; width < n; width *= 2) {
    for (let start = 0; start < n; start += 2 * width) {
      const middle = Math.min(start + width, n);
      const end = Math.min(middle + width, n);
      for (let at = start, left = start, right = middle; at < end; at++) {
        if (right === end || (left < middle && values[left] <= values[right])) spare[at] = values[left++];
        else {
          spare[at] = values[right++];
          count += middle - left;
        }
      }
    }
    [values, spare] = [spare.subarray(0, n), values];
  }
  return count;
}

function moransI(graph: Graph, positions: Uint32Array, weighted: boolean): number {
  const { vertexCount: n, twoMode } = graph;
  const { rows, columns } = twoMode ?? { rows: n, columns: n };
  const { sources, targets, amounts } = undirectedEdges(graph, { weighted });
  const cells = new Float64Array(rows * columns);
  sources.forEach((u, edge) => {
    const [row, column] = [positions[u], positions[targets[edge]] - n + columns];
    cells[row * columns + column] = amounts ? amounts[edge] : 1;
    if (!twoMode) cells[column * columns + row] = cells[row * columns + column];
  });
  // Among values a vertex is as close to itself as any two are. An adjacency matrix has zeros there.
  if (!twoMode && graph.values && weighted) {
    const top = maximum(amounts!) + (graph.values === "distance" ? minimum(graph.weights!, Infinity) : 0);
    for (let v = 0; v < n; v++) cells[v * n + v] = top;
  }
  const centre = mean(cells);
  const centred = cells.map((value) => value - centre);
  let products = dot(centred.subarray(columns), centred);
  for (let row = 0; row < rows; row++) {
    products += dot(centred.subarray(row * columns + 1, (row + 1) * columns), centred.subarray(row * columns));
  }
  return cells.length * products / ((2 * cells.length - rows - columns) * dot(centred, centred));
}

/** Takes O(N² log N) time. */
export function seriationCriteria(graph: Graph, sequence: Uint32Array, weighted: boolean): Criteria {
  const positions = rowsFirst(graph, sequence);
  const vertices = invert(positions);
  const totals = { pathLength: 0, antiRobinsonEvents: 0, linearSeriation: 0 };
  distanceMatrices(graph, weighted).forEach(({ size, values }, side) => {
    const start = side && graph.twoMode!.rows;
    const [row, spare] = [new Float64Array(size), new Float64Array(size)];
    for (let i = 0; i < size; i++) {
      const base = (vertices[start + i] - start) * size - start;
      for (let j = 0; j < size; j++) {
        row[j] = values[base + vertices[start + j]];
        totals.linearSeriation += row[j] * (size - Math.abs(i - j));
      }
      totals.pathLength += row[i + 1] ?? 0;
      totals.antiRobinsonEvents += inversions(row.subarray(0, i).reverse(), spare) +
        inversions(row.subarray(i + 1), spare);
    }
  });
  return { ...totals, moransI: moransI(graph, positions, weighted) };
}
