import { kebab } from "../base/text.ts";
import { NETWORKS } from "../io/load_network.ts";
import type { Command } from "./command.ts";
import { type Flag, type Flags, OF_ORDERINGS } from "./flags.ts";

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
    "Try: seqloc test flights --by longitude\nMore: seqloc COMMAND --help",
  ].join("\n\n");
}

function flagRow([key, { short, value, kind, help }]: [string, Flag], indent = ""): [string, string] {
  return [`${indent}${short ? `-${short}, ` : ""}--${kebab(key)}${kind === "boolean" ? "" : ` ${value}`}`, help!];
}

/** A list such as the orderings, each with its own flags. One that was explained above is only named again. */
function listRows(rows: NonNullable<Command["lists"]>[string], flags: Flags): [string, string][] {
  const explained = new Set<string>();
  return Object.entries(rows).flatMap(([name, { summary, takes = [] }]): [string, string][] => {
    const own = takes.filter((key) => key in flags);
    const fresh = own.filter((key) => flags[key].heading === OF_ORDERINGS && !explained.has(key));
    const again = own.filter((key) => !fresh.includes(key)).map((key) => `--${kebab(key)}`);
    for (const key of fresh) explained.add(key);
    return [
      [name, summary + (again.length > 0 ? ` (${again.join(", ")})` : "")],
      ...fresh.map((key) => flagRow([key, flags[key]], "  ")),
    ];
  });
}

export function helpOf(name: string, { usage, summary, examples, flags, lists = {} }: Command): string {
  const listed = new Set(Object.values(lists).flatMap(Object.values).flatMap((row) => row.takes ?? []));
  const headingOf = (key: string): string =>
    flags[key].heading === OF_ORDERINGS ? "With any ordering" : flags[key].heading ?? "Options";
  const plain = Object.keys(flags).filter((key) => flags[key].heading !== OF_ORDERINGS || !listed.has(key));
  return [
    `Usage: seqloc ${name} ${usage} [options]\n\n${summary[0].toUpperCase()}${summary.slice(1)}.`,
    `Examples:\n${examples.map((example) => `  seqloc ${example}`).join("\n")}`,
    ...[...new Set(plain.map(headingOf))].map((heading) =>
      section(heading, plain.filter((key) => headingOf(key) === heading).map((key) => flagRow([key, flags[key]])))
    ),
    ...Object.entries(lists).map(([heading, rows]) => section(heading, listRows(rows, flags))),
  ].join("\n\n");
}
