/** How often each shape is named. The method was adjusted on other settings of these models, and on seeds up to 10. */
import { compareShapes, generate, orgm } from "../../mod.ts";
import { type Draw, GRAPHS, hubHeavy, uniform } from "./rate.ts";
import { bell, blocks, hard, line, plane, planted, randomTriangles, ring, soft } from "./shape_models.ts";
import { repeated, table } from "./study.ts";

const COUNT = Math.ceil(GRAPHS < 2000 ? GRAPHS / 100 : GRAPHS / 20);
const ANSWERS = ["line", "ring", "blocks", "plane", "tree", "not clear", "none"];
const FIRST_SEED = 1000;

const PROMISED: [truth: string, description: string, Draw][] = [
  [
    "line",
    "ORGM: r = 30, ε = 0.02",
    (seed) => orgm({ vertices: 400, edges: 3200, bandwidth: 30, epsilon: 0.02, seed }),
  ],
  ["line", "soft edge, uneven degrees", planted(line(bell(0.1)), { uneven: 0.7, noise: 0.1 })],
  ["line", "long tail", planted(line(soft(0.08)), { uneven: 0.4 })],
  [
    "ring",
    "Watts-Strogatz, 15% rewired",
    (seed) => generate("watts-strogatz", { vertices: 400, bandwidth: 8, probability: 0.15, seed }),
  ],
  ["ring", "soft edge, uneven degrees", planted(ring(bell(0.1)), { uneven: 0.7, noise: 0.1 })],
  ["ring", "hard edge, 30% noise", planted(ring(hard(0.08)), { noise: 0.3 })],
  ["blocks", "2, unequal", planted(blocks(2, 1.4), { noise: 0.25 })],
  ["blocks", "5, uneven degrees", planted(blocks(5, 1.2), { uneven: 0.7, noise: 0.35 })],
  ["blocks", "16", planted(blocks(16), { uneven: 0.3, noise: 0.4 })],
  ["plane", "geometric", (seed) => generate("geometric", { vertices: 400, radius: 0.12, seed })],
  ["plane", "soft edge, uneven degrees", planted(plane(bell(0.16)), { uneven: 0.7, noise: 0.1 })],
  ["plane", "3 : 2, long tail", planted(plane(soft(0.09), 1.5), { uneven: 0.4 })],
  ["none", "uniform", uniform(400, 3200)],
  ["none", "hub-heavy", hubHeavy(400, 3200)],
];

const HARDER: typeof PROMISED = [
  ["line", "mean degree 6", planted(line(bell(0.1)), { degree: 6, noise: 0.1 })],
  ["ring", "mean degree 6", planted(ring(bell(0.1)), { degree: 6, noise: 0.1 })],
  ["blocks", "mean degree 6", planted(blocks(5), { degree: 6, noise: 0.25 })],
  ["plane", "mean degree 6", planted(plane(bell(0.16)), { degree: 6, noise: 0.1 })],
  ["none", "mean degree 6, hub-heavy", hubHeavy(400, 1200)],
  ["either", "6 ordered blocks", planted(blocks(6, 1, 0.3), { noise: 0.05 })],
  ["none", "random triangles", randomTriangles(400, 1070)],
];

for (
  const [heading, rows] of [["400 vertices and mean degree 16", PROMISED], ["where it gives out", HARDER]] as const
) {
  const row = table(`Shapes, over ${COUNT} graphs a row: ${heading}`, "truth", "model", ...ANSWERS);
  for (const [truth, description, draw] of rows) {
    const named = (i: number): string => {
      const { shape, clear } = compareShapes(draw(FIRST_SEED + i - 1), { seed: FIRST_SEED + i - 1 });
      return clear || shape === "none" ? shape : "not clear";
    };
    row(
      truth,
      description,
      repeated(COUNT, named, (all) => {
        const counts = ANSWERS.map((answer) => all.filter((shape) => shape === answer).length);
        // A line or a plane is ordered rightly whether it is clear or not.
        const right = all.filter((shape) =>
          shape === truth || (shape === "not clear" && ["line", "plane"].includes(truth))
        );
        if (rows === PROMISED && right.length < 0.8 * COUNT - Math.sqrt(COUNT) / 2) Deno.exitCode = 1;
        return counts.map((count) => count ? String(count) : "");
      }),
    );
  }
}
