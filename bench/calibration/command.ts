import { dispatch } from "../../lib/cli/main.ts";

/** The command line, run in this process on files in a folder that is removed at the end. */

// A worker is never unloaded, so its folder lies within that of the main thread.
const folder = Deno.makeTempDirSync({ dir: Deno.env.get("SEQLOC_SCRATCH") });
if (!Deno.env.has("SEQLOC_SCRATCH")) Deno.env.set("SEQLOC_SCRATCH", folder);
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));

export const file = (name: string): string => `${folder}/${name}`;

export async function seqloc(...args: string[]): Promise<string> {
  let printed = "";
  await dispatch(args, { print: (text) => Promise.resolve(void (printed = text)), notify() {}, progress() {} });
  return printed;
}

export function csv(name: string, rows: readonly (readonly unknown[])[]): string {
  Deno.writeTextFileSync(file(name), rows.map((row) => row.join(",")).join("\n"));
  return file(name);
}

/** Whether `seqloc test` calls it local or structure, with no ordinary cause left standing. For several rows, any. */
export async function isFinding(...args: string[]): Promise<boolean> {
  return [JSON.parse(await seqloc("test", ...args, "--json"))].flat().some(({ conclusion, explainedBy }) =>
    ["local", "structure"].includes(conclusion) && explainedBy.length === 0
  );
}

/** A table with the names r0, r1, … for its rows, and c0, c1, … or the same for its columns. */
export function tableFile(rows: readonly number[][], columns = "c"): string {
  return csv("table.csv", [["", ...rows[0].map((_, j) => columns + j)], ...rows.map((row, i) => [`r${i}`, ...row])]);
}
