/** How certain each row is of its group. The groups follow each other in no firm order, so this says more than ranges. */
import { evenlyChosen } from "../../base/sorting.ts";
import type { RankedRow } from "../../fit/model.ts";
import { quantity, short } from "../parts.ts";
import type { Spec } from "../spec.ts";
import { BLUE } from "../theme.ts";

const MOST_BARS = 600;

/** Neighbouring groups differ in shade. `n` is the number of ranks, of which rows without a place take some. */
export function certaintySpec(rows: readonly RankedRow[], n: number, width: number, height: number): Spec {
  const chosen = evenlyChosen(rows.toSorted((a, b) => a.rank - b.rank), MOST_BARS);
  const step = rows.length / chosen.length;
  const values = chosen.flatMap(({ rank, group, certainty }) =>
    [0, step].map((side) => ({ rank: short(Math.min(n, rank - 1 + side) + 0.5), group, certainty: short(certainty!) }))
  );
  return {
    width,
    height,
    data: { values },
    mark: { type: "area", color: BLUE },
    encoding: {
      x: quantity("rank", "rank", {
        scale: { domain: [0.5, n + 0.5], nice: false, zero: false },
        axis: { tickCount: 4, format: ",d", titleFontSize: 8 },
      }),
      y: quantity("certainty", "certainty of its group", {
        stack: null,
        scale: { domain: [0, 1] },
        axis: { tickCount: 3, titleFontSize: 8 },
      }),
      detail: { field: "group" },
      opacity: { condition: { test: "datum.group % 2", value: 0.8 }, value: 0.45 },
    },
  };
}
