/**
 * Graphviz's DOT. Graphviz itself reorders the edges, refuses the exponents that igraph writes, and cannot be stopped
 * before it expands a file, so it serves as the reference in the checks and not as the reader.
 */
import { lineError } from "../../base/errors.ts";
import { identity } from "../../base/sorting.ts";
import { quote } from "../../base/text.ts";
import { adopt, partsOf } from "../../graph/graph.ts";
import { checkLimit } from "../../graph/limits.ts";
import { subgraph } from "../../graph/subgraph.ts";
import { Collector, type Entries } from "../collector.ts";
import { MAX_NESTING } from "../columns.ts";
import type { Format } from "../format.ts";
import { toNumber } from "../numbers.ts";
import type { Source } from "../source.ts";
import { idsOfFound } from "../tables/listing.ts";

interface Token {
  text: string;
  line: number;
  /** A quoted id is never a keyword or a mark. */
  quoted?: boolean;
}

const ID = /^(?:[\w\x80-\uffff]|-?[.\d])/;

function tokensOf(text: string): Token[] {
  const pattern =
    /\s+|\/\/.*|#.*|\/\*[^]*?(?:\*\/|$(?![^]))|"[^"\\]*(?:\\[^][^"\\]*)*"?|--|->|-?(?:\d+\.?\d*|\.\d+)(?:e[-+]\d+)?(?![\w\x80-\uffff])|[\w\x80-\uffff]+|[^]/gmy;
  const tokens: Token[] = [];
  for (let line = 1, match; (match = pattern.exec(text));) {
    let [token] = match;
    if (token === "<") {
      // An HTML label ends where its angle brackets balance.
      let end = pattern.lastIndex;
      for (let depth = 1; depth > 0; end++) {
        if (end === text.length) throw lineError(line, "an HTML label is not closed. Is the file cut short?");
        depth += Number(text[end] === "<") - Number(text[end] === ">");
      }
      token = text.slice(match.index, pattern.lastIndex = end);
      tokens.push({
        text: token.slice(1, -1).replace(/<[^<>]*>/g, " ").replace(/\s+/g, " ").trim(),
        line,
        quoted: true,
      });
    } else if (token.startsWith('"')) {
      if (token.length < 2 || !token.endsWith('"')) {
        throw lineError(line, "a string is not closed. Is the file cut short?");
      }
      const value = token.slice(1, -1).replace(
        /\\([^])/g,
        (whole, next) => next === "\n" ? "" : next === '"' ? next : whole,
      );
      const joined = tokens.at(-1)?.text === "+" && !tokens.at(-1)!.quoted && tokens.at(-2)?.quoted;
      if (joined) tokens.pop();
      tokens.push({ text: (joined ? tokens.pop()!.text : "") + value, line, quoted: true });
    } else if (!/^(\s|\/[/*]|#)/.test(token)) tokens.push({ text: token, line });
    for (let at = token.indexOf("\n"); at >= 0; at = token.indexOf("\n", at + 1)) line++;
  }
  return tokens;
}

type Values = Map<string, unknown>;

/** The defaults that hold in a graph or a subgraph, and the vertices that it names. */
interface Scope {
  node: Values;
  edge: Values;
  members: Set<string>;
}

/** An edge between two subgraphs stands for many, so a small file could fill the memory. */
const MAX_DOT_EDGES = 5e6;

class DotReader {
  readonly collector: Collector;
  /** The edges, by their ends if the graph is strict and else by any key. Saying one again adds to its attributes. */
  readonly #edges = new Map<string, Entries>();
  readonly #subgraphs = new Map<string, Scope>();
  readonly vertices = new Map<string, number>();
  /** Whether some vertex is first named by an edge. */
  implicit = false;
  directed = false;
  #at = 0;
  #edgeCount = 0;
  #strict = false;

  constructor(readonly tokens: Token[], source: Source) {
    this.collector = new Collector(source);
  }

  #is(...words: string[]): boolean {
    const token = this.tokens[this.#at];
    return token !== undefined && !token.quoted && words.includes(token.text.toLowerCase());
  }

  #take(...words: string[]): boolean {
    return this.#is(...words) && ++this.#at > 0;
  }

  #fail(expected: string): never {
    const token = this.tokens[this.#at];
    const found = token ? `found ${quote(token.text)}.` : "the file ends. Is it cut short?";
    throw lineError((token ?? this.tokens.at(-1))?.line ?? 1, `expected ${expected}, but ${found}`);
  }

  #id(): string {
    const token = this.tokens[this.#at];
    if (!token || !(token.quoted || ID.test(token.text))) this.#fail("a name");
    this.#at++;
    return token.text;
  }

  #attributes(into: Values): Values {
    while (this.#take("[")) {
      while (!this.#take("]")) {
        const key = this.#id();
        const value = this.#take("=") ? this.#id() : "true";
        into.set(key, Number.isNaN(toNumber(value)) || key === "label" ? value : toNumber(value));
        this.#take(",", ";");
      }
    }
    return into;
  }

  #describe(id: string, values: Values): void {
    // Graphviz's default label is the vertex's own name.
    this.collector.describe(
      this.vertices.get(id)!,
      [...values].map((
        [key, value],
      ) => [key, key === "label" ? String(value).replaceAll("\\N", id) : value === "" ? null : value]),
    );
  }

  /** The vertices of one end of an edge: one, a list of them, or those of a subgraph. */
  #end(scope: Scope, depth: number): string[] {
    const ids: string[] = [];
    if (this.#is("subgraph", "{")) {
      const name = this.#take("subgraph") && !this.#is("{") ? this.#id() : undefined;
      for (const id of this.#block(scope, depth + 1, name)) ids.push(id);
    } else {
      do {
        const { line } = this.tokens[this.#at] ?? { line: 1 };
        const id = this.#id();
        while (this.#take(":")) this.#id();
        if (!this.vertices.has(id)) {
          this.vertices.set(id, this.collector.vertex(line, id));
          this.#describe(id, scope.node);
        }
        ids.push(id);
      } while (this.#take(","));
    }
    for (const id of ids) scope.members.add(id);
    return ids;
  }

  #statement(scope: Scope, depth: number): void {
    for (const kind of ["node", "edge", "graph"] as const) {
      if (this.#take(kind)) return void this.#attributes(kind === "graph" ? new Map() : scope[kind]);
    }
    const next = this.tokens[this.#at + 1];
    if (next?.text === "=" && !next.quoted) {
      this.#at += 2;
      return void this.#id();
    }
    const { line } = this.tokens[this.#at] ?? this.#fail('"}"');
    const before = this.vertices.size;
    const grouped = this.#is("subgraph", "{");
    const ends = [this.#end(scope, depth)];
    while (this.#take("--", "->")) ends.push(this.#end(scope, depth));
    const values = this.#attributes(new Map(ends.length > 1 ? scope.edge : []));
    if (ends.length === 1) return grouped ? undefined : ends[0].forEach((id) => this.#describe(id, values));
    // An empty value is how Graphviz writes that there is none.
    const entries = [...values].filter(([, value]) => value !== "");
    this.implicit ||= this.vertices.size > before;
    for (let i = 1; i < ends.length; i++) {
      checkLimit(this.#edgeCount += ends[i - 1].length * ends[i].length, MAX_DOT_EDGES, "edges in a DOT file");
      for (const u of ends[i - 1]) {
        for (const v of ends[i]) {
          const single = this.#strict || values.has("key");
          const key = single &&
            [...this.directed || u < v ? [u, v] : [v, u], this.#strict || values.get("key")].join("\0");
          const known = key && this.#edges.get(key);
          if (known) {
            known.splice(
              0,
              known.length,
              ...new Map([...known, ...entries.filter(([name, value]) => scope.edge.get(name) !== value)]),
            );
          } else this.collector.edge(line, u, v, key ? this.#edges.set(key, [...entries]).get(key)! : entries);
        }
      }
    }
  }

  #block(outer: Scope, depth: number, name?: string): Set<string> {
    if (depth > MAX_NESTING) this.#fail(`subgraphs nested within the limit of ${MAX_NESTING}`);
    if (!this.#take("{")) this.#fail('"{"');
    const scope = this.#subgraphs.get(name!) ??
      { node: new Map(outer.node), edge: new Map(outer.edge), members: new Set<string>() };
    if (name !== undefined) this.#subgraphs.set(name, scope);
    this.collector.source!.expand(50 * (outer.node.size + outer.edge.size), "subgraphs");
    while (!this.#take("}")) if (!this.#take(";")) this.#statement(scope, depth);
    return scope.members;
  }

  read(): void {
    this.#strict = this.#take("strict");
    this.directed = this.#is("digraph");
    if (!this.#take("graph", "digraph")) this.#fail('"graph" or "digraph"');
    if (!this.#is("{")) this.#id();
    this.#block({ node: new Map(), edge: new Map(), members: new Set() }, 0);
    this.#take(";");
    if (this.#at < this.tokens.length) this.#fail("one graph in a file");
  }
}

export const DOT: Format = {
  extensions: ["dot", "gv"],
  recognizes: ({ head }) => /^[ \t]*(strict\s+)?(di)?graph\s*("[^"]*"|[\w.]*)\s*\{/im.test(head.slice(0, 4096)),
  read(source) {
    const { text, notices } = source;
    const reader = new DotReader(tokensOf(text), source);
    reader.read();
    const found = reader.collector.finish(reader.directed, notices);
    if (!reader.implicit) return found;
    const ids = [...reader.vertices.keys()];
    if (!ids.every((id) => /^\d{1,15}$/.test(id))) {
      notices.push("The edges bring in the vertices, so the graph has no sequence of its own.");
      return { ...found, ordered: false };
    }
    // Whole numbers stand in numeric order, as in a list of edges.
    const sorted = subgraph(
      adopt({ ...found, labels: idsOfFound(found) }),
      identity(ids.length).sort((u, v) => Number(ids[u]) - Number(ids[v])),
    );
    return partsOf(sorted);
  },
};
