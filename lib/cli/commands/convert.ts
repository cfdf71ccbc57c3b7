import { recordOf } from "../../graph/graph.ts";
import { writableFormat } from "../../io/formats.ts";
import type { Command } from "../command.ts";
import { AS_MATRIX, INPUT_FLAGS, inputGraph, OUTPUT_FLAGS, outputGraph } from "../input.ts";

export const CONVERT: Command = {
  summary: "write a graph in another format",
  usage: "IN OUT",
  examples: ["convert edges.xlsx graph.graphml", "convert graph.gml edges.csv --nodes-out vertices.csv"],
  flags: { ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  common: ["nodes", "directed"],
  async run([path, output], values, terminal) {
    const { listsNames } = writableFormat(output, values.to);
    const graph = await inputGraph(path, values);
    await outputGraph(
      graph,
      output,
      values,
      terminal,
      listsNames && recordOf(graph).matrix && !values.to ? [AS_MATRIX] : [],
    );
  },
};
