import { tableToText } from "../../base/table.ts";
import { kebab, rounded } from "../../base/text.ts";
import { cornerOf, describeGraph } from "../../report/describe_graph.ts";
import { type Command, toJson } from "../command.ts";
import { INPUT_FLAGS, inputGraph } from "../input.ts";

function shown(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.join(", ") || "none";
  return Number.isNaN(value) ? "-" : rounded(value as number);
}

export const INFO: Command = {
  summary: "describe a graph",
  usage: "FILE",
  examples: ["info edges.csv", "info davis --json"],
  flags: INPUT_FLAGS,
  common: ["nodes", "values", "observations", "twoMode", "rowNames", "ignore", "headerRows", "sheet"],
  async run([path], values, terminal) {
    const graph = await inputGraph(path, values),
      { facts, estimated } = describeGraph(graph, values.seed),
      { notices } = graph;
    const mark = (key: string): string =>
      !estimated.includes(key) ? "" : key === "diameter" ? " (estimated: at least)" : " (estimated)";
    const rows = Object.entries(facts).map((
      [key, value],
    ) => [kebab(key).replaceAll("-", " "), shown(value) + mark(key)]);
    terminal.notify(notices);
    const corner = cornerOf(graph);
    const text = tableToText({ rows }) +
      (corner ? `\n\nThe corner of the table, as it was understood:\n${tableToText({ rows: corner })}` : "");
    await terminal.print(values.json ? toJson({ ...facts, estimated, notices, corner }) : text);
  },
};
