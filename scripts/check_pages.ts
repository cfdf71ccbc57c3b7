/**
 * Runs the manual's examples as a reader would, and compares what they print with the output that is shown below them.
 * On the start pages and those for matrices, R and Python every example runs, and elsewhere those that show an output.
 * Arguments choose pages. With --write, it puts the output into the pages instead.
 */
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const write = Deno.args.includes("--write");
const chosen = Deno.args.filter((arg) => arg !== "--write");

const RUNNERS: Readonly<Record<string, string[]>> = {
  sh: ["bash", "-e"],
  r: ["Rscript"],
  python: ["/usr/bin/python3"],
  ts: [Deno.execPath(), "run", "-A", "--config", `${ROOT}deno.json`],
};

/** An example, and any output that follows it. */
const EXAMPLE = /^```(sh|r|python|ts)\n((?:(?!```)[^])*)```\n(\n```text\n((?:(?!```)[^])*)```\n)?/gm;

function run(language: string, code: string, folder: string): string {
  const script = `${folder}/.example.${language}`;
  Deno.writeTextFileSync(script, code);
  const [program, ...args] = RUNNERS[language];
  const env = { PATH: `${folder}/.bin:${Deno.env.get("PATH")}`, NO_COLOR: "1" };
  const { success, stdout, stderr } = new Deno.Command(program, { args: [...args, script], cwd: folder, env })
    .outputSync();
  if (!success) throw new Error(`This example failed:\n${code}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).replace(/ +$/gm, "").replace(/\n+$/, "\n");
}

/** The page with the outputs that its examples give. */
function rerun(page: string, text: string): string {
  const folder = Deno.makeTempDirSync();
  Deno.mkdirSync(`${folder}/.bin`);
  Deno.writeTextFileSync(
    `${folder}/.bin/seqloc`,
    `#!/bin/sh\nexec "${Deno.execPath()}" run -A "${ROOT}cli.ts" "$@"\n`,
    { mode: 0o755 },
  );
  // In R and Python, an example goes on from those before it.
  const earlier: Record<string, { code: string; printed: string }> = {};
  try {
    return text.replace(EXAMPLE, (whole, language, code, shown) => {
      if (shown === undefined && !/start\/|matrices|from-(r|python)/.test(page)) return whole;
      const before = earlier[language] ?? { code: "", printed: "" };
      const printed = run(language, before.code + code, folder);
      if (language === "r" || language === "python") earlier[language] = { code: before.code + code, printed };
      return shown === undefined
        ? whole
        : `${whole.slice(0, -shown.length)}\n\`\`\`text\n${printed.slice(before.printed.length)}\`\`\`\n`;
    });
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

const pages = ["docs", "docs/start"].flatMap((folder) =>
  Array.from(Deno.readDirSync(ROOT + folder), ({ name }) => `${folder}/${name}`)
);
for (
  const page of chosen.length > 0
    ? chosen
    : ["README.md", ...pages.filter((name) => /^docs\/(?!api).*\.md$/.test(name)).sort()]
) {
  const text = Deno.readTextFileSync(ROOT + page);
  const fresh = rerun(page, text);
  if (fresh === text) continue;
  if (write) Deno.writeTextFileSync(ROOT + page, fresh);
  else {
    console.log(
      `${page} does not show what it prints:\n${fresh.split("\n").filter((line) => !text.includes(line)).join("\n")}`,
    );
    Deno.exitCode = 1;
  }
}
