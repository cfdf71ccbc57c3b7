/**
 * A part of the calibration only lays out its tables when it is imported. Their cells are then filled by `simulate`,
 * whose threads import the same part, and so have each cell's trial with all that it closes over.
 */
import { simulate } from "../../mod.ts";
import { table as printTable } from "../harness.ts";

type Text = string | number;

/** A cell, or several side by side, that is made from the results of a trial on the seeds from 1 up. */
export interface Pending {
  trials: number;
  trial(seed: number): unknown;
  text(results: unknown[]): Text | Text[];
}

export function repeated<T>(
  trials: number,
  trial: (seed: number) => T | Promise<T>,
  text: (results: T[]) => Text | Text[],
): Pending {
  return { trials: Math.floor(trials), trial, text };
}

interface Table {
  titles: [string, ...string[]];
  rows: (Text | Pending)[][];
}

const laidOut: Table[] = [], parts = new Map<string, Table[]>();

/** Starts a table, and returns a function that adds a row. */
export function table(...titles: Table["titles"]): (...cells: (Text | Pending)[]) => void {
  const rows: Table["rows"] = [];
  laidOut.push({ titles, rows });
  return (...cells) => void rows.push(cells);
}

export async function tablesOf(part: string): Promise<Table[]> {
  if (!parts.has(part)) await import(`./${part}.ts`), parts.set(part, laidOut.splice(0));
  return parts.get(part)!;
}

export async function report(part: string): Promise<void> {
  for (const [table, { titles, rows }] of (await tablesOf(part)).entries()) {
    const print = printTable(...titles);
    for (const [row, cells] of rows.entries()) {
      const texts: (Text | Text[])[] = [];
      for (const [column, cell] of cells.entries()) {
        if (typeof cell !== "object") texts.push(cell);
        else {
          const trial = new URL("./trial.ts", import.meta.url);
          const runs = await simulate({ part, table, row, column }, trial, {
            repeats: cell.trials,
          });
          texts.push(cell.text(runs.map((run) => run.result)));
        }
      }
      print(...texts.flat());
    }
  }
}
