/** A plane: a second direction is nearly as strong as the first. Its rows are ranked along the stronger. */
import { sum } from "../../base/sorting.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { closeness } from "../choose.ts";
import type { Space } from "../space/space.ts";
import { fitOfLine, type ShapeRow } from "./shape.ts";

/** How well the best flat map follows the paths. */
function fitOfPlane({ maps, fitOf }: Space): number {
  return Math.max(...[maps.axes, maps.narrow, maps.wide].map((map) => {
    const flat = map.map((point) => point.subarray(0, 2));
    return fitOf((u, v) => squaredDistance(flat[u], flat[v]));
  }));
}

export const PLANE: ShapeRow = {
  verb: "spread in two directions, and their order follows the stronger",
  noun: "a plane",
  evidence(survey) {
    const { wide } = survey.space.maps;
    return {
      planeLead: closeness(fitOfPlane(survey.space)) - closeness(fitOfLine(survey)),
      breadth: Math.sqrt(sum(wide.map(([, y = 0]) => y * y)) / sum(wide.map(([x]) => x * x))) || 0,
    };
  },
  place: ({ line }) => line(),
};
