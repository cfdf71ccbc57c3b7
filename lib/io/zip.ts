/** Zip archives, which workbooks and numpy's .npz are. */
import { SeqlocError } from "../base/errors.ts";
import { checkUnpacked } from "./files.ts";
import type { Source } from "./source.ts";

export function isZip({ start }: Source): boolean {
  return String.fromCharCode(...start.subarray(0, 4)) === "PK\x03\x04";
}

/** Whether the first file in the archive is one of numpy's arrays. */
export function isNpz(source: Source): boolean {
  const { start } = source;
  return isZip(source) && String.fromCharCode(...start.subarray(30, 30 + start[26])).endsWith(".npy");
}

export interface Archive {
  names: string[];
  read(name: string): Uint8Array | undefined;
}

export async function openArchive(bytes: Uint8Array): Promise<Archive> {
  const { unzipSync } = await import("npm:fflate@0.8.4");
  const unzip = (wanted: (name: string) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, {
        filter: ({ name, originalSize }) => wanted(name) && (checkUnpacked(originalSize, bytes.length), true),
      });
    } catch (cause) {
      throw cause instanceof SeqlocError ? cause : new SeqlocError("The archive is damaged or cut short.", { cause });
    }
  };
  const names: string[] = [];
  unzip((name) => names.push(name) < 0);
  return { names, read: (wanted) => unzip((name) => name === wanted)[wanted] };
}
