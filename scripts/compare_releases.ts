/**
 * Reads files with each release and with this checkout, and lists what differs. The releases come from git's history.
 * It takes the corpus of tests/io/habits.ts, whose truth is known, and all fixtures; or else the files that are named.
 */
import { fileURLToPath, pathToFileURL } from "node:url";
import * as main from "../mod.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const RELEASES = ["6ad25f0", "648c05d", "bacf070", "d1b0666", "8da9e8c"];
const CORPUS = 2000;

/** Files that the latest release misread, whose right values are in tests, and distances that it took for weights. */
const MENDED = /\/fixtures\/(misread\/|tables\/|.*\.dist$|cases\/distance-one-zero)/;
/** Vertex tables and sequences hold no graph, though a release may have read one into them. */
const NO_GRAPH =
  /(nodes|sequence|truth|bacf070\/\w+|ages(-shuffled)?|gazetteer(-used)?|regions-(by-row|from-1)|days-versions|-unused|day-first)\.csv$/;

type Library = Pick<typeof main, "readGraph" | "parseGraph">;

async function releaseOf(commit: string, folder: string): Promise<Library> {
  const script = 'mkdir "$1/$0" && git archive "$0" mod.ts package.json lib data | tar -x -C "$1/$0"';
  if (!new Deno.Command("sh", { args: ["-c", script, commit, folder], cwd: ROOT }).outputSync().success) {
    throw new Error(`The release ${commit} is not in this clone's history.`);
  }
  return await import(pathToFileURL(`${folder}/${commit}/mod.ts`).href);
}

function* filesIn(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* filesIn(`${folder}/${name}`);
    else yield `${folder}/${name}`;
  }
}

/** A reading in short and in full, or undefined for a refusal. */
async function readingOf(library: Library, path: string): Promise<[string, string] | undefined> {
  const graph = await library.readGraph(path).catch(() => undefined);
  if (!graph) return undefined;
  const size = graph.twoMode ? `${graph.twoMode.rows} × ${graph.twoMode.columns}` : `${graph.vertexCount} vertices`;
  const whole = graph.vertexCount < 1e6 ? [graph.labels, graph.directed, graph.edges(), graph.weights?.join()] : [];
  return [`${size} from ${graph.vertexCount < 1e6 ? graph.labels?.[0] : 0}`, JSON.stringify([size, whole])];
}

const folder = Deno.makeTempDirSync();
const releases = await Promise.all(RELEASES.map((commit) => releaseOf(commit, folder)));
const faults: string[] = [];
if (Deno.args.length === 0) {
  const { fileOf, outcomeOf, WORDED_FROM } = await import(new URL("../tests/io/habits.ts", import.meta.url).href);
  for (const [i, library] of [...releases, main].entries()) {
    const counts = { right: 0, refused: 0, misread: 0 };
    for (let count = 0; count < 1.2 * CORPUS; count++) {
      const seed = count < CORPUS ? count : WORDED_FROM + count;
      const file = fileOf(seed), outcome: string = await outcomeOf(library.parseGraph, file);
      counts[outcome === "right" ? outcome : /^(refused|no way)/.test(outcome) ? "refused" : "misread"]++;
      if (outcome === "right" && await outcomeOf(main.parseGraph, file) !== "right") {
        faults.push(`File ${seed} of the corpus was read right by ${RELEASES[i]}.`);
      }
    }
    console.log(RELEASES[i] ?? "this checkout", counts);
  }
}
const files = Deno.args.length > 0
  ? Deno.args
  : [...filesIn(`${ROOT}tests/fixtures`)].filter((path) => !MENDED.test(path) && !NO_GRAPH.test(path));
for (const path of files) {
  // Some fixtures would take an old release gigabytes, so it is asked only where the latest reads the file.
  const [own, latest] = [await readingOf(main, path), await readingOf(releases.at(-1)!, path)];
  if (!latest || own?.[1] === latest[1]) continue;
  const earlier = await Promise.all(releases.slice(0, -1).map((library) => readingOf(library, path)));
  const restored = own && earlier.some((reading) => reading?.[1] === own[1]) ? ", as in an earlier release" : "";
  faults.push(`${path}: was ${latest[0]}, and is ${own?.[0] ?? "refused"}${restored}.`);
}
Deno.removeSync(folder, { recursive: true });
console.log(faults.join("\n") || `All that a release read right is read the same, in ${files.length} files too.`);
Deno.exitCode = Number(faults.length > 0);
