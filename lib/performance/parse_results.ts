/** Checks stored benchmark results, field by field. */
import { SeqlocError } from "../base/errors.ts";
import { isRecord } from "../base/options.ts";
import { openSource } from "../io/assemble.ts";
import type { Content } from "../io/files.ts";
import { parseJson } from "../io/formats/json.ts";
import { toNumber } from "../io/numbers.ts";
import { headingKey } from "../io/tables/headings.ts";
import { rowsOf } from "../io/tables/rows.ts";
import { type BenchmarkResults, FORMAT_VERSION, type KernelRun, resultsFrom } from "./timings.ts";

/** Each field, by an example of its type. */
const RUN: KernelRun = { kernel: "", ordering: "", round: 0, seconds: 0, reorderSeconds: 0 };
const MACHINE: BenchmarkResults["machine"] = { cpu: "", cores: 0, system: "", runtime: "" };
const GRAPH: BenchmarkResults["graph"] = {
  vertices: 0,
  edges: 0,
  directed: false,
  fingerprint: "",
  scatter: 0,
  expansion: 0,
  closure: 0,
  hubShare: 0,
};

const FIELDS = ["formatVersion", "seed", ...Object.keys({ ...RUN, ...MACHINE, ...GRAPH })];

function pick<T extends object>(shape: T, record: unknown, place: string): T {
  return Object.fromEntries(
    Object.entries(shape).map(([key, example]) => {
      const given = isRecord(record) ? record[key] : undefined, text = String(given);
      const value = typeof example === "number"
        ? toNumber(text.replace(",", "."))
        : typeof example === "boolean"
        ? /^true$/i.test(text)
        : text;
      if (given !== undefined && given !== "" && !Number.isNaN(value)) return [key, value];
      throw new SeqlocError(`${place}${key} is missing or wrong, so these are not whole results of seqloc bench.`);
    }),
  ) as T;
}

function checkVersion(record: unknown): number {
  const { formatVersion } = pick({ formatVersion: 0 }, record, "");
  if (formatVersion <= FORMAT_VERSION) return formatVersion;
  throw new SeqlocError(
    `Its format version is ${formatVersion}, but this seqloc reads up to ${FORMAT_VERSION}. Update it.`,
  );
}

export async function parseResults(content: Content, extension: string): Promise<BenchmarkResults> {
  const source = await openSource(content, extension);
  let top: Record<string, unknown>, runs: [string, unknown][];
  if (source.text.trimStart().startsWith("{")) {
    top = parseJson(source.text) as Record<string, unknown>;
    runs = Array.isArray(top.runs) ? top.runs.map((run, i) => [`run ${i + 1}: `, run]) : [];
  } else {
    let names: string[] | undefined;
    runs = [];
    (await rowsOf(source)).forEach(({ line, cells }) => {
      if (names) runs.push([`line ${line}: `, Object.fromEntries(names.map((name, i) => [name, cells[i]]))]);
      else if (cells.map(headingKey).includes("kernel")) {
        names = cells.map((cell) => FIELDS.find((field) => headingKey(field) === headingKey(cell)) ?? cell);
      }
    });
    const first = runs[0]?.[1] as object;
    top = { ...first, machine: first, graph: first };
  }
  const context = {
    formatVersion: checkVersion(top),
    machine: pick(MACHINE, top.machine, ""),
    graph: pick(GRAPH, top.graph, ""),
    ...pick({ seed: 0 }, top, ""),
  };
  return resultsFrom(context, runs.map(([place, run]) => pick(RUN, run, place)));
}
