import { printable } from "../base/text.ts";
import { recordsToCsv } from "../io/write_csv.ts";
import type { Progress } from "../parallel/run_samples.ts";
import type { Flags, Values } from "./flags.ts";

/** Where a command's words go. */
export interface Terminal {
  /** A result, to standard output. */
  print(text: string): Promise<void>;
  /** Notices, to standard error. */
  notify(notices: readonly string[]): void;
  progress(progress: Progress): void;
  /** Runs work that Ctrl-C may stop through the signal. A second Ctrl-C ends the program. */
  interruptible?<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T>;
}

/** A row of the table of commands. */
export interface Command {
  summary: string;
  /** Its arguments. One in brackets may be left out, and one with "..." repeated. */
  usage: string;
  /** Calls to show first, without the program's name. */
  examples: readonly string[];
  flags: Flags;
  /** The shared flags that most of its users need. Its help explains these and its own, and only names the others. */
  common?: readonly string[];
  /** Lists for the help, such as the kernels: a heading, then names with their summaries. */
  lists?: Readonly<Record<string, Readonly<Record<string, { summary: string; takes?: readonly string[] }>>>>;
  /** `line` is all that was typed. */
  run(args: string[], values: Values, terminal: Terminal, line: string[]): Promise<void>;
}

export function toJson(value: unknown): string {
  const text = JSON.stringify(value, (_, item) => item instanceof Uint32Array ? Array.from(item) : item, 2);
  // A list of numbers goes on one line, and characters that a terminal would obey are escaped.
  return text.replace(/\[\n[\d\s,]+\]/g, (list) => list.replace(/\s/g, ""))
    .replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export async function vertexCsv(vertices: readonly { label: string }[]): Promise<string> {
  return (await recordsToCsv(vertices.map((vertex) => ({ ...vertex, label: printable(vertex.label) })))).join("")
    .trimEnd();
}
