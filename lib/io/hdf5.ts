import { SeqlocError } from "../base/errors.ts";
import { isList } from "../base/options.ts";
import { printable, quote } from "../base/text.ts";
import type { Source } from "./source.ts";

/** HDF5 files, through h5wasm. */

/** A group or a dataset, as far as seqloc uses one. */
interface Entity {
  type: string;
  shape?: number[] | null;
  value?: unknown;
  filters: { id: number; name: string }[];
  metadata?: { compound_type?: { members: { name: string }[] } };
  attrs: Record<string, { value: unknown }>;
  keys(): string[];
  get(path: string): Entity | null;
  close(): void;
}

/** Deno fetches every package that an import names outright, and this one is large. As a variable, it waits until it is needed. */
const LIBRARY = "npm:h5wasm@0.10.3";

/** HDF5 has six filters of its own. */
const LAST_BUILT_IN = 6;

export class Hdf5 {
  constructor(readonly source: Source, readonly root: Entity) {}

  #find(path: string): Entity | undefined {
    return path.split("/").filter(Boolean).reduce<Entity | undefined>(
      (group, name) =>
        group?.type === "Group" && group.keys().includes(name) ? group.get(name) ?? undefined : undefined,
      this.root,
    );
  }

  has(path: string): boolean {
    return this.#find(path) !== undefined;
  }

  /** The members of a group, or none for anything else. */
  keys(path: string): string[] {
    const group = this.#find(path);
    return group?.type === "Group" ? group.keys() : [];
  }

  shape(path: string): number[] | undefined {
    return this.#find(path)?.shape ?? undefined;
  }

  /** The names of a compound dataset's fields, whose values are then lists. Anything else has none. */
  fields(path: string): string[] {
    return this.#find(path)?.metadata?.compound_type?.members.map(({ name }) => name) ?? [];
  }

  attribute(path: string, name: string): unknown {
    return this.#find(path)?.attrs[name]?.value;
  }

  values(path: string): ArrayLike<unknown> {
    const dataset = this.#find(path);
    if (!dataset?.shape) throw new SeqlocError(`It has no dataset ${quote(path)}.`);
    this.source.expand(16 * dataset.shape.reduce((product, size) => product * size, 1), "datasets");
    const plugIn = dataset.filters.find(({ id }) => id > LAST_BUILT_IN);
    if (plugIn) {
      throw new SeqlocError(
        `The dataset ${quote(path)} is compressed with ${
          printable(plugIn.name.toUpperCase() || "a plug-in")
        }, which cannot be read. ` +
          'Save the file with compression="gzip", or convert it with h5repack -f GZIP=4.',
      );
    }
    const { value } = dataset;
    return value instanceof BigInt64Array || value instanceof BigUint64Array
      ? Float64Array.from(value as Iterable<bigint>, Number)
      : isList(value)
      ? value
      : [value];
  }

  numbers(path: string): ArrayLike<number> {
    const values = this.values(path);
    if (values.length > 0 && typeof values[0] !== "number") {
      throw new SeqlocError(`The dataset ${quote(path)} does not hold numbers.`);
    }
    return values as ArrayLike<number>;
  }

  texts(path: string): string[] {
    return Array.from(this.values(path), (value) => String(value).normalize());
  }
}

let opened = 0;

export async function withHdf5<T>(source: Source, read: (file: Hdf5) => T): Promise<T> {
  const library = await import(LIBRARY).catch((cause) => {
    throw new SeqlocError(
      "Reading HDF5 needs the package h5wasm, which could not be loaded. It is fetched on first use.",
      { cause },
    );
  });
  const module = await library.ready;
  module.activate_throwing_error_handler();
  const name = `/input${opened++}`;
  module.FS.writeFile(name, source.bytes);
  let root: Entity | undefined;
  try {
    return read(new Hdf5(source, root = new library.File(name, "r") as Entity));
  } catch (cause) {
    throw cause instanceof SeqlocError
      ? cause
      : new SeqlocError("The HDF5 file is damaged, cut short, or compressed by a plug-in.", { cause });
  } finally {
    root?.close();
    module.FS.unlink(name);
  }
}
