import { published } from "../../base/notices.ts";
import { provenanceOf } from "../../graph/axis.ts";
import { adopt, partsOf, recordOf } from "../../graph/graph.ts";
import { relabel } from "../../graph/relabel.ts";
import { extensionOf } from "../../io/files.ts";
import { formatOfExtension, writableFormat } from "../../io/formats.ts";
import { isWhole } from "../../io/tables/evidence.ts";
import type { Command } from "../command.ts";
import { AS_MATRIX, INPUT_FLAGS, inputGraphAndSequence, OUTPUT_FLAGS, outputGraph, SEQUENCE_FLAGS } from "../input.ts";

export const RELABEL: Command = {
  summary: "write the sorted edge list under a new numbering",
  usage: "FILE RANK OUTPUT",
  examples: ["relabel table.csv order.txt sorted.csv --to matrix"],
  flags: { ...SEQUENCE_FLAGS, ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  async run([path, ranks, output], values, terminal) {
    let to = values.to ?? (formatOfExtension(extensionOf(output)) ? undefined : "edgelist");
    let format = writableFormat(output, to);
    const [graph, sequence] = await inputGraphAndSequence(path, ranks, values, { exact: true });
    const dense = format.listsNames && recordOf(graph).matrix && !values.to;
    // A list of edges would not show the order of a table.
    if (dense && (graph.twoMode || graph.values)) format = writableFormat(output, to = "matrix");
    const sorted = relabel(graph, sequence!);
    const parts = { ...partsOf(sorted), notices: graph.notices };
    const remarks = [
      ...published(provenanceOf(sequence).notices ?? []),
      ...dense && format.listsNames ? [AS_MATRIX] : [],
    ];
    // A list of edges would show the labels in place of the new numbers.
    if (format.listsNames && values.nodesOut === undefined && sorted.labels) {
      const { labels, sources, targets } = sorted;
      const named = (ends: Uint32Array): string[] => Array.from(ends, (v) => labels[v]);
      parts.labels = undefined;
      if (format.holds.includes("edgeAttributes") && !labels.every(isWhole)) {
        parts.edgeAttributes = { ...parts.edgeAttributes, source_name: named(sources), target_name: named(targets) };
      } else {remarks.push(
          "The list has the new numbers. To keep the vertices' names, write a .csv, or a vertex table with --nodes-out.",
        );}
    }
    await outputGraph(adopt(parts), output, { ...values, to }, terminal, remarks);
  },
};
