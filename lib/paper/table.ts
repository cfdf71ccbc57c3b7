/** Records as a table for a paper. */
import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, checkValue, integer } from "../base/options.ts";
import { identity, maximum } from "../base/sorting.ts";
import { printable, quote } from "../base/text.ts";
import { extensionOf, PATH } from "../io/files.ts";
import { cellText, recordsToCsv } from "../io/write_csv.ts";
import { writeWhole } from "../io/write_file.ts";
import { TEX_NAMES } from "../plots/formulas.ts";
import { showTable } from "../plots/show_table.ts";

/** Options of {@link table}. */
export interface TableOptions {
  /** The significant digits of a column's largest number, in Markdown and LaTeX. CSV has all. Default 3. */
  digits?: number;
}

/** Records that show as a table in a notebook, and can be saved. */
export type PaperTable<Row> = Row[] & {
  /** Saves them as .csv, .tsv, .md, or .tex for LaTeX's booktabs. */
  save(path: string | URL): Promise<void>;
};

/** A column's numbers all get the same decimals, but one that would then show as 0 keeps two digits. */
function columnText(values: readonly unknown[], digits: number): string[] {
  const numbers = values.filter(Number.isFinite) as number[], largest = maximum(numbers.map(Math.abs));
  const most = Math.min(6, Math.max(0, digits - 1 - Math.floor(Math.log10(largest || 1))));
  const decimals = [...identity(most)].find((few) => numbers.every((value) => Number(value.toFixed(few)) === value)) ??
    most;
  return values.map((value) => {
    if (typeof value !== "number") return printable(cellText(value));
    if (Number.isNaN(value)) return "";
    return value !== 0 && Math.abs(value) < 10 ** -decimals
      ? String(Number(value.toPrecision(2)))
      : value.toFixed(decimals);
  });
}

interface Column {
  cells: string[];
  numeric: boolean;
}

function linesOf(columns: readonly Column[], escape: (text: string, numeric: boolean) => string): string[][] {
  return columns[0].cells.map((_, row) => columns.map(({ cells, numeric }) => escape(cells[row], numeric && row > 0)));
}

function toMarkdown(columns: readonly Column[]): string[] {
  const [head, ...body] = linesOf(columns, (text) => text.replace(/[\\|*_`[\]<>&~$]/g, "\\$&"));
  return [head, columns.map(({ numeric }) => numeric ? "---:" : "---"), ...body].map((cells) =>
    `| ${cells.join(" | ")} |\n`
  );
}

const TEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

function texOf(text: string, numeric: boolean): string {
  if (numeric) {
    return /^-|e/i.test(text)
      ? `$${text.replace(/e\+?(-?\d+)/, " \\times 10^{$1}").replace("Infinity", "\\infty")}$`
      : text;
  }
  // A bracket or a star at the start of a row would be taken for an argument of the line break before it.
  return Array.from(
    text,
    (letter) =>
      Object.hasOwn(TEX_WORDS, letter)
        ? `\\${TEX_WORDS[letter]}{}`
        : "&%$#_{}".includes(letter)
        ? `\\${letter}`
        : "[*".includes(letter)
        ? `{${letter}}`
        : TEX_NAMES.has(letter)
        ? `$\\${TEX_NAMES.get(letter)}$`
        : letter,
  ).join("");
}

function toTex(columns: readonly Column[]): string[] {
  const [head, ...body] = linesOf(columns, texOf).map((cells) => `${cells.join(" & ")} \\\\`);
  const opening = `\\begin{tabular}{${columns.map(({ numeric }) => numeric ? "r" : "l").join("")}}`;
  return [opening, "\\toprule", head, "\\midrule", ...body, "\\bottomrule", "\\end{tabular}"].map((line) =>
    `${line}\n`
  );
}

/**
 * Records as a table. Text stays text in every format.
 *
 * @example
 * ```ts
 * await table([{ model: "band", power: 0.8125 }, { model: "noise", power: 0.05 }]).save("figures/power.tex");
 * ```
 */
export function table<Row extends object>(records: readonly Row[], options: TableOptions = {}): PaperTable<Row> {
  checkOptions("table", options, { digits: integer(1, 15) });
  const rows = showTable(records);
  const save = async (path: string | URL): Promise<void> => {
    checkValue("The path", path, PATH);
    const ending = extensionOf(path), keys = [...new Set(rows.flatMap(Object.keys))];
    if (!["csv", "tsv", "md", "tex"].includes(ending)) {
      throw new UsageError(`Cannot save a table as ${quote(String(path))}. End its name in .csv, .tsv, .md or .tex.`);
    }
    if (keys.length === 0) throw new SeqlocError("The table is empty.");
    if (ending.endsWith("sv")) return await writeWhole(path, await recordsToCsv(rows, ending === "csv" ? "," : "\t"));
    const columns = keys.map((key) => {
      const values = rows.map((row) => (row as Record<string, unknown>)[key]);
      return {
        cells: [printable(key), ...columnText(values, options.digits ?? 3)],
        numeric: values.every((value) => typeof (value ?? 0) === "number"),
      };
    });
    await writeWhole(path, ending === "md" ? toMarkdown(columns) : toTex(columns));
  };
  return Object.defineProperty(rows, "save", { value: save }) as PaperTable<Row>;
}
