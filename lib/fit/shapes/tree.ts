/** A tree: a third arm leaves the longest way, and the ways through it follow the paths better than any line does. */
import { accumulate, arrayOf, evenlyChosen, firstAbove, maximum, mean, sum } from "../../base/sorting.ts";
import { counted } from "../../base/text.ts";
import { cached } from "../../graph/cache.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { closeness } from "../choose.ts";
import { normalizeLogs, type Place, SHARES } from "../grid.ts";
import type { Placement, TreeBranch } from "../model.ts";
import { cutterOf } from "../propose/pieces.ts";
import { type Foot, type Skeleton, skeletonOf, smoothed } from "../propose/skeleton.ts";
import type { Space } from "../embed/space.ts";
import { bestStart } from "./root.ts";
import { fitOfLine, type ShapeRow } from "./shape.ts";

/** The numbers of pieces that a tree is drawn through. */
const PIECES = [7, 10, 14, 20, 28];

/** The chosen tree is fitted to at most this many rows. */
const REFITTED = 3000;

interface Drawn {
  tree: Skeleton;
  fit: number;
  /** As shares of the longest way: the third longest arm, the rows' distance from the tree, and its longest edge. */
  third: number;
  off: number;
  longest: number;
}

function fitOfTree(space: Space, tree: Skeleton, feet = space.points.map((point) => tree.footOf(point))): number {
  return space.fitOf((u, v) => tree.between(feet[u], feet[v]));
}

/** The proposals, the best first. One with a fork leads any without. */
function treesIn(space: Space): Drawn[] {
  return cached(space, "trees", () => {
    const { points } = space, cut = cutterOf(points);
    const pieces = PIECES.filter((count, i) => i === 0 || 4 * count <= points.length).map(cut);
    return pieces.map((each): Drawn => {
      const tree = smoothed(smoothed(skeletonOf(each, points), points), points),
        feet = points.map((point) => tree.footOf(point));
      const arms = tree.tips.map((tip) => tree.armOf(tip)), way = maximum(tree.ways.map((row) => maximum(row))) || 1;
      const lengths = arms.map((arm) => sum(arm.map((edge) => tree.lengthOf(edge)))).sort((a, b) => b - a);
      return {
        tree,
        fit: fitOfTree(space, tree, feet),
        third: (lengths[2] ?? 0) / way,
        off: Math.sqrt(mean(feet.map(({ off }) => off * off))) / way,
        longest: maximum(tree.edges.map((_, edge) => tree.lengthOf(edge))) / way,
      };
    }).sort((a, b) => Math.sign(b.third) - Math.sign(a.third) || b.fit - a.fit);
  });
}

/** Another arm must raise the closeness of the tree to the paths by this much. */
const ARM_COST = 0.15;

function lengthOfArm(tree: Skeleton, tip: number): number {
  return sum(tree.armOf(tip).map((edge) => tree.lengthOf(edge)));
}

/** The tree with as few arms as the data need, among those that were drawn and what is left without their shortest arms. */
function simplestIn(space: Space): Skeleton {
  const forked = treesIn(space).filter(({ third }, i) => i === 0 || third > 0);
  const all = forked.flatMap(({ tree }) => {
    const pruned = [tree];
    for (let last = tree; last.tips.length > 3; pruned.push(last)) {
      const [shortest] = last.tips.sort((a, b) => lengthOfArm(last, a) - lengthOfArm(last, b));
      last = last.without(last.armOf(shortest));
    }
    return pruned;
  });
  const scores = all.map((tree) => closeness(fitOfTree(space, tree)) - ARM_COST * tree.tips.length);
  return all[scores.indexOf(maximum(scores, -Infinity))];
}

/** Where the depths start: at a node, or at the tips of several arms that meet in it. */
interface Start {
  node: number;
  tips: number[];
}

/** Each tip, each inner node, and each set of the arms of one fork that leaves a way on. */
function startsOn(tree: Skeleton): Start[] {
  return [...tree.nodes.keys()].flatMap((node) => {
    const arms = tree.degrees[node] < 3
      ? []
      : tree.tips.filter((tip) => tree.edges[tree.armOf(tip).at(-1)!].includes(node));
    const sets = arrayOf(2 ** arms.length, (bits) => arms.filter((_, i) => bits >> i & 1));
    const joint = sets.filter(({ length }) => length > 1 && length < tree.degrees[node]);
    return [[], ...joint].map((tips) => ({ node, tips }));
  });
}

/** A function from a foot to its depth. Arms that run towards the node are stretched so as to reach it together. */
function depthFrom(tree: Skeleton, { node, tips }: Start): (foot: Foot) => number {
  const lead = tips.length > 0 ? mean(tips.map((tip) => tree.ways[node][tip])) : 0;
  const stretches = new Float64Array(tree.edges.length).fill(1);
  for (const tip of tips) for (const edge of tree.armOf(tip)) stretches[edge] = -lead / tree.ways[node][tip];
  // Before a root that is a tip, the distance is negative.
  return ({ edge, along }) => {
    const [first, second] = tree.edges[edge].map((end) => tree.ways[node][end]);
    return lead + stretches[edge] * (first < second ? first + along : first - along);
  };
}

/** The start from which the root's rows come first. Without a root, it is the tip of the longest arm. */
function startOf(tree: Skeleton, feet: readonly Foot[], root: ArrayLike<number> | undefined): Start {
  if (!root) {
    return {
      node: tree.tips.reduce((best, tip) => lengthOfArm(tree, tip) > lengthOfArm(tree, best) ? tip : best),
      tips: [],
    };
  }
  const starts = startsOn(tree).map((start) => ({
    ...start,
    simple: tree.degrees[start.node] === 1,
    depths: feet.map(depthFrom(tree, start)),
  }));
  return bestStart(starts, root);
}

/** The branches from a start, depth first, and the branch of each edge. */
function branchesFrom(tree: Skeleton, { node: origin, tips }: Start): { branches: TreeBranch[]; ofEdges: Int32Array } {
  const branches: TreeBranch[] = [];
  const ofEdges = new Int32Array(tree.edges.length).fill(-1);
  const add = (parent: number | null): number => branches.push({ group: branches.length + 1, parent }) - 1;
  for (const tip of tips) {
    const branch = add(null);
    for (const edge of tree.armOf(tip)) ofEdges[edge] = branch;
  }
  const visit = (node: number, arrival: number | null): void => {
    tree.edges.forEach((ends, edge) => {
      if (!ends.includes(node) || ofEdges[edge] >= 0) return;
      const goesOn = arrival !== null && tree.degrees[node] === 2;
      ofEdges[edge] = goesOn ? arrival : add(arrival === null ? null : arrival + 1);
      visit(ends[0] + ends[1] - node, ofEdges[edge]);
    });
  };
  visit(origin, tips.length > 0 ? 0 : null);
  return { branches, ofEdges };
}

/** The ranks go branch by branch, and within each away from the root. Branches that start at the root are ranked together. */
function placeOnTree(tree: Skeleton, points: readonly Float64Array[], root: ArrayLike<number> | undefined): Placement {
  const n = points.length;
  const feet = points.map((point) => tree.footOf(point));
  const start = startOf(tree, feet, root);
  const { branches, ofEdges } = branchesFrom(tree, start);
  const depthOf = depthFrom(tree, start);
  const groups = Int32Array.from(feet, ({ edge }) => ofEdges[edge]);
  const lengths = Float64Array.from(feet, depthOf);
  const tiers = branches.map(({ parent }, group) => parent === null ? 0 : group);
  const variance = mean(feet.map(({ off }) => off * off)) / Math.max(1, points[0].length - 1) || 1e-12;
  const sorted = branches.map((_, group) => lengths.filter((_, v) => tiers[groups[v]] === group).sort());
  const starts = Int32Array.from([0, ...sorted.map(({ length }) => length)]);
  accumulate(starts);
  const positionOf = (group: number, depth: number): number => {
    const tier = tiers[group];
    return (starts[tier] + Math.max(0.5, firstAbove(sorted[tier], depth, 0, sorted[tier].length) - 0.5)) / n;
  };
  const places = arrayOf(n, (v): Place => {
    const all = tree.feetOf(points[v]);
    const nearest = branches.map((_, group) =>
      all.filter(({ edge }) => ofEdges[edge] === group).sort((a, b) => a.off - b.off)[0]
    );
    const chances = Float64Array.from(nearest, ({ off }) => -off * off / (2 * variance));
    normalizeLogs(chances, chances);
    // The row's distribution runs through the branches in turn, with a normal about its foot on each.
    const pointAt = (share: number): number => {
      let group = 0;
      for (; group < chances.length - 1 && share > chances[group]; group++) share -= chances[group];
      const within = Math.max(0.01, Math.min(0.99, share / chances[group] || 0));
      return positionOf(group, depthOf(nearest[group]) + normalQuantile(within) * Math.sqrt(variance));
    };
    return { mean: positionOf(groups[v], lengths[v]), points: SHARES.map(pointAt).sort((a, b) => a - b) };
  });
  return {
    places,
    groups,
    lengths,
    branches,
    seconds: Float64Array.from(feet, ({ off }) => off),
    rooted: true,
  };
}

export const TREE: ShapeRow = {
  closed: false,
  stake: "order",
  describe: ({ branches }) =>
    `lie along a gradient that branches (a tree), with ${counted(branches!.length, "branch", "branches")}`,
  noun: "a tree",
  method: "A tree was drawn through the rows, and they were ranked branch by branch, away from its root.",
  evidence(candidates) {
    const trees = treesIn(candidates.space), [best] = trees;
    return {
      treeLead: closeness(best.fit) - closeness(fitOfLine(candidates)),
      arm: Math.min(0.25, mean(trees.map(({ third }) => third))),
      thinArm: Math.log((best.third + 0.02) / (best.off + 0.02)),
      leap: Math.log(best.longest + 0.01),
    };
  },
  *place({ candidates: { space, points }, root }) {
    const tree = smoothed(simplestIn(space), evenlyChosen(points, REFITTED));
    yield 0;
    return placeOnTree(tree, points, root);
  },
};
