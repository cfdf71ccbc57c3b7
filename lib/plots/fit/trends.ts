/** The main columns along the order, each with its curve, or cluster by cluster. */
import { maximum } from "../../base/sorting.ts";
import type { TableData } from "../../data/prepare.ts";
import { shownFactors } from "../../fit/describe/cell_means.ts";
import { columnCurves } from "../../fit/describe/curves.ts";
import { indexAt } from "../../fit/describe/smoother.ts";
import { literal } from "../formulas.ts";
import { captioned, distinctNames, quantity, short } from "../parts.ts";
import type { Spec } from "../spec.ts";
import { BLUE, GREY } from "../theme.ts";
import { layoutOf, mainColumns, rowsInOrder, type Shown } from "./shown.ts";

const MOST_TRENDS = 5, MOST_POINTS = 300;
/** Successive multiples of this lie evenly between whole numbers, which spreads the points of a cluster sideways. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** With `narrow`, the small panels stand in two columns, and otherwise in one row. */
export function trendsSpec(data: TableData, fit: Shown, narrow: boolean, branchColors?: string[]): Spec {
  const { rows, shape } = fit, columns = fit.columns!, grouped = shape === "blocks";
  const chosen = mainColumns(fit, MOST_TRENDS + Number(narrow)).sort((a, b) => columns[a].peak - columns[b].peak);
  const names = distinctNames(chosen.map((j) => columns[j].name)), count = maximum(rows.map(({ group }) => group ?? 0));
  const placeOf = (v: number): number =>
    grouped ? rows[v].group! + 0.5 * (v * GOLDEN % 1 - 0.5) : fit.branches ? rows[v].coordinate : rows[v].rank;
  const x = quantity("x", grouped ? "group" : fit.branches ? "distance from the root" : "rank", {
    scale: {
      domain: grouped ? [0.5, count + 0.5] : fit.branches ? [0, 1] : [1, rows.length],
      nice: false,
      zero: false,
    },
    axis: {
      tickCount: grouped && count < 10 ? count : 3,
      ...!fit.branches && { format: "d", tickMinStep: 1 },
      labelFontSize: 7,
      titleFontSize: 8,
    },
  });
  const y = quantity("y", null, {
    scale: { zero: false, nice: false, padding: 2 },
    axis: { tickCount: 3, labelFontSize: 7, format: ",~f" },
  });
  const { parts, of, rowAt } = columnCurves(data, layoutOf(fit));
  const few = rowsInOrder(fit, MOST_POINTS);
  const cells = data.table.block(few, Uint32Array.from(chosen));
  const factors = shownFactors(data);
  const placesAt = (part: number, step: number): number[] => {
    if (grouped) return [part + 0.6, part + 1.4];
    if (fit.branches) return [placeOf(rowAt(part, step))];
    return [1 + indexAt(step, parts[part].length, shape === "ring")];
  };
  const color = branchColors &&
    {
      color: {
        field: "branch",
        type: "nominal",
        scale: { domain: [...branchColors.keys()], range: branchColors },
        legend: null,
      },
    };
  const concat = chosen.map((j, i) => {
    const curves = of(j).flatMap((curve, branch) =>
      [...curve].flatMap((value, step) =>
        Number.isNaN(value) ? [] : placesAt(branch, step).map((at) => ({ x: short(at), y: short(value), branch }))
      )
    );
    const dots = few.map((v, k) => ({
      x: short(placeOf(v)),
      y: short(factors[v] * cells[k][i]),
      branch: (rows[v].group ?? 1) - 1,
    }))
      .filter((dot) => !Number.isNaN(dot.y));
    return {
      title: {
        text: (names[i].match(/.{1,22}(\s|$)|.{1,22}/gu) ?? [""]).map(literal),
        fontWeight: "normal",
        fontSize: 7.5,
        offset: 2,
      },
      width: narrow ? 72 : 66,
      height: narrow && chosen.length <= 4 ? 80 : 48,
      layer: [
        {
          data: { values: dots },
          mark: { type: "point", size: dots.length > 100 ? 3 : 6, color: GREY, opacity: color ? 0.35 : 1 },
          encoding: { x, y, ...color },
        },
        {
          data: { values: curves },
          mark: { type: "line", color: BLUE, clip: true },
          encoding: { x, y, detail: { field: "branch" }, ...color },
        },
      ],
    };
  });
  const caption = factors.some((factor) => Math.abs(factor - 1) > 0.01)
    ? "amounts with each row brought to the mean total"
    : undefined;
  const lines = narrow
    ? [0, 2, 4].map((first) => concat.slice(first, first + 2)).filter(({ length }) => length > 0)
    : [concat];
  return { ...captioned(undefined, caption), vconcat: lines.map((hconcat) => ({ hconcat, spacing: 9 })), spacing: 6 };
}
