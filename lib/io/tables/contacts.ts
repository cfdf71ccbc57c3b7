import { lineError } from "../../base/errors.ts";
import { gather, identity, invert } from "../../base/sorting.ts";
import { weightIn } from "../collector.ts";
import type { Found, Reading } from "../format.ts";
import { isNumeric, numberAt } from "../numbers.ts";
import { allDistinct, columnOf, isWhole } from "./evidence.ts";
import { Listing } from "./listing.ts";
import type { Rows } from "./rows.ts";

/** Hi-C contacts as text: bedGraph2, with both bins on each line, and the .bed that names HiC-Pro's bins. */

function namesBin(cells: string[], at: number): boolean {
  return cells[at] !== undefined && isWhole(cells[at + 1]) && isWhole(cells[at + 2]) &&
    Number(cells[at + 1]) < Number(cells[at + 2]);
}

export function isBedGraph2({ head }: Rows, extension: string): boolean {
  const rows = head.filter((row, i) =>
    !row.comment && (i > 0 || !/^chr(om)?_?1$/i.test(row.cells[0]) || isWhole(row.cells[1]))
  );
  const chromosomes = new Set(columnOf(rows, 0));
  return rows.length > 0 &&
    rows.every(({ cells }) =>
      cells.length >= 7 && cells.length <= 8 && namesBin(cells, 0) && namesBin(cells, 3) && isNumeric(cells[6])
    ) &&
    (/^(bg2|bedpe)$/.test(extension) ||
      rows.every(({ cells }) => !isNumeric(cells[0]) || chromosomes.size < 30) &&
        rows.some(({ cells }) => !isNumeric(cells[0]) && cells[0] === cells[3]));
}

/** The bins stand in order along each chromosome, and the chromosomes in the order in which they first appear. */
export function readBedGraph2(rows: Rows, { weight }: Reading): Found {
  const listing = new Listing();
  const column = weight === "balanced" || String(weight) === "8" ? 7 : 6;
  rows.forEach(({ line, cells, comment }) => {
    if (comment || (listing.edges.count === 0 && !isWhole(cells[1]))) return;
    if (!namesBin(cells, 0) || !namesBin(cells, 3)) {
      throw lineError(line, "expected two bins, each as chromosome, start and end.");
    }
    const [u, v] = [0, 3].map((at) => listing.codeOf(line, cells.slice(at, at + 3).join("\t")));
    listing.edges.add(u, v, weightIn(cells[column] ?? "") ?? numberAt(line, "count", cells[column]));
  });
  const bins = listing.ids.texts.map((text) => text.split("\t"));
  const ranks = new Map([...new Set(bins.map(([chrom]) => chrom))].map((chrom, rank) => [chrom, rank]));
  const sorted = identity(bins.length).sort((a, b) =>
    ranks.get(bins[a][0])! - ranks.get(bins[b][0])! || Number(bins[a][1]) - Number(bins[b][1])
  );
  const placed = Array.from(sorted, (bin) => bins[bin]);
  const { sources, targets, weights } = listing.edges.finish();
  const [start, end] = [1, 2].map((field) => placed.map((bin) => Number(bin[field])));
  return {
    ...{
      vertexCount: bins.length,
      sources: gather(invert(sorted), sources),
      targets: gather(invert(sorted), targets),
      weights,
    },
    labels: placed.map(([chrom, start, end]) => `${chrom}:${start}-${end}`),
    attributes: { chrom: placed.map(([chrom]) => chrom), start, end },
    tookWeight: true,
  };
}

/** Whether the rows are HiC-Pro's: two bins in rising order, and their count. */
export function isTriplets({ head }: Rows): boolean {
  return head.length > 3 && allDistinct(head.map(({ cells }) => `${cells[0]} ${cells[1]}`)) &&
    head.every(({ cells }) =>
      cells.length === 3 && isWhole(cells[0]) && isWhole(cells[1]) && Number(cells[0]) <= Number(cells[1]) &&
      Number(cells[1]) > 0
    );
}

/** A .bed file as a vertex table. It has no header, and its fourth column is the id. */
export function headedBed(rows: Rows): Rows {
  if (!rows.head.every(({ cells, comment }) => comment || (cells.length >= 4 && namesBin(cells, 0)))) return rows;
  const cells = ["chrom", "start", "end", "id", ...rows.head.at(-1)!.cells.slice(4).map((_, i) => `column${i + 5}`)];
  const header = { line: 0, cells, width: cells.length };
  return { ...rows, head: [header, ...rows.head], forEach: (visit) => (visit(header), rows.forEach(visit)) };
}
