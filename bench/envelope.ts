/** The likelihood that the ordering `envelope` reaches. */
import { formatSeconds } from "../lib/performance/timings.ts";
import { fitEnvelope, loadNetwork, order } from "../mod.ts";
import { shuffled } from "./graphs.ts";
import { table, time } from "./harness.ts";

/** What Ochi and Kawamoto's code reached in 90 s. */
const REACHED = [["lesmis", 1, -658.6], ["polbooks", 1, -1270.2], ["football", 1, -1759.9], ["lesmis", 2, -639.6], [
  "polbooks",
  2,
  -1151.9,
]] as const;

const row = table(
  "The log-likelihood of the curved envelope",
  "graph",
  "terms",
  "the authors' code in 90 s",
  "envelope",
  "time",
);
for (const [name, terms, theirs] of REACHED) {
  const graph = shuffled(await loadNetwork(name));
  const { seconds, result: sequence } = await time(() => order(graph, "envelope", { terms }), 1);
  row(
    name,
    terms,
    theirs.toFixed(1),
    fitEnvelope(graph, { sequence, terms }).logLikelihood.toFixed(1),
    formatSeconds(seconds),
  );
}
