import { SeqlocError } from "../../base/errors.ts";
import { TEXT } from "../../base/options.ts";
import { builtin } from "../../base/runtime.ts";
import { grouped } from "../../base/text.ts";
import { dendrogram, provenanceOf } from "../../graph/axis.ts";
import type { Graph } from "../../graph/graph.ts";
import { noteZeros } from "../../graph/ties.ts";
import { sequenceFormatOf, writeSequence } from "../../io/sequence_files.ts";
import { followsArcs } from "../../orderings/hierarchy/feedback.ts";
import { measureLayout } from "../../orderings/measure_layout.ts";
import { checkOrdering, noteWeights, rulesOfOrdering } from "../../orderings/order.ts";
import { type AsyncOrderOptions, orderAsync } from "../../orderings/order_async.ts";
import { type Command, type Terminal, toJson } from "../command.ts";
import { flag, pickValues, under } from "../flags.ts";
import {
  DATA_FLAGS,
  INPUT_FLAGS,
  inputGraph,
  inputGraphAndSequence,
  ORDERING_FLAGS,
  SEQUENCE_FLAGS,
} from "../input.ts";

/** The sequence, or after Ctrl-C the best so far. Only a method that works in rounds can be stopped in that way. */
async function search(
  graph: Graph,
  method: string,
  options: AsyncOrderOptions,
  terminal: Terminal,
): Promise<[Uint32Array, stopped: boolean]> {
  let best: (() => Uint32Array) | undefined;
  const run = async (signal?: AbortSignal): Promise<[Uint32Array, boolean]> => {
    const onProgress: AsyncOrderOptions["onProgress"] = (progress) => {
      best = progress.best;
      terminal.progress(progress);
    };
    try {
      return [await orderAsync(graph, method, { ...options, signal, onProgress }), false];
    } catch (error) {
      if (!signal?.aborted || !best) throw error;
      return [best(), true];
    }
  };
  const inRounds = /^(minla|minloga|bandwidth|bisection|feedback)$/i.test(method) && options.withinGroups === undefined;
  return await (inRounds && terminal.interruptible ? terminal.interruptible(run) : run());
}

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
    ...under("The data, for the method fit", DATA_FLAGS),
  },
  common: ["values", "observations", "weighted", "directed", "effort", "seed"],
  async run([path, method], values, terminal) {
    const { output: asked = "-", seed, json } = values;
    const format = sequenceFormatOf(asked, values.sequenceFormat);
    const weighted = "weighted" in rulesOfOrdering(method) ? values.weighted : undefined;
    const options = { ...pickValues(values, { ...ORDERING_FLAGS, ...DATA_FLAGS }), seed, weighted },
      indexed = format !== "labels" && format !== "csv";
    checkOrdering(method, options);
    const [graph, start] = values.start === undefined
      ? [
        await inputGraph(path, values, {
          preferIndices: indexed && format !== "perm1",
          preferDirected: followsArcs(method),
        }),
      ]
      : await inputGraphAndSequence(path, values.start, { ...values, sequenceFormat: undefined });
    if (followsArcs(method) && !graph.directed) {
      throw new SeqlocError(`The ordering ${method} needs arcs with a direction (--directed).`);
    }
    const [sequence, stopped] = await search(graph, method, { ...options, start, threads: values.threads }, terminal);
    const notices = [...graph.notices, ...noteZeros(graph), ...noteWeights(graph, [method], values.weighted)];
    if (provenanceOf(sequence).lowerBound !== undefined) {
      const { bandwidth, bandwidthLowerBound } = measureLayout(graph, sequence, { criteria: false });
      notices.push(
        `The bandwidth is ${grouped(bandwidth)}, and no order has less than ${grouped(bandwidthLowerBound!)}.`,
      );
    }
    // An unfinished order must not take the place of a file that may hold a better one.
    const taken = stopped && asked !== "-" && (await builtin("fs")).existsSync(asked);
    const output = taken ? asked.replace(/((\.[^./\\]*)?(\.gz)?)$/, ".interrupted$1") : asked;
    if (stopped) {
      notices.push(`Interrupted. The best order so far goes to ${output === "-" ? "standard output" : output}.`);
    }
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
