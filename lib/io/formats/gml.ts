import { lineError, SeqlocError } from "../../base/errors.ts";
import { isRecord } from "../../base/options.ts";
import { quote } from "../../base/text.ts";
import { Collector, type Entries } from "../collector.ts";
import { MAX_NESTING } from "../columns.ts";
import {
  countRepeats,
  entriesAt,
  escapeReferences,
  unescapeReferences,
  weightNames,
  writableColumns,
} from "../describe.ts";
import { EVERYTHING, type Format } from "../format.ts";
import { toNumber } from "../numbers.ts";
import { cellText } from "../write_csv.ts";

/** A list between brackets. */
interface List {
  key: string;
  line: number;
  entries: Entries;
}

/** A key that comes more than once holds an array. */
function merged(entries: Entries): Map<string, unknown> {
  const all = new Map<string, unknown[]>();
  for (const [key, value] of entries) (all.get(key) ?? all.set(key, []).get(key)!).push(value);
  return new Map([...all].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

/** Turns a named entity, such as &eacute;, into its character. */
type Decoder = (entity: string) => string;

function scalar(token: string, line: number, named?: Decoder): unknown {
  if (token.startsWith('"')) {
    if (token.length < 2 || !token.endsWith('"')) {
      throw lineError(line, "a string is not closed. Is the file cut short?");
    }
    return unescapeReferences(token.slice(1, -1), named);
  }
  if (/^[+-]?(nan|inf)$/i.test(token)) return /nan/i.test(token) ? null : token.startsWith("-") ? -Infinity : Infinity;
  // A whole number too long for a double is kept as it is spelled.
  const value = /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? NaN : toNumber(token);
  return Number.isNaN(value) ? token : value;
}

/** Calls `close` with each list and those around it. A list that `close` does not claim becomes a value of its parent. */
function parse(text: string, named: Decoder | undefined, close: (list: List, around: List[]) => boolean): void {
  const open: List[] = [{ key: "", line: 1, entries: [] }];
  let line = 1, key: string | undefined;
  for (const [token] of text.matchAll(/\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    if (token === "\n") line++;
    else if (token.startsWith("#")) continue;
    else if (token === "]" && key === undefined && open.length > 1) {
      const list = open.pop()!;
      if (!close(list, open)) open.at(-1)!.entries.push([list.key, Object.fromEntries(merged(list.entries))]);
    } else if (key === undefined) {
      if (!/^[\p{L}_]/u.test(token)) throw lineError(line, `expected a key, but found ${quote(token)}.`);
      key = token;
    } else {
      if (token === "]") throw lineError(line, `the key ${quote(key)} has no value.`);
      if (token !== "[") open.at(-1)!.entries.push([key, scalar(token, line, named)]);
      else if (open.push({ key, line, entries: [] }) > MAX_NESTING) {
        throw lineError(line, `lists are nested past the limit of ${MAX_NESTING}.`);
      }
      if (token.startsWith('"')) line += token.split("\n").length - 1;
      key = undefined;
    }
  }
  if (open.length > 1) throw lineError(open.at(-1)!.line, "this list is not closed. Is the file cut short?");
  if (key !== undefined) throw lineError(line, `the key ${quote(key)} has no value.`);
}

const spellKey = (name: string): string => name.replace(/\W/g, "_").replace(/^(?![A-Za-z])/, "x");

function pair([key, value]: [string, unknown]): string {
  if (Array.isArray(value) && value.length > 1) return value.map((item) => pair([key, item])).join(" ");
  if (isRecord(value) && !(value instanceof Date)) {
    return `${key} [ ${Object.entries(value).map(([name, item]) => pair([spellKey(name), item])).join(" ")} ]`;
  }
  if (typeof value === "boolean") return `${key} ${Number(value)}`;
  // A real number needs its point, even before an exponent.
  if (Number.isFinite(value)) return `${key} ${String(value).replace(/^(-?\d+)e/, "$1.0e")}`;
  return `${key} "${escapeReferences(cellText(value), /[^ -~]|["&]/gu)}"`;
}

export const GML: Format = {
  extensions: ["gml"],
  recognizes: ({ head }) => /^[ \t]*graph\s*\[/m.test(head.slice(0, 4096)),

  async read(source) {
    const { text, notices } = source;
    const named = /&(?!amp|quot|lt|gt|apos)[a-z]\w+;/i.test(text)
      ? (await import("npm:entities@9.0.0")).decodeHTMLStrict
      : undefined;
    let anonymous = 0;
    const collector = new Collector(source);
    let graph: Map<string, unknown> | undefined;
    parse(text, named, ({ key, line, entries }, around) => {
      if (around.length === 1 && key === "graph") {
        if (graph) throw lineError(line, "a second graph starts here. Keep one graph in a file.");
        graph = merged(entries);
      }
      if (around.length !== 2 || around[1].key !== "graph" || (key !== "node" && key !== "edge")) return false;
      const values = merged(entries),
        rest = (...taken: string[]): Entries => [...values].filter(([k]) => !taken.includes(k));
      // A vertex that no edge names needs no id.
      if (key === "node") {
        collector.vertex(line, values.get("id") ?? `(vertex ${++anonymous} without an id)`, rest("id"));
      } else collector.edge(line, values.get("source"), values.get("target"), rest("source", "target"));
      return true;
    });
    if (!graph) throw new SeqlocError('There is no "graph [" in it, so it is not GML.');
    return collector.finish(graph.has("directed") ? Number(graph.get("directed")) === 1 : undefined, notices);
  },

  holds: EVERYTHING,
  *write(graph, { notices, mark }) {
    const { labels, sources, targets, weights } = graph;
    const vertexColumns = writableColumns(graph.attributes, ["id", "label"], notices, spellKey);
    const edgeColumns = writableColumns(
      graph.edgeAttributes,
      ["source", "target", ...weightNames(graph)],
      notices,
      spellKey,
    );
    if ([...vertexColumns, ...edgeColumns].some(([, values]) => values.some((value) => typeof value === "boolean"))) {
      notices.push("GML has no booleans, so true and false are written as 1 and 0.");
    }
    const list = (key: string, entries: Entries): string => `  ${key} [ ${entries.map(pair).join(" ")} ]\n`;
    yield `graph [\n  directed ${Number(graph.directed)}\n${countRepeats(graph) > 0 ? "  multigraph 1\n" : ""}`;
    if (mark) yield `  comment "${mark}"\n`;
    for (let v = 0; v < graph.vertexCount; v++) {
      yield list("node", [["id", v], ["label", labels?.[v] ?? String(v)], ...entriesAt(vertexColumns, v)]);
    }
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const weight: Entries = weights ? [["weight", weights[edge]]] : [];
      yield list("edge", [
        ["source", sources[edge]],
        ["target", targets[edge]],
        ...weight,
        ...entriesAt(edgeColumns, edge),
      ]);
    }
    yield "]\n";
  },
};
