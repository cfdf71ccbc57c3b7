/** Has pandas and R save the tables, matrices and edge lists of tests/io/habits.ts, and checks how they are read. */
import { parseGraph } from "../mod.ts";

const FILES = 400;
const { fileOf, outcomeOf } = await import(new URL("../tests/io/habits.ts", import.meta.url).href);

/** Each frame has its rows, and may have the names of those and of its columns. */
const WRITERS: [command: string[], script: string][] = [
  [
    ["/usr/bin/python3", "-c"],
    `import json, pandas as pd
for i, f in enumerate(json.load(open("frames.json"))):
    x = pd.DataFrame(f["rows"], index=f.get("names"), columns=f.get("headings"))
    x.to_csv(f"{i}.pandas.csv"); x.to_csv(f"{i}.pandas.tsv", sep="\\t")
    if "names" in f: x.rename_axis("id").reset_index().to_csv(f"{i}.reset.csv", index=False)`,
  ],
  [
    ["Rscript", "-e"],
    `frames <- jsonlite::fromJSON("frames.json", simplifyVector = FALSE); for (i in seq_along(frames)) { f <- frames[[i]];
    x <- as.data.frame(lapply(seq_along(f$rows[[1]]), function(j) sapply(f$rows, "[[", j)));
    names(x) <- if (is.null(f$headings)) paste0("V", seq_along(x)) else unlist(f$headings);
    if (!is.null(f$names)) rownames(x) <- unlist(f$names);
    write.csv(x, paste0(i - 1, ".r.csv")); write.csv2(x, paste0(i - 1, ".r2.csv")); write.table(x, paste0(i - 1, ".r.txt")) }`
      .replaceAll("\n", " "),
  ],
];

const folder = Deno.makeTempDirSync();
const files = Array.from({ length: FILES }, (_, seed) => fileOf(seed));
Deno.writeTextFileSync(`${folder}/frames.json`, JSON.stringify(files.map(({ frame }) => frame)));
for (const [[program, flag], script] of WRITERS) {
  const { success } = new Deno.Command(program, { args: [flag, script], cwd: folder, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`${program} could not write the files.`);
}
const counts = { right: 0, refused: 0, misread: 0 };
for (const { name } of Deno.readDirSync(folder)) {
  if (name === "frames.json") continue;
  const file = files[parseInt(name)], text = Deno.readTextFileSync(`${folder}/${name}`);
  // These programs always write the rows' numbers in front.
  const ways = [...file.truth.listed ? [{ source: 2, target: 3 }] : [{ rowNames: 1 }], ...file.ways];
  const outcome: string = await outcomeOf(parseGraph, { ...file, text, ways });
  if (outcome === "right" || outcome === "refused") counts[outcome]++;
  else counts.misread++, console.log(`${name}: ${outcome}\n${text.slice(0, 150)}\n`);
}
Deno.removeSync(folder, { recursive: true });
console.log("Files of pandas and R:", counts);
Deno.exitCode = Number(counts.misread > 0 || counts.refused > 0.05 * counts.right);
