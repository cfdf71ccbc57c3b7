/** Reading whole files. Node's modules are loaded on first use, to keep the import of the library quick. */
import { SeqlocError } from "../base/errors.ts";
import { either, other, type Rule, TEXT } from "../base/options.ts";
import { builtin, DENO, HAS_SYSTEM } from "../base/runtime.ts";
import { grouped, printable } from "../base/text.ts";
import { checkLimit } from "../graph/limits.ts";

const MAX_FILE_BYTES = 4e9;

export const PATH: Rule = either({ ...TEXT, expects: "a path" }, other("a file URL", (value) => value instanceof URL));

export function nameOfFile(path: string | URL): string {
  if (path === "-") return "standard input";
  return printable(path instanceof URL ? decodeURIComponent(path.pathname) : path);
}

/** In lower case, without the dot, and under any ".gz". */
export function extensionOf(path: string | URL): string {
  return /\.([^./\\]*)$/.exec(String(path).toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
};

export function fileError(verb: string, path: string | URL, error: unknown): Error {
  const { code, name, message } = error as { code?: string; name: string; message: string };
  // Deno gives these two no code.
  const known = /No space left/.test(message) ? "ENOSPC" : /File too large/.test(message) ? "EFBIG" : code;
  if (known === undefined && name !== "NotCapable") return error as Error;
  const cause = CAUSES[known ?? ""] ?? printable(message);
  return new SeqlocError(`Cannot ${verb} ${nameOfFile(path)}: ${cause}.`, { cause: error });
}

/** Runs a reader, and puts the file's name before its errors. */
export async function inFile<T>(path: string | URL, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof SeqlocError) {
      // A line that converts the file is given its path.
      const message = error.message.replace('("FILE"', () => `(${JSON.stringify(nameOfFile(path))}`);
      error.message = `${nameOfFile(path)}${message.startsWith("line ") ? "," : ":"} ${message}`;
    }
    throw error;
  }
}

export function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole;
}

async function readStream(stream: AsyncIterable<Uint8Array>, check: (size: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    check(size += chunk.length);
    chunks.push(chunk);
  }
  return concatenate(chunks);
}

/** A file's bytes. Those of a large file stay on the disk until they are asked for. */
export interface Content {
  size: number;
  /** A stretch of the bytes, in `scratch` if that is given and a copy is needed. */
  read(start: number, end: number, scratch?: Uint8Array): Uint8Array;
}

export function inMemory(bytes: Uint8Array): Content {
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

function onDisk(fs: typeof import("node:fs"), path: string | URL, size: number): Content {
  const read = (start: number, end: number, scratch?: Uint8Array): Uint8Array => {
    const length = Math.min(end, size) - start, bytes = scratch?.subarray(0, length) ?? new Uint8Array(length);
    const file = fs.openSync(path, "r");
    try {
      for (let at = 0; at < length;) {
        const count = fs.readSync(file, bytes, at, Math.min(2 ** 26, length - at), start + at);
        if (count === 0) throw new SeqlocError("It shrank while it was read.");
        at += count;
      }
    } finally {
      fs.closeSync(file);
    }
    return bytes;
  };
  fs.accessSync(path, fs.constants.R_OK);
  return { size, read };
}

const SMALL_BYTES = 2 ** 22;

export async function isFolder(path: string | URL): Promise<boolean> {
  try {
    return DENO ? (await DENO.stat(path)).isDirectory : (await builtin("fs")).statSync(path).isDirectory();
  } catch {
    // Opening it says what is wrong.
    return false;
  }
}

/** A file, or standard input for "-". */
export async function openFile(path: string | URL): Promise<Content> {
  const check = (size: number): void => checkLimit(size, MAX_FILE_BYTES, `bytes in ${nameOfFile(path)}`);
  if (/^https?:\/\//.test(String(path))) {
    throw new SeqlocError(`Cannot read ${printable(String(path))}: download it first, or fetch it and use parseGraph.`);
  }
  try {
    if (path === "-") return inMemory(await readStream((await builtin("process")).stdin, check));
    // Under Deno, loading Node's file module takes longer than reading a small file does.
    const known = await DENO?.stat(path);
    if (known?.isFile && known.size < SMALL_BYTES) return inMemory(await DENO!.readFile(path));
    const fs = await builtin("fs"), stats = await fs.promises.stat(path);
    if (!stats.isFile() || stats.size < SMALL_BYTES) {
      return inMemory(await readStream(fs.createReadStream(path), check));
    }
    check(stats.size);
    return onDisk(fs, path, stats.size);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export async function readBytes(path: string | URL): Promise<Uint8Array> {
  return (await openFile(path)).read(0, Infinity);
}

/** Real graph files shrink about fivefold. Far beyond that, a small archive could fill the memory. */
export function checkUnpacked(unpacked: number, packed: number): void {
  const limit = Math.min(MAX_FILE_BYTES, Math.max(2 ** 28, 100 * packed));
  if (unpacked <= limit) return;
  throw new SeqlocError(`It unpacks to more than the limit of ${grouped(limit)} bytes for its size. Unpack it first.`);
}

/** The content itself, or what it unpacks to if it is gzipped. */
export async function gunzipped(content: Content): Promise<Content> {
  if (content.read(0, 3).join() !== "31,139,8") return content;
  const bytes = content.read(0, Infinity);
  const unpacked = HAS_SYSTEM
    ? (await builtin("zlib")).createGunzip({ chunkSize: 2 ** 20 }).end(bytes)
    : new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream("gzip"));
  try {
    return inMemory(await readStream(unpacked, (size) => checkUnpacked(size, bytes.length)));
  } catch (cause) {
    throw cause instanceof SeqlocError ? cause : new SeqlocError("The gzip data is damaged or cut short.", { cause });
  }
}
