import process from "node:process";
import { SeqlocError, UsageError } from "../base/errors.ts";
import { lookUp } from "../base/options.ts";
import { DENO } from "../base/runtime.ts";
import { kebab, listed, printable, quote } from "../base/text.ts";
import { VERSION } from "../base/version.ts";
import { writeWhole } from "../io/write_file.ts";
import { progressBar } from "../parallel/attend.ts";
import type { Command, Terminal } from "./command.ts";
import { parseFlags, type Values } from "./flags.ts";
import { checkPaths } from "./paths.ts";

/** Each is loaded only if it is called, to start quickly. */
const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  fit: async () => (await import("./commands/fit.ts")).FIT_COMMAND,
  test: async () => (await import("./commands/test_locality.ts")).TEST,
  shape: async () => (await import("./commands/shape.ts")).SHAPE,
  where: async () => (await import("./commands/where.ts")).WHERE,
  hierarchy: async () => (await import("./commands/hierarchy.ts")).HIERARCHY,
  plot: async () => (await import("./commands/plot.ts")).PLOT,
  order: async () => (await import("./commands/order.ts")).ORDER,
  compare: async () => (await import("./commands/compare.ts")).COMPARE,
  stability: async () => (await import("./commands/stability.ts")).STABILITY,
  relabel: async () => (await import("./commands/relabel.ts")).RELABEL,
  adjust: async () => (await import("./commands/adjust.ts")).ADJUST,
  bench: async () => (await import("./commands/bench.ts")).BENCH,
  advise: async () => (await import("./commands/advise.ts")).ADVISE,
  generate: async () => (await import("./commands/generate.ts")).GENERATE,
  info: async () => (await import("./commands/info.ts")).INFO,
  convert: async () => (await import("./commands/convert.ts")).CONVERT,
};

function checkArguments(name: string, { usage }: Command, given: string[]): string[] {
  const words = usage.split(" ").filter((word, i, all) => !/^-/.test(word) && !/^-/.test(all[i - 1] ?? "")),
    needed = words.filter((word) => !word.startsWith("[")),
    form = `seqloc ${name} ${usage}`;
  if (given.length < needed.length) throw new UsageError(`${needed[given.length]} is missing. Usage: ${form}`);
  if (given.length > words.length && !usage.includes("...")) {
    throw new UsageError(`Unexpected argument ${quote(given[words.length])}. Usage: ${form}`);
  }
  return words;
}

/** The values, and the keys among them that nothing has yet looked at. */
function watched(values: Values): [Values, Set<string>] {
  const unused = new Set(Object.keys(values));
  return [new Proxy(values, { get: (target, key: string) => (unused.delete(key), target[key]) }), unused];
}

export async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<void> {
  if (name === undefined) {
    throw new UsageError(`A command is missing. Choose from: ${Object.keys(COMMANDS).join(", ")}. See seqloc --help.`);
  }
  if (name === "--version" || name === "-V") return await terminal.print(`seqloc ${VERSION}`);
  if (["help", "--help", "-h"].includes(name)) {
    const [topic = ""] = args;
    const { helpOnTopic, isTopic, overview } = await import("./help.ts");
    if (/^[^-]/.test(topic) && topic !== "help" && !isTopic(topic)) return await dispatch([topic, "--help"], terminal);
    const all = await Promise.all(Object.entries(COMMANDS).map(async ([key, load]) => [key, await load()] as const));
    return await terminal.print(
      isTopic(topic) ? helpOnTopic(topic, all.map(([, command]) => command)) : overview(Object.fromEntries(all)),
    );
  }
  const command = await lookUp("command", COMMANDS, name)();
  if (args.includes("--help") || args.includes("-h")) {
    return await terminal.print((await import("./help.ts")).helpOf(name, command));
  }
  const { values, positionals, notices } = parseFlags(args, command.flags, name);
  await checkPaths(checkArguments(name, command, positionals), positionals, values);
  if (notices.length > 0) terminal.notify(notices);
  const [given, unused] = watched(values);
  values.onProgress = terminal.progress;
  await command.run(positionals, given, terminal, [name, ...args]);
  if (unused.size > 0) {
    terminal.notify([`Not used by seqloc ${name} here: ${listed([...unused].map((key) => `--${kebab(key)}`))}.`]);
  }
}

function openTerminal(): Terminal & { say(text: string): void } {
  let barShown = false;
  const say = (text: string): void => {
    if (barShown || text) process.stderr.write(`${barShown ? "\r\x1b[K" : ""}${text}`);
    barShown = false;
  };
  return {
    say,
    print: (text) => (say(""), writeWhole("-", [text, "\n"])),
    notify: (notices) => say(notices.map((notice) => `note: ${printable(notice)}\n`).join("")),
    async interruptible(work) {
      const controller = new AbortController();
      const stop = (): void => {
        process.exitCode = 130;
        controller.abort();
      };
      process.once("SIGINT", stop);
      try {
        return await work(controller.signal);
      } finally {
        process.off("SIGINT", stop);
      }
    },
    progress({ done, total }) {
      if (!process.stderr.isTTY) return;
      say(done < total ? progressBar({ done, total }) : "");
      barShown = done < total;
    },
  };
}

/** Runs the command line: exit 0 on success, 1 on bad input and 2 on a bad call. Any other error is a bug, with its stack. */
export async function main(): Promise<void> {
  const terminal = openTerminal();
  // A failed write is reported to its callback too.
  process.stdout.on("error", () => {});
  // Past a limit on file size, Node fails the write, where Deno would be ended by this signal.
  if (DENO && process.platform !== "win32") process.on("SIGXFSZ", () => {});
  try {
    await dispatch(process.argv.slice(2), terminal);
  } catch (error) {
    // A reader such as `head` may close the pipe early.
    if ((error as { code?: string }).code === "EPIPE") return;
    const starved = error instanceof RangeError &&
      /allocation failed|Invalid (typed )?array( buffer)? length/i.test(error.message);
    if (!(error instanceof SeqlocError) && !starved) throw error;
    terminal.say(
      `seqloc: ${
        starved ? "There is not enough memory for a graph of this size." : printable((error as Error).message)
      }\n`,
    );
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
