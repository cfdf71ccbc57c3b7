/** Writes the API pages from the doc comments of what mod.ts exports. With --check, it fails if they are out of date. */
interface Documented {
  name: string;
  location: { filename: string; line: number };
  jsDoc?: { doc?: string; tags?: { kind: string; doc?: string }[] };
  accessibility?: string;
}

interface Declaration extends Documented {
  kind: string;
  def?: { properties?: Documented[]; methods?: Documented[] };
}

const ROOT = new URL("../", import.meta.url);

async function deno(args: string[], input = ""): Promise<string> {
  const options = { args, cwd: ROOT, env: { NO_COLOR: "1" }, stdin: "piped", stdout: "piped" } as const;
  const child = new Deno.Command(Deno.execPath(), options).spawn();
  const [{ success, stdout }] = await Promise.all([child.output(), new Blob([input]).stream().pipeTo(child.stdin)]);
  if (!success) throw new Error(`deno ${args.join(" ")} failed.`);
  return new TextDecoder().decode(stdout);
}

async function exportsOf(module: string): Promise<Map<string, Declaration>> {
  type Symbols = { symbols: { name: string; declarations: Declaration[] }[] };
  const [{ symbols }] = Object.values<Symbols>(JSON.parse(await deno(["doc", "--json", module])).nodes);
  return new Map(symbols.map(({ name, declarations }) => [name, { ...declarations[0], name }]));
}

/** A declaration as its source has it, on one line and without its body. */
function signature({ location }: Documented): string {
  const lines = Deno.readTextFileSync(new URL(location.filename)).split("\n").slice(location.line);
  const indent = lines[0].search(/\S/);
  const continues = (line: string | undefined): boolean => /^\s*([|&]|extends) /.test(line ?? "");
  const last = lines.findIndex((line, i) =>
    (line.search(/\S/) === indent || continues(line)) && /[;{}]$/.test(line) && !continues(lines[i + 1])
  );
  return lines.slice(0, last + 1).map((line) => line.trim()).filter((line) => !/^\/?\*/.test(line)).join(" ")
    .replace(/^export /, "").replace(/( \{\}?|;)$/, "").replace(/([(<]) /g, "$1").replace(/, ([)>])/g, "$1")
    .replace(/= [|&] /, "= ");
}

function prose({ jsDoc }: Documented): string {
  return (jsDoc?.doc ?? "").trim().replace(/\{@link (\S+?)\}/g, "`$1`").replace(/docs\/([\w-]+\.md)/g, "[$1]($1)");
}

/** A function's example as a reader would type it, with what it prints. */
async function exampleOf({ name, jsDoc }: Declaration): Promise<string> {
  const [, own] = /```ts\n([^]*?)```/.exec(jsDoc?.tags?.find(({ kind }) => kind === "example")?.doc ?? "") ?? [];
  if (!own) return "";
  const body = own.replace(/^import .*\n/gm, "").replace(/(?<=^console.*;) \/\/.*/gm, "");
  const used = [...exported.keys()].filter((other) =>
    new RegExp(`(?<![.\\w])${other}[(.]`).test(body) || other === name
  );
  const code = `import { ${used.sort().join(", ")} } from "seqloc";\n\n${body}`;
  const printed = await deno(["run", "-A", "--config", "deno.json", "-"], code);
  return `\`\`\`ts\n${code}\`\`\`\n\n${printed && `\`\`\`text\n${printed}\`\`\`\n\n`}`;
}

function entry(declaration: Declaration): string {
  const { properties = [], methods = [] } = declaration.def ?? {};
  const members = [...properties, ...methods].filter((member) => member.jsDoc && !member.name.startsWith("#"))
    .map((member) => `- \`${signature(member)}\`: ${prose(member).replace(/\s+/g, " ")}`);
  // The heading says all that a bare `interface Name` would.
  const head = signature(declaration) === `interface ${declaration.name}` ? "" : `\`${signature(declaration)}\`\n\n`;
  return `### ${declaration.name}\n\n${head}${prose(declaration)}\n\n${examples.get(declaration.name) ?? ""}${
    members.join("\n")
  }`;
}

const exported = await exportsOf("mod.ts");
const topics = Deno.readTextFileSync(new URL("mod.ts", ROOT)).split(/^\/\/ /m).slice(1).map((part) => ({
  title: part.slice(0, part.indexOf("\n")),
  members: [...part.matchAll(/export (?:type )?\{([^}]+)\}/g)].flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g)!)
    .map((name) => exported.get(name)!),
}));
topics.push({ title: "In `structure`", members: [...(await exportsOf("lib/structure/mod.ts")).values()] });

const isValue = ({ kind }: Declaration): boolean => kind === "function" || kind === "class";

/** The functions that most people need. */
const FIRST = {
  readGraph: "read a file",
  fromRecords: "take rows that are already in a program",
  fromMatrix: "take a matrix or a data table",
  loadNetwork: "load a bundled network",
  fit: "find the order, its shape and how sure each place is",
  analyze: "test whether an order is real",
  analyzeMany: "do so for many graphs or attributes",
  order: "order by a named method",
  namesInOrder: "list an order by its names",

  hierarchy: "test for a pecking order",
  plotMatrix: "draw a matrix or a heat map",
  generate: "draw a random graph",
  simulate: "run a grid of settings with repeats",
  summarize: "give the runs' means with their intervals",
  figure: "set charts side by side",
};

const examples = new Map<string, string>();
for (const name of Object.keys(FIRST)) examples.set(name, await exampleOf(exported.get(name)!));

const APART: Readonly<Record<string, string>> = {
  "Metrics": "api-graph-theory",
  "Searches and walks": "api-graph-theory",
  "In `structure`": "api-graph-theory",
  "Speed": "api-speed",
};

const OPENINGS = {
  "api": [
    "# API reference",
    "Most people need only these functions. The [glossary](glossary.md) explains the terms.",
    `| function | to |\n| --- | --- |\n${
      Object.entries(FIRST).map(([name, use]) => `| [${name}](#${name.toLowerCase()}) | ${use} |`).join("\n")
    }`,
    "The others follow by topic. [Metrics and graph theory](api-graph-theory.md) and [speed](api-speed.md) have pages of their own. `deno run -A scripts/api_docs.ts` writes these pages from the doc comments.",
  ],
  // Its overview is written in the page itself, and kept.
  "api-graph-theory": [
    /^[^]*\n## Every function\n/.exec(Deno.readTextFileSync(new URL("docs/api-graph-theory.md", ROOT)))![0],
  ],
  "api-speed": ["# API reference: speed", "[The main page](api.md) has the rest."],
};

for (const [file, opening] of Object.entries(OPENINGS)) {
  const own = topics.filter(({ title }) => (APART[title] ?? "api") === file), path = new URL(`docs/${file}.md`, ROOT);
  const page = await deno(
    ["fmt", "--ext", "md", "-"],
    [
      ...opening,
      own.map(({ title, members }) =>
        `- **${title}:** ${members.filter(isValue).map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ")}`
      ).join("\n"),
      ...own.flatMap((
        { title, members },
      ) => [
        `## ${title}`,
        ...[...members.filter(isValue), ...members.filter((member) => !isValue(member))].map(entry),
      ]),
    ].join("\n\n"),
  );
  if (Deno.args[0] !== "--check") Deno.writeTextFileSync(path, page);
  else if (Deno.readTextFileSync(path) !== page) {
    throw new Error(`docs/${file}.md is out of date. Run deno run -A scripts/api_docs.ts.`);
  }
}
