import { printable, rounded } from "../base/text.ts";
import { extensionOf } from "../io/files.ts";
import { rowWriter } from "../io/write_csv.ts";
import { writeWhole } from "../io/write_file.ts";
import type { BenchmarkResults } from "./timings.ts";

/** The results of several graphs in one table, as in the ReScience replication of Gorder. */

function escapeLatex(text: string): string {
  const words: Record<string, string> = {
    "\\": "backslash",
    "~": "asciitilde",
    "^": "asciicircum",
    "<": "less",
    ">": "greater",
    "|": "bar",
  };
  return printable(text).replace(
    /[\\~^<>|&%$#_{}]/g,
    (character) => words[character] ? `\\text${words[character]}{}` : `\\${character}`,
  );
}

/** The median seconds of each kernel under each ordering, with a column for each graph. LaTeX has the fastest in bold. */
export async function writeResultsTable(
  graphs: readonly [name: string, results: BenchmarkResults][],
  path: string,
): Promise<void> {
  const all = graphs.flatMap(([, { summary }]) => summary);
  const distinct = (key: "kernel" | "ordering"): string[] => [...new Set(all.map((row) => row[key]))];
  const groups = distinct("kernel").map((kernel) =>
    distinct("ordering").map((ordering) => ({
      kernel,
      ordering,
      times: graphs.map(([, { summary }]) =>
        summary.find((row) => row.kernel === kernel && row.ordering === ordering)?.seconds
      ),
    }))
  );
  const header = ["kernel", "ordering", ...graphs.map(([name]) => name)];
  if (extensionOf(path) !== "tex") {
    const row = await rowWriter();
    return await writeWhole(
      path,
      [header, ...groups.flat().map(({ kernel, ordering, times }) => [kernel, ordering, ...times])].map(row),
    );
  }
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\\n`;
  const body = groups.flatMap((rows) => [
    ...rows.map(({ kernel, ordering, times }, i) =>
      line([
        i === 0 ? escapeLatex(kernel) : "",
        escapeLatex(ordering),
        ...times.map((time, graph) => {
          if (time === undefined) return "--";
          return rows.some((other) => other.times[graph]! < time) ? rounded(time, 3) : `\\textbf{${rounded(time, 3)}}`;
        }),
      ])
    ),
    "\\hline\n",
  ]);
  await writeWhole(path, [
    `% Median seconds.\n\\begin{tabular}{ll${"r".repeat(graphs.length)}}\n\\hline\n`,
    line(header.map(escapeLatex)),
    "\\hline\n",
    ...body,
    "\\end{tabular}\n",
  ]);
}
