/** Compiles the .wat files of lib/numeric into kernels.ts. With --check, it only says whether that is up to date. */
import wabt from "npm:wabt@1.0.39";

const folder = new URL("../lib/numeric/", import.meta.url);
const { parseWat } = await wabt();

/** What turns two vectors on the stack into the term that is summed. */
const TERMS = {
  product: "(f64x2.mul)",
  square: "(local.tee $spare (f64x2.sub)) (f64x2.mul (local.get $spare))",
  absolute: "(f64x2.abs (f64x2.sub))",
};

function compiled(name: string, term = ""): string {
  const text = Deno.readTextFileSync(new URL(name, folder)).replaceAll("TERM", () => term);
  return btoa(String.fromCharCode(...parseWat(name, text, { simd: true }).toBinary({}).buffer));
}

const kernels = [
  ...Object.entries(TERMS).map(([name, term]) => [name, compiled("pair_sums.wat", term)]),
  ["rowSums", compiled("row_sums.wat")],
  ["sieve", compiled("sieve.wat")],
];
const source = "/** scripts/compile_wasm.ts wrote this file, from the .wat files beside it. */\n" +
  `export const KERNELS = {\n${kernels.map(([name, code]) => `  ${name}:\n    "${code}",\n`).join("")}};\n`;
const path = new URL("kernels.ts", folder);
if (!Deno.args.includes("--check")) Deno.writeTextFileSync(path, source);
else if (Deno.readTextFileSync(path) !== source) throw new Error("kernels.ts is out of date. Run this script again.");
