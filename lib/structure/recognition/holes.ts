import { identity } from "../../base/sorting.ts";
import { checkLimit } from "../../graph/limits.ts";
import { type Adjacency, findArc } from "../../graph/lists.ts";
import { around, complement, componentsOf, edgesOfLists, sidesIfBipartite, stepCounter } from "../tools.ts";
import { type Recognition, refuted } from "./answer.ts";
import { chordal, interval } from "./intervals.ts";

/** Classes that forbid long induced cycles, or three vertices that are far apart. */

/** Three vertices are asteroidal if each two are joined by a path that keeps clear of the third's neighbours. Takes O(N³) time. */
export function asteroidalFree(lists: Adjacency): Recognition {
  const n = lists.vertexCount;
  if (interval(lists).member) return { member: true };
  checkLimit(n, 1500, "vertices in the search for an asteroidal triple");
  const parts = Array.from({ length: n }, (_, v) => {
    const labels = new Int16Array(n);
    componentsOf(lists, [v, ...around(lists, v)]).forEach((part, i) => part.forEach((u) => labels[u] = i + 1));
    return labels;
  });
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) {
      for (let c = 0; c < b && parts[a][b] > 0; c++) {
        if (parts[a][c] === parts[a][b] && parts[b][c] === parts[b][a] && parts[c][a] === parts[c][b]) {
          return refuted("asteroidal triple", [c, b, a]);
        }
      }
    }
  }
  return { member: true };
}

/** Whether an induced path a-b-c-d closes into a hole through vertices that are joined to neither b nor c. */
function hasLongHole(lists: Adjacency, spend: (steps: number) => void): boolean {
  const { sources, targets } = edgesOfLists(lists);
  return sources.some((b, edge) => {
    const c = targets[edge];
    const [left, right] = [[b, c], [c, b]].map(([own, other]) =>
      around(lists, own).filter((v) => v !== other && findArc(lists, other, v) < 0)
    );
    spend(lists.vertexCount);
    if (left.length === 0 || right.length === 0) return false;
    spend(lists.neighbors.length);
    return componentsOf(lists, [...around(lists, b), ...around(lists, c)]).some((part) => {
      spend(10 * part.length * (left.length + right.length));
      const [starts, ends] = [left, right].map((side) =>
        side.filter((v) => part.some((u) => findArc(lists, u, v) >= 0))
      );
      return starts.some((a) => ends.some((d) => findArc(lists, a, d) < 0));
    });
  });
}

/** Neither the graph nor its complement has a hole of five or more vertices. */
export function weaklyChordal(lists: Adjacency): Recognition {
  const spend = stepCounter("a long hole", 3e9);
  return { member: chordal(lists).member || !(hasLongHole(lists, spend) || hasLongHole(complement(lists), spend)) };
}

/** Tries every induced path from each vertex through later ones. */
function findOddHole(lists: Adjacency, spend: (steps: number) => void): number[] | undefined {
  // How many inner vertices of the path each vertex is joined to.
  const blocked = new Int32Array(lists.vertexCount);
  const path: number[] = [];
  const extend = (v: number): boolean => {
    const closes = path.length > 1 && findArc(lists, path[0], v) >= 0;
    path.push(v);
    if (closes && path.length >= 5 && path.length % 2 === 1) return true;
    if (!closes) {
      const next = around(lists, v).filter((u) => u > path[0] && blocked[u] === 0 && u !== path[1]);
      const inner = Number(path.length > 1);
      spend(50 + 3 * around(lists, v).length);
      for (const u of around(lists, v)) blocked[u] += inner;
      if (next.some(extend)) return true;
      for (const u of around(lists, v)) blocked[u] -= inner;
    }
    path.pop();
    return false;
  };
  return identity(lists.vertexCount).some(extend) ? path : undefined;
}

/** By the strong perfect graph theorem. The search takes exponential time. */
export function perfect(lists: Adjacency): Recognition {
  if (sidesIfBipartite(lists) || chordal(lists).member) return { member: true };
  checkLimit(lists.vertexCount, 500, "vertices in the search for an odd hole");
  const spend = stepCounter("an odd hole", 5e8);
  const hole = findOddHole(lists, spend);
  const antihole = hole ? undefined : findOddHole(complement(lists), spend);
  return hole ? refuted("odd hole", hole) : antihole ? refuted("odd antihole", antihole) : { member: true };
}
