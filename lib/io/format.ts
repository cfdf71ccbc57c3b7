/** What the file formats share: their options, and the shape of a row in their table. */
import type { Graph, GraphParts } from "../graph/graph.ts";
import type { Chunks } from "./files.ts";
import type { Source } from "./source.ts";

/** Options of {@link readGraph} and {@link parseGraph}. docs/formats.md has the rules. */
export interface ReadOptions {
  /** The format's name. Default: found from the content and the extension. */
  format?: string;
  /** Whether the edges have a direction. Default: what the file says, or else false. */
  directed?: boolean;
  /** Whether to refuse a file without weights. Weights are read either way. */
  weighted?: boolean;
  /** The number of vertices. The ids of an edge list are then 0-based indices. */
  vertices?: number;
  /** What the ids of an edge list are: 0-based indices, whole numbers to be sorted, or names. Default: found out. */
  ids?: "index" | "numeric" | "names";
  /** The path of a vertex table, which declares the vertices, their order, labels and attributes. */
  nodes?: string | URL;
  /** Whether a table's first row is a header. Default: found out. */
  header?: boolean;
  /** What separates a table's cells. Default: found out. */
  delimiter?: string;
  /** The text encoding, such as "shift_jis". Default: UTF-8, -16 or -32, or else Windows-1252. */
  encoding?: string;
  /** The name of a workbook's sheet. Default: the first. */
  sheet?: string;
}

/** What a reader is told. */
export interface Reading extends ReadOptions {
  /** Whether whole-number ids are indices, as they are beside a rank file. Names stay names. */
  preferIndices?: boolean;
}

/** What a reader found. `directed` stays undefined where the file does not say. */
export interface Found extends GraphParts {
  /** The line on which a vertex is first named. */
  lineOf?(vertex: number): number;
  /** Whether an edge stands for both of its directions, as in a symmetric matrix. */
  symmetric?: boolean;
}

export type Feature =
  | "direction"
  | "weights"
  | "labels"
  | "attributes"
  | "edgeAttributes"
  | "loops"
  | "repeats"
  | "origin";

export const EVERYTHING: readonly Feature[] = [
  "direction",
  "weights",
  "labels",
  "attributes",
  "edgeAttributes",
  "loops",
  "repeats",
  "origin",
];

/** What a writer is told, and where it notes what it cannot keep. */
export interface Writing {
  extension: string;
  notices: string[];
  /** Whether a vertex table is written too, which keeps the vertices, their labels and their attributes. */
  withTable: boolean;
  /** A remark for the top of the file, if the format `holds` the origin of its numbering. */
  mark?: string;
}

/** A row of the table of formats. */
export interface Format {
  extensions: readonly string[];
  /** Whether the content is unmistakably of this format. */
  recognizes?(source: Source): boolean;
  read(source: Source, options: Reading): Found | Promise<Found>;
  /** The writer gets a graph from which all other features have been taken, each with a notice. */
  holds?: readonly Feature[];
  /** Whether it names the vertices in its edges alone, and so declares no order of them. */
  listsNames?: boolean;
  write?(graph: Graph, writing: Writing): Chunks | Promise<Chunks>;
}
