import { checkValue, listOf, RECORD } from "../base/options.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { rounded } from "../base/text.ts";

function recordsTable(records: readonly object[]): Table {
  const keys = [...new Set(records.flatMap(Object.keys))];
  const text = (value: unknown): string => typeof value === "number" ? rounded(value, 3) : String(value ?? "-");
  return {
    rows: [keys, ...records.map((record) => keys.map((key) => text((record as Record<string, unknown>)[key])))],
  };
}

/** A copy of an array of records that shows as a table when it is the last value of a notebook cell. */
export function showTable<T extends object>(records: readonly T[]): T[] {
  checkValue("The records", records, listOf(RECORD));
  return showsAsTable([...records], recordsTable);
}
