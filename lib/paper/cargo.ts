/** What travels to a trial and back: its data as threads can copy them, and its results as text. */
import { UsageError } from "../base/errors.ts";
import { isRecord } from "../base/options.ts";
import { quote } from "../base/text.ts";
import { adopt, Graph, type GraphParts, partsOf } from "../graph/graph.ts";

const GRAPH = "\0graph", NUMBER = "\0number";

function mapDeep(value: unknown, change: (value: unknown) => unknown): unknown {
  const changed = change(value);
  if (changed !== value || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return changed;
  const each = (own: unknown): unknown => mapDeep(own, change);
  if (Array.isArray(value)) return value.map(each);
  if (value instanceof Map) return new Map(each([...value]) as [unknown, unknown][]);
  if (value instanceof Set) return new Set(each([...value]) as unknown[]);
  return value instanceof Date
    ? value
    : Object.fromEntries(Object.entries(value).map(([key, own]) => [key, each(own)]));
}

export function packData(data: unknown): unknown {
  return mapDeep(data, (value) => {
    if (value instanceof Graph) return { [GRAPH]: { ...partsOf(value), labels: value.labels } };
    const plain = typeof value !== "object"
      ? typeof value !== "function" && typeof value !== "symbol"
      : value === null || ArrayBuffer.isView(value) ||
        [Array, Map, Set, Date].some((kind) => value instanceof kind) ||
        [Object.prototype, null].includes(Object.getPrototypeOf(value));
    if (plain) return value;
    throw new UsageError(
      `The data of a simulation may hold numbers, text, arrays, plain objects and graphs, but not a ${
        typeof value === "object" ? value!.constructor.name : typeof value
      }. Define functions inside the trial.`,
    );
  });
}

export function unpackData(data: unknown): unknown {
  return mapDeep(data, (value) => isRecord(value) && GRAPH in value ? adopt(value[GRAPH] as GraphParts) : value);
}

/** Pieces that differ whenever packed data do. */
export function piecesOfData(value: unknown, pieces: (string | Uint8Array)[] = []): (string | Uint8Array)[] {
  if (typeof value !== "object" || value === null) pieces.push(`${typeof value} ${JSON.stringify(String(value))}`);
  else if (ArrayBuffer.isView(value)) {
    pieces.push(
      `${value.constructor.name} ${value.byteLength} `,
      new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
    );
  } else if (Array.isArray(value) && value.every((own) => typeof own === "number")) pieces.push(`[${value}]`);
  else {
    const entries = value instanceof Date
      ? [value.getTime()]
      : Symbol.iterator in value
      ? [...value as unknown[]]
      : Object.entries(value);
    pieces.push(`${value.constructor?.name} ${entries.length} `);
    for (const entry of entries) piecesOfData(entry, pieces);
  }
  return pieces;
}

/** JSON that keeps NaN and the infinities, and writes typed arrays as arrays. */
export function toText(value: unknown): string {
  return JSON.stringify(value, (key, own) => {
    if (own instanceof Graph || own instanceof Map || own instanceof Set) {
      throw new UsageError(
        `${
          quote(key)
        } is a ${own.constructor.name}. Settings and results are numbers, text and arrays, and a graph goes into data.`,
      );
    }
    return typeof own === "number" && !Number.isFinite(own)
      ? { [NUMBER]: String(own) }
      : ArrayBuffer.isView(own)
      ? Array.from(own as Uint8Array)
      : own;
  });
}

export function fromText<Value>(text: string): Value {
  const revive = (_: string, own: unknown): unknown => isRecord(own) && NUMBER in own ? Number(own[NUMBER]) : own;
  return text.includes("\\u0000number") ? JSON.parse(text, revive) : JSON.parse(text);
}
