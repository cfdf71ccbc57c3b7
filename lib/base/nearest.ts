import { printable } from "./text.ts";

/** The fewest letters to add, drop, change or exchange with a neighbour to turn one word into another. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const exchanged = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? before[j - 2] + 1 : Infinity;
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]), exchanged);
    }
    before = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The candidate that a word may be a slip for, if one is near enough. Case, accents and punctuation do not count. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const plain = (text: string): string =>
    text.slice(0, 60).normalize("NFD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const key = plain(word);
  let best: string | undefined;
  let least = /^\d*$/.test(key) || key.length < 3 ? 1 : key.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    const other = plain(candidate);
    const edits = Math.abs(other.length - key.length) < least ? editDistance(key, other) : least;
    if (edits >= least) continue;
    best = candidate;
    least = edits;
  }
  return best;
}

/** " Did you mean …?", or nothing. */
export function suggestion(word: string, candidates: Iterable<string>, prefix = ""): string {
  const match = nearest(word, candidates);
  return match === undefined ? "" : ` Did you mean ${prefix}${printable(match)}?`;
}
