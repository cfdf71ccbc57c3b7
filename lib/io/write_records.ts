/** Records as a file, in the format that its name says. */
import { UsageError } from "../base/errors.ts";
import { quote } from "../base/text.ts";
import { extensionOf } from "./files.ts";
import { recordsToCsv } from "./write_csv.ts";
import { writeWhole } from "./write_file.ts";

/** Endings that promise something else than text in rows. */
const NOT_WRITTEN =
  /^(xls[xm]?|ods|parquet|feather|arrow|rds|rdata|rda|sav|dta|h5|h5ad|hdf5|mat|np[yz]|pkl|zip|html?|xml|tex|md|pdf|png|svg|docx)$/;

/** Refuses a name before any work is done for it. */
export function checkRecordsPath(path: string): void {
  if (!NOT_WRITTEN.test(extensionOf(path))) return;
  throw new UsageError(
    `Rows cannot be saved as ${quote(extensionOf(path))}. End the name with .csv, which Excel opens, .tsv or .json.`,
  );
}

export async function writeRecords(records: readonly object[], path: string): Promise<void> {
  checkRecordsPath(path);
  const extension = extensionOf(path);
  const chunks = extension === "json"
    ? ["[\n", ...records.map((record, i) => `${i > 0 ? ",\n" : ""}${JSON.stringify(record)}`), "\n]\n"]
    : extension === "jsonl" || extension === "ndjson"
    ? records.map((record) => `${JSON.stringify(record)}\n`)
    : await recordsToCsv(records, /^(tsv|tab)$/.test(extension) ? "\t" : ",");
  await writeWhole(path, chunks);
}
