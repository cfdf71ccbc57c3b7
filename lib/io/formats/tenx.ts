/** The counts that 10x Genomics' Cell Ranger writes, as a folder or in HDF5. It has the genes as rows, and here the cells are. */
import { SeqlocError } from "../../base/errors.ts";
import { builtin } from "../../base/runtime.ts";
import { counted, listed, quote } from "../../base/text.ts";
import { DAMAGED, graphOfEntries, type Margin, uncompressed } from "../arrays.ts";
import { gunzipped, inFile, nameOfFile, openFile } from "../files.ts";
import type { Found, Reading } from "../format.ts";
import type { Hdf5 } from "../hdf5.ts";
import { chooseSheet } from "../sheets.ts";
import { rawLines, Source } from "../source.ts";
import { MATRIX_MARKET } from "./matrix_market.ts";

/** The genes go by their symbols, with their ids beside them. */
function marginsOf(source: Source, barcodes: string[], ids: string[], symbols: string[], types?: string[]): Margin[] {
  const kinds = [...new Set(types)];
  if (kinds.length > 1) {
    source.notices.push(`The columns are of several kinds, all of which are read: ${listed(kinds.map(quote))}.`);
  }
  return [{ labels: barcodes }, { labels: symbols, attributes: { gene_id: ids, ...types && { feature_type: types } } }];
}

/** The groups that hold a matrix: "matrix" since version 3, and before that one for each genome. */
export function tenxGroups(file: Hdf5): string[] {
  return file.keys("").filter((group) => ["barcodes", "indptr", "shape"].every((name) => file.has(`${group}/${name}`)));
}

export function readTenxHdf5(file: Hdf5, options: Reading): Found {
  const groups = tenxGroups(file);
  const group = chooseSheet(groups, options.sheet, "genomes", file.source.notices, groups[0]);
  const textsOf = (...names: string[]): string[] | undefined => {
    const path = names.map((name) => `${group}/${name}`).find((each) => file.has(each));
    return path === undefined ? undefined : file.texts(path);
  };
  const [barcodes, ids] = [textsOf("barcodes")!, textsOf("features/id", "genes") ?? []];
  const [genes, cells] = Array.from(file.numbers(`${group}/shape`));
  if (genes !== ids.length || cells !== barcodes.length) throw new SeqlocError(DAMAGED);
  const symbols = textsOf("features/name", "gene_names") ?? ids;
  const [starts, indices, values] = ["indptr", "indices", "data"].map((name) => file.numbers(`${group}/${name}`));
  const margins = marginsOf(file.source, barcodes, ids, symbols, textsOf("features/feature_type"));
  return graphOfEntries(file.source, [cells, genes], uncompressed(starts, indices, values, false), options, margins);
}

export interface TenxFolder {
  matrix: string;
  barcodes: string;
  features: string;
}

/** The three files of a folder, whose names may share a prefix, as those from GEO do. Undefined if it has no such matrix. */
export async function tenxFolder(path: string | URL, sheet?: string): Promise<TenxFolder | undefined> {
  const [fs, { join }] = [await builtin("fs"), await builtin("path")];
  const folder = path instanceof URL ? (await builtin("url")).fileURLToPath(path) : path;
  const names = fs.readdirSync(folder).sort();
  const prefixes = [...new Set(names.flatMap((name) => /^(.*)matrix\.mtx(\.gz)?$/.exec(name)?.[1] ?? []))];
  if (prefixes.length === 0) return undefined;
  const prefix = prefixes.length === 1 ? prefixes[0] : prefixes.find((each) => sheet && each.startsWith(sheet));
  if (prefix === undefined) {
    throw new SeqlocError(
      `${nameOfFile(path)}: it holds several matrices. Choose one with sheet (--sheet): ${
        listed(prefixes.map(quote))
      }.`,
    );
  }
  const fileOf = (...stems: string[]): string => {
    const name = names.find((each) => stems.some((stem) => each.replace(/\.gz$/, "") === prefix + stem));
    if (name) return join(folder, name);
    throw new SeqlocError(
      `${nameOfFile(path)}: it has a matrix as 10x writes one, but no ${prefix}${stems[0]} beside it.`,
    );
  };
  return {
    matrix: fileOf("matrix.mtx"),
    barcodes: fileOf("barcodes.tsv"),
    features: fileOf("features.tsv", "genes.tsv"),
  };
}

async function columnsIn(path: string): Promise<string[][]> {
  const content = await openFile(path);
  const text = await inFile(path, async () => new Source(await gunzipped(content)).text);
  const rows = Array.from(rawLines(text), ([line]) => line.split("\t").map((cell) => cell.trim())).filter(([first]) =>
    first
  );
  return (rows[0] ?? [""]).map((_, j) => rows.map((cells) => cells[j] ?? ""));
}

/** `source` is the folder's matrix. */
export async function readTenxFolder(source: Source, folder: TenxFolder, options: Reading): Promise<Found> {
  const [[barcodes], [ids, symbols = ids, types]] = [
    await columnsIn(folder.barcodes),
    await columnsIn(folder.features),
  ];
  const { twoMode, sources, targets, weights } = await MATRIX_MARKET.read(source, { twoMode: true });
  const { rows: genes, columns: cells } = twoMode!;
  if (genes !== ids.length || cells !== barcodes.length) {
    throw new SeqlocError(
      `Its matrix has ${counted(genes, "gene")} and ${
        counted(cells, "cell")
      }, but the files beside it name ${ids.length} and ${barcodes.length}.`,
    );
  }
  const entries = {
    sources: targets.map((column) => column - genes),
    targets: sources,
    weights: weights ?? new Float64Array(sources.length).fill(1),
  };
  return graphOfEntries(source, [cells, genes], entries, options, marginsOf(source, barcodes, ids, symbols, types));
}
