/** Random graphs with given degrees that stay in one piece, for a graph that is a tree or mostly trees. */
import { gather, indicesWhere, maximum } from "../base/sorting.ts";
import type { Random } from "../numeric/random.ts";
import { type SimpleEdges, SwapChain } from "./swap_chain.ts";

/** A graph as its 2-core, and the trees that hang from it. A tree has no core, and hangs from one of its vertices. */
export interface HangingTrees {
  core: SimpleEdges;
  /** Each vertex outside the core, and the one that it hangs from. */
  children: Uint32Array;
  parents: Uint32Array;
}

/** Strips the leaves until none are left. Undefined unless that takes most vertices and cuts none off, or if it is a path. */
export function hangingTreesOf({ vertexCount, sources, targets }: SimpleEdges): HangingTrees | undefined {
  const degrees = new Uint32Array(vertexCount);
  // A leaf's one neighbour is the exclusive or of all that it has left.
  const neighbors = new Uint32Array(vertexCount);
  sources.forEach((u, edge) => {
    const v = targets[edge];
    degrees[u]++;
    degrees[v]++;
    neighbors[u] ^= v;
    neighbors[v] ^= u;
  });
  if (maximum(degrees) < 3) return undefined;
  const joined = degrees.filter(Boolean).length;
  const children: number[] = [];
  let trees = 0;
  for (let start = 0; start < vertexCount; start++) {
    for (let v = start; degrees[v] === 1; v = neighbors[v]) {
      children.push(v);
      degrees[v] = 0;
      neighbors[neighbors[v]] ^= v;
      if (--degrees[neighbors[v]] === 0) trees++;
    }
  }
  const inCore = indicesWhere(sources.length, (edge) => degrees[sources[edge]] > 0 && degrees[targets[edge]] > 0);
  if (2 * children.length <= joined || trees + Number(inCore.length > 0) > 1) return undefined;
  return {
    core: { vertexCount, sources: gather(sources, inCore), targets: gather(targets, inCore) },
    children: Uint32Array.from(children),
    parents: Uint32Array.from(children, (v) => neighbors[v]),
  };
}

/** A function that swaps the edges of the core, and hangs the trees anew by a random Prüfer code. */
export function rehanger({ core, children, parents }: HangingTrees): (random: Random) => SimpleEdges {
  const { vertexCount } = core;
  const chain = new SwapChain(core);
  const hangs = new Uint8Array(vertexCount);
  for (const v of children) hangs[v] = 1;
  return (random) => {
    const code = random.shuffle(parents.slice());
    // The last vertex to be hung must hang from the core.
    const atCore = indicesWhere(code.length, (i) => !hangs[code[i]]);
    const last = atCore[random.below(atCore.length)];
    [code[last], code[code.length - 1]] = [code[code.length - 1], code[last]];
    const awaited = new Uint32Array(vertexCount);
    for (const v of code) awaited[v]++;
    const leaves = [...children.filter((v) => awaited[v] === 0)];
    for (const v of code) if (--awaited[v] === 0 && hangs[v]) leaves.push(v);
    const { sources, targets } = chain.run(random);
    return {
      vertexCount,
      sources: Uint32Array.from([...sources, ...leaves]),
      targets: Uint32Array.from([...targets, ...code]),
    };
  };
}
