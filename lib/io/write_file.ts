/** Writing files so that nothing is lost. */
import { builtin, nodeProcess } from "../base/runtime.ts";
import { printable } from "../base/text.ts";
import { fileError } from "./files.ts";

/** What a writer produces, piece by piece. */
export type Chunks = Iterable<string | Uint8Array>;

/** The chunks as bytes, gathered into blocks of about a megabyte. */
function* toBlocks(chunks: Chunks, clean: (text: string) => string = (text) => text): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const chunk of chunks) {
    if (typeof chunk === "string" && (pending += chunk).length < 2 ** 20) continue;
    yield encoder.encode(clean(pending));
    pending = "";
    if (typeof chunk !== "string") yield chunk;
  }
  yield encoder.encode(clean(pending));
}

export function isStandardOutput(path: string | URL): boolean {
  return /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(String(path));
}

async function writeToOutput(chunks: Chunks): Promise<void> {
  const { stdout } = await builtin("process");
  for (const block of toBlocks(chunks, stdout.isTTY ? (text) => text.replace(/[^\n\t]+/g, printable) : undefined)) {
    try {
      await new Promise((resolve, reject) => stdout.write(block, (error) => error ? reject(error) : resolve(null)));
    } catch (error) {
      throw (error as { code?: string }).code === "EPIPE" ? error : fileError("write", "standard output", error);
    }
  }
}

/**
 * Where a path leads once its missing folders are made. The part that exists is followed through its links, so that
 * `absent/../in.csv` is seen to be `in.csv`.
 */
async function destinationOf(path: string): Promise<string> {
  const [fs, { basename, dirname, join, resolve }] = await Promise.all([builtin("fs/promises"), builtin("path")]);
  const real = (each: string, otherwise: string): Promise<string> => fs.realpath(each).catch(() => otherwise);
  if (dirname(path) === path) return await real(path, resolve(path));
  const joined = join(await destinationOf(dirname(path)), basename(path));
  return await real(joined, joined);
}

/** What tells a file from every other, whether or not it exists yet. A device or a pipe has nothing to lose. */
export async function identityOfFile(path: string | URL, role: "read" | "written"): Promise<string | undefined> {
  const [fs, { fileURLToPath }] = await Promise.all([builtin("fs"), builtin("url")]);
  // The shell may have opened a file as standard input or output.
  const stream = role === "read" ? (path === "-" ? 0 : undefined) : isStandardOutput(path) ? 1 : undefined;
  const named = stream ?? await destinationOf(path instanceof URL ? fileURLToPath(path) : path);
  try {
    const stats = typeof named === "number" ? fs.fstatSync(named) : fs.statSync(named);
    return !stats.isFile() ? undefined : stats.ino ? `${stats.dev}:${stats.ino}` : String(named);
  } catch {
    return typeof named === "string" ? named : undefined;
  }
}

/** Whether two outputs would go to one place. */
export async function isSameFile(first: string | URL, second: string | URL): Promise<boolean> {
  if (isStandardOutput(first) && isStandardOutput(second)) return true;
  const [a, b] = await Promise.all([first, second].map((path) => identityOfFile(path, "written")));
  return a !== undefined && a === b;
}

/** Removes the file if a signal ends the process, until the returned function is called. */
async function removeOnSignal(path: string): Promise<() => void> {
  const [process, { rmSync }] = await Promise.all([nodeProcess(), builtin("fs")]);
  const numbers = Object.entries({ SIGINT: 2, ...process.platform === "win32" ? {} : { SIGHUP: 1, SIGTERM: 15 } });
  // A program that handles a signal itself goes on, and so does the write.
  const handlers = numbers.filter(([name]) => process.listenerCount(name) === 0).map(([name, number]) => {
    const handler = (): void => {
      rmSync(path, { force: true });
      process.exit(128 + number);
    };
    process.on(name, handler);
    return () => process.off(name, handler);
  });
  return () => handlers.forEach((remove) => remove());
}

/**
 * Writes a file whole or not at all: into a neighbour that then takes its place and its mode. A name that ends in ".gz"
 * is gzipped, "-" is standard output, and missing folders are made.
 */
export async function writeWhole(path: string | URL, chunks: Chunks): Promise<void> {
  if (isStandardOutput(path)) return await writeToOutput(chunks);
  const [fs, { dirname }, { fileURLToPath }, zlib] = await Promise.all([
    builtin("fs/promises"),
    builtin("path"),
    builtin("url"),
    /\.gz$/i.test(String(path)) ? builtin("zlib") : undefined,
  ]);
  let temporary: string | undefined;
  let release: (() => void) | undefined;
  try {
    const named = path instanceof URL ? fileURLToPath(path) : path;
    const old = await fs.stat(named).catch(() => undefined);
    // A device, a pipe or a file that the shell has opened cannot be replaced, only added to.
    const replaces = !/^\/(dev\/(stderr|fd\/)|proc\/\w+\/fd\/)/.test(named) && (!old || old.isFile());
    const target = old && replaces ? await fs.realpath(named) : named;
    if (!old) await fs.mkdir(dirname(target), { recursive: true });
    if (replaces) release = await removeOnSignal(temporary = `${target}.${Math.random().toString(36).slice(2)}.tmp`);
    const file = await fs.open(temporary ?? target, replaces ? "w" : "a", old && old.mode & 0o777);
    try {
      for (const block of toBlocks(chunks)) {
        // Gzip members may follow one another.
        const bytes = zlib ? zlib.gzipSync(block) : block;
        for (let done = 0; done < bytes.length;) {
          done += (await file.write(bytes, done, bytes.length - done)).bytesWritten;
        }
      }
    } finally {
      await file.close();
    }
    // The umask has taken from the mode that was asked for.
    if (temporary && old) await fs.chmod(temporary, old.mode & 0o7777);
    if (temporary) await fs.rename(temporary, target);
  } catch (error) {
    if (temporary) await fs.rm(temporary, { force: true }).catch(() => {});
    throw fileError("write", path, error);
  } finally {
    release?.();
  }
}
