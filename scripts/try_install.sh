#!/usr/bin/env bash
# Installs the committed project in each supported way, outside the checkout, and uses it there under Deno and Node.js:
# the command and the import, with worker threads, the bundled data and PNG and PDF output. Then it tries a browser.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone --quiet "$root" "$work/clone"
(cd "$work/clone" && deno task --quiet pack >/dev/null)

cat >"$work/use.mjs" <<'SCRIPT'
import assert from "node:assert/strict";
import process from "node:process";
import workers from "node:worker_threads";
import * as seqloc from "seqloc";

// A worker that failed would go unseen, since the calling thread makes up for it. So its answers are counted.
let answers = 0;
const { emit } = workers.Worker.prototype;
workers.Worker.prototype.emit = function (event, ...values) {
  if (event === "message" && values[0].get(0) === "idle") answers++;
  return emit.call(this, event, ...values);
};
const graph = await seqloc.loadNetwork("football");
const { p } = await seqloc.testOptimizedLocality(graph, { samples: 1999, threads: 2 });
assert.equal(p, 0.0005);
process.on("exit", () => assert.ok(answers > 0, "no worker took part"));
const runs = await seqloc.simulate({ k: [1, 2] }, ({ k, data }, own) => k * own.degrees(data)[0], { data: graph, cache: "runs" });
assert.deepEqual(runs.map(({ value }) => value), [12, 24]);
const curves = seqloc.plotCurves(runs, { x: "k", y: "value", title: "$\\langle k \\rangle$" });
assert.deepEqual(await seqloc.figure([curves]).save("curves.pdf"), []);
const chart = seqloc.plotMatrix(graph);
assert.equal(new TextDecoder().decode((await chart.toPng()).subarray(1, 4)), "PNG");
for (const name of ["chart.pdf", "chart.html"]) await chart.save(name);
await seqloc.writeGraph(graph, "graph.graphml.gz");
assert.equal((await seqloc.readGraph("graph.graphml.gz")).edgeCount, 613);
assert.equal((await seqloc.toGraphology(graph)).size, 613);
assert.deepEqual((await seqloc.toMatrix(graph)).size(), [115, 115]);
SCRIPT

try_command() {
  rm -f matrix.png
  "$@" test karate --order spectral --plot matrix.png 2>notes.txt | grep "34 vertices, 78 edges" >/dev/null
  test -s matrix.png
}

for source in "$work"/clone/seqloc-*.tgz "git+file://$work/clone"; do
  cd "$(mktemp -d -p "$work")"
  echo '{ "private": true }' >package.json
  npm install --silent "$source"
  cp "$work/use.mjs" .
  node use.mjs
  deno run -A use.mjs
  try_command node_modules/.bin/seqloc
  try_command deno run -A npm:seqloc
  echo "works: npm install ${source##*/}"
done

npm install --silent esbuild@0.28.2 playwright-core@1.66.1 puppeteer-core@24.43.1
cp "$root/scripts/check_browser.js" check_browser.mjs
node check_browser.mjs
cp "$root/scripts/check_viewer.js" check_viewer.mjs
node check_viewer.mjs

cd "$work/clone"
deno install --quiet --global --allow-all --root "$work/global" --name seqloc --config deno.json cli.ts
deno publish --quiet --dry-run --allow-dirty --set-version "$(node -p 'require("./package.json").version')"
cd "$(mktemp -d -p "$work")"
try_command "$work/global/bin/seqloc"
echo "works: deno install --global, and deno publish --dry-run"
