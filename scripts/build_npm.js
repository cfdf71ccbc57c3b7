// Builds dist/ for the npm package: JavaScript and typings, with "npm:name@version" turned into "name".
// It is plain JavaScript because npm runs it under Node.js when it installs the package from git.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const { dependencies, version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const library = fs.readdirSync("lib", { recursive: true }).filter((name) => name.endsWith(".ts"));
const sources = ["mod.ts", "cli.ts", ...library.map((name) => path.join("lib", name))];

function bare(text, file) {
  return text.replace(/npm:(@?[\w./-]+)@([\d.]+)/g, (specifier, name, wanted) => {
    if (dependencies[name] !== wanted) {
      throw new Error(`${file} imports ${specifier}, which package.json does not list.`);
    }
    return name;
  }).replace(/(from |import\()"(\.[^"]+)\.ts"/g, '$1"$2.js"')
    // Node.js 20 warns of any import of JSON.
    .replace(/^import manifest from .*/, `const manifest = { version: "${version}" };`);
}

const options = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  rootDir: ".",
  outDir: "dist",
  declaration: true,
  noCheck: true,
  types: [],
};
const host = ts.createCompilerHost(options), read = host.readFile;
host.readFile = (file) =>
  file.includes("node_modules") || file.endsWith(".d.ts") || !file.endsWith(".ts")
    ? read(file)
    : bare(read(file), file);

fs.rmSync("dist", { recursive: true, force: true });
const { diagnostics } = ts.createProgram(sources, options, host).emit();
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
fs.writeFileSync("dist/cli.js", `#!/usr/bin/env node\n${fs.readFileSync("dist/cli.js", "utf8")}`);
fs.chmodSync("dist/cli.js", 0o755);
fs.cpSync("data", "dist/data", { recursive: true });
