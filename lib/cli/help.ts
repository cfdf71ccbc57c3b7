import { NETWORKS } from "../io/load_network.ts";
import type { Command } from "./command.ts";
import { kebab } from "./flags.ts";

function section(heading: string, rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return `${heading}:\n${rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`).join("\n")}`;
}

export function overview(commands: Readonly<Record<string, Command>>): string {
  return [
    "seqloc: are the edges of a graph really concentrated near the diagonal?",
    "Usage: seqloc COMMAND [options]",
    section("Commands", Object.entries(commands).map(([name, { usage, summary }]) => [`${name} ${usage}`, summary])),
    `FILE is a path, "-" for standard input, or a bundled network:\n  ${Object.keys(NETWORKS).join(", ")}`,
    "Try: seqloc test football --order spectral\nMore: seqloc COMMAND --help",
  ].join("\n\n");
}

export function helpOf(name: string, { usage, summary, flags, lists = {} }: Command): string {
  const options = Object.entries(flags).map(([key, { short, value, kind, help }]): [string, string] => [
    `${short ? `-${short}, ` : ""}--${kebab(key)}${kind === "boolean" ? "" : ` ${value}`}`,
    help!,
  ]);
  return [
    `Usage: seqloc ${name} ${usage} [options]\n\n${summary[0].toUpperCase()}${summary.slice(1)}.`,
    section("Options", options),
    ...Object.entries(lists).map(([heading, rows]) =>
      section(heading, Object.entries(rows).map(([key, row]) => [key, row.summary]))
    ),
  ].join("\n\n");
}
