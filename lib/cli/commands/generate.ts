import { UsageError } from "../../base/errors.ts";
import { FLAG, TEXT } from "../../base/options.ts";
import { kebab } from "../../base/text.ts";
import { generate, modelNamed, MODELS } from "../../generators/generate.ts";
import { MODEL_RULES } from "../../generators/model.ts";
import { writableFormat } from "../../io/formats.ts";
import type { Command } from "../command.ts";
import { flag, flagsFrom, pickValues } from "../flags.ts";
import { COMMON_FLAGS, OUTPUT_FLAGS, outputGraph } from "../input.ts";

const MODEL_FLAGS = {
  ...flagsFrom(MODEL_RULES),
  directed: flag(FLAG, undefined, "edges have a direction", { short: "d" }),
};

const flagsOf = (keys: readonly string[]): string => keys.map((key) => `--${kebab(key)}`).join(" ");

export const GENERATE: Command = {
  summary: "draw a graph from a model",
  usage: "MODEL",
  examples: ["generate orgm --vertices 100 --edges 500 --bandwidth 15 --epsilon 0.1 -o band.gml"],
  flags: {
    output: flag(TEXT, "FILE", "where to write it (standard output)", { short: "o" }),
    format: flag(TEXT, "NAME", "the same as --to"),
    ...OUTPUT_FLAGS,
    ...MODEL_FLAGS,
    ...COMMON_FLAGS,
  },
  lists: {
    "Models, with the flags they need": Object.fromEntries(
      Object.entries(MODELS).map(([name, { summary, needs }]) => [name, { summary: `${summary}: ${flagsOf(needs)}` }]),
    ),
  },
  async run([name], values, terminal) {
    const { output = "-", seed, multigraph } = values, to = values.to ?? values.format;
    const missing = modelNamed(name).needs.filter((key) => values[key] === undefined);
    if (missing.length > 0) throw new UsageError(`The model ${name} needs ${flagsOf(missing)}.`);
    writableFormat(output, to);
    const graph = generate(name, { ...pickValues(values, MODEL_FLAGS), seed, simple: multigraph ? false : undefined });
    await outputGraph(graph, output, { ...values, to }, terminal);
  },
};
