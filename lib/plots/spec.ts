import { SeqlocError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import { isRecord } from "../base/options.ts";
import { listed, quote } from "../base/text.ts";

/** A Vega-Lite specification. It is loosely typed so that any part of it can be changed in place. */
// deno-lint-ignore no-explicit-any
export type Spec = Record<string, any>;

const PLACED = ["x", "y", "x2", "y2", "color", "fill", "shape", "size", "text", "row", "column"];

/** Vega-Lite would draw nothing for a field that the data lack, and say nothing. A transform may make any field. */
export function checkEncodedFields(part: Spec, inherited?: readonly unknown[], shared: Spec = {}): void {
  const rows = part.transform ? undefined : part.data ? part.data.values : inherited,
    encoding = { ...shared, ...part.encoding };
  const inner = [
    ...part.layer ?? [],
    ...part.concat ?? [],
    ...part.hconcat ?? [],
    ...part.vconcat ?? [],
    ...part.spec ? [part.spec] : [],
  ];
  for (const own of inner) checkEncodedFields(own, rows, encoding);
  if (!part.mark || !Array.isArray(rows) || !isRecord(rows[0])) return;
  for (const field of PLACED.map((channel) => encoding[channel]?.field)) {
    if (typeof field !== "string" || /[.[\\]/.test(field) || rows.some((row) => field in row)) continue;
    const known = Object.keys(rows[0]);
    throw new SeqlocError(
      `The chart uses the field ${quote(field)}, which its data lack.${suggestion(field, known)} They have ${
        listed(known)
      }.`,
    );
  }
}
