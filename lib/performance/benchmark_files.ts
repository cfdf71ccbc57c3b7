/** Benchmark results as JSON, or as tidy CSV with one run in each row. */
import { SeqlocError } from "../base/errors.ts";
import { checkValue, isRecord } from "../base/options.ts";
import { showsAsTable } from "../base/table.ts";
import { extensionOf, inFile, openFile, PATH } from "../io/files.ts";
import { parseJson } from "../io/formats/json.ts";
import { toNumber } from "../io/numbers.ts";
import { openSource } from "../io/read_graph.ts";
import type { Source } from "../io/source.ts";
import { recordsToCsv } from "../io/tables/csv.ts";
import { headingKey } from "../io/tables/headings.ts";
import { rowsOf } from "../io/tables/rows.ts";
import { writeWhole } from "../io/write_file.ts";
import { type BenchmarkResults, FORMAT_VERSION, type KernelRun, summarize, timingsTable } from "./timings.ts";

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

export function resultsFrom(context: Omit<BenchmarkResults, "runs" | "summary">, runs: KernelRun[]): BenchmarkResults {
  return showsAsTable({ ...context, runs, summary: summarize(runs) }, timingsTable);
}

function checkVersion(record: unknown): number {
  const { formatVersion } = pick({ formatVersion: 0 }, record, "");
  if (formatVersion <= FORMAT_VERSION) return formatVersion;
  throw new SeqlocError(
    `Its format version is ${formatVersion}, but this seqloc reads up to ${FORMAT_VERSION}. Update it.`,
  );
}

async function parseResults(source: Source): Promise<BenchmarkResults> {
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

/** Reads the results that {@link benchmark} or `seqloc bench` stored, as JSON or CSV. */
export async function readBenchmark(path: string | URL): Promise<BenchmarkResults> {
  checkValue("The path", path, PATH);
  const content = await openFile(path);
  return await inFile(path, async () => parseResults(await openSource(content, extensionOf(path))));
}

/** JSON under a name that ends in ".json", and CSV under any other. */
export async function writeBenchmark(results: BenchmarkResults, path: string | URL): Promise<void> {
  const { formatVersion, machine, graph, seed, runs } = results;
  if (extensionOf(path) === "json") return await writeWhole(path, [JSON.stringify(results, null, 2), "\n"]);
  await writeWhole(
    path,
    await recordsToCsv(runs.map((run) => ({ ...run, formatVersion, seed, ...graph, ...machine }))),
  );
}
