/** The curve of a fit on its map: one for a line or a ring, and one for each branch of a tree. */
import { ON_BRANCHES, partsOf } from "../../fit/describe/curves.ts";
import { curveThrough } from "../../fit/describe/smoother.ts";
import { hasPlace, layoutOf, type Shown } from "./shown.ts";

type Point = [x: number, y: number];

/** A map shows only two directions, so its curve is this much smoother than a column's. */
const WIDENING = 1.5;

function crosses([a, b]: readonly Point[], [c, d]: readonly Point[]): boolean {
  const side = (from: Point, to: Point, [x, y]: Point): number =>
    (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** The curve without its small loops. A loop of over a third of it is a real crossing in this view. */
export function unknotted(curve: readonly Point[]): Point[] {
  const kept = [...curve];
  for (let from = 0; from + 3 < kept.length; from++) {
    for (let to = Math.min(kept.length - 2, from + Math.floor(curve.length / 3)); to > from + 1; to--) {
      if (!crosses(kept.slice(from, from + 2), kept.slice(to, to + 2))) continue;
      kept.splice(from + 1, to - from);
      from = -1;
      break;
    }
  }
  return kept;
}

/** A branch that has a parent starts where that ends. */
export function mapCurves(fit: Shown, points: readonly Point[]): Point[][] {
  const layout = layoutOf(fit);
  const curves = partsOf(layout).map((all): Point[] => {
    const rows = all.filter((v) => hasPlace(fit, fit.rows[v]));
    if (rows.length === 0) return [];
    const [x, y] = [0, 1].map((k) =>
      curveThrough(rows.map((v) => points[v][k]), layout.closed, WIDENING * (fit.branches ? ON_BRANCHES : 1))
    );
    return Array.from(x, (first, step) => [first, y[step]]);
  });
  return curves.map((curve, branch) => {
    const parent = fit.branches?.[branch].parent;
    return unknotted([...parent ? curves[parent - 1].slice(-1) : [], ...curve]);
  });
}
