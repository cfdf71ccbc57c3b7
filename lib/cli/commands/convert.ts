import { writableFormat } from "../../io/write_graph.ts";
import type { Command } from "../command.ts";
import { INPUT_FLAGS, inputGraph, OUTPUT_FLAGS, outputGraph } from "../input.ts";

export const CONVERT: Command = {
  summary: "write a graph in another format",
  usage: "IN OUT",
  flags: { ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  async run([path, output], values, terminal) {
    writableFormat(output, values.to);
    await outputGraph(await inputGraph(path, values), output, values, terminal);
  },
};
