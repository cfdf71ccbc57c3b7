/**
 * A long gradient has thin spots, where little joins the two sides. A search may cut it there and join the parts wrongly,
 * and no small step mends that. So the parts are turned and moved whole.
 */
import { arrayOf, identity, invert, sortByValue } from "../../base/sorting.ts";
import { correlation } from "../../numeric/vectors.ts";
import type { Steps } from "../../parallel/steps.ts";
import { evenPositions } from "../grid.ts";
import type { Responses } from "./responses.ts";

// These were set on planted tables, on seeds from 3,000 to 3,050. There a line that was joined wrongly scored 14 to 50
// below the true one.

/** The line is cut at this many places, which are at least this many points from each other and from the ends. */
const CUTS = 4, APART = 2;
/** This many of the likeliest ways are fitted, if they are guessed to lose no more than this, in at most this many sweeps. */
const TRIED = 3, HOPELESS = 35, SWEEPS = 4;
/** A sweep must gain this much for another to follow. Two orders differ if their correlation is below that. */
const GAIN = 2, DIFFERENT = 0.95;

/**
 * Every way that takes a run of the parts between the weakest joints, and puts it anywhere, either way round. A wrong
 * joint may have grown firm in the fitting, so one side of any place may also be turned.
 */
function waysOf(firmness: Float64Array): number[][] {
  const size = firmness.length + 1, cuts = [0, size];
  for (const at of sortByValue(firmness)) {
    if (cuts.length < CUTS + 2 && cuts.every((cut) => Math.abs(cut - at - 1) >= APART)) cuts.push(at + 1);
  }
  cuts.sort((a, b) => a - b);
  const parts = cuts.slice(1).map((end, i) => arrayOf(end - cuts[i], (g) => cuts[i] + g));
  const ways = new Map<string, number[]>();
  const add = (way: number[]): void => {
    if (way[0] > way[size - 1]) way.reverse();
    ways.set(way.join(), way);
  };
  for (let cut = 2 * APART; cut <= size - 2 * APART; cut += APART) {
    add(arrayOf(size, (g) => g < cut ? cut - 1 - g : g));
    add(arrayOf(size, (g) => g < cut ? g : size - 1 + cut - g));
  }
  parts.forEach((_, last) => {
    for (let first = 0; first <= last; first++) {
      const rest = parts.toSpliced(first, last - first + 1), run = parts.slice(first, last + 1).flat();
      for (let at = 0; at <= rest.length; at++) {
        for (const own of [run, run.toReversed()]) add(rest.toSpliced(at, 0, own).flat());
      }
    }
  });
  ways.delete(identity(size).join());
  return [...ways.values()];
}

export function differ(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  return Math.abs(correlation(evenPositions(first), evenPositions(second))) < DIFFERENT;
}

/** The best line that moving parts of these lines gives. */
export function* rejoin(starts: readonly Responses[]): Steps<Responses> {
  const byScore = (a: Responses, b: Responses): number => b.score - a.score, fits = starts.toSorted(byScore);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const [best] = fits, { positions } = best, { firmness, gainOf } = best.joints(), size = firmness.length + 1;
    const guesses = waysOf(firmness).map((way) => ({ way, gain: gainOf(way) })).sort((a, b) => b.gain - a.gain);
    // Ways that are much alike would lead to the same fit.
    const tried: Uint32Array[] = [];
    for (const { way, gain } of guesses) {
      if (gain < -HOPELESS || tried.length === TRIED) break;
      const steps = invert(way);
      if ((gain < 0 && !differ(steps, identity(size))) || !tried.every((other) => differ(steps, other))) continue;
      tried.push(steps);
      fits.push(best.refitted(positions.map((at) => (steps[Math.min(size - 1, Math.floor(at * size))] + 0.5) / size)));
      yield sweep / SWEEPS;
    }
    // Refitting gains something by itself, so another order must beat this one refitted.
    if (differ(fits.sort(byScore)[0].positions, positions)) fits.push(best.refitted(positions));
    if (fits.sort(byScore)[0].score < best.score + GAIN) break;
  }
  return fits[0];
}
