/** From the entries of a sparse matrix, however they were stored, to a graph. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { identity, indicesWhere } from "../base/sorting.ts";
import { counted } from "../base/text.ts";
import { adopt, partsOf } from "../graph/graph.ts";
import { pickEdges } from "../graph/pick.ts";
import type { Found, Reading } from "./format.ts";

export interface Sparse extends Pick<Found, "sources" | "targets" | "weights"> {
  rows: number;
  columns: number;
  /** Unless it is "general", one triangle stands for both. */
  symmetry: "general" | "symmetric" | "skew";
  complex?: boolean;
}

/** A number with Fortran's exponent, 1.5D+03 or 1.5-103, as JavaScript spells it. */
export function fromFortran(text: string): string {
  return text.replace(/(?<=[\d.])(?:[dD]([+-]?)|([+-]))(?=\d+$)/, "e$1$2");
}

/** The entries' arrays become the graph's own, and may be changed. */
export function graphOfSparse(
  { rows, columns, symmetry, complex, ...edges }: Sparse,
  options: Reading,
  notices: Notice[],
): Found {
  if (complex && options.exact) {
    throw new SeqlocError(
      "Its entries are complex, and a graph could keep only their moduli. Permute it in scipy, with a sequence in the format perm.",
    );
  }
  if (complex) notices.push("The weights are the moduli of the complex entries.");
  if (rows !== columns && symmetry !== "general") {
    throw new SeqlocError(`A matrix of ${rows} × ${columns} cannot be symmetric.`);
  }
  if (rows !== columns && options.twoMode === false) {
    throw new SeqlocError(`The matrix is ${rows} × ${columns}, but an adjacency matrix is square.`);
  }
  const stored = { vertexCount: rows, ...edges };
  if (symmetry === "skew" && (options.exact || options.directed)) {
    const both = bothWays(stored);
    both.weights = both.weights?.map((weight, edge) => edge < edges.sources.length ? weight : -weight);
    return { ...both, directed: true };
  }
  if (rows !== columns || options.twoMode || options.observations) {
    const { sources, targets, weights } = symmetry === "general" ? stored : bothWays(stored);
    if (!options.twoMode && !options.observations) {
      notices.push(`It is read as a two-mode table of ${counted(rows, "row")} and ${counted(columns, "column")}.`);
    }
    for (let i = 0; i < targets.length; i++) targets[i] += rows;
    return { vertexCount: rows + columns, twoMode: { rows, columns }, sources, targets, weights, directed: false };
  }
  if (symmetry === "skew") {
    notices.push("The matrix is skew-symmetric. Each edge has the weight of its entry below the diagonal.");
  }
  return { ...stored, directed: symmetry === "general", symmetric: symmetry !== "general" };
}

/** Each edge of a symmetric matrix, in both of its directions. */
export function bothWays(found: Found): Found {
  const { sources, targets } = found;
  const count = sources.length;
  const extra = indicesWhere(count, (edge) => sources[edge] !== targets[edge]);
  const rows = identity(count + extra.length);
  rows.set(extra, count);
  const parts = partsOf(pickEdges(adopt(found), rows));
  extra.forEach((edge, i) => {
    parts.sources[count + i] = targets[edge];
    parts.targets[count + i] = sources[edge];
  });
  return { ...found, ...parts, symmetric: false };
}
