/** Flags, from the same rules that check the library's options. */
import { parseArgs } from "node:util";
import { UsageError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import type { Rule } from "../base/options.ts";
import { kebab, quote } from "../base/text.ts";
import { toNumber } from "../io/numbers.ts";

export interface Flag extends Rule {
  short?: string;
  /** What stands for its value in the help. */
  value?: string;
  /** Whether it may be given more than once, or with commas, to make a list. */
  many?: boolean;
  /** Whether it may be given more than once, each time with one value that may hold commas. */
  repeats?: boolean;
  /** Whether it is a switch when no value that it accepts follows it. */
  orSwitch?: boolean;
  /** The heading that the help lists it under. */
  heading?: string;
  /** Turns its text into a value, where `kind` does not say how. */
  parse?(text: string): unknown;
}

/** Flags by the camel-case form of their names. */
export type Flags = Readonly<Record<string, Flag>>;

// deno-lint-ignore no-explicit-any
export type Values = Record<string, any>;

export function flag(rule: Rule, value: string | undefined, help: string, more: Partial<Flag> = {}): Flag {
  return { ...rule, value, help, ...more };
}

export const OF_ORDERINGS = "Orderings";

export function under(heading: string, flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).map(([key, each]) => [key, { ...each, heading }]));
}

function convert(name: string, { kind, accepts, expects, parse }: Flag, text: string): unknown {
  const json = (): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  };
  const value = parse
    ? parse(text)
    : kind === "number"
    ? toNumber(text)
    : kind === "numbers"
    ? text.split(/[,x]/).map(toNumber)
    : kind === "other"
    ? json()
    : text;
  if (accepts(value)) return value;
  throw new UsageError(
    `${name} must be ${expects}, not ${quote(text)}.${
      suggestion(text, /^one of (.*)/.exec(expects)?.[1].split(", ") ?? [])
    }`,
  );
}

export function parseFlags(
  args: string[],
  flags: Flags,
  command: string,
): { values: Values; positionals: string[]; notices: string[] } {
  const keys = new Map(Object.keys(flags).map((key) => [kebab(key), key]));
  const options = Object.fromEntries([...keys].map(([name, key]) => {
    const { kind, short } = flags[key];
    return [name, { type: kind === "boolean" ? "boolean" as const : "string" as const, ...short && { short } }];
  }));
  const values: Values = {}, positionals: string[] = [], notices: string[] = [];
  const rest = args.filter((arg, i) => {
    const [, no, name] = /^--(no-)?([\w-]+)$/.exec(arg) ?? [], key = keys.get(name);
    if (!key || !flags[key].orSwitch || (!no && flags[key].accepts(args[i + 1]))) return true;
    values[key] = !no;
  });
  for (const token of parseArgs({ args: rest, options, strict: false, allowPositionals: true, tokens: true }).tokens) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token, negated = keys.get(name.replace(/^no-/, ""));
    const key = keys.get(name) ?? (negated && flags[negated].kind === "boolean" ? negated : undefined);
    if (!key) {
      throw new UsageError(
        `Unknown option ${quote(rawName)}.${suggestion(name, keys.keys(), "--")} See seqloc ${command} --help.`,
      );
    }
    const before = flags[key].many || flags[key].repeats ? undefined : JSON.stringify(values[key]);
    if (flags[key].kind === "boolean") {
      if (value !== undefined && value !== "true" && value !== "false") {
        throw new UsageError(`${rawName} takes no value.`);
      }
      values[key] = keys.has(name) === (value !== "false");
    } else if (value === undefined || (!token.inlineValue && /^--|^-[a-z]$/i.test(value))) {
      throw new UsageError(`${rawName} needs a value: ${flags[key].expects}.`);
    } else if (flags[key].many || flags[key].repeats) {
      (values[key] ??= []).push(
        ...(flags[key].many ? value.split(",") : [value]).map((item) => convert(rawName, flags[key], item)),
      );
    } else values[key] = convert(rawName, flags[key], value);
    if (before !== undefined && before !== JSON.stringify(values[key])) {
      notices.push(`--${kebab(key)} is given twice, and the last counts.`);
    }
  }
  return { values, positionals, notices };
}

/** The rules that have a help text, as flags. */
export function flagsFrom(rules: Readonly<Record<string, Rule>>): Flags {
  const valueOf = ({ kind }: Rule): string => kind === "number" ? "N" : kind === "string" ? "NAME" : "LIST";
  return Object.fromEntries(
    Object.entries(rules).filter(([, rule]) => rule.help).map((
      [key, rule],
    ) => [key, { ...rule, value: valueOf(rule) }]),
  );
}

/** The values that were given for some flags. */
export function pickValues(values: Values, flags: Flags): Values {
  return Object.fromEntries(Object.keys(values).filter((key) => key in flags).map((key) => [key, values[key]]));
}
