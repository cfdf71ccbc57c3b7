/** Graphs as objects with lists of nodes and links, in JSON or from graphology. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { isRecord } from "../base/options.ts";
import type { Graph } from "../graph/graph.ts";
import { Collector, type Entries } from "./collector.ts";
import { countRepeats, distinctLabels, entriesAt, weightNames, writableColumns } from "./describe.ts";
import type { Found } from "./format.ts";
import type { Source } from "./source.ts";

type Item = Record<string, unknown>;

/** graphology keeps an item's attributes in an object of their own; the others keep them beside its id. */
function attributesOf(item: Item, ...taken: string[]): Entries {
  const others = Object.keys(item).filter((key) => ![...taken, "key", "undirected", "attributes"].includes(key));
  if (isRecord(item.attributes) && others.length === 0) return Object.entries(item.attributes);
  return Object.entries(item).filter(([key]) => !taken.includes(key));
}

export function readNodeLink(data: unknown, source: Pick<Source, "expand" | "notices">): Found {
  const links = isRecord(data) ? data.links ?? data.edges : undefined;
  if (!isRecord(data) || !Array.isArray(data.nodes) || !Array.isArray(links)) {
    throw new SeqlocError('Node-link JSON needs an object with the arrays "nodes" and "links" (or "edges").');
  }
  const nodes = data.nodes.map((node): Item => isRecord(node) ? node : { id: node }), collector = new Collector(source);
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
  return collector.finish(type ? type === "directed" : declared, source.notices);
}

type Id = string | number;

interface Described {
  nodes: { id: Id; attributes: Item }[];
  edges: { source: Id; target: Id; attributes: Item }[];
}

/** Each vertex's and each edge's id and attributes. Labels serve as ids where they can. */
export function describe(graph: Graph, notices: Notice[], reserved: string[]): Described {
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

export function serialize(graph: Graph, notices: Notice[]): Serialized {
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
