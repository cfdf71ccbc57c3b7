/** What a table or a matrix offers to the shapes. They are sought on a sample of the rows, and then all are placed. */
import { maximum, sortByValue } from "../../base/sorting.ts";
import { meansAmong } from "../../data/design.ts";
import type { Random } from "../../numeric/random.ts";
import { correlation } from "../../numeric/vectors.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { divideEmbedding, proposeClusters } from "./clusters.ts";
import { evenPositions, meanOnRing } from "../grid.ts";
import type { Candidates, Wanted } from "../model.ts";
import { Curve } from "../refine/curve.ts";
import { judgePeaks } from "../refine/polish.ts";
import { type Curved, placeOnCurve } from "../refine/place_on_curve.ts";
import { coarsened, searchCurves } from "./curves.ts";
import { anglesOf, correspondenceAxis } from "./starts.ts";
import { evidenceOfOrder } from "../shapes/line.ts";
import { bestBy } from "../shapes/shape.ts";
import { shrunk, someOf } from "../embed/embedding.ts";
import { type Embedded, planeOf } from "../embed/embed.ts";
import { unrounded } from "../embed/rounding.ts";
import { SAMPLE, spaceOf } from "../embed/space.ts";
import { uses } from "../stages.ts";

/** A line bends if its squared correlation with the first axis is below this. */
const SAME_WAY = 0.85;
export function* proposeForRows(embedded: Embedded, wanted: Wanted, random: Random): Steps<Candidates> {
  const { exact, subjects, cells, amounts, unit } = embedded;
  yield 0.15;
  // A subject's rows would pass for a group, so an order of subjects is sought on their means.
  const units = subjects ? { ...exact, points: subjects.map((members) => meansAmong(exact.points, members)) } : exact;
  const rows = [...random.permutation(units.points.length).subarray(0, Math.max(SAMPLE, wanted.clusters ?? 0))];
  const drawn = unit && uses("rounding") ? unrounded(someOf(units, rows), unit, random) : someOf(units, rows);
  const sample = coarsened(drawn), space = spaceOf(shrunk(exact, drawn.points));
  const firstAxis = evenPositions(
    amounts && uses("correspondence axis")
      ? correspondenceAxis(rows.map((v) => amounts[v]))
      : sample.points.map(([score]) => score),
  );
  const curves = yield* within(searchCurves(sample, firstAxis, space.maps.walk), 0.2, 0.5);
  const peaks = cells && (yield* within(judgePeaks(cells, rows, curves), 0.5, 0.7));

  const proposalOf = (curve: Curve, searched = false, byPeaks = false): Curved => {
    const values = evenPositions(curve.positions), peaked = Number(byPeaks);
    // A line that the columns' peaks vouch for need not follow the first axis.
    const axis = Math.abs(correlation(values, firstAxis)) || 0;
    const evidence = {
      ...evidenceOfOrder(space, values, curve.closed),
      axis: peaked || axis,
      searched: Number(searched),
      peaked,
    };
    return { values, curve, evidence, bent: !curve.closed && axis ** 2 < SAME_WAY };
  };
  const from = (start: ArrayLike<number>, closed: boolean): Curved =>
    proposalOf(new Curve(sample, evenPositions(start), closed).advance(2, false).advance(1, true));
  const { axes, ...others } = space.maps;
  const line = [
    proposalOf(curves.straight, true),
    proposalOf(peaks?.line ?? curves.line, true, peaks !== undefined),
    ...(uses("proposals from maps") ? Object.values(others) : []).map((map) => from(map.map(([x]) => x), false)),
  ];
  const ring = [
    proposalOf(curves.ring, true),
    ...[axes, ...uses("proposals from maps") ? Object.values(others) : []].map((map) => from(anglesOf(map), true)),
  ];
  const cellsAmong = (all: Float64Array[]): Float64Array[] =>
    rows.map((u) => Float64Array.from(rows, (v) => all[u][v] + all[v][u] || 0));
  const similarities = embedded.similarities && cellsAmong(embedded.similarities);
  const clusters = yield* within(proposeClusters(space, sample, random, wanted.clusters, similarities), 0.8, 1);

  const smooth = Math.max(curves.line.bound, curves.ring.bound);
  const mixed = maximum(clusters.map(({ evidence }) => evidence.mixture), -Infinity);
  const polishes = embedded.polishes && peaks;
  return {
    sample: subjects ? rows.map((unit) => subjects[unit][0]) : rows,
    space,
    points: shrunk(exact, exact.points),
    proposals: { line, ring, clusters },
    evidence: {
      mixture: Math.tanh(bestBy(clusters, "silhouette").evidence.mixture - smooth),
      anyMixture: Math.tanh(mixed - smooth),
      amounts: Number(embedded.counted),
      peaked: Number(!!peaks),
      closing: Math.tanh((peaks?.closing ?? 0) / 15),
      signals: Math.log(exact.signals || 1),
    },
    map: planeOf(exact),
    *place(proposal, closed) {
      const placement = yield* placeOnCurve(proposal as Curved, exact, polishes ? cells : undefined, random);
      if (!closed) return placement;
      // A ring starts where the best line ends, so that its ranks are right even if it is a line with like ends.
      const ends = sortByValue(bestBy(line, "lag", -1).values), few = Math.ceil(ends.length / 20);
      const positionOf = (i: number): number => placement.places[this.sample[i]].mean;
      return { ...placement, seam: meanOnRing([...ends.subarray(0, few), ...ends.subarray(-few)].map(positionOf)) };
    },
    divide: ({ values }) => divideEmbedding(coarsened(exact), sample, subjects ? undefined : rows, values),
    variance: exact.total,
    scored: sample.points,
  };
}
