import { SeqlocError } from "../../mod.ts";
import { UsageError } from "../../lib/base/errors.ts";
import { dispatch } from "../../lib/cli/main.ts";
import { assert } from "../helpers.ts";

export const root = (name) => new URL(`../../${name}`, import.meta.url);

export async function call(line) {
  const result = { out: "", notes: "", code: 0 };
  const terminal = {
    print: (text) => result.out += text,
    notify: (notices) => result.notes += notices.join("\n"),
    progress: () => {},
  };
  await dispatch(line.split(" "), terminal).catch((error) => {
    assert.ok(error instanceof SeqlocError, error.stack);
    Object.assign(result, { notes: error.message, code: error instanceof UsageError ? 2 : 1 });
  });
  return result;
}
export const json = async (line) => JSON.parse((await call(`${line} --json`)).out);

export async function spawn(args, input = new Uint8Array(), permissions = ["-A"]) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", ...permissions, root("cli.ts").href, ...args],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
}
