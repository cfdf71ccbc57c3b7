import { kebab, wrap } from "../base/text.ts";
import { NETWORKS } from "../io/load_network.ts";
import { type OrderingName, ORDERINGS } from "../orderings/order.ts";
import { NULLS } from "../statistics/given/given_order.ts";
import type { Command } from "./command.ts";
import { type Flag, type Flags, OF_ORDERINGS } from "./flags.ts";

/** The help: an overview, a short page for each command, and a page for each topic that commands share. */

function section(heading: string, rows: (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return `${heading}:\n${
    rows.map(([name, text]) =>
      `  ${name.padEnd(width)}  ${text.replaceAll("\n", `\n    ${" ".repeat(width)}`)}`.trimEnd()
    ).join("\n")
  }`;
}

const QUESTIONS: Readonly<Record<string, string[]>> = {
  "Is there an order, what is it, and how sure is that?": ["fit"],
  "Is a particular order real?": ["test", "shape", "where", "hierarchy", "adjust"],
  "What does a particular method give?": ["order", "compare", "stability", "plot"],
  "Does an order make a computation faster?": ["bench", "advise", "relabel"],
  "What is in this file, and can I have another?": ["info", "convert", "generate"],
};

/** Each topic with what it is about, and the headings of the flags that it explains. */
const TOPICS: Readonly<Record<string, { about: string; headings: string[] }>> = {
  orderings: { about: "every ordering, and which to try first", headings: [OF_ORDERINGS] },
  tests: {
    about: "choosing the test yourself",
    headings: ["The sequence", "The test", "Many graphs", "The report", "General"],
  },
  input: { about: "how files are read", headings: ["Reading a file", "Reading a matrix", "The data"] },
  figures: { about: "how figures look", headings: ["The figure"] },
};

export function isTopic(name: string): boolean {
  return Object.hasOwn(TOPICS, name);
}

export function overview(commands: Readonly<Record<string, Command>>): string {
  return [
    "seqloc: is there an order in a graph, a matrix or a table, or does it only look so?",
    "Usage: seqloc COMMAND [options]",
    ...Object.entries(QUESTIONS).map(([question, names]) =>
      section(question, names.map((name) => [`${name} ${commands[name].usage}`.padEnd(33), commands[name].summary]))
        .replace("?:", "?")
    ),
    `FILE is a path, "-" for standard input, or a bundled network:\n  ${Object.keys(NETWORKS).join(", ")}`,
    "Try: seqloc fit football --plot football.png",
    section("More", [
      ["seqloc COMMAND --help", ""],
      ...Object.entries(TOPICS).map(([name, { about }]) => [`seqloc help ${name}`, about] as const),
    ]),
  ].join("\n\n");
}

function flagRow([key, { short, value, kind, help }]: [string, Flag]): [string, string] {
  return [`${short ? `-${short}, ` : ""}--${kebab(key)}${kind === "boolean" ? "" : ` ${value}`}`, help!];
}

/** A list such as the models, each with its own flags. */
function listRows(rows: NonNullable<Command["lists"]>[string], flags: Flags): [string, string][] {
  return Object.entries(rows).map(([name, { summary, takes = [] }]) => {
    const own = takes.filter((key) => key in flags).map((key) => `--${kebab(key)}`);
    return [name, summary + (own.length > 0 ? ` (${own.join(", ")})` : "")];
  });
}

/** The orderings by what they are for. The first of each is the one to try first. */
export const PURPOSES: Readonly<Record<string, readonly OrderingName[]>> = {
  "To find whatever order there is": ["fit"],
  "To find a gradient in a network": ["spectral", "minla", "angle", "envelope", "leiden"],
  "To find a gradient in a table of counts or presences": ["correspondence"],
  "To draw a heat map with like beside like": ["olo", "tsp"],
  "To rank by who beats whom": ["feedback", "springrank"],
  "To narrow a sparse matrix's band or profile": ["rcm", "bandwidth", "sloan"],
  "To factorise with little fill, or eliminate": ["mindegree", "lexbfs", "mcs", "lexm", "mcsm"],
  "To make graph algorithms faster": [
    "rabbit",
    "gorder",
    "bfs",
    "dfs",
    "dbg",
    "hubsort",
    "hubcluster",
    "corder",
    "ldg",
  ],
  "To compress": ["bisection", "minloga", "slashburn"],
  "To improve an order, or to compare with": [
    "refine",
    "optimal",
    "annealing",
    "degree",
    "core",
    "identity",
    "reverse",
    "random",
  ],
};

export function helpOnTopic(topic: string, commands: readonly Command[]): string {
  // The first command's words for a flag are the ones that are shown.
  const flags: Flags = Object.assign(
    {},
    ...commands.toReversed().map((command) =>
      Object.fromEntries(Object.entries(command.flags).filter(([, { heading }]) => heading))
    ),
  );
  const lists = topic === "orderings"
    ? Object.entries(PURPOSES).map(([purpose, names]) =>
      section(purpose, listRows(Object.fromEntries(names.map((name) => [name, ORDERINGS[name]])), flags))
    )
    : topic === "tests"
    ? [
      section(
        "Nulls, by what each leaves to chance",
        listRows({
          ...NULLS,
          cliques: { summary: "with an ordering: the graph is a random union of cliques like its own" },
        }, {}),
      ),
    ]
    : [];
  return [
    ...topic === "orderings" ? ['Try the first of each list first. "+" chains them, as in rcm+gorder.'] : [],
    ...lists,
    ...TOPICS[topic].headings.map((heading) =>
      section(
        heading === OF_ORDERINGS ? "Their options" : heading,
        Object.entries(flags).filter(([, flag]) => flag.heading === heading).map((entry) => flagRow(entry)),
      )
    ),
  ].join("\n\n");
}

export function helpOf(name: string, { usage, summary, examples, flags, common = [], lists = {} }: Command): string {
  const isShown = (key: string): boolean => !flags[key].heading || [...common, "json"].includes(key);
  const others = Object.entries(TOPICS).flatMap(([topic, { headings }]) => {
    const names = Object.keys(flags).filter((key) => !isShown(key) && headings.includes(flags[key].heading!)).map((
      key,
    ) => `--${kebab(key)}`);
    return names.length > 0 ? [`  seqloc help ${topic}\n${wrap(names.join(" "), 94).replace(/^/gm, "      ")}`] : [];
  });
  const shown = [...new Set([...common, ...Object.keys(flags).filter(isShown)])];
  return [
    `Usage: seqloc ${name} ${usage} [options]\n\n${summary[0].toUpperCase()}${summary.slice(1)}.`,
    `Examples:\n${examples.map((example) => `  seqloc ${example}`).join("\n")}`,
    section("Options", shown.map((key) => flagRow([key, flags[key]]))),
    ...Object.entries(lists).map(([heading, rows]) => section(heading, listRows(rows, flags))),
    ...others.length > 0 ? [`Further options, and where they are explained:\n${others.join("\n")}`] : [],
  ].join("\n\n");
}
