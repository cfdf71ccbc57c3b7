import { ofSubjects } from "../../bench/calibration/design_models.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { analyze, fromMatrix, testLocality } from "../../mod.ts";
import { quickFit } from "../fit/tables.ts";
import { assert, close, permutations, range, refuses, total } from "../helpers.ts";

const described = (rows, attributes) => fromMatrix(rows, { observations: "euclidean", attributes });

Deno.test("whole subjects change places, as listing all their orders has it", () => {
  const random = new Random(3), rows = range(10).map((v) => range(3).map(() => gaussian(random) + (v >> 1) / 4));
  const subject = range(10).map((v) => `s${v >> 1}`),
    graph = described(rows, { subject, dose: range(10).map((v) => v >> 1) });
  const apart = (u, v) => Math.hypot(...rows[u].map((x, j) => x - rows[v][j]));
  const scores = permutations(5).map((dose) =>
    total(range(10).flatMap((u) => range(u).map((v) => apart(u, v) * Math.abs(dose[u >> 1] - dose[v >> 1]))))
  );
  const own = total(range(10).flatMap((u) => range(u).map((v) => apart(u, v) * ((u >> 1) - (v >> 1)))));
  const options = { by: "dose", subject: "subject", weighted: true };
  close(
    testLocality(graph, { ...options, method: "exact" }).p,
    scores.filter((score) => score >= own - 1e-9).length / 120,
  );
  refuses(
    () => testLocality(graph, { ...options, null: "er", weighted: false }),
    /Subjects belong to the null sequence/,
  );
});

Deno.test("subjects alone are no finding once they are named", async () => {
  const found = [0, 0];
  for (const seed of range(10)) {
    const { rows, ...attributes } = ofSubjects(new Random(seed), () => 0),
      graph = described(rows, attributes);
    for (const [i, subject] of [undefined, "subject"].entries()) {
      const report = await analyze(graph, { by: "group", subject, samples: 99 });
      found[i] += Number(report.conclusion === "local");
      if (subject) assert.match(report.verdict, /whole subjects stand in random order/);
    }
  }
  assert.ok(found[0] >= 8 && found[1] <= 2, String(found));
});

Deno.test("batches that cut across subjects are taken out of an order within them", async () => {
  const random = new Random(2), { rows, subject, visit } = ofSubjects(random, (_, time) => time, true);
  const run = rows.map(() => random.below(2)), shifts = rows[0].map(() => 5 * gaussian(random));
  const graph = described(rows.map((row, v) => row.map((x, j) => x + run[v] * shifts[j])), { subject, visit, run });
  const [first] = (await quickFit(graph, { strata: "run", subject: "subject" })).tracks;
  assert.ok(first.attribute === "visit" && first.strength > 0.85);
});

Deno.test("a batch is named, and with strata the order behind it is found", async () => {
  const random = new Random(8),
    shifts = range(30).map(() => 3 * gaussian(random)),
    run = range(60).map((v) => "AB"[v % 2]);
  const rows = range(60).map((v) =>
    shifts.map((shift, j) => shift * (v % 2) + 2 * Math.sin(v / 25 + j) + gaussian(random))
  );
  const graph = described(rows, { run, age: range(60) });
  assert.match((await quickFit(graph)).verdict, /"run" explains.*--strata run/);
  const { shape, tracks } = await quickFit(graph, { strata: "run" });
  assert.deepEqual([shape, tracks.map(({ attribute }) => attribute)], ["line", ["age"]]);
});
