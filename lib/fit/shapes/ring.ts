/** A ring: its two sides stay apart all the way round, no step along it is long, and it has a hole. */
import { arrayOf, mean } from "../../base/sorting.ts";
import { columnMeans } from "../../data/features.ts";
import { standardized } from "../../data/measures.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { closeness } from "../choose.ts";
import { alongOrder, STRETCHES, stretchesAlong } from "./line.ts";
import { bestBy, fitOfLine, type ShapeRow } from "./shape.ts";

/** The share of the rows that lie within half of the radius, once both directions have one spread. A normal cloud has 22%. */
function shareInHole(map: readonly Float64Array[]): number {
  const [x, y] = [0, 1].map((k) => standardized(Float64Array.from(map, (point) => point[k] ?? 0), "correlation"));
  return mean(x.map((first, v) => Number(x.length * (first * first + y[v] ** 2) < 0.5)));
}

const FAR_BEHIND = -0.5;

export const RING: ShapeRow = {
  closed: true,
  stake: "order",
  describe: () => "lie around a cycle (a ring)",
  noun: "a ring",
  method: "A closed curve was fitted through the rows, and they were ranked by their place around it.",
  evidence(candidates) {
    const { proposals, space: { points, maps } } = candidates;
    const best = bestBy(proposals.ring, "step", -1), fit = bestBy(proposals.ring, "fit").evidence.fit;
    const stretches = stretchesAlong(best.values).map((rows) => rows.map((v) => points[v])),
      centres = stretches.map(columnMeans);
    const apart = (k: number, lag: number): number =>
      Math.sqrt(squaredDistance(centres[k], centres[(k + lag) % STRETCHES]));
    const byLag = (lag: number): number[] => centres.map((_, k) => apart(k, lag));
    // The waist is the least distance between stretches that lie a quarter of the way round or more apart.
    const waist = Math.min(...arrayOf(STRETCHES / 4 + 1, (i) => byLag(STRETCHES / 4 + i)).flat());
    // What the rows scatter by, about the ring.
    const scatter = Math.sqrt(
      mean(stretches.flatMap((rows, k) => rows.map((row) => squaredDistance(row, centres[k])))),
    );
    const tiny = 0.01 * mean(byLag(STRETCHES / 2)) || 1;
    const width = Math.log((waist + tiny) / (scatter + 5 * tiny));
    const gap = Math.log((Math.max(...byLag(1)) + tiny) / (waist + tiny));
    const hole = Math.sqrt(Math.min(...[maps.axes, maps.wide, maps.narrow].map(shareInHole)));
    // The paths of a clean ring may be cut at its widest gap, and a line then leads by far. So may those of an open curve.
    const ringLead = Math.max(FAR_BEHIND, closeness(fit) - closeness(fitOfLine(candidates)));
    const open = Number(ringLead === FAR_BEHIND && candidates.evidence.closing < 0.5);
    return {
      ringLead,
      open,
      ringLag: best.evidence.lag - bestBy(proposals.line, "lag", -1).evidence.lag,
      hole,
      // Near 1 only if the hole is empty, no step is as long as the waist, and the waist is wider than the scatter.
      closed: (1 - open) * Math.max(0, 1 - 4 * hole) * Math.tanh(Math.max(0, -2 * gap)) * Math.tanh(Math.max(0, width)),
    };
  },
  place: ({ ring }) => ring(),
  approximate: (candidates, { ring }) => alongOrder(candidates, ring, true),
};
