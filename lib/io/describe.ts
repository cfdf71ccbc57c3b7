/** What the writers share. */
import type { Notice } from "../base/notices.ts";
import { quote } from "../base/text.ts";
import { adjacency } from "../graph/adjacency.ts";
import { adopt, type Attributes, type Graph, partsOf } from "../graph/graph.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { MAX_NAMES, uniqueNames } from "./columns.ts";

export type NamedColumns = [name: string, values: readonly unknown[]][];

/** The columns under names that the format allows and does not use itself. */
export function writableColumns(
  columns: Attributes,
  reserved: readonly string[],
  notices: Notice[],
  spell: (name: string) => string = (name) => name,
): NamedColumns {
  const names = Object.keys(columns), written = uniqueNames(names.map(spell), reserved);
  return names.map((name, i) => {
    if (written[i] !== name) notices.push(`The attribute ${quote(name)} is written as ${quote(written[i])}.`);
    return [written[i], columns[name]];
  });
}

/** The values that one vertex or edge has. */
export function entriesAt(columns: NamedColumns, row: number): [string, unknown][] {
  return columns.filter(([, values]) => values[row] !== null).map(([name, values]) => [name, values[row]]);
}

/** The labels, if they tell the vertices apart. */
export function distinctLabels(graph: Graph): readonly string[] | undefined {
  // No Set holds more, and the labels may be yet to be made.
  const labels = graph.vertexCount <= MAX_NAMES ? graph.labels : undefined;
  return labels && new Set(labels).size === labels.length ? labels : undefined;
}

/** The number of edges that repeat an earlier one. */
export function countRepeats(graph: Graph): number {
  const loops = new Set(graph.sources.filter((v, edge) => v === graph.targets[edge])).size;
  const pairs = graph.directed
    ? adjacency(graph, "out").neighbors
    : undirectedEdges(graph.weights ? adopt({ ...partsOf(graph), weights: undefined }) : graph).sources;
  return graph.edgeCount - pairs.length - loops;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

/** Undoes the character references of GML and Pajek strings. */
export function unescapeReferences(text: string, named: (entity: string) => string = (entity) => entity): string {
  return text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi, (whole, decimal, hex, name) => {
    if (name) return Object.hasOwn(ENTITIES, name.toLowerCase()) ? ENTITIES[name.toLowerCase()] : named(whole);
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Writes the characters that a global Unicode pattern matches as references. */
export function escapeReferences(text: string, pattern: RegExp): string {
  return text.replace(pattern, (c) => c === "&" ? "&amp;" : c === '"' ? "&quot;" : `&#${c.codePointAt(0)};`);
}

/** The names under which an edge attribute would be read back as the weight. */
export function weightNames({ weights }: Graph): string[] {
  return weights ? ["weight"] : ["weight", "Weight", "value"];
}
