import type { Row } from "./rows.ts";

/** What the comments at the top of a SNAP or KONECT file declare. */
export interface Preamble {
  directed?: boolean;
  /** Whether the two columns number two separate sets of vertices. */
  bipartite?: boolean;
  edges?: { line: number; count: number };
}

export function readPreamble(head: Row[]): Preamble {
  const preamble: Preamble = {};
  let konect = false;
  for (const { comment, line } of head) {
    if (!comment) break;
    const kind = /^%\s*(sym|asym|bip)\b/.exec(comment)?.[1], snap = /^#\s*(un)?directed graph\b/i.exec(comment);
    const count = /^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)/i.exec(comment) ??
      (konect && /^%\s*(\d+)\s+\d+\s+\d+$/.exec(comment));
    if (kind) Object.assign(preamble, { directed: kind === "asym", bipartite: kind === "bip" }), konect = true;
    if (snap) preamble.directed = !snap[1];
    if (count) preamble.edges = { line, count: Number(count[1]) };
  }
  return preamble;
}
