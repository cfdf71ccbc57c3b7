import { loadNetwork, testLocality, testLocalityAsync, testOptimizedLocality } from "../../mod.ts";
import { runSamples } from "../../lib/parallel/run_samples.ts";
import { assert, range, same, testWithFiles } from "../helpers.ts";
import { createSampler } from "./sampler.ts";

const football = await loadNetwork("football"), module = import.meta.resolve("./sampler.ts");
const run = (count, input, options) => runSamples(createSampler(input), count, options, { module, input });

Deno.test("workers share a long job, and a short one stays on the calling thread", async () => {
  const long = await run(1500, {}, { threads: 3 });
  same(long.map(Math.abs), range(1500));
  assert.ok(long.some((value) => value < 0));
  same(await run(5, {}, { threads: 3 }), range(5));
});

Deno.test("what a failing worker leaves undone is made up", async () => {
  same(await run(600, { failOnWorker: true }, { threads: 2 }), range(600));
});

Deno.test("one seed gives the same result on 1, 2 and 4 threads", async () => {
  for (
    const options of [{ method: "monte-carlo", samples: 250_000 }, { null: "degree", samples: 2000 }, {
      null: "er",
      method: "monte-carlo",
      samples: 49_999,
    }]
  ) {
    const expected = testLocality(football, options);
    for (const threads of [1, 2, 4]) {
      assert.deepEqual(await testLocalityAsync(football, { ...options, threads }), expected);
    }
  }
  const one = await testOptimizedLocality(football, { samples: 500, threads: 1 });
  for (const threads of [2, 4]) assert.deepEqual(await testOptimizedLocality(football, { samples: 500, threads }), one);
});

Deno.test("progress rises to the total, and a signal stops the work", async () => {
  const seen = [];
  await run(100, {}, { onProgress: ({ done }) => seen.push(done) });
  assert.ok(seen.length > 2 && seen.at(-1) === 100 && seen.every((done, i) => i === 0 || done >= seen[i - 1]));
  const signal = AbortSignal.timeout(300);
  await assert.rejects(testLocalityAsync(football, { null: "degree", samples: 1e7, threads: 2, signal }), {
    name: "TimeoutError",
  });
  await assert.rejects(testOptimizedLocality(football, { signal }), { name: "TimeoutError" });
});

testWithFiles("a script ends by itself after using workers, and needs no permission", async (file) => {
  const script = file(
    "script.ts",
    `import { generate, testLocalityAsync } from "${import.meta.resolve("../../mod.ts")}";
    const graph = generate("uniform", { vertices: 100, edges: 500 });
    console.log((await testLocalityAsync(graph, { null: "degree", samples: 6000, threads: 2 })).p);`,
  );
  const outputs = [];
  for (const permissions of [["-A"], ["--no-prompt"]]) {
    const command = new Deno.Command(Deno.execPath(), {
      args: ["run", ...permissions, script],
      signal: AbortSignal.timeout(60_000),
    });
    const { success, stdout, stderr } = await command.output();
    assert.ok(success, new TextDecoder().decode(stderr));
    outputs.push(stdout);
  }
  assert.deepEqual(outputs[0], outputs[1]);
});
