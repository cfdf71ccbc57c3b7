import { lineError, SeqlocError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { checkSize } from "../../graph/limits.ts";
import { Columns } from "../columns.ts";
import type { Format } from "../format.ts";
import { checkCount, integerAt, isNumeric, numberAt } from "../numbers.ts";
import { numberedLines } from "../source.ts";

/** The files of the colouring, clique, shortest-path and maximum-flow challenges, and PACE's .gr. */
export const DIMACS: Format = {
  extensions: ["dimacs", "col", "clq", "gr"],
  recognizes: ({ head }) => /^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$/m.test(head),

  read({ text }) {
    const edges = new EdgeBuffer(), columns = new Columns();
    let header: { line: number; vertices: number; edges: number } | undefined, directed = false;
    for (const [content, line] of numberedLines(text)) {
      if (content === "" || /^[c#%]/.test(content)) continue;
      const words = content.split(/\s+/), [kind, ...cells] = isNumeric(words[0]) ? ["e", ...words] : words;
      if (kind === "p" && !header) {
        const vertices = integerAt(line, "number of vertices", cells[1]);
        header = { line, vertices, edges: integerAt(line, "number of edges", cells[2]) };
        checkSize(vertices, header.edges);
        directed = cells[0] === "sp" || cells[0] === "max";
        continue;
      }
      if (!header) throw lineError(line, 'expected a problem line, such as "p edge 34 78", before this one.');
      const vertex = (cell?: string): number => integerAt(line, "vertex", cell, 1, header!.vertices) - 1;
      if (kind === "n") {
        columns.set(vertex(cells[0]), [["value", isNumeric(cells[1] ?? "") ? Number(cells[1]) : cells[1]]]);
      } else if ((kind === "e" || kind === "a") && cells.length <= 3) {
        directed ||= kind === "a";
        edges.add(
          vertex(cells[0]),
          vertex(cells[1]),
          cells.length > 2 ? numberAt(line, "weight", cells[2]) : undefined,
        );
      } else throw lineError(line, `expected an edge such as "e 1 2" or "a 1 2 7", but found ${quote(content)}.`);
    }
    if (!header) throw new SeqlocError('There is no problem line, such as "p edge 34 78", in it.');
    checkCount(header.line, "edges", header.edges, edges.count);
    return { vertexCount: header.vertices, ...edges.finish(), directed, attributes: columns.finish(header.vertices) };
  },

  holds: ["direction", "weights", "loops", "repeats", "origin"],
  *write({ vertexCount, edgeCount, sources, targets, weights, directed }, { notices, mark }) {
    if (directed && !weights) notices.push("DIMACS arcs need a length, so each is given the weight 1.");
    if (mark) yield `c ${mark}\n`;
    yield `p ${directed ? "sp" : "edge"} ${vertexCount} ${edgeCount}\n`;
    for (let edge = 0; edge < edgeCount; edge++) {
      const weight = weights || directed ? ` ${weights?.[edge] ?? 1}` : "";
      yield `${directed ? "a" : "e"} ${sources[edge] + 1} ${targets[edge] + 1}${weight}\n`;
    }
  },
};
