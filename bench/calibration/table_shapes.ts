import { fromMatrix } from "../../lib/io/from_matrix.ts";
import { Random } from "../../lib/numeric/random.ts";
import { compareShapes } from "../../lib/report/compare_shapes.ts";
import { seqloc, tableFile } from "./command.ts";
import { SHAPED } from "./field_models.ts";
import { GRAPHS } from "./rate.ts";
import { repeated, table } from "./study.ts";

/** How often `seqloc shape` names the shape of a table, and of the distances between its rows. */

const trials = Math.ceil(GRAPHS / 40);
const row = table(
  `Shapes of tables of 150 × 50, ordered by the right shape in ${trials}`,
  "table",
  "shape",
  "from the table",
  "from its distances",
);
for (const [description, shape, model] of SHAPED) {
  const trial = async (seed: number): Promise<string[]> => {
    const data = model(new Random(seed, 20), true);
    const flags = description.includes("nested") ? [] : ["--observations", "euclidean"];
    const found = JSON.parse(await seqloc("shape", tableFile(data), ...flags, "--seed", String(seed), "--json"));
    if (shape === "none") return [found.shape];
    const distances = data.map((x) => data.map((y) => Math.hypot(...x.map((value, j) => value - y[j]))));
    return [found.shape, compareShapes(fromMatrix(distances, { values: "distance" }), { seed }).shape];
  };
  row(
    description,
    shape,
    repeated(trials, trial, (all) => {
      const right = [0, 1].map((from) =>
        all.filter((named) => named[from] === shape || (shape === "plane" && named[from] === "line")).length
      );
      if (right[0] < 0.6 * trials) Deno.exitCode = 1;
      return [right[0], shape === "none" ? "" : right[1]];
    }),
  );
}
