import { identity } from "../../base/sorting.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { breadthFirstForest } from "../../graph/traversal.ts";
import { induced, rising } from "../tools.ts";

/** Whether a graph is in a class, with what proves it. docs/api-graph-theory.md says which class has which proof. */
export interface Recognition {
  /** Whether it is. */
  member: boolean;
  /** The vertices in an order that shows it. */
  order?: number[];
  /** For a permutation graph: two vertices are joined exactly where this order and `order` disagree. */
  secondOrder?: number[];
  /** For an interval graph: the first and the last point of each vertex. */
  intervals?: [number, number][];
  /** For a split graph: a clique whose removal leaves no edge. */
  clique?: number[];
  /** For a cograph: each vertex but one, with a twin that it has once those before it are gone. */
  twins?: [number, number][];
  /** For a line graph: the edge of the root graph that each vertex is. */
  rootEdges?: [number, number][];
  /** For a distance-regular graph: its intersection array. */
  intersectionArray?: [number[], number[]];
  /** For a strongly regular graph: N, the degree, λ and μ. */
  parameters?: [number, number, number, number];
  /** Vertices that show that it is not, and how. */
  obstruction?: {
    /** A "forbidden subgraph" is induced by its vertices, is not in the class, and is if any of them is left out. */
    kind:
      | "forbidden subgraph"
      | "hole"
      | "odd hole"
      | "odd antihole"
      | "cycle"
      | "triangle"
      | "asteroidal triple"
      | "cut vertex"
      | "disconnected pair"
      | "block";
    /** A cycle's vertices are in their order. */
    vertices: number[];
  };
}

export type Recognizer = (lists: Adjacency) => Recognition;

export const NO: Recognition = Object.freeze({ member: false });

export function refuted(
  kind: NonNullable<Recognition["obstruction"]>["kind"],
  vertices: Iterable<number>,
): Recognition {
  return { member: false, obstruction: { kind, vertices: Array.from(vertices) } };
}

/** The subgraphs that are tried may have this many vertices and edge ends in all. */
const MAX_TRIED = 1e7;

/**
 * For a class that is closed under taking induced subgraphs, adds a minimal one that is not in it. The shortest prefix of
 * the vertices that is no member ends with a vertex that is needed; that one is kept, and the search goes on before it.
 */
export function withForbidden(recognize: Recognizer): Recognizer {
  return (lists) => {
    const answer = recognize(lists);
    if (answer.member || answer.obstruction) return answer;
    const numbers = new Int32Array(lists.vertexCount).fill(-1);
    const candidates = breadthFirstForest(lists, identity(lists.vertexCount)).visited;
    const needed: number[] = [];
    let tried = 0;
    const holds = (count: number): boolean => {
      const part = induced(lists, needed.concat(Array.from(candidates.subarray(0, count))), numbers);
      tried += 20 + part.vertexCount + part.neighbors.length;
      return recognize(part).member;
    };
    for (let high = candidates.length; holds(0); needed.push(candidates[--high])) {
      for (let low = 0; high - low > 1;) {
        if (tried > MAX_TRIED) return answer;
        const middle = Math.min(2 * low + 1, (low + high) >> 1);
        if (holds(middle)) low = middle;
        else high = middle;
      }
    }
    return refuted("forbidden subgraph", rising(needed));
  };
}
