import { SeqlocError } from "../../base/errors.ts";
import { isRecord } from "../../base/options.ts";
import { maximum } from "../../base/sorting.ts";
import { listed, printable, quote } from "../../base/text.ts";
import type { Categories } from "../../graph/record.ts";
import { DAMAGED, graphOfDense, graphOfEntries, type Margin, uncompressed } from "../arrays.ts";
import { Columns } from "../columns.ts";
import type { Format, Found, Reading } from "../format.ts";
import { type Hdf5, withHdf5 } from "../hdf5.ts";
import { chooseSheet, noteSkipped } from "../sheets.ts";
import type { Source } from "../source.ts";
import { readTenxHdf5, tenxGroups } from "./tenx.ts";
import { chooseMatrix, graphOfArray } from "./workspace.ts";

/** What is kept in HDF5: cooler's contact maps, AnnData, BIOM tables, and MATLAB's and other plain arrays. */

function readCooler(file: Hdf5, options: Reading): Found {
  const { source } = file;
  const resolutions = file.keys("resolutions").sort((a, b) => Number(b) - Number(a));
  const root = resolutions.length > 0
    ? `resolutions/${chooseSheet(resolutions, options.sheet, "resolutions", source.notices, resolutions[0])}/`
    : "";
  const names = file.texts(`${root}chroms/name`);
  const chrom = Array.from(file.numbers(`${root}bins/chrom`), (code) => names[code]);
  const [start, end] = ["start", "end"].map((name) => Array.from(file.numbers(`${root}bins/${name}`)));
  const [sources, targets] = [1, 2].map((side) => Uint32Array.from(file.numbers(`${root}pixels/bin${side}_id`)));
  let weights = Float64Array.from(file.numbers(`${root}pixels/count`));
  if (
    Math.max(maximum(sources), maximum(targets)) >= chrom.length ||
    new Set([sources, targets, weights].map(({ length }) => length)).size > 1
  ) {
    throw new SeqlocError(DAMAGED);
  }
  const balances = file.keys(`${root}bins`).filter((name) => !["chrom", "start", "end"].includes(name));
  const asked = options.weight === "balanced" ? "weight" : options.weight;
  if (asked !== undefined && asked !== "count") {
    if (!balances.includes(String(asked))) {
      throw new SeqlocError(
        `It has no balancing weights ${quote(options.weight)}. ${
          balances.length > 0
            ? `It has ${listed(balances.map(quote))}.`
            : "Make them with cooler balance, or leave out --weight."
        }`,
      );
    }
    const factors = file.numbers(`${root}bins/${asked}`);
    // Juicer's normalisations divide, where cooler's own multiply.
    const divides = file.attribute(`${root}bins/${asked}`, "divisive_weights") ??
      /^(KR|VC|VC_SQRT|SCALE)$/.test(String(asked));
    weights = weights.map((count, i) => count * (factors[sources[i]] * factors[targets[i]]) ** (divides ? -1 : 1));
  } else if (asked === undefined && balances.length > 0) {
    const name = balances.includes("weight") ? "balanced" : printable(balances[0]);
    source.notices.push(`The raw counts are read. For the balanced ones, pass weight (--weight ${name}).`);
  }
  const symmetric = file.attribute(root, "storage-mode") !== "square";
  const labels = chrom.map((name, bin) => `${name}:${start[bin]}-${end[bin]}`);
  return {
    vertexCount: chrom.length,
    sources,
    targets,
    weights,
    labels,
    attributes: { chrom, start, end },
    symmetric,
    directed: !symmetric,
  };
}

/** A data frame as AnnData wrote it before version 0.7: one compound dataset, with the names first and the categories under uns. */
function frameOfRecords(file: Hdf5, path: string): Margin {
  const [, ...names] = file.fields(path), records = Array.from(file.values(path) as ArrayLike<unknown[]>);
  const declared: Record<string, Categories> = {};
  const columns = names.map((name, k) => {
    const levels = file.has(`uns/${name}_categories`) ? file.values(`uns/${name}_categories`) : undefined;
    if (levels) declared[name] = {};
    const values = records.map((record) => typeof record[k + 1] === "bigint" ? Number(record[k + 1]) : record[k + 1]);
    return [name, values.map((value) => levels ? levels[value as number] ?? null : Number.isNaN(value) ? null : value)];
  });
  return { labels: records.map(([name]) => String(name)), attributes: Object.fromEntries(columns), declared };
}

/** One of AnnData's data frames. A column of categories holds codes, with -1 for none. */
function frameOf(file: Hdf5, path: string): Margin {
  if (file.fields(path).length > 0) return frameOfRecords(file, path);
  const declared: Record<string, Categories> = {};
  const index = String(file.attribute(path, "_index") ?? "_index");
  const columnOf = (name: string): unknown[] => {
    const own = `${path}/${name}`;
    if (file.has(`${own}/mask`)) {
      const missing = file.values(`${own}/mask`);
      return Array.from(file.values(`${own}/values`), (value, i) => missing[i] ? null : value);
    }
    const [codes, categories] = file.has(`${own}/codes`)
      ? [`${own}/codes`, `${own}/categories`]
      : [own, `${path}/__categories/${name}`];
    const levels = file.has(categories) ? file.values(categories) : undefined;
    if (levels && name !== index) {
      const ordered = file.attribute(own, "ordered") ?? file.attribute(categories, "ordered");
      declared[name] = ordered ? { levels: Array.from(levels, String) } : {};
    }
    return Array.from(
      file.values(codes),
      (value) => levels ? levels[value as number] ?? null : Number.isNaN(value) ? null : value,
    );
  };
  if (!file.has(`${path}/${index}`)) return {};
  // A slash in a column's name makes a group of what stands before it.
  const namesIn = (prefix: string): string[] =>
    file.keys(`${path}/${prefix}`).flatMap((key) => {
      const parts = file.keys(`${path}/${prefix}${key}`);
      const isColumn = parts.length === 0 || parts.includes("codes") || parts.includes("mask");
      return key === "__categories"
        ? []
        : isColumn || prefix.split("/").length > 4
        ? [prefix + key]
        : namesIn(`${prefix}${key}/`);
    });
  const names = namesIn("").filter((name) => name !== index);
  const attributes = Object.fromEntries(names.map((name) => [name, columnOf(name)]));
  return { labels: columnOf(index).map(String), attributes, declared };
}

function matrixAt(file: Hdf5, path: string, options: Reading, margins: Margin[]): Found {
  const dense = file.shape(path);
  const shape = dense ??
    Array.from((file.attribute(path, "shape") ?? file.attribute(path, "h5sparse_shape") ?? []) as number[], Number);
  if (shape.length !== 2 || margins.some(({ labels }, side) => labels && labels.length !== shape[side])) {
    throw new SeqlocError(DAMAGED);
  }
  if (dense) {
    const values = file.numbers(path);
    const twoMode = margins.length > 1 && !options.observations || options.twoMode;
    return graphOfDense(file.source, shape, (i, j) => values[i * shape[1] + j], { ...options, twoMode }, margins);
  }
  const byColumn = /csc/.test(String(file.attribute(path, "encoding-type") ?? file.attribute(path, "h5sparse_format")));
  const [starts, indices, values] = ["indptr", "indices", "data"].map((name) => file.numbers(`${path}/${name}`));
  return graphOfEntries(file.source, shape, uncompressed(starts, indices, values, byColumn), options, margins);
}

/** The matrix X, a layer, an embedding such as X_pca, or a neighbour graph such as connectivities. */
function readAnnData(file: Hdf5, options: Reading): Found {
  const { notices } = file.source;
  const all = [
    ...["X", "raw/X", "raw.X"].filter((path) => file.has(path)),
    ...["layers", "obsm", "obsp"].flatMap((group) => file.keys(group).map((name) => `${group}/${name}`)),
  ];
  const paths = all.filter((path) => file.shape(path)?.length === 2 || file.has(`${path}/indptr`));
  noteSkipped(all.filter((path) => !paths.includes(path)), notices);
  // A name without its group is enough, where only one group has it.
  const bare = (path: string): string => path.replace(/^(layers|obs[mp])\//, "");
  const names = paths.map((path) => paths.filter((other) => bare(other) === bare(path)).length > 1 ? path : bare(path));
  const asked = names[paths.indexOf(options.sheet!)] ?? options.sheet;
  const path = paths[names.indexOf(chooseSheet(names, asked, "matrices", notices, names[0]))];
  const ofColumns = path.startsWith("obsm")
    ? {}
    : frameOf(file, /^raw.X$/.test(path) ? path.replace("X", "var") : "var");
  const margins = [frameOf(file, "obs"), ...path.startsWith("obsp") ? [] : [ofColumns]];
  return { ...matrixAt(file, path, options, margins), declared: { ...ofColumns.declared, ...margins[0].declared } };
}

function readBiom(file: Hdf5, options: Reading): Found {
  const margins = ["observation", "sample"].map((side): Margin => {
    const labels = file.texts(`${side}/ids`);
    const columns = file.keys(`${side}/metadata`).map((name) => {
      const values = Array.from(file.values(`${side}/metadata/${name}`));
      const width = values.length / labels.length;
      // A taxonomy is a list of ranks.
      return [
        name,
        width === 1
          ? values
          : labels.map((_, i) => values.slice(i * width, (i + 1) * width).filter(Boolean).join("; ")),
      ];
    });
    return { labels, attributes: Object.fromEntries(columns) };
  });
  const [starts, indices, values] = ["indptr", "indices", "data"].map((name) =>
    file.numbers(`observation/matrix/${name}`)
  );
  return graphOfEntries(
    file.source,
    margins.map(({ labels }) => labels!.length),
    uncompressed(starts, indices, values, false),
    options,
    margins,
  );
}

/** BIOM's first version, which is JSON. */
export function readBiomJson(source: Source, table: Record<string, unknown>, options: Reading): Found {
  const margins = [table.rows, table.columns].map((items): Margin => {
    if (!Array.isArray(items) || !items.every(isRecord)) {
      throw new SeqlocError("The BIOM table lacks its rows or its columns.");
    }
    const columns = new Columns();
    items.forEach(({ metadata }, i) =>
      columns.set(
        i,
        Object.entries(isRecord(metadata) ? metadata : {}).map((
          [name, value],
        ) => [name, Array.isArray(value) ? value.join("; ") : value]),
      )
    );
    return { labels: items.map(({ id }) => String(id)), attributes: columns.finish(items.length) };
  });
  if (!Array.isArray(table.data) || !table.data.every(Array.isArray)) throw new SeqlocError(DAMAGED);
  const cells: unknown[][] = table.matrix_type === "dense"
    ? table.data.flatMap((row, i) => row.map((value, j) => [i, j, value]))
    : table.data;
  const [sources, targets] = [0, 1].map((side) => Uint32Array.from(cells, (cell) => Number(cell[side])));
  const weights = Float64Array.from(cells, (cell) => Number(cell[2] ?? NaN));
  return graphOfEntries(
    source,
    margins.map(({ labels }) => labels!.length),
    { sources, targets, weights },
    options,
    margins,
  );
}

/** MATLAB stores a matrix by columns, and so with its shape reversed. */
function readArrays(file: Hdf5, options: Reading): Found {
  const variables = new Map<string, { shape: number[] }>();
  const skipped: string[] = [];
  const visit = (path: string, depth: number): void => {
    const [shape, rows] = [file.shape(path), file.attribute(path, "MATLAB_sparse")];
    const kind = file.attribute(path, "MATLAB_class");
    if (rows !== undefined && file.has(`${path}/jc`)) {
      variables.set(path, { shape: [Number(rows), file.shape(`${path}/jc`)![0] - 1] });
    } else if (shape?.length === 2 && kind !== "char" && kind !== "cell") {
      variables.set(path, { shape: kind ? shape.toReversed() : shape });
    } else if (shape) skipped.push(path);
    else if (depth < 3) {
      for (const name of file.keys(path)) {
        if (!name.startsWith("#")) visit(path ? `${path}/${name}` : name, depth + 1);
      }
    }
  };
  visit("", 0);
  const path = chooseMatrix(variables, skipped, options, file.source.notices);
  const { shape } = variables.get(path)!;
  if (!file.shape(path)) {
    const [starts, indices, values] = ["jc", "ir", "data"].map((name) => file.numbers(`${path}/${name}`));
    return graphOfEntries(file.source, shape, uncompressed(starts, indices, values, true), options);
  }
  const values = file.numbers(path);
  const [down, across] = file.attribute(path, "MATLAB_class") ? [1, shape[0]] : [shape[1], 1];
  return graphOfArray(file.source, shape, (i, j) => values[i * down + j * across], options);
}

export const HDF5: Format = {
  extensions: ["h5", "hdf5", "h5ad", "cool", "mcool"],
  sheets: true,
  recognizes: ({ start }) => [0, 512].some((at) => String.fromCharCode(...start.subarray(at, at + 4)) === "\x89HDF"),
  read: (source, options) =>
    withHdf5(source, (file) => {
      if (file.has("pixels") || file.has("resolutions")) {
        return { ...readCooler(file, options), tookWeight: options.weight !== undefined };
      }
      if (file.has("obs") && file.has("var")) {
        return readAnnData(file, options);
      }
      if (tenxGroups(file).length > 0) return readTenxHdf5(file, options);
      return file.has("observation/matrix") ? readBiom(file, options) : readArrays(file, options);
    }),
};
