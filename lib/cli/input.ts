/** The flags and the steps that commands share. */
import { SeqlocError } from "../base/errors.ts";
import { FLAG, integer, oneOf, SEED, TEXT } from "../base/options.ts";
import { adopt, type Graph, partsOf } from "../graph/graph.ts";
import { loadNetwork, NETWORKS } from "../io/load_network.ts";
import { readGraphFile } from "../io/read_graph.ts";
import { openSequence, SEQUENCE_FORMAT } from "../io/sequence_files.ts";
import { writeGraph } from "../io/write_graph.ts";
import { ORDER_RULES } from "../orderings/ordering.ts";
import { WORK_RULES } from "../parallel/run_samples.ts";
import { type Terminal, toJson } from "./command.ts";
import { flag, type Flags, flagsFrom, pickValues, type Values } from "./flags.ts";

export const COMMON_FLAGS: Flags = {
  json: flag(FLAG, undefined, "print the result as JSON"),
  seed: flag(SEED, "N", "the seed of everything random (1)"),
  threads: flag(WORK_RULES.threads, "N", "the most threads to use (all cores)"),
  multigraph: flag(FLAG, undefined, "keep repeated edges"),
};

const READING: Flags = {
  format: flag(TEXT, "NAME", "the input's format, if it cannot be found out"),
  nodes: flag(TEXT, "FILE", "a vertex table: the vertices, their order, labels and attributes"),
  directed: flag(FLAG, undefined, "edges have a direction", { short: "d" }),
  weighted: flag(FLAG, undefined, "use the weights"),
  vertices: flag(integer(0), "N", "the number of vertices; ids are then 0-based indices"),
  ids: flag(oneOf(["index", "numeric", "names"]), "KIND", "what an edge list's ids are: index, numeric or names"),
  header: flag(FLAG, undefined, "a table's first row is a header (--no-header: it is not)"),
  delimiter: flag(TEXT, "CHAR", "what separates a table's cells"),
  encoding: flag(TEXT, "NAME", "the text encoding, such as shift_jis"),
  sheet: flag(TEXT, "NAME", "the sheet of a workbook"),
};

export const INPUT_FLAGS: Flags = { ...READING, ...COMMON_FLAGS };

export const OUTPUT_FLAGS: Flags = {
  to: flag(TEXT, "NAME", "the output's format, if its extension does not say"),
  nodesOut: flag(TEXT, "FILE", "write a vertex table too"),
};

export const ORDERING_FLAGS: Flags = flagsFrom(ORDER_RULES);

export const SEQUENCE_FLAGS: Flags = {
  sequenceFormat: flag(SEQUENCE_FORMAT, "NAME", "rank, lo, so, labels or csv, if it cannot be found out"),
};

export const PLOT_FLAGS: Flags = { plot: flag(TEXT, "FILE", "save a figure: .png, .svg, .pdf, .html or .vl.json") };

/** The graph in a file or, if there is no such file, the bundled network of that name. */
export async function inputGraph(path: string, values: Values, besideRanks = false): Promise<Graph> {
  const options = pickValues(values, READING);
  if (options.delimiter === "\\t" || options.delimiter === "tab") options.delimiter = "\t";
  try {
    return await readGraphFile(path, options, besideRanks);
  } catch (error) {
    const missing = (error as { cause?: { code?: string } }).cause?.code === "ENOENT";
    if (!missing || !Object.hasOwn(NETWORKS, path)) throw error;
    const unused = Object.keys(options).find((key) => key !== "directed" && key !== "weighted");
    if (unused) throw new SeqlocError(`${path} is a bundled network, to which --${unused} does not apply.`);
    const network = await loadNetwork(path);
    return adopt({ ...partsOf(network), directed: options.directed ?? network.directed });
  }
}

/** A graph and, if a path is given, its sequence. Beside a rank file, the graph's ids are indices. */
export async function inputGraphAndSequence(
  path: string,
  sequencePath: string | undefined,
  values: Values,
): Promise<[Graph, Uint32Array?]> {
  if (sequencePath === undefined) return [await inputGraph(path, values)];
  const file = await openSequence(sequencePath, { format: values.sequenceFormat, encoding: values.encoding });
  const graph = await inputGraph(path, values, file.indexed);
  return [graph, await file.resolve(graph)];
}

export async function outputGraph(graph: Graph, path: string, values: Values, terminal: Terminal): Promise<void> {
  const notices = [...graph.notices, ...await writeGraph(graph, path, { format: values.to, nodes: values.nodesOut })];
  terminal.notify(notices);
  const { vertexCount: vertices, edgeCount: edges, directed } = graph;
  if (values.json && path !== "-") await terminal.print(toJson({ file: path, vertices, edges, directed, notices }));
}
