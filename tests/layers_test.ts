import { assert } from "./helpers.ts";

const root = new URL("../", import.meta.url);
const layers = [
  ...Deno.readTextFileSync(new URL("docs/architecture.md", root)).split("\n## ")[0].matchAll(/^\| ([a-z]+) /gm),
].map((match) => match[1]).slice(1);

function* sources(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sources(new URL(`${name}/`, folder));
    else yield new URL(name, folder);
  }
}

Deno.test("a folder imports only from those above it in the architecture's table", () => {
  const lib = new URL("lib/", root), layerOf = (url) => layers.indexOf(url.href.slice(lib.href.length).split("/")[0]);
  for (const file of sources(lib)) {
    assert.ok(layerOf(file) >= 0, file.href);
    for (const [, path] of Deno.readTextFileSync(file).matchAll(/from "(\.[^"]+)"/g)) {
      assert.ok(layerOf(new URL(path, file)) <= layerOf(file), `${file} imports ${path}`);
    }
  }
});

Deno.test("no files import each other in a circle", () => {
  const cleared = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path.slice(path.indexOf(file)), file].join(" imports "));
    if (cleared.has(file)) return;
    for (
      const [, next] of Deno.readTextFileSync(new URL(file)).matchAll(/(?:from |(?<!typeof )import\()"(\.[^"]+)"/g)
    ) {
      visit(new URL(next, file).href, [...path, file]);
    }
    cleared.add(file);
  };
  for (const file of sources(new URL("lib/", root))) visit(file.href, []);
});

Deno.test("importing the library does not load the formats", () => {
  const loaded = new Set([new URL("mod.ts", root).href]);
  for (const file of loaded) {
    const imports = Deno.readTextFileSync(new URL(file)).matchAll(/^(?:im|ex)port (?!type )[^;]*? from "(\.[^"]+)"/gm);
    for (const [, path] of imports) loaded.add(new URL(path, file).href);
  }
  assert.ok(loaded.has(new URL("lib/io/files.ts", root).href));
  assert.deepEqual([...loaded].filter((file) => file.includes("/io/formats")), []);
});

Deno.test("the library calls nothing that Node.js 20 lacks", () => {
  const lacking =
    /\b(Map|Object)\.groupBy\(|\.(fromAsync|withResolvers|symmetricDifference|is\w+setOf|isDisjointFrom)\(|\.(keys|values|entries)\(\)\.(map|filter|some|every|find|toArray)\(/;
  for (const file of sources(new URL("lib/", root))) {
    assert.doesNotMatch(Deno.readTextFileSync(file), lacking, file.href);
  }
});
