/** Writes docs/api.md from the doc comments of what mod.ts exports. With --check, it fails if that file is out of date. */
interface Documented {
  name: string;
  location: { filename: string; line: number };
  jsDoc?: { doc?: string };
  accessibility?: string;
}

interface Declaration extends Documented {
  kind: string;
  def?: { properties?: Documented[]; methods?: Documented[] };
}

const ROOT = new URL("../", import.meta.url);
const PAGE = new URL("docs/api.md", ROOT);

async function deno(args: string[], input = ""): Promise<string> {
  const child = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stdin: "piped", stdout: "piped" }).spawn();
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

function entry(declaration: Declaration): string {
  const { properties = [], methods = [] } = declaration.def ?? {};
  const members = [...properties, ...methods].filter((member) => member.jsDoc && !member.name.startsWith("#"))
    .map((member) => `- \`${signature(member)}\`: ${prose(member).replace(/\s+/g, " ")}`);
  return `### ${declaration.name}\n\n\`${signature(declaration)}\`\n\n${prose(declaration)}\n\n${members.join("\n")}`;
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
  analyze: "test whether an order is real",
  analyzeMany: "do so for many graphs or attributes",
  order: "find an order",
  namesInOrder: "list an order by its names",
  compareShapes: "tell a line, a ring, blocks and a plane apart",
  hierarchy: "test for a pecking order",
  plotMatrix: "draw a matrix or a heat map",
  generate: "draw a random graph",
};

const page = await deno(
  ["fmt", "--ext", "md", "-"],
  [
    "# API reference",
    "Most people need only these twelve functions. The [glossary](glossary.md) explains the terms.",
    `| function | to |\n| --- | --- |\n${
      Object.entries(FIRST).map(([name, use]) => `| [${name}](#${name.toLowerCase()}) | ${use} |`).join("\n")
    }`,
    "All the others follow by topic. `deno run -A scripts/api_docs.ts` writes this page from the doc comments, which editors show with their examples.",
    topics.map(({ title, members }) =>
      `- **${title}:** ${members.filter(isValue).map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ")}`
    ).join("\n"),
    ...topics.flatMap(({ title, members }) => [
      `## ${title}`,
      ...[...members.filter(isValue), ...members.filter((member) => !isValue(member))].map(entry),
    ]),
  ].join("\n\n"),
);
if (Deno.args[0] !== "--check") Deno.writeTextFileSync(PAGE, page);
else if (Deno.readTextFileSync(PAGE) !== page) {
  throw new Error("docs/api.md is out of date. Run deno run -A scripts/api_docs.ts.");
}
