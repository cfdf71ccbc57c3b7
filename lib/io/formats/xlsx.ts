/** Excel workbooks: the cells of one sheet, as the values last saved. No formula is run. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { listed, quote } from "../../base/text.ts";
import { inMemory } from "../files.ts";
import type { Format } from "../format.ts";
import { Source } from "../source.ts";
import { idsOfFound } from "../tables/listing.ts";
import { readTable } from "../tables/read_table.ts";
import { type Row, type Rows, rowsInMemory, toRow } from "../tables/rows.ts";
import { type Element, visitXml } from "../xml.ts";
import { isNpz, isZip, openArchive } from "../zip.ts";

export function isWorkbook(source: Source): boolean {
  return isZip(source) && !isNpz(source);
}

interface Workbook {
  /** The path of each sheet within the archive, by its name. */
  sheets: Map<string, string>;
  strings: string[];
  /** The styles that show a number as a date or a time. */
  dated: Set<number>;
  /** The day from which dates count, in milliseconds since 1970. */
  epoch: number;
  part(name: string): string | undefined;
}

/** Excel writes a character that XML cannot hold as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** The text of a string or a value. "rPh" holds a phonetic reading, which is no part of it. */
function gatherText(element: Element): void {
  if ((element.name === "t" && element.parent?.name !== "rPh") || element.name === "v") element.text = "";
}

async function datedStyles(xml: string): Promise<Set<number>> {
  const formats = new Set([14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 47]);
  const dated = new Set<number>();
  let style = 0;
  await visitXml(xml, {
    open({ name, parent, attributes: { numFmtId, formatCode = "" } }) {
      if (name === "numFmt" && /[dyh]|mmm/i.test(formatCode.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, ""))) {
        formats.add(Number(numFmtId));
      }
      if (name !== "xf" || parent?.name !== "cellXfs") return;
      if (formats.has(Number(numFmtId))) dated.add(style);
      style++;
    },
  });
  return dated;
}

async function openWorkbook(source: Source): Promise<Workbook> {
  const archive = await openArchive(source.bytes);
  const part = (name: string): string | undefined => {
    const file = archive.read(name);
    return file && new Source(inMemory(file)).text;
  };
  const index = part("xl/workbook.xml");
  if (!index) {
    throw new SeqlocError("It is a zip archive but not an Excel workbook. Unpack it, or save it as .xlsx or GraphML.");
  }
  const paths = new Map<string, string>();
  await visitXml(part("xl/_rels/workbook.xml.rels") ?? "<none/>", {
    open: ({ attributes: { Id, Target } }) =>
      Id && Target && paths.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const book: Workbook = {
    sheets: new Map(),
    strings: [],
    dated: await datedStyles(part("xl/styles.xml") ?? "<none/>"),
    epoch: Date.UTC(1899, 11, 30),
    part,
  };
  await visitXml(index, {
    open({ name, attributes }) {
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (name === "sheet" && path) book.sheets.set(attributes.name ?? "", path);
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) book.epoch = Date.UTC(1904, 0, 1);
    },
  });
  let value = "";
  await visitXml(part("xl/sharedStrings.xml") ?? "<none/>", {
    open: gatherText,
    close({ name, text = "" }) {
      value += text;
      if (name !== "si") return;
      book.strings.push(unescaped(value));
      value = "";
    },
  });
  return book;
}

/** A date, a time or both, as ISO 8601 writes them. */
function dateText(days: number, epoch: number): string {
  const [date, time] = new Date(epoch + 1000 * Math.round(days * 86_400)).toISOString().slice(0, 19).split("T");
  return days < 1 ? time : time === "00:00:00" ? date : `${date} ${time}`;
}

const MAX_COLUMNS = 16_384;

async function readSheet(book: Workbook, sheet: string, dates: Set<string>): Promise<Row[]> {
  const xml = book.part(book.sheets.get(sheet)!);
  if (!xml) throw new SeqlocError("The workbook is damaged: its sheet is missing.");
  const rows: Row[] = [];
  let value = "";
  let cells: string[] = [];
  let line = 0;
  let formula = false;
  await visitXml(xml, {
    open(element) {
      gatherText(element);
      if (element.name === "row") line = Number(element.attributes.r) || line + 1;
      if (element.name === "c" || element.name === "f") formula = element.name === "f";
    },
    close({ name, text = "", attributes: { r: reference, t: type = "n", s: style } }) {
      value += text;
      if (name === "c") {
        const letters = /^[A-Z]+/.exec(reference ?? "")?.[0];
        const column = letters ? [...letters].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1 : cells.length;
        if (column >= MAX_COLUMNS) throw lineError(line, `the cell ${quote(reference)} is past the last column.`);
        if (formula && value === "" && type !== "str") {
          throw lineError(
            line,
            `the formula in the cell ${
              quote(reference)
            } has no saved value. Open the workbook in a spreadsheet, and save it.`,
          );
        }
        let shown = type === "s"
          ? book.strings[Number(value)]
          : type === "b"
          ? String(value === "1")
          : unescaped(value);
        if (
          type === "n" && value !== "" && book.dated.has(Number(style)) && Number(value) >= 0 && Number(value) < 2.9e6
        ) {
          dates.add(shown = dateText(Number(value), book.epoch));
        }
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
  // A table need not start in column A.
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), MAX_COLUMNS);
  return rows.map((row) => ({ ...row, cells: row.cells.slice(margin), width: row.width - margin }));
}

/** The rows of the sheet asked for. Or else of the one that is named or headed as `preferred`, or the first with a table. */
export async function workbookRows(
  source: Source,
  wanted?: string,
  preferred = /^(nodes?|vertices)/i,
  dates = new Set<string>(),
): Promise<Rows> {
  const book = await openWorkbook(source);
  const names = [...book.sheets.keys()];
  if (!book.sheets.has(wanted ?? names[0])) {
    throw new SeqlocError(
      `It has no sheet ${quote(wanted ?? "")} (--sheet). Its sheets: ${names.map(quote).join(", ")}.`,
    );
  }
  const candidates = wanted === undefined ? [...names.filter((name) => preferred.test(name)), ...names] : [wanted];
  let rows: Row[] = [];
  for (const name of candidates) {
    rows = await readSheet(book, name, dates);
    if (candidates.length > 1 && rows.filter(({ cells }) => cells.length > 1).length < 2 && !preferred.test(name)) {
      continue;
    }
    if (wanted === undefined && names.length > 1) {
      source.notices.push(
        `Of the sheets ${listed(names.map(quote))}, ${quote(name)} is read. Choose another with sheet (--sheet).`,
      );
    }
    return rowsInMemory(rows);
  }
  return rowsInMemory(await readSheet(book, names[0], dates));
}

export const XLSX: Format = {
  extensions: ["xlsx", "xlsm"],
  recognizes: isWorkbook,
  sheets: true,
  async read(source, options) {
    const dates = new Set<string>();
    const found = readTable(source, await workbookRows(source, options.sheet, /^(edge|link|tie)/i, dates), options);
    const dated = dates.size > 0 ? idsOfFound(found).filter((id) => dates.has(id)) : [];
    if (dated.length > 0) {
      source.notices.push(
        `Some vertices are date cells: ${
          listed(dated.map(quote), 3)
        }. A spreadsheet may have made them from names such as MARCH1.`,
      );
    }
    return found;
  },
};
