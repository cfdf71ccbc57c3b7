/** Benchmark results as JSON, or as tidy CSV with one run in each row. */
import { checkValue } from "../base/options.ts";
import { extensionOf, inFile, openFile, PATH } from "../io/files.ts";
import { recordsToCsv } from "../io/write_csv.ts";
import { writeWhole } from "../io/write_file.ts";
import type { BenchmarkResults } from "./timings.ts";

/** Reads the results that {@link benchmark} or `seqloc bench` stored, as JSON or CSV. */
export async function readBenchmark(path: string | URL): Promise<BenchmarkResults> {
  checkValue("The path", path, PATH);
  const content = await openFile(path);
  const { parseResults } = await import("./parse_results.ts");
  return await inFile(path, () => parseResults(content, extensionOf(path)));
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
