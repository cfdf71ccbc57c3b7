/** Node-link JSON, as d3, networkx and graphology write it. */
import { lineError, SeqlocError, UsageError } from "../../base/errors.ts";
import { isRecord } from "../../base/options.ts";
import { printable, quote } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { Collector, type Entries } from "../collector.ts";
import { MAX_NESTING } from "../columns.ts";
import { countRepeats, distinctLabels, entriesAt, weightNames, writableColumns } from "../describe.ts";
import { EVERYTHING, type Format, type Found } from "../format.ts";
import { lineAt } from "../source.ts";
import { cellText } from "../tables/csv.ts";
import { readTable } from "../tables/read_table.ts";
import { rowsInMemory, toRow } from "../tables/rows.ts";
import { isCx2, isCytoscapeJs, readCx2, readCytoscapeJs } from "./cytoscape.ts";

type Item = Record<string, unknown>;

/** JSON.parse, with a limit on nesting, with Python's NaN as null, and with ids too long for a double kept as text. */
export function parseJson(text: string): unknown {
  let depth = 0;
  const safe = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]|-?\d[\d.eE+-]*|NaN|-?Infinity/g, (token, index) => {
    if ((token === "[" || token === "{") && ++depth > MAX_NESTING) {
      throw lineError(lineAt(text, index), `values are nested past the limit of ${MAX_NESTING}.`);
    }
    if (token === "]" || token === "}") depth--;
    if (token.length > 15 && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))) return `"${token}"`;
    return token === "NaN" || token === "Infinity" || token === "-Infinity" ? "null" : token;
  });
  try {
    return JSON.parse(safe);
  } catch (error) {
    const { message } = error as Error, position = /position (\d+)/.exec(message)?.[1];
    // Without a position, the engine quotes the ten characters on each side of the fault.
    const around = /, \.*"(.*)"\.* is not valid/s.exec(message)?.[1];
    const index = position
      ? Number(position)
      : around
      ? safe.indexOf(around) + around.length / 2
      : safe.trimEnd().length;
    const cause = printable(message.replace(/( in JSON)? at position.*|, \.*".*/s, ""));
    throw lineError(lineAt(safe, index), `the JSON is faulty or cut short: ${cause}.`);
  }
}

/** graphology keeps an item's attributes in an object of their own; the others keep them beside its id. */
function attributesOf(item: Item, ...taken: string[]): Entries {
  const others = Object.keys(item).filter((key) => ![...taken, "key", "undirected", "attributes"].includes(key));
  if (isRecord(item.attributes) && others.length === 0) return Object.entries(item.attributes);
  return Object.entries(item).filter(([key]) => !taken.includes(key));
}

export function readNodeLink(data: unknown, notices: string[]): Found {
  const links = isRecord(data) ? data.links ?? data.edges : undefined;
  if (!isRecord(data) || !Array.isArray(data.nodes) || !Array.isArray(links)) {
    throw new SeqlocError('Node-link JSON needs an object with the arrays "nodes" and "links" (or "edges").');
  }
  const nodes = data.nodes.map((node): Item => isRecord(node) ? node : { id: node }), collector = new Collector();
  const edges = links.map((link): Item =>
    isRecord(link) ? link : Array.isArray(link) ? { source: link[0], target: link[1] } : {}
  );
  const [from, to] = edges.length > 0 && "from" in edges[0] && !("source" in edges[0])
    ? ["from", "to"]
    : ["source", "target"];
  // In d3's older files, and in networkx's, links give positions in the list of nodes.
  const named = ["id", "key", "name"].find((key) => nodes.some((node) => key in node));
  const numeric = (id: unknown): boolean => typeof id === "number" || (named !== "name" && /^-?\d+$/.test(String(id)));
  const positional = edges.length > 0 && edges.every((edge) => Number.isInteger(edge[from])) &&
    nodes.every((node) => named === undefined || !numeric(node[named]));
  const idKey = positional ? undefined : named;
  nodes.forEach((node, index) => {
    const label: Entries = positional && named === "id" && !("label" in node) ? [["label", node.id]] : [];
    collector.vertex(`node ${index}`, idKey ? node[idKey] : index, [...label, ...attributesOf(node, idKey ?? "id")]);
  });
  const type = isRecord(data.options) ? data.options.type ?? "mixed" : undefined;
  // A running d3 simulation replaces each end by its node.
  const end = (value: unknown): unknown => isRecord(value) ? value[idKey ?? "index"] : value;
  edges.forEach((edge, index) => {
    const entries = attributesOf(edge, from, to, ...type || data.multigraph ? ["key", "undirected"] : []);
    collector.edge(
      `edge ${index}`,
      end(edge[from]),
      end(edge[to]),
      entries,
      type === "mixed" ? !edge.undirected : undefined,
    );
  });
  const declared = typeof data.directed === "boolean" ? data.directed : undefined;
  return collector.finish(type ? type === "directed" : declared, notices);
}

type Id = string | number;

interface Described {
  nodes: { id: Id; attributes: Item }[];
  edges: { source: Id; target: Id; attributes: Item }[];
}

/** Each vertex's and each edge's id and attributes. Labels serve as ids where they can. */
function describe(graph: Graph, notices: string[], reserved: string[]): Described {
  const ids = distinctLabels(graph), { labels, weights } = graph, idOf = (v: number): Id => ids?.[v] ?? v;
  const takesName = !labels || ids?.every((id) => /^n?\d+$/.test(id));
  const vertexColumns = writableColumns(
    graph.attributes,
    [...reserved, "label", ...takesName ? ["name"] : []],
    notices,
  );
  const edgeColumns = writableColumns(graph.edgeAttributes, [...reserved, ...weightNames(graph)], notices);
  if (labels && (!ids || ids.some((id, v) => id === `n${v}`))) vertexColumns.unshift(["label", labels]);
  if (weights) edgeColumns.unshift(["weight", Array.from(weights)]);
  return {
    nodes: Array.from({ length: graph.vertexCount }, (_, v) => ({
      id: idOf(v),
      attributes: Object.fromEntries(entriesAt(vertexColumns, v)),
    })),
    edges: Array.from(graph.sources, (u, edge) => ({
      source: idOf(u),
      target: idOf(graph.targets[edge]),
      attributes: Object.fromEntries(entriesAt(edgeColumns, edge)),
    })),
  };
}

/** What graphology's `export` returns and its `import` takes. */
export interface Serialized {
  options: { type: "directed" | "undirected"; multi: boolean; allowSelfLoops: boolean };
  nodes: { key: string; attributes: Item }[];
  edges: { source: string; target: string; attributes: Item }[];
}

export function serialize(graph: Graph, notices: string[]): Serialized {
  const { nodes, edges } = describe(graph, notices, []);
  return {
    options: { type: graph.directed ? "directed" : "undirected", multi: countRepeats(graph) > 0, allowSelfLoops: true },
    nodes: nodes.map(({ id, attributes }) => ({ key: String(id), attributes })),
    edges: edges.map(({ source, target, attributes }) => ({
      source: String(source),
      target: String(target),
      attributes,
    })),
  };
}

/** One item of each array on a line. */
function* writeObject(data: object): Generator<string> {
  let separator = "{\n";
  for (const [key, value] of Object.entries(data)) {
    yield `${separator}  "${key}": ${Array.isArray(value) ? "[" : JSON.stringify(value)}`;
    separator = ",\n";
    if (!Array.isArray(value)) continue;
    for (const [i, item] of value.entries()) yield `${i > 0 ? "," : ""}\n    ${JSON.stringify(item)}`;
    yield "\n  ]";
  }
  yield "\n}\n";
}

export const NODE_LINK: Format = {
  extensions: ["json", "cyjs", "cx2"],
  recognizes: ({ head }) => /^\s*(\{\s*"|\[\s*[[{])/.test(head),
  read(source, options) {
    const data = parseJson(source.text);
    if (isCx2(data)) return readCx2(data, source.notices);
    if (isCytoscapeJs(data)) return readCytoscapeJs(data, source.notices);
    if (!Array.isArray(data)) return readNodeLink(data, source.notices);
    // An array of rows, or of records, is a table whose "lines" are its rows.
    const keys = isRecord(data[0]) ? Object.keys(data[0]) : undefined;
    const cells = data.map((item) => keys ? keys.map((key) => item?.[key]) : [item].flat());
    const rows = [...keys ? [keys] : [], ...cells].map((row, i) => toRow(i + 1, row.map(cellText)));
    return readTable(source, rowsInMemory(rows.filter((row) => row !== undefined)), {
      ...keys && { header: true },
      ...options,
    });
  },
  holds: EVERYTHING,
  write(graph, { notices, mark, extension }) {
    if (/^c[xy]/.test(extension)) {
      throw new UsageError(`Cannot write the format ${quote(extension)}. Cytoscape opens GraphML.`);
    }
    const { nodes, edges } = describe(graph, notices, ["id", "source", "target", "key", "attributes", "undirected"]);
    const flat = <T extends { attributes: object }>({ attributes, ...own }: T): object => ({ ...own, ...attributes });
    const multigraph = countRepeats(graph) > 0, { directed } = graph;
    // d3 wants "links", and networkx since 3.6 wants "edges".
    const links = edges.map(flat);
    return writeObject({ directed, multigraph, graph: { comment: mark }, nodes: nodes.map(flat), links, edges: links });
  },
};

export const GRAPHOLOGY: Format = {
  extensions: [],
  read: NODE_LINK.read,
  holds: EVERYTHING,
  write: (graph, { notices, mark }) =>
    writeObject({ ...mark && { attributes: { comment: mark } }, ...serialize(graph, notices) }),
};
