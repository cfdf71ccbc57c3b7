/** Sequences in files: ranks, GraphBrew's vertex lists, lists of labels, and tables of vertex and position. */
import { SeqlocError } from "../base/errors.ts";
import { checkOptions, checkValue } from "../base/options.ts";
import { gather, invert } from "../base/sorting.ts";
import { printable, quote } from "../base/text.ts";
import { type Axis, axisOf, lastingOrigin } from "../graph/axis.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { distinctLabels } from "./describe.ts";
import { extensionOf, PATH } from "./files.ts";
import { originalIds, SEQUENCE_FORMAT, type SequenceFileOptions, type SequenceFormat } from "./sequence_format.ts";
import { rowWriter } from "./write_csv.ts";
import { type Chunks, isStandardOutput, writeWhole } from "./write_file.ts";

/** Reads the sequence of a graph from a file. Read the graph with `ids: "index"` if its ids are a rank file's indices. */
export async function readSequence(
  path: string | URL,
  graph: Graph,
  options: SequenceFileOptions = {},
): Promise<Uint32Array> {
  checkGraph(graph);
  const { openSequence } = await import("./open_sequence.ts");
  return await (await openSequence(path, options)).resolve(graph);
}

/** The format in which a sequence is written to a path. */
export function sequenceFormatOf(path: string | URL, format?: SequenceFormat): SequenceFormat {
  return format ?? (["lo", "so", "labels", "csv"] as const).find((name) => name === extensionOf(path)) ?? "rank";
}

async function sequenceChunks(graph: Graph, axis: Axis, format: SequenceFormat, shown: boolean): Promise<Chunks> {
  const { sequence } = axis;
  const vertices = invert(sequence);
  const listed = format === "lo" || format === "so" ? gather(originalIds(graph), vertices) : vertices;
  if (format === "so") {
    const view = new DataView(new ArrayBuffer(4 * vertices.length));
    listed.forEach((v, i) => view.setInt32(4 * i, v, true));
    return [new Uint8Array(view.buffer)];
  }
  if (format !== "labels" && format !== "csv") {
    return Array.from(format === "rank" ? sequence : listed, (value) => `${value + Number(format === "perm1")}\n`);
  }
  // A row and a column may share a name, since the rows come first and a table of them says which is which.
  const shared = graph.labels && !distinctLabels(graph);
  const sideOf = (v: number): string => v < (graph.twoMode?.rows ?? Infinity) ? "row" : "column";
  if (
    shared &&
    (!graph.twoMode || new Set(graph.labels.map((label, v) => `${sideOf(v)} ${label}`)).size < graph.vertexCount)
  ) {
    throw new SeqlocError("Labels repeat, so they cannot name vertices. Write ranks.");
  }
  const row = await rowWriter();
  const nameOf = (v: number): string => shown ? printable(labelOf(graph, v)) : labelOf(graph, v);
  if (format === "csv") {
    const origin = [lastingOrigin(axis)].filter((name) => name !== "unknown");
    const header = row(["vertex", "position", ...origin.map(() => "origin"), ...shared ? ["side"] : []]);
    return [header, ...Array.from(vertices, (v, i) => row([nameOf(v), i, ...origin, ...shared ? [sideOf(v)] : []]))];
  }
  const broken = graph.labels?.find((label) => /[\n\r]/.test(label) || label.trim() === "");
  if (broken !== undefined) throw new SeqlocError(`The label ${quote(broken)} does not make one line. Write ranks.`);
  return Array.from(vertices, (v) => row([nameOf(v)]));
}

/** Writes a sequence of a graph, whole or not at all: as ranks, unless the extension or `format` says otherwise. */
export async function writeSequence(
  graph: Graph,
  sequence: ArrayLike<number>,
  path: string | URL,
  options: Pick<SequenceFileOptions, "format"> = {},
): Promise<void> {
  checkValue("The path", path, PATH);
  checkOptions("writeSequence", options, { format: SEQUENCE_FORMAT });
  const format = sequenceFormatOf(path, options.format);
  await writeWhole(path, await sequenceChunks(graph, axisOf(graph, sequence), format, isStandardOutput(path)));
}
