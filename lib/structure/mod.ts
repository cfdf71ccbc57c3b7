/**
 * Graph theory. Unless a function says otherwise, it sets direction, loops, repeats and weights aside.
 *
 * @module
 */
export { maximumClique, maximumIndependentSet, minimalDominatingSets, minimumVertexCover } from "./cliques.ts";
export { chromaticIndex, chromaticNumber } from "./coloring.ts";
export { blocks, ears } from "./cuts.ts";
export { cliqueSeparators, fillEdges } from "./elimination.ts";
export { densestSubgraph, gomoryHuTree } from "./flows.ts";
export { maximumMatching } from "./matching.ts";
export { type Module, modules } from "./modules.ts";
export { arboricity, leastOutDegreeOrientation, strongOrientation } from "./orientations.ts";
export { chromaticPolynomial, matchingPolynomial, tuttePolynomial } from "./polynomials.ts";
export { ancestors, descendants, distanceMatrix, leaves, reverse, roots } from "./reach.ts";
export type { Recognition } from "./recognition/answer.ts";
export { type GraphClass, recognize } from "./recognition/recognize.ts";
export { effectiveResistance, randomSpanningTree, spanningTreeCount } from "./spanning_trees.ts";
export { treewidth } from "./treewidth.ts";
