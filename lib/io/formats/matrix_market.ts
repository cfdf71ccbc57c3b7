import { lineError } from "../../base/errors.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { checkSize } from "../../graph/limits.ts";
import { pairCount } from "../../graph/pairs.ts";
import type { Format } from "../format.ts";
import { checkCount, integerAt, numberAt } from "../numbers.ts";
import { numberedLines } from "../source.ts";

const BANNER =
  /^%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)/;

export const MATRIX_MARKET: Format = {
  extensions: ["mtx", "mm"],
  recognizes: ({ head }) => /^\s*%+\s*MatrixMarket/i.test(head),

  read({ text, notices }) {
    const [, storage, field, symmetry] =
      new RegExp(BANNER, "i").exec(text.trimStart())?.map((word) => word.toLowerCase()) ?? [];
    if (!storage) throw lineError(1, 'expected a banner such as "%%MatrixMarket matrix coordinate real general".');
    const dense = storage === "array", general = symmetry === "general", skew = Number(symmetry === "skew-symmetric");
    const width = (dense ? 0 : 2) + (field === "pattern" ? 0 : field === "complex" ? 2 : 1), edges = new EdgeBuffer();
    let header: { line: number; n: number; entries: number } | undefined, count = 0, row = skew, column = 0, last = 1;
    for (const [content, line] of numberedLines(text)) {
      if (content === "" || content.startsWith("%")) continue;
      const cells = content.split(/\s+/);
      last = line;
      if (!header) {
        const n = integerAt(line, "number of rows", cells[0]), columns = integerAt(line, "number of columns", cells[1]);
        if (n !== columns) throw lineError(line, `the matrix is ${n} × ${columns}, but an adjacency matrix is square.`);
        const entries = dense
          ? (general ? n * n : pairCount(n + 1 - skew))
          : integerAt(line, "number of entries", cells[2]);
        checkSize(n, entries);
        header = { line, n, entries };
        continue;
      }
      if (cells.length !== width) throw lineError(line, `expected ${width} numbers, but found ${cells.length}.`);
      count++;
      if (!dense) [row, column] = [0, 1].map((i) => integerAt(line, i ? "column" : "row", cells[i], 1, header!.n) - 1);
      const parts = cells.slice(dense ? 0 : 2).map((cell) => numberAt(line, "value", cell));
      const value: number | undefined = field === "complex" ? Math.hypot(...parts) : parts[0];
      if (!dense || value !== 0) edges.add(row, column, value);
      if (dense && ++row >= header.n) row = general ? (column++, 0) : ++column + skew;
    }
    if (!header) throw lineError(last, "the line with the matrix's size is missing. Is the file cut short?");
    checkCount(header.line, "entries", header.entries, count);
    if (field === "complex") notices.push("The weights are the moduli of the complex entries.");
    if (skew) notices.push("The matrix is skew-symmetric. Each edge has the weight of its entry below the diagonal.");
    return { vertexCount: header.n, ...edges.finish(), directed: general, symmetric: !general };
  },

  holds: ["direction", "weights", "loops", "repeats", "origin"],
  *write({ vertexCount, edgeCount, sources, targets, weights, directed }, { mark }) {
    yield `%%MatrixMarket matrix coordinate ${weights ? "real" : "pattern"} ${directed ? "general" : "symmetric"}\n`;
    if (mark) yield `% ${mark}\n`;
    yield `${vertexCount} ${vertexCount} ${edgeCount}\n`;
    for (let edge = 0; edge < edgeCount; edge++) {
      const u = sources[edge] + 1, v = targets[edge] + 1;
      yield `${directed || u >= v ? `${u} ${v}` : `${v} ${u}`}${weights ? ` ${weights[edge]}` : ""}\n`;
    }
  },
};
