import { adopt, partsOf } from "../../graph/graph.ts";
import { relabel } from "../../graph/relabel.ts";
import { extensionOf } from "../../io/files.ts";
import { formatOfExtension } from "../../io/formats.ts";
import { writableFormat } from "../../io/write_graph.ts";
import type { Command } from "../command.ts";
import { INPUT_FLAGS, inputGraphAndSequence, OUTPUT_FLAGS, outputGraph, SEQUENCE_FLAGS } from "../input.ts";

export const RELABEL: Command = {
  summary: "write the sorted edge list under a new numbering",
  usage: "FILE RANK OUTPUT",
  flags: { ...SEQUENCE_FLAGS, ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  async run([path, ranks, output], values, terminal) {
    const to = values.to ?? (formatOfExtension(extensionOf(output)) ? undefined : "edgelist");
    const { listsNames } = writableFormat(output, to),
      [graph, sequence] = await inputGraphAndSequence(path, ranks, values);
    const parts = partsOf(relabel(graph, sequence!));
    // A list of edges would show the labels in place of the new numbers.
    const labels = listsNames && values.nodesOut === undefined ? undefined : parts.labels;
    await outputGraph(adopt({ ...parts, labels, notices: graph.notices }), output, { ...values, to }, terminal);
  },
};
