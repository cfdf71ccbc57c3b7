/**
 * How often each test rejects graphs drawn from its own null, at the 5% level. The first argument is the number of graphs
 * in a row (default 2,000), and any others choose parts. It fails if a test that should hold its level rejects too often.
 */
import { report } from "./calibration/study.ts";

const PARTS = [
  "classic",
  "switching",
  "routes",
  "matrices",
  "conditional",
  "shapes",
  "field",
  "table_shapes",
  "fits",
  "claims",
  "gradients",
  "design",
  "directions",
  "real",
  "usual",
];

for (const part of Deno.args.length > 1 ? Deno.args.slice(1) : PARTS) await report(part);
