/** A plane: a second direction is nearly as strong as the first. Its rows are ranked along the stronger. */
import { normalQuantile } from "../../numeric/normal.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { closeness } from "../choose.ts";
import { positionsOf } from "../doubt.ts";
import { evenPositions, SHARES } from "../grid.ts";
import type { Survey } from "../model.ts";
import type { Space } from "../space/space.ts";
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
function turnedOrders(survey: Survey): ArrayLike<number>[] {
  const { maps: { wide }, breadth } = survey.space, error = breadth / (1 - breadth ** 2) / Math.sqrt(wide.length);
  const angle = Math.min(Math.PI / 4, normalQuantile(SHARES.at(-1)!) * Math.abs(error));
  return [angle, -angle].map((turn) =>
    positionsOf(survey, { values: evenPositions(wide.map(([x, y = 0]) => x * Math.cos(turn) + y * Math.sin(turn))) })
  );
}

export const PLANE: ShapeRow = {
  verb: "spread in two directions, and their order follows the stronger",
  noun: "a plane",
  evidence: (survey) => ({
    planeLead: closeness(fitOfPlane(survey.space)) - closeness(fitOfLine(survey)),
    breadth: survey.space.breadth,
  }),
  *place({ survey, line }) {
    const placement = yield* line();
    return { ...placement, rivals: [...placement.rivals ?? [], ...turnedOrders(survey)] };
  },
};
