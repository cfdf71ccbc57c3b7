/** The Harwell-Boeing and Rutherford-Boeing formats: a sparse matrix by columns, in Fortran's fixed fields. */
import { lineError } from "../../base/errors.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { checkSize } from "../../graph/limits.ts";
import type { Format } from "../format.ts";
import { integerAt, numberAt } from "../numbers.ts";
import { fromFortran, graphOfSparse } from "../sparse.ts";

const TYPE = /^([rcpiq])([suhzr])([ae])\s+(\d+)\s+(\d+)\s+(\d+)/i;

export const HARWELL_BOEING: Format = {
  extensions: ["hb", "rb", "rsa", "rua", "rra", "rza", "psa", "pua", "pra", "isa", "iua", "csa", "cua", "cha"],
  recognizes({ head }) {
    const lines = head.split("\n", 4);
    return TYPE.test(lines[2] ?? "") && /^\s*\(/.test(lines[3] ?? "");
  },

  read({ text, notices }, options) {
    const lines = text.split("\n");
    const [, field, symmetry, assembly, ...sizes] = TYPE.exec(lines[2] ?? "")?.map((word) => word.toLowerCase()) ?? [];
    if (!field) throw lineError(3, 'expected a type and a size, such as "RSA 10 10 28".');
    if (assembly === "e") {
      throw lineError(3, "the matrix is a list of finite elements. Assemble it, or use its Matrix Market file.");
    }
    const [rows, columns, count] = sizes.map(Number);
    checkSize(Math.max(rows, columns), count);
    if (columns + count > text.length) throw lineError(3, "the file is too short for this size. Is it cut short?");
    const formats = lines[3]?.match(/\([^)]*\)/g) ?? [];
    // A fifth line describes the right-hand sides, if there are any.
    let at = Number(lines[1].trim().split(/\s+/)[4]) > 0 ? 5 : 4;
    const section = (
      format: string | undefined,
      size: number,
      read: (line: number, cell: string) => number,
    ): number[] => {
      const [, repeats, width] =
        /(\d*)(?:E[SN]|[IEDFG])(\d+)/i.exec(format?.replace(/\d+P,?/i, "") ?? "")?.map(Number) ?? [];
      if (!width && size > 0) throw lineError(4, "expected Fortran formats, such as (16I5).");
      const values: number[] = [];
      while (values.length < size) {
        const content = lines[at++];
        if (!content) throw lineError(Math.min(at, lines.length), "the data end early. Is the file cut short?");
        const wanted = Math.min(repeats || 1, size - values.length);
        const words = content.trim().split(/\s+/);
        // Fields may touch, and some writers do not keep to the widths that they declare.
        for (let i = 0; i < wanted; i++) {
          values.push(
            read(
              at,
              words.length === wanted ? words[i] : content.slice(i * width, (i + 1) * width).replaceAll(" ", ""),
            ),
          );
        }
      }
      return values;
    };
    const starts = section(
      formats[0],
      columns + 1,
      (line, cell) => integerAt(line, "column pointer", cell, 1, count + 1) - 1,
    );
    const indices = section(formats[1], count, (line, cell) => integerAt(line, "row", cell, 1, rows) - 1);
    const parts = "pq".includes(field) ? 0 : field === "c" ? 2 : 1;
    // Fortran takes the last digits of a field without a point for its decimals.
    const decimals = Number(/[EDFGSN]\d+\.(\d+)/i.exec(formats[2] ?? "")?.[1] ?? 0);
    const values = section(
      formats[2],
      parts * count,
      (line, cell) => numberAt(line, "value", fromFortran(cell)) / (cell.includes(".") ? 1 : 10 ** decimals),
    );
    if (starts[0] !== 0 || starts[columns] !== count || starts.some((start, j) => start < starts[j - 1])) {
      throw lineError(5, "the column pointers do not rise from 1 to the number of entries.");
    }
    const entries = new EdgeBuffer(count);
    for (let column = 0; column < columns; column++) {
      for (let i = starts[column]; i < starts[column + 1]; i++) {
        entries.add(indices[i], column, parts === 2 ? Math.hypot(values[2 * i], values[2 * i + 1]) : values[i]);
      }
    }
    return graphOfSparse(
      {
        rows,
        columns,
        ...entries.finish(),
        symmetry: symmetry === "z" ? "skew" : "sh".includes(symmetry) ? "symmetric" : "general",
        complex: parts === 2,
      },
      options,
      notices,
    );
  },
};
