/** One model of a network, from those of its parts. */
import { arrayOf, indicesWhere, maximum, minimum, sum } from "../../base/sorting.ts";
import type { NetworkData } from "../../data/prepare.ts";
import { membersOf } from "../../data/design.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { components } from "../../searches/components.ts";
import { anywhere, axisModel } from "../axis_model.ts";
import type { Model, Wanted } from "../model.ts";
import { SHAPES } from "../shapes/shapes.ts";

/** Only this many parts get an order of their own, and only those of this many vertices. */
const MOST_FITTED = 20, FEWEST_FITTED = 3;

/** A part's model, with the vertex that each of its rows is. */
type FittedPart = [Model, Uint32Array];

/**
 * Several parts are blocks, each of which keeps its own order. The crumbs come last and could be anywhere, but for a
 * lone vertex on a line, which stands where it is least wrong: in the middle.
 */
export function* joinParts(
  { graph, count: n }: NetworkData,
  given: readonly Uint32Array[],
  wanted: Wanted,
  fitPart: (part: Uint32Array, wanted: Wanted, index: number) => Steps<FittedPart>,
): Steps<Model> {
  // A number of groups that was asked for is a number for the whole.
  const inRoot = new Set(Array.from(wanted.root ?? []));
  const rootsIn = (part: Uint32Array): number => part.filter((v) => inRoot.has(v)).length;
  const parts = wanted.clusters
      ? [Uint32Array.from(given.flatMap((part) => [...part]))]
      : given.toSorted((a, b) => rootsIn(b) - rootsIn(a)),
    several = parts.length > 1;
  const fitted: FittedPart[] = [], total = sum(parts.map(({ length }) => length));
  let done = 0;
  for (const [i, part] of parts.entries()) {
    const asked = several && wanted.shape !== "line" ? { ...wanted, shape: undefined } : wanted;
    const blank = i >= MOST_FITTED || part.length < FEWEST_FITTED;
    fitted.push(
      blank
        ? [axisModel({ points: arrayOf(part.length, (v) => [v / part.length, 0]) }), part]
        : yield* within(fitPart(part, asked, i), done / total, (done + part.length) / total),
    );
    done += part.length;
  }
  const [[main, mainVertices]] = fitted;
  const shape = several ? (wanted.shape === "line" || (wanted.root && !wanted.shape) ? "line" : "blocks") : main.shape;
  const grouped = several ? shape === "blocks" : main.groups !== undefined;
  const inPart = new Uint8Array(n);
  for (const part of parts) for (const v of part) inPart[v] = 1;
  const crumbs = membersOf(Int32Array.from(components(graph).groups)).filter(([v]) => !inPart[v]);
  const trailing = crumbs.filter(({ length }) => length > 1 || grouped || several).flatMap((vertices) => [...vertices]);
  const room = total + trailing.length, { closed } = SHAPES[shape];
  const places = arrayOf(n, () => anywhere(0.5 * total / room)),
    [lengths, seconds] = [new Float64Array(n), new Float64Array(n)];
  const [labels, certainties] = [new Int32Array(n).fill(-1), new Float64Array(n)];
  const points = arrayOf(n, (): [number, number] => [0, 0]);
  const branches = main.branches && !several ? labels.slice() : undefined;
  mainVertices.forEach((v, i) => branches && (branches[v] = main.groups![i]));
  let [start, firstLabel] = [0, 0];
  for (const [model, vertices] of fitted) {
    // A ring is whole, and its crumbs stand at its seam.
    const from = start,
      moved = (position: number): number =>
        closed
          ? position
          : (from + vertices.length * (several ? Math.max(0, Math.min(0.999, position)) : position)) / room;
    const divided = !several || model.shape === "blocks";
    const seam = model.shape === "ring" && several ? model.seam! : undefined;
    const opened = (position: number): number => seam === undefined ? position : (position - seam + 2) % 1;
    vertices.forEach((v, i) => {
      const { mean, points: spread, reach } = model.places[i], turn = opened(mean) - mean;
      places[v] = { mean: moved(mean + turn), points: spread.map((point) => moved(point + turn)) };
      if (reach) places[v].reach = [reach[0] * vertices.length / n, reach[1] * vertices.length / n];
      lengths[v] = several ? places[v].mean : model.lengths[i];
      seconds[v] = model.seconds[i];
      labels[v] = firstLabel + (divided ? model.clusters.labels[i] : 0);
      certainties[v] = divided ? model.clusters.certainties[i] : 1;
      points[v] = [model.map.points[i][0] + 3 * fitted.findIndex(([each]) => each === model), model.map.points[i][1]];
    });
    start += vertices.length;
    firstLabel += divided ? maximum(model.clusters.labels) + 1 : 1;
  }
  const known = lengths.filter((_, v) => inPart[v]), [least, most] = [minimum(known), maximum(known)];
  for (const v of indicesWhere(n, (v) => !inPart[v])) lengths[v] = (least + most) / 2;
  trailing.forEach((v, i) => {
    places[v] = anywhere(closed ? main.seam! - 1e-6 * (trailing.length - i) / n : 1 + (i + 1) / n);
    lengths[v] = most;
  });
  const last = new Uint8Array(n);
  for (const v of trailing) last[v] = 1;
  return {
    ...several ? {} : main,
    shape,
    clear: several ? shape === "blocks" : main.clear,
    rivals: undefined,
    chances: several
      ? main.chances.map(({ shape }) => ({ shape, chance: Number(shape === "blocks") })).sort((a, b) =>
        b.chance - a.chance
      )
      : main.chances,
    ...{ places, lengths, seconds, last },
    groups: grouped ? branches ?? labels : undefined,
    clusters: { labels, certainties },
    map: { points },
    parts: { components: given.length + crumbs.length, count: given.length, crumbs: n - total },
    compared() {
      const compared = main.compared();
      return { ...compared, rows: compared.rows.map((i) => mainVertices[i]) };
    },
  };
}
