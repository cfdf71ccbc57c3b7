/** The speed of the tests. */
import { formatSeconds } from "../lib/performance/timings.ts";
import { loadNetwork, readGraph, testLocality, testLocalityAsync } from "../mod.ts";
import { forPeer, peerFile } from "./graphs.ts";
import { isolated, output, peer, table, time } from "./harness.ts";

const closed = await isolated(`
  const n = 1e6, m = 1e7, sources = new Uint32Array(m), targets = new Uint32Array(m);
  for (let edge = 0; edge < m; edge++) sources[edge] = Math.random() * n, targets[edge] = Math.random() * n;
  const graph = seqloc.Graph.fromArrays(sources, targets), sequence = seqloc.order(graph, "random"), start = performance.now();
  for (const statistic of ["H1", "HG"]) {
    for (const name of ["sequence", "er", "independent", "envelope"]) seqloc.testLocality(graph, { sequence, statistic, null: name });
  }
  facts.seconds = (performance.now() - start) / 1000`);
table("H1 and HG under all four closed-form nulls", "graph", "time for all eight", "peak memory")(
  "1 million vertices, 10 million unsorted edges",
  formatSeconds(closed.seconds),
  `${Math.round(closed.bytes / 1e6)} MB`,
);

const football = await loadNetwork("football"), enron = await readGraph(await peerFile("email-Enron"));
const row = table(
  "Monte Carlo on one thread, against a numpy loop",
  "graph",
  "seqloc, a sample",
  "numpy, a sample",
  "times as fast",
);
for (const [name, graph, samples] of [["football", football, 200_000], ["email-Enron", enron, 2000]] as const) {
  const { seconds } = await time(() => testLocality(graph, { method: "monte-carlo", samples }));
  const numpy = (await peer("monte_carlo", await forPeer(graph, "sampled"), String(samples))).seconds;
  row(name, formatSeconds(seconds / samples), formatSeconds(numpy / samples), numpy / seconds);
}

const long = async (threads: number): Promise<number> =>
  (await time(() => testLocalityAsync(enron, { method: "monte-carlo", samples: 20_000, threads }))).seconds;
const [one, two] = [await long(1), await long(2)];
table("Threads", "job", "one thread", "two threads", "times as fast")(
  "email-Enron, 20,000 samples",
  formatSeconds(one),
  formatSeconds(two),
  one / two,
);

const command = ["test", "data/football.csv", "--order", "spectral", "--samples", "999", "--threads", "1"];
const whole = await time(() => output(Deno.execPath(), ["run", "-A", "cli.ts", ...command]), 5);
table("The whole command", "command", "time")(`\`seqloc ${command.join(" ")}\``, formatSeconds(whole.seconds));
