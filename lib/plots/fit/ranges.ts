/** The ranks with their ranges: by name where there are few rows, and otherwise all of them as a band. */
import { evenlyChosen } from "../../base/sorting.ts";
import { grouped } from "../../base/text.ts";
import type { RankedRow } from "../../fit/model.ts";
import { captioned, distinctNames, quantity, short } from "../parts.ts";
import type { Spec } from "../spec.ts";
import { BLUE, INK } from "../theme.ts";

/** The most rows that are named, and the most lines that a band is made of. */
const MOST_NAMED = 25, MOST_LINES = 600;
const SIDE = 120;

type Ranged = Pick<RankedRow, "name" | "rank" | "low" | "high">;

/** A range that wraps round a ring is drawn in two parts. */
function partsOf({ low, high }: Ranged, count: number): number[][] {
  return low <= high ? [[low, high]] : [[low, count], [1, high]];
}

/** Some rows by name, each with its rank and its range. */
export function namedRanges(
  rows: readonly Ranged[],
  most = MOST_NAMED,
  n = rows.length,
): Spec {
  const chosen = evenlyChosen(rows.toSorted((a, b) => a.rank - b.rank), most);
  const names = distinctNames(chosen.map(({ name }) => name));
  const values = chosen.flatMap((row, at) =>
    partsOf(row, n).map(([from, to]) => ({
      at,
      name: names[at],
      rank: row.rank,
      low: from,
      high: to,
    }))
  );
  const x = (field: string): Spec =>
    quantity(field, "rank, with its 90% range", {
      scale: { domain: [0.5, n + 0.5], nice: false, zero: false },
      axis: { tickCount: 4, format: "d" },
    });
  const y = {
    field: "at",
    type: "ordinal",
    title: null,
    axis: { labelExpr: `${JSON.stringify(names)}[datum.value]`, labelFontSize: 6.5, ticks: false, domain: false },
  };
  return {
    ...captioned(
      undefined,
      rows.length > chosen.length ? `${chosen.length} of the ${grouped(rows.length)} rows` : undefined,
    ),
    width: SIDE,
    height: 7.5 * chosen.length,
    data: { values },
    layer: [
      { mark: { type: "rule", color: BLUE, strokeWidth: 2 }, encoding: { y, x: x("low"), x2: { field: "high" } } },
      { mark: { type: "point", color: INK, size: 8 }, encoding: { y, x: x("rank") } },
    ],
  };
}

/** `n` is the number of ranks, of which rows without a place take some. */
export function rangesSpec(rows: readonly Ranged[], n: number, width: number, height: number): Spec {
  if (n <= MOST_NAMED) return { ...namedRanges(rows, MOST_NAMED, n), width, height: Math.max(height, 7 * rows.length) };
  const chosen = evenlyChosen(rows.toSorted((a, b) => a.rank - b.rank), MOST_LINES);
  const step = rows.length / chosen.length;
  // The second part of a range that does not wrap has no height.
  const values = chosen.flatMap((row) =>
    [...partsOf(row, n), [1, 0]].slice(0, 2).flatMap(([low, high], part) =>
      [0, step].map((side) => ({
        at: short(Math.min(n, row.rank - 1 + side) + 0.5),
        low: low - 0.5,
        high: high + 0.5,
        part,
      }))
    )
  );
  const along = (field: string, title: string): Spec =>
    quantity(field, title, {
      scale: { domain: [0.5, n + 0.5], nice: false, zero: false },
      axis: { tickCount: 4, format: ",d", titleFontSize: 8 },
    });
  const [x, y] = [(field: string) => along(field, "rank"), (field: string) => along(field, "its 90% range")];
  return {
    width,
    height,
    layer: [
      {
        data: { values },
        mark: { type: "area", color: "#7fb8d8" },
        encoding: { x: x("at"), y: y("low"), y2: { field: "high" }, detail: { field: "part" } },
      },
      {
        data: { values: [{ at: chosen[0].rank }, { at: chosen.at(-1)!.rank }] },
        mark: { type: "line", color: INK, strokeWidth: 0.6 },
        encoding: { x: x("at"), y: y("at") },
      },
    ],
  };
}
