/** Excel workbooks: the cells of one sheet, as the values last saved. No formula is run. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { checkUnpacked, inMemory } from "../files.ts";
import type { Format } from "../format.ts";
import { Source } from "../source.ts";
import { type Row, type Rows, rowsInMemory, toRow } from "../tables/rows.ts";
import { visitXml } from "../xml.ts";
import { readTable } from "./tables.ts";

export function isWorkbook({ start }: Source): boolean {
  return String.fromCharCode(...start.subarray(0, 4)) === "PK\x03\x04";
}

async function openArchive(bytes: Uint8Array): Promise<(name: string) => string | undefined> {
  const { unzipSync } = await import("npm:fflate@0.8.4");
  return (wanted) => {
    try {
      const file = unzipSync(bytes, {
        filter: ({ name, originalSize }) => name === wanted && (checkUnpacked(originalSize, bytes.length), true),
      })[wanted];
      return file && new Source(inMemory(file)).text;
    } catch (cause) {
      throw cause instanceof SeqlocError ? cause : new SeqlocError("The workbook is damaged or cut short.", { cause });
    }
  };
}

/** The path of a sheet within the archive. */
async function findSheet(part: (name: string) => string | undefined, source: Source, wanted?: string): Promise<string> {
  const workbook = part("xl/workbook.xml"), sheets = new Map<string, string>(), paths = new Map<string, string>();
  if (!workbook) {
    throw new SeqlocError("It is a zip archive but not an Excel workbook. Unpack it, or save it as .xlsx.");
  }
  await visitXml(workbook, {
    open({ name, attributes }) {
      const relation = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (name === "sheet" && relation) sheets.set(attributes.name ?? "", relation);
    },
  });
  await visitXml(part("xl/_rels/workbook.xml.rels") ?? "<none/>", {
    open: ({ attributes: { Id, Target } }) => Id && Target && paths.set(Id, Target),
  });
  const names = [...sheets.keys()], name = wanted ?? names[0], path = paths.get(sheets.get(name) ?? "");
  if (!path) throw new SeqlocError(`It has no sheet ${quote(name ?? "")}. Its sheets: ${names.map(quote).join(", ")}.`);
  if (!wanted && names.length > 1) {
    source.notices.push(`Of ${names.length} sheets, ${quote(name)} is read. Choose another with sheet (--sheet).`);
  }
  return path.startsWith("/") ? path.slice(1) : `xl/${path}`;
}

const MAX_COLUMNS = 16_384;

export async function workbookRows(source: Source, sheet?: string): Promise<Rows> {
  const part = await openArchive(source.bytes), xml = part(await findSheet(part, source, sheet));
  if (!xml) throw new SeqlocError("The workbook is damaged: its sheet is missing.");
  const strings: string[] = [], rows: Row[] = [];
  let value = "", cells: string[] = [], line = 0;
  const visit = (text: string): Promise<void> =>
    visitXml(text, {
      open(element) {
        // "rPh" holds a phonetic reading, which is no part of the value.
        if ((element.name === "t" && element.parent?.name !== "rPh") || element.name === "v") element.text = "";
        if (element.name === "row") line = Number(element.attributes.r) || line + 1;
      },
      close({ name, text, attributes: { r: reference, t: type } }) {
        value += text ?? "";
        if (name === "si") strings.push(value), value = "";
        if (name === "c") {
          const letters = /^[A-Z]+/.exec(reference ?? "")?.[0];
          const column = letters ? [...letters].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1 : cells.length;
          if (column >= MAX_COLUMNS) throw lineError(line, `the cell ${quote(reference)} is past the last column.`);
          if (type === "e") throw lineError(line, `the cell ${quote(reference)} holds the error ${quote(value)}.`);
          const shown = type === "s" ? strings[Number(value)] : type === "b" ? String(value === "1") : value;
          if (shown) cells[column] = shown.trim();
          value = "";
        }
        if (name !== "row") return;
        const row = toRow(
          line,
          Array.from(cells, (cell) => cell ?? ""),
          /^[#%] /.test(cells[0] ?? "") ? cells[0] : undefined,
        );
        if (row) rows.push(row);
        cells = [];
      },
    });
  await visit(part("xl/sharedStrings.xml") ?? "<none/>");
  await visit(xml);
  // A table need not start in column A.
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), MAX_COLUMNS);
  return rowsInMemory(rows.map((row) => ({ ...row, cells: row.cells.slice(margin) })));
}

export const XLSX: Format = {
  extensions: ["xlsx", "xlsm"],
  recognizes: isWorkbook,
  read: async (source, options) => readTable(source, await workbookRows(source, options.sheet), options),
};
