/** One run of one cell of the calibration. */
import { type Pending, tablesOf } from "./study.ts";

export default async function trial(
  { part, table, row, column, repeat }: { part: string; table: number; row: number; column: number; repeat: number },
): Promise<{ result: unknown }> {
  return { result: await ((await tablesOf(part))[table].rows[row][column] as Pending).trial(repeat + 1) };
}
