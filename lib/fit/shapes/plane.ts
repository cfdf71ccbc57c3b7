/** A plane: a second direction is nearly as strong as the first. Its rows are ranked along the stronger. */
import { normalQuantile } from "../../numeric/normal.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { closeness } from "../choose.ts";
import { nearestCentre } from "../propose/pieces.ts";
import { SHARES } from "../grid.ts";
import type { Candidates } from "../model.ts";
import type { Space } from "../embed/space.ts";
import { stripsOf } from "./strips.ts";
import { fitOfLine, type ShapeRow } from "./shape.ts";

/** How well the best flat map follows the paths. */
function fitOfPlane({ maps, fitOf }: Space): number {
  return Math.max(...[maps.axes, maps.narrow, maps.wide].map((map) => {
    const flat = map.map((point) => point.subarray(0, 2));
    return fitOf((u, v) => squaredDistance(flat[u], flat[v]));
  }));
}

/**
 * The orders along two other directions, between which the long side lies nine times in ten. The nearer a plane is to a
 * square, the less sure its direction: the standard error is that of a principal axis (Anderson 1963).
 */
function turnedOrders(candidates: Candidates): ArrayLike<number>[] {
  const { maps: { wide }, breadth } = candidates.space, error = breadth / (1 - breadth ** 2) / Math.sqrt(wide.length);
  const angle = Math.min(Math.PI / 4, normalQuantile(SHARES.at(-1)!) * Math.abs(error));
  const nearest = candidates.points.map((point) => nearestCentre(point, candidates.space.points));
  return [angle, -angle].map((turn) =>
    nearest.map((i) => wide[i][0] * Math.cos(turn) + (wide[i][1] ?? 0) * Math.sin(turn))
  );
}

export const PLANE: ShapeRow = {
  closed: false,
  stake: "claim",
  describe: () => "spread in two directions, and their order follows the stronger (a plane)",
  noun: "a plane",
  method: "The rows spread in two directions, and were ranked along the stronger.",
  evidence: (candidates) => ({
    planeLead: closeness(fitOfPlane(candidates.space)) - closeness(fitOfLine(candidates)),
    breadth: candidates.space.breadth,
  }),
  approximate: ({ scored, space }) => ({
    points: scored.map((point) => point.map((score, k) => k < 2 ? score : 0)),
    placed: stripsOf(space.maps.wide),
  }),
  place: ({ line }) => line(),
  rivals: turnedOrders,
};
