import { TEXT } from "../../base/options.ts";
import { dendrogram } from "../../graph/axis.ts";
import { noteZeros } from "../../graph/ties.ts";
import { sequenceFormatOf, writeSequence } from "../../io/sequence_files.ts";
import { measureLayout } from "../../orderings/measure_layout.ts";
import { checkOrdering, noteWeights, order, ORDERINGS, rulesOfOrdering } from "../../orderings/order.ts";
import { type Command, toJson } from "../command.ts";
import { flag, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraph, inputGraphAndSequence, ORDERING_FLAGS, SEQUENCE_FLAGS } from "../input.ts";

export const ORDER: Command = {
  summary: "write the sequence that an ordering finds",
  usage: "FILE METHOD",
  examples: [
    "order matrix.mtx rcm --sequence-format perm -o p.txt",
    "order football minla --within-groups conference -o order.csv",
  ],
  flags: {
    output: flag(TEXT, "FILE", "ranks, or by its extension .lo, .so, .labels or .csv (standard output)", {
      short: "o",
    }),
    start: flag(TEXT, "FILE", "a sequence to start from"),
    ...SEQUENCE_FLAGS,
    ...ORDERING_FLAGS,
    ...INPUT_FLAGS,
  },
  lists: { 'Orderings, which "+" chains, as in rcm+gorder': ORDERINGS },
  async run([path, method], values, terminal) {
    const { output = "-", seed, json } = values, format = sequenceFormatOf(output, values.sequenceFormat);
    const weighted = "weighted" in rulesOfOrdering(method) ? values.weighted : undefined;
    const options = { ...pickValues(values, ORDERING_FLAGS), seed, weighted },
      indexed = format !== "labels" && format !== "csv";
    checkOrdering(method, options);
    const [graph, start] = values.start === undefined
      ? [await inputGraph(path, values, { preferIndices: indexed && format !== "perm1" })]
      : await inputGraphAndSequence(path, values.start, { ...values, sequenceFormat: undefined });
    const sequence = order(graph, method, { ...options, start }),
      notices = [...graph.notices, ...noteZeros(graph), ...noteWeights(graph, [method], values.weighted)];
    if (format === "rank" && !values.sequenceFormat && (!json || output !== "-")) {
      notices.push(
        "Line i holds the position of vertex i. For the vertex at position i, as scipy, MATLAB and R want it, pass --sequence-format perm or perm1.",
      );
    }
    if (indexed && !graph.ordered) {
      notices.push("The vertices are numbered by first appearance. For their names, write a .csv.");
    }
    terminal.notify(notices);
    if (!json || output !== "-") await writeSequence(graph, sequence, output, { format });
    if (!json) return;
    const measures = measureLayout(graph, sequence, { simple: !values.multigraph, weighted: values.weighted });
    await terminal.print(toJson({ ordering: method, sequence, measures, dendrogram: dendrogram(sequence), notices }));
  },
};
