import { assert, fixture, testWithFiles } from "../helpers.ts";
import { call, root, spawn } from "./run.ts";

const shell = async (script) => {
  const seqloc = `seqloc() { "${Deno.execPath()}" run -A --no-check "${root("cli.ts").href}" "$@"; }`;
  const { code, stderr } = await new Deno.Command("bash", { args: ["-c", `${seqloc}; ${script}`] }).output();
  return { code, err: new TextDecoder().decode(stderr) };
};

testWithFiles("/dev/stdout appends where the shell appends", async (file) => {
  const log = file("log", "kept\n");
  await shell(`seqloc convert ${file("a.el", "0 1\n1 2\n2 3\n")} /dev/stdout --to el >> ${log}`);
  assert.equal(Deno.readTextFileSync(log), "kept\n0 1\n1 2\n2 3\n");
});

testWithFiles("no output takes the place of an input, or of another output", async (file) => {
  const text = "source,target\n0,1\n1,2\n";
  const graph = file("k.csv", text);
  Deno.symlinkSync(graph, file("link.csv"));
  for (
    const line of [
      `convert ${graph} ${file("b.gml")} --nodes-out ${file("./k.csv")}`,
      `convert karate ${graph} --nodes-out ${file("./k.csv")}`,
      `convert karate ${graph} --nodes-out ${file("link.csv")}`,
      `order ${graph} rcm -o ${file("link.csv")}`,
    ]
  ) {
    assert.equal((await call(line)).code, 2, line);
    assert.equal(Deno.readTextFileSync(graph), text);
  }
});

testWithFiles("overwriting keeps a file's mode, and a link a link", async (file) => {
  Deno.chmodSync(file("private.el", ""), 0o600);
  Deno.symlinkSync(file("private.el"), file("link.el"));
  await call(`convert karate ${file("link.el")}`);
  const { mode, size } = Deno.statSync(file("private.el"));
  assert.deepEqual([mode & 0o777, size > 0, Deno.lstatSync(file("link.el")).isSymlink], [0o600, true, true]);
});

Deno.test("a full disk is one clear line", async () => {
  const { code, err } = await spawn(["convert", "karate", "/dev/full", "--to", "gml"]);
  assert.equal(code, 1);
  assert.match(err, /^seqloc: .*(full|space).*\n$/);
});

testWithFiles("a signal leaves the old file, and no other", async (file) => {
  const output = file("big.graphml", "old");
  const args = ["run", "-A", root("cli.ts").href, "generate", "cycle", "--vertices", "5000000", "-o", output];
  const child = new Deno.Command(Deno.execPath(), { args, stderr: "null" }).spawn();
  const names = () => Array.from(Deno.readDirSync(file("")), ({ name }) => name);
  let running = true;
  child.status.then(() => running = false);
  while (running && names().length < 2) await new Promise((resolve) => setTimeout(resolve, 10));
  child.kill("SIGINT");
  assert.equal((await child.status).success, false);
  assert.deepEqual([names(), Deno.readTextFileSync(output)], [["big.graphml"], "old"]);
});

testWithFiles("an escape character in a label never reaches the terminal", async (file) => {
  const graph = file("a.csv", "source,target\na\x1b[2J,b\nb,c\n");
  for (const format of ["labels", "csv"]) {
    const { out } = await spawn(["order", graph, "rcm", "--sequence-format", format]);
    assert.ok(out.includes("[2J") && !out.includes("\x1b"), out);
  }
});

testWithFiles("relabel keeps names, and a matrix says how to stay one", async (file) => {
  const matrix = fixture("inputs/matrix-na-diagonal.csv").pathname;
  const { notes } = await call(`relabel ${matrix} ${file("rank", "4\n3\n2\n1\n0\n")} ${file("out.csv")}`);
  assert.match(notes, /--to matrix/);
  assert.match(Deno.readTextFileSync(file("out.csv")), /1,0,d,e/);
});

testWithFiles("an input is not replaced, however its path is spelled", async (file) => {
  const text = "source,target\n0,1\n1,2\n";
  const input = file("in.csv", text);
  Deno.mkdirSync(file("deep/er"), { recursive: true });
  Deno.symlinkSync(file("deep/er"), file("link"));
  Deno.linkSync(input, file("hard.csv"));
  for (const output of ["absent/../in.csv", "a/b/../../in.csv", "link/../../in.csv", "no/../hard.csv", "./in.csv"]) {
    assert.match((await call(`order ${input} rcm -o ${file(output)}`)).notes, /would overwrite/, output);
  }
  assert.match((await call(`test ${input} --order-out ${file("x/../o.html")} --plot ${file("o.html")}`)).notes, /both/);
  const script = `"$0" run -A "$1" order - rcm -o "$2" < "$2"`;
  const { stderr } = new Deno.Command("sh", { args: ["-c", script, Deno.execPath(), root("cli.ts").href, input] })
    .outputSync();
  assert.match(new TextDecoder().decode(stderr), /would overwrite standard input/);
  assert.equal(Deno.readTextFileSync(input), text);
});
