import { lineError, SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { counted, quote } from "../base/text.ts";
import { isMissingMark } from "../base/values/missing.ts";
import { EdgeBuffer } from "../graph/edge_buffer.ts";
import { checkLimit } from "../graph/limits.ts";
import { Columns, MAX_NAMES } from "./columns.ts";
import type { Found } from "./format.ts";
import { isInfinite, toNumber } from "./numbers.ts";
import type { Source } from "./source.ts";

/** A line, or words for a place in something that has no lines. */
type Place = number | string;

export type Entries = [string, unknown][];

function errorAt(place: Place, message: string): SeqlocError {
  return typeof place === "number" ? lineError(place, message) : new SeqlocError(`${place}: ${message}`);
}

const isScalar = (value: unknown): boolean => typeof value === "string" || typeof value === "number";

/** NaN if it is marked as missing, and undefined if it is no number at all. */
export function weightIn(given: unknown): number | undefined {
  const text = given === null ? "" : isScalar(given) ? String(given).trim() : "{}";
  if (isInfinite(text)) return Infinity;
  return isMissingMark(text) ? NaN : Number.isNaN(toNumber(text)) ? undefined : toNumber(text);
}

/** Gathers a graph whose vertices are declared with ids and attributes, and whose edges name those ids. */
export class Collector {
  readonly #vertices = new Map<string, number>();
  readonly #vertexColumns = new Columns();
  readonly #edges: { place: Place; source: string; target: string; entries: Entries; directed?: boolean }[] = [];

  /** The source counts the memory. Every reader must give it, since defaults let a few bytes stand for gigabytes. */
  constructor(readonly source: Pick<Source, "expand">) {}

  #id(place: Place, what: string, id: unknown): string {
    if (id === undefined || id === null) throw errorAt(place, `the ${what} is missing.`);
    return typeof id === "object" ? JSON.stringify(id) : String(id);
  }

  /** Returns the vertex's index. */
  vertex(place: Place, id: unknown, entries: Entries = []): number {
    const key = this.#id(place, "vertex's id", id), vertex = this.#vertices.size;
    if (this.#vertices.has(key)) throw errorAt(place, `the vertex id ${quote(key)} is declared twice.`);
    checkLimit(vertex + 1, MAX_NAMES, "declared vertices");
    this.#vertices.set(key, vertex);
    this.describe(vertex, entries);
    return vertex;
  }

  describe(vertex: number, entries: Entries): void {
    this.source.expand(120 * entries.length, "attributes");
    this.#vertexColumns.set(vertex, entries);
  }

  /** An edge may come before its vertices, and may have a direction of its own. */
  edge(place: Place, from: unknown, to: unknown, entries: Entries, directed?: boolean): void {
    const source = this.#id(place, "edge's source", from), target = this.#id(place, "edge's target", to);
    this.source.expand(300 + 120 * entries.length, "edges and their attributes");
    this.#edges.push({ place, source, target, entries, directed });
  }

  finish(declared: boolean | undefined, notices: Notice[]): Found {
    const directed = this.#edges.some((edge) => edge.directed) || declared;
    const has = (name: string): boolean => this.#edges.some(({ entries }) => entries.some(([key]) => key === name));
    // Newman's GML files and d3's examples call the weight "value".
    const valued = this.#edges.every(({ entries }) =>
      entries.some(([key, v]) => key === "value" && typeof v === "number")
    );
    const weightKey = ["weight", "Weight"].find(has) ?? (valued ? "value" : undefined);
    const edges = new EdgeBuffer(this.#edges.length), edgeColumns = new Columns();
    let mirrored = 0, unweighted = 0;
    for (const edge of this.#edges) {
      const { place, entries } = edge,
        [u, v] = [edge.source, edge.target].map((id) => {
          if (this.#vertices.has(id)) return this.#vertices.get(id)!;
          throw errorAt(place, `the edge names the vertex ${quote(id)}, which is not declared.`);
        });
      const given = entries.find(([key]) => key === weightKey)?.[1];
      const weight = given === undefined ? undefined : weightIn(given);
      if (given !== undefined && weight === undefined) {
        throw errorAt(place, `the weight ${quote(given)} is not a number.`);
      }
      if (weightKey && weight === undefined) unweighted++;
      const bothWays = directed && !(edge.directed ?? declared) && u !== v;
      if (bothWays) mirrored++;
      for (const [source, target] of bothWays ? [[u, v], [v, u]] : [[u, v]]) {
        edgeColumns.set(edges.count, entries.filter(([key]) => key !== weightKey));
        edges.add(source, target, weight);
      }
    }
    if (unweighted > 0) {
      notices.push(`A weight of 1, the usual default, is given to ${counted(unweighted, "edge")} without one.`);
    }
    if (mirrored > 0) notices.push(noteMirrored(mirrored));
    const ids = [...this.#vertices.keys()], numbered = ids.every((id, v) => id === String(v) || id === `n${v}`);
    // Ids that are names themselves leave "name" as an attribute.
    const names = this.#vertexColumns.take("label", isScalar) ??
      (ids.every((id) => /^n?\d+$/.test(id)) ? this.#vertexColumns.take("name", isScalar) : undefined);
    const labels = names ? ids.map((id, v) => String(names[v] ?? "") || id) : numbered ? undefined : ids;
    return {
      vertexCount: ids.length,
      ...edges.finish(),
      directed,
      labels: labels?.some((label, v) => label !== String(v)) ? labels : undefined,
      attributes: this.#vertexColumns.finish(ids.length),
      edgeAttributes: edgeColumns.finish(edges.count),
    };
  }
}

export const NESTED =
  "The graph is nested. Each container is kept as a vertex beside those in it, and is not joined to them.";

export function noteMirrored(count: number): string {
  return `The graph mixes edges with and without direction, so ${counted(count, "undirected edge")} now run both ways.`;
}
