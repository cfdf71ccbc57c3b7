/** Long work that nobody watches for it: in a notebook it shows its progress, and Interrupt stops it and not the kernel. */
import { isRecord } from "../base/options.ts";
import { DENO } from "../base/runtime.ts";
import type { Progress, WorkOptions } from "./run_samples.ts";

interface Kernel {
  jupyter: { broadcast(type: string, content: object): unknown };
  addSignalListener(signal: "SIGINT", listener: () => void): void;
  removeSignalListener(signal: "SIGINT", listener: () => void): void;
}

/** Outside Jupyter, Deno throws at the mere look. */
function kernel(): Kernel | undefined {
  try {
    return (DENO as unknown as Kernel).jupyter.broadcast! && DENO as unknown as Kernel;
  } catch {
    return undefined;
  }
}

/** Milliseconds before progress is shown, and between two showings. */
const PATIENCE = 2000, INTERVAL = 250;
const BAR_WIDTH = 30;

export function progressBar({ done, total }: Progress): string {
  return `[${"#".repeat(Math.floor(BAR_WIDTH * done / total)).padEnd(BAR_WIDTH)}] ${Math.floor(100 * done / total)}%`;
}

/** Shows a bar once the work has proved long. Without progress, it clears the bar. */
export function patientBar(show: (text: string, first: boolean) => void): (progress?: Progress) => void {
  let next = performance.now() + PATIENCE, shown = false;
  return (progress) => {
    if (progress ? performance.now() < next : !shown) return;
    show(progress ? progressBar(progress) : "", !shown);
    [next, shown] = [performance.now() + INTERVAL, true];
  };
}

const attended = new WeakSet<AbortSignal>();

/** Whether a call is made in a notebook, and not by another one that is attended already. */
export function isUnattended(options: WorkOptions): boolean {
  if (!isRecord(options as unknown) || !kernel()) return false;
  return options.signal === undefined || (options.signal instanceof AbortSignal && !attended.has(options.signal));
}

export async function attend<Options extends WorkOptions, Result>(
  options: Options,
  work: (options: Options) => Promise<Result>,
): Promise<Result> {
  const deno = kernel()!, stopper = new AbortController(), transient = { display_id: crypto.randomUUID() };
  const signal = options.signal ? AbortSignal.any([options.signal, stopper.signal]) : stopper.signal;
  const stop = (): void =>
    stopper.abort(new DOMException("Interrupted. The notebook's variables are kept.", "AbortError"));
  const bar = patientBar((text, first) =>
    deno.jupyter.broadcast(first ? "display_data" : "update_display_data", {
      data: { "text/plain": text },
      metadata: {},
      transient,
    })
  );
  attended.add(signal);
  deno.addSignalListener("SIGINT", stop);
  try {
    return await work({ ...options, signal, onProgress: options.onProgress ?? bar });
  } finally {
    deno.removeSignalListener("SIGINT", stop);
    bar();
  }
}
