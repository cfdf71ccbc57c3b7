/** From data to a model: embed, search, and repeat the search to see how sure it is. */
import { SeqlocError } from "../base/errors.ts";
import { counted } from "../base/text.ts";
import type { Data, MatrixData, NetworkData, TableData } from "../data/prepare.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { spectralPlane } from "../numeric/spectral_plane.ts";
import { type Steps, within } from "../parallel/steps.ts";
import { axisModel } from "./axis_model.ts";
import { embedderOf, planeOf } from "./embed/embed.ts";
import type { Model, Wanted } from "./model.ts";
import { joinParts } from "./network/join_parts.ts";
import { listsOf, networkOf, partsOfNetwork } from "./network/parts.ts";
import { nearestCentre } from "./propose/pieces.ts";
import { beginOnEdges, beginOnRows } from "./resample/repeats.ts";
import { isFirm, withUncertainty } from "./resample/uncertainty.ts";
import { search, wantedAmong } from "./search.ts";

/** A row that the repeats did not see moves as the nearest of this many that they did see. */
const STAND_INS = 200;

function* fitRows(
  data: TableData | MatrixData,
  wanted: Wanted,
  seed: number | undefined,
  among: Model["among"],
): Steps<Model> {
  const embedder = embedderOf(data, among);
  const embedded = embedder.whole();
  const { points, variances } = embedded.exact;
  if (!(variances[0] > 0)) throw new SeqlocError("All the rows are alike, so there is nothing to put in order.");
  if (wanted.detail === "axis") return axisModel(planeOf(embedded.exact));
  const searching = search(embedded, wanted, new Random(seed, PURPOSE.split));
  if (wanted.detail === "order") return yield* searching;
  const repeating = yield* beginOnRows(embedder, data.count, wanted, new Random(seed, PURPOSE.surrogate));
  const model = yield* within(searching, 0, 0.3);
  const repeats = yield* within(repeating((some) => isFirm(model, some)), 0.3, 1);
  const rows = repeats[0]?.rows ?? new Uint32Array();
  const seen = new Set(rows);
  const centres = Array.from(rows.subarray(0, STAND_INS), (v) => points[v]);
  return withUncertainty(
    model,
    repeats,
    points.map((point, v) => seen.has(v) ? v : rows[nearestCentre(point, centres)]),
  );
}

function fitNetwork(data: NetworkData, wanted: Wanted, seed: number | undefined): Steps<Model> {
  return joinParts(data, partsOfNetwork(data.graph), wanted, function* (part, asked, index) {
    const random = new Random(seed, PURPOSE.split, index);
    const [network, vertices] = networkOf(data, part, random);
    if (wanted.detail === "axis") {
      const [x, y] = spectralPlane(listsOf(network), { rough: true, tolerance: 1e-3, maxIterations: 50 });
      return [axisModel({ points: Array.from(x, (first, v) => [first, y[v]]) }), vertices];
    }
    const ofPart = wantedAmong(asked, vertices);
    const searching = search(network, ofPart, random);
    if (wanted.detail === "order") return [yield* searching, vertices];
    const repeating = yield* beginOnEdges(network, ofPart, new Random(seed, PURPOSE.surrogate, index));
    const model = yield* within(searching, 0, 0.4);
    return [withUncertainty(model, yield* within(repeating((some) => isFirm(model, some)), 0.4, 1)), vertices];
  });
}

export function* fitData(data: Data, wanted: Wanted, seed: number | undefined, among?: Model["among"]): Steps<Model> {
  if (data.count < 3) throw new SeqlocError(`A fit needs at least 3 rows, but there are ${data.count}.`);
  if (wanted.clusters! > data.count) {
    throw new SeqlocError(`${counted(data.count, "row")} cannot make ${wanted.clusters} groups.`);
  }
  if (data.form === "network") return yield* fitNetwork(data, wanted, seed);
  return { ...yield* fitRows(data, wanted, seed, among), among };
}
