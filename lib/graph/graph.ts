import { SeqlocError, UsageError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import { type Notice, published } from "../base/notices.ts";
import { checkOptions, checkValue, FLAG, integer, isList, LIST, RECORD, type Rules } from "../base/options.ts";
import { DISPLAY, tableBundle } from "../base/table.ts";
import { counted, countedVertices, grouped, quote } from "../base/text.ts";
import { cached } from "./cache.ts";
import { checkSize, MAX_VERTICES } from "./limits.ts";
import { DIRECTION, type Direction, findArc, sortedLists } from "./lists.ts";
import type { GraphRecord } from "./record.ts";

/** Columns of values by name, one entry for each vertex or edge. `null` marks a missing value. */
export type Attributes = Readonly<Record<string, readonly unknown[]>>;

/** Where a sequence came from: from outside the graph, or from its edges, or nobody can say. */
export type Origin = "outside" | "fitted" | "unknown";

/** The sizes of the two modes. The rows are the first vertices, and the columns the others. */
export interface TwoMode {
  /** R. */
  readonly rows: number;
  /** C. */
  readonly columns: number;
}

/** Options of {@link Graph.fromEdges} and {@link Graph.fromArrays}. */
export interface GraphOptions {
  /** The number of vertices. Default: the number of labels, or else the largest index + 1. */
  vertices?: number;
  /** Whether an edge runs from its first end to its second. Default false. */
  directed?: boolean;
  /** One finite number for each edge. */
  weights?: ArrayLike<number>;
  /** One name for each vertex. */
  labels?: ArrayLike<string | number>;
  /** Vertex attributes: for each name, one value for each vertex. */
  attributes?: Readonly<Record<string, ArrayLike<unknown>>>;
  /** Edge attributes: for each name, one value for each edge. */
  edgeAttributes?: Readonly<Record<string, ArrayLike<unknown>>>;
}

const RULES: Rules<GraphOptions> = {
  vertices: integer(0),
  directed: FLAG,
  weights: LIST,
  labels: LIST,
  attributes: RECORD,
  edgeAttributes: RECORD,
};

/** The inside of a graph, for code of the library that has made valid arrays and hands them over. */
export interface GraphParts {
  vertexCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
  directed?: boolean;
  weights?: Float64Array;
  /** A function puts off making millions of strings until somebody asks. */
  labels?: readonly string[] | (() => readonly string[] | undefined);
  attributes?: Attributes;
  edgeAttributes?: Attributes;
  ordered?: boolean;
  origin?: Origin;
  twoMode?: TwoMode;
  values?: "similarity" | "distance";
  notices?: readonly Notice[];
  record?: GraphRecord;
}

const NUMBERS_AS_LABELS =
  "The labels are numbers, but the edges' ends are taken as positions among the labels, from 0. " +
  "If the ends are these labels, give them as text, or use fromRecords.";

const INTERNAL = Symbol();
let construct: (parts: GraphParts) => Graph;
let readRecord: (graph: Graph) => GraphRecord;

/**
 * An immutable graph in typed arrays. Its vertices are 0..N-1, and that order is its own sequence. It keeps the loops,
 * repeated edges and directions it was given. The arrays are exposed for speed: do not write to them.
 *
 * @example
 * ```ts
 * const path = Graph.fromEdges([[0, 1], [1, 2]], { vertices: 4 });
 * console.log(path.vertexCount, path.edgeCount, path.edges());
 * ```
 */
export class Graph {
  /** N, isolated vertices included. */
  readonly vertexCount: number;
  /** The number of edges as given, loops and repeats included. */
  readonly edgeCount: number;
  /** Whether each edge runs from its source to its target. */
  readonly directed: boolean;
  /** The first end of each edge. */
  readonly sources: Uint32Array;
  /** The second end of each edge. */
  readonly targets: Uint32Array;
  /** The weight of each edge, if there are weights. */
  readonly weights: Float64Array | undefined;
  /** Vertex attributes by name. */
  readonly attributes: Attributes;
  /** Edge attributes by name, other than the weight. */
  readonly edgeAttributes: Attributes;
  /** False where the vertices are numbered by first appearance among the edges, an order that must not be tested. */
  readonly ordered: boolean;
  /** Where its own sequence came from, as far as seqloc has a record of that. */
  readonly origin: Origin;
  /** Its rows and columns, if every edge joins one kind of thing to another. */
  readonly twoMode: TwoMode | undefined;
  /** What the weights are, if it is a matrix of values. Tests and orderings then use them unasked. */
  readonly values: "similarity" | "distance" | undefined;
  /** What was decided or set aside when the graph was read. */
  readonly notices: readonly string[];
  #labels: GraphParts["labels"];
  readonly #record: GraphRecord;

  static {
    construct = (parts) => new Graph(INTERNAL, parts);
    readRecord = (graph) => graph.#record;
  }

  private constructor(key: symbol, parts: GraphParts) {
    if (key !== INTERNAL) throw new UsageError("Make a graph with Graph.fromEdges, Graph.fromArrays or readGraph.");
    checkSize(parts.vertexCount, parts.sources.length);
    this.vertexCount = parts.vertexCount;
    this.edgeCount = parts.sources.length;
    this.directed = parts.directed ?? false;
    this.sources = parts.sources;
    this.targets = parts.targets;
    this.weights = parts.weights;
    this.attributes = Object.freeze(parts.attributes ?? {});
    this.edgeAttributes = Object.freeze(parts.edgeAttributes ?? {});
    this.ordered = parts.ordered ?? true;
    this.origin = this.ordered ? parts.origin ?? "unknown" : "fitted";
    this.twoMode = parts.twoMode && Object.freeze(parts.twoMode);
    this.values = parts.weights && parts.values;
    this.notices = Object.freeze(published(parts.notices ?? []));
    this.#record = parts.record ?? {};
    this.#labels = parts.labels;
    Object.freeze(this);
  }

  /**
   * A graph from pairs of vertex indices, or from pairs of names. Names take the order of `labels`; without `labels`
   * the graph has no sequence of its own. Takes O(N + M) time.
   */
  static fromEdges(edges: Iterable<ArrayLike<number | string>>, options: GraphOptions = {}): Graph {
    checkOptions("Graph.fromEdges", options, RULES);
    if (typeof edges !== "object" || typeof edges?.[Symbol.iterator] !== "function") {
      throw new UsageError(`The edges must be an array of pairs, not ${quote(edges)}.`);
    }
    const sources: (number | string)[] = [], targets: (number | string)[] = [];
    for (const edge of edges) {
      if (!isList(edge) || edge.length !== 2) {
        throw new SeqlocError(`Edge ${sources.length} is not a pair of vertices. Weights go in the option weights.`);
      }
      sources.push(edge[0] as number | string);
      targets.push(edge[1] as number | string);
    }
    if (typeof sources[0] !== "string") {
      const labels = Array.from(options.labels ?? [], String);
      const numbers = labels.every((label) => /^\d+$/.test(label)) && labels.some((label, v) => label !== String(v));
      return construct({
        ...checkedParts(sources, targets, options),
        notices: numbers && sources.length > 0 ? [NUMBERS_AS_LABELS] : [],
      });
    }
    return construct(namedParts(sources, targets, options));
  }

  /** A graph from the first and the second ends of its edges, which are copied. Takes O(N + M) time. */
  static fromArrays(sources: ArrayLike<number>, targets: ArrayLike<number>, options: GraphOptions = {}): Graph {
    checkOptions("Graph.fromArrays", options, RULES);
    checkValue("The sources", sources, LIST);
    checkValue("The targets", targets, LIST);
    return construct(checkedParts(sources, sized("targets", targets, sources.length), options));
  }

  /** The name of each vertex, if the vertices have names other than their indices. */
  get labels(): readonly string[] | undefined {
    if (typeof this.#labels === "function") this.#labels = this.#labels();
    return this.#labels && Object.freeze(this.#labels);
  }

  /** The edges as pairs of vertex indices, in a new array. */
  edges(): [number, number][] {
    return Array.from(this.sources, (source, edge) => [source, this.targets[edge]]);
  }

  /** A vertex's neighbours, rising and without itself. On a directed graph, by default those that its edges lead to. */
  neighbors(vertex: number, direction: Direction = "out"): number[] {
    checkVertex(this, vertex);
    checkValue("The direction", direction, DIRECTION);
    const { offsets, neighbors } = sortedLists(this, direction);
    return Array.from(neighbors.subarray(offsets[vertex], offsets[vertex + 1]));
  }

  /** Whether an edge runs from one vertex to another. Takes O(log N) time, or O(M) for a loop. */
  hasEdge(from: number, to: number): boolean {
    for (const vertex of [from, to]) checkVertex(this, vertex);
    if (from === to) return this.sources.some((u, edge) => u === from && this.targets[edge] === to);
    return findArc(sortedLists(this, "out"), from, to) >= 0;
  }

  /** The first vertex that has this label. */
  vertex(label: string): number {
    const { labels = [] } = this;
    if (!this.labels) throw new SeqlocError("The graph has no labels. Its vertices are their indices.");
    const found = cached(this, "by label", () => new Map(labels.map((own, v): [string, number] => [own, v]).reverse()))
      .get(String(label));
    if (found === undefined) {
      throw new SeqlocError(
        `No vertex has the label ${quote(label)}.${suggestion(String(label), labels.slice(0, 50_000))}`,
      );
    }
    return found;
  }

  /** A one-line description. */
  toString(): string {
    const kind = `${
      this.twoMode
        ? `two-mode, ${this.twoMode.rows} × ${this.twoMode.columns}`
        : this.directed
        ? "directed"
        : "undirected"
    }${this.weights ? ", weighted" : ""}`;
    return `Graph: ${countedVertices(this.vertexCount)}, ${counted(this.edgeCount, "edge")} (${kind})`;
  }
}

Object.defineProperty(Graph.prototype, DISPLAY, {
  value(this: Graph): Record<string, string> {
    const names = Object.keys(this.attributes).join(", ") || "none";
    const yes = (fact: unknown): string => fact ? "yes" : "no";
    return tableBundle({
      rows: [
        ["vertices", "edges", "directed", "weighted", "vertex attributes"],
        [grouped(this.vertexCount), grouped(this.edgeCount), yes(this.directed), yes(this.weights), names],
      ],
      notes: this.notices,
    });
  },
});

/** A graph that takes over its arrays, unchecked and uncopied. */
export function adopt(parts: GraphParts): Graph {
  return construct(parts);
}

/** The parts of a graph, to be changed and adopted again. */
export function partsOf(graph: Graph): GraphParts {
  return { ...graph, labels: (): readonly string[] | undefined => graph.labels, record: recordOf(graph) };
}

/** What the graph came from. */
export function recordOf(graph: Graph): GraphRecord {
  return readRecord(graph);
}

/** A copy for which no neighbour lists are built yet, so that timed work pays for those it needs. */
export function uncached(graph: Graph): Graph {
  return adopt(partsOf(graph));
}

export function checkGraph(graph: unknown): asserts graph is Graph {
  if (graph instanceof Graph) return;
  throw new UsageError(`Expected a Graph, not ${quote(graph)}. Make one with readGraph or Graph.fromEdges.`);
}

export function checkVertex(graph: Graph, vertex: unknown, name = "The vertex"): void {
  if (graph.vertexCount === 0) throw new SeqlocError("The graph has no vertices.");
  checkValue(name, vertex, integer(0, graph.vertexCount - 1));
}

/** A vertex attribute, or an error that lists the ones there are. */
export function attributeOf(graph: Graph, name: string): readonly unknown[] {
  if (Object.hasOwn(graph.attributes, name)) return graph.attributes[name];
  const names = Object.keys(graph.attributes).map(quote).join(", ");
  const wayOut = names ? `It has: ${names}.` : "It has none: give a vertex table with the option nodes (--nodes).";
  throw new SeqlocError(
    `The graph has no vertex attribute ${quote(name)}.${suggestion(name, Object.keys(graph.attributes))} ${wayOut}`,
  );
}

function sized<T>(name: string, values: ArrayLike<T>, length: number): ArrayLike<T> {
  checkValue(`The ${name}`, values, LIST);
  if (values.length !== length) throw new SeqlocError(`Expected ${length} ${name}, but got ${values.length}.`);
  return values;
}

export function copiedColumns(columns: GraphOptions["attributes"] = {}, length: number): Attributes {
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [
      name,
      Object.freeze(Array.from(sized(`values of ${quote(name)}`, values, length), (value) => value ?? null)),
    ]),
  );
}

function namedParts(sources: unknown[], targets: unknown[], options: GraphOptions): GraphParts {
  const labels = Array.from(options.labels ?? [], String);
  const index = new Map(labels.map((label, vertex) => [label, vertex]));
  if (index.size < labels.length) throw new SeqlocError("Labels repeat, so edges cannot name them. Use indices.");
  const vertexOf = (end: unknown, edge: number): number => {
    if (typeof end !== "string") throw new SeqlocError(`Edge ${edge} mixes an index with names. Use one kind.`);
    if (!index.has(end)) {
      if (options.labels) throw new SeqlocError(`Edge ${edge} names ${quote(end)}, which is not among the labels.`);
      index.set(end, labels.push(end) - 1);
    }
    return index.get(end)!;
  };
  for (let edge = 0; edge < sources.length; edge++) {
    sources[edge] = vertexOf(sources[edge], edge);
    targets[edge] = vertexOf(targets[edge], edge);
  }
  return { ...checkedParts(sources, targets, { ...options, labels }), ordered: options.labels !== undefined };
}

function checkedParts(sources: ArrayLike<unknown>, targets: ArrayLike<unknown>, options: GraphOptions): GraphParts {
  const edgeCount = sources.length;
  const declared = options.vertices ?? options.labels?.length;
  checkSize(declared ?? 0, edgeCount);
  const bound = declared ?? MAX_VERTICES;
  let largest = -1;
  const copied = (ends: ArrayLike<unknown>): Uint32Array => {
    const copy = new Uint32Array(edgeCount);
    for (let edge = 0; edge < edgeCount; edge++) {
      const end = ends[edge] as number;
      if (!Number.isInteger(end) || end < 0 || end >= bound) {
        throw new SeqlocError(
          `Edge ${edge} has the end ${quote(end)}, but a vertex is a whole number from 0 to ${grouped(bound - 1)}.`,
        );
      }
      if (end > largest) largest = end;
      copy[edge] = end;
    }
    return copy;
  };
  const ends = { sources: copied(sources), targets: copied(targets) };
  const vertexCount = declared ?? largest + 1;
  const weights = options.weights && Float64Array.from(sized("weights", options.weights, edgeCount), (weight, edge) => {
    if (Number.isFinite(weight)) return weight;
    throw new SeqlocError(`Edge ${edge} has the weight ${quote(weight)}, which is not a finite number.`);
  });
  return {
    ...ends,
    vertexCount,
    weights,
    directed: options.directed,
    labels: options.labels && Array.from(sized("labels", options.labels, vertexCount), String),
    attributes: copiedColumns(options.attributes, vertexCount),
    edgeAttributes: copiedColumns(options.edgeAttributes, edgeCount),
  };
}
