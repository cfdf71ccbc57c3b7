import { checkValue, listOf, RECORD } from "../base/options.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { grouped, rounded } from "../base/text.ts";

/** A notebook shows at most so many records. */
const MOST_SHOWN = 60;

function recordsTable(all: readonly object[]): Table {
  const records = all.slice(0, MOST_SHOWN);
  const keys = [...new Set(records.flatMap(Object.keys))];
  const text = (value: unknown): string => typeof value === "number" ? rounded(value, 3) : String(value ?? "-");
  return {
    rows: [keys, ...records.map((record) => keys.map((key) => text((record as Record<string, unknown>)[key])))],
    notes: all.length > MOST_SHOWN ? [`The first ${MOST_SHOWN} of ${grouped(all.length)} rows.`] : [],
  };
}

/** A copy of an array of records that shows as a table when it is the last value of a notebook cell. */
export function showTable<T extends object>(records: readonly T[]): T[] {
  if (!Array.isArray(records) || records.length > 0) checkValue("The records", records, listOf(RECORD));
  return showsAsTable([...records], recordsTable);
}
