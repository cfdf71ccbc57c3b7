/** What follows a fit's verdict: how sure the ranks are, the groups, the drivers and the attributes, as short tables. */
import { LEVEL } from "../analysis/causes.ts";
import { byKey, evenlyChosen } from "../base/sorting.ts";
import type { Table } from "../base/table.ts";
import { counted, grouped, listed } from "../base/text.ts";
import type { Data } from "../data/prepare.ts";
import { type FittedColumn, LEAST_EXPLAINED } from "../fit/describe/columns.ts";
import type { RankedRow } from "../fit/model.ts";
import { shortened } from "../plots/parts.ts";
import type { GroupTraits, RankedFit } from "./fit_result.ts";
import { usualWidth } from "./fit_words.ts";

type Part = string | Table;

/** How much of each list is shown. */
export type Limits = Record<"groups" | "names" | "columns" | "attributes", number>;

const ON_SCREEN: Limits = { groups: 12, names: 3, columns: 5, attributes: 6 };

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const statedChance = (p: number): string => p < 0.001 ? "< 0.001" : p.toFixed(3);

/** The one word for the parts of a fit: a tree has branches, blocks are groups, and any other shape has clusters. */
export function partsName({ branches, shape }: Pick<RankedFit, "branches" | "shape">): [one: string, many: string] {
  return branches ? ["branch", "branches"] : shape === "blocks" ? ["group", "groups"] : ["cluster", "clusters"];
}

export function statedRange({ low, high }: RankedRow): string {
  return `${low} to ${high}${low > high ? " (wraps round the ring)" : ""}`;
}

/** The columns as flat records, for a file of rows. On a tree, each branch adds its own trend and q. */
export function flatColumns(columns: readonly FittedColumn[]): object[] {
  return columns.map(({ branches = [], ...column }) => {
    const along = branches.flatMap(({ group, trend, q }) => [[`trend${group}`, trend], [`q${group}`, q]]);
    return { ...column, ...Object.fromEntries(along) };
  });
}

function isParted({ rows }: RankedFit): boolean {
  return rows.some(({ group }) => group !== null);
}

function ofRanks({ rows }: RankedFit, data: Data): Part[] {
  const sorted = rows.toSorted((a, b) => a.rank - b.rank);
  const shown = evenlyChosen(sorted.slice(0, -1), 4).concat(sorted.at(-1)!);
  const unit = data.form === "network" ? "vertex" : "row";
  return [
    `A typical ${unit}'s 90% range covers ${grouped(usualWidth(rows))} of the ${grouped(rows.length)} ranks.`,
    {
      rows: [
        ["name", "rank", "90% range"],
        ...shown.map((row) => [shortened(row.name), String(row.rank), statedRange(row)]),
      ],
    },
  ];
}

/** Each group with what sets it apart. A column of the table that would be empty is left out. */
function ofGroups(fit: RankedFit, { groups: most, names }: Limits): Table {
  const [one, many] = partsName(fit);
  const all: (GroupTraits & { parent?: number | null })[] = fit.branches ?? fit.clusters;
  const members = byKey(
    fit.rows.toSorted((a, b) => a.rank - b.rank),
    fit.branches ? ({ group }) => group : ({ cluster }) => cluster,
  );
  const some = (texts: readonly string[]): string => texts.slice(0, names).map((text) => shortened(text)).join(", ");
  const marked = all.some(({ high, low }) => high.length + low.length > 0);
  const cells = all.slice(0, most).map(({ size, high, low, categories, parent }, k) => [
    String(k + 1),
    parent === undefined ? "" : String(parent ?? "root"),
    grouped(size),
    categories.slice(0, Math.ceil(names / 3)).map(({ attribute, value, share }) =>
      `${shortened(attribute)}=${shortened(value)} (${percent(share)})`
    ).join(", "),
    some(high),
    some(low),
    marked ? "" : listed((members.get(k + 1) ?? []).map(({ name }) => shortened(name)), names),
  ]);
  const rows = [[one, "from", "size", "mostly", "high", "low", "members"], ...cells];
  return {
    rows: rows.map((row) => row.filter((_, field) => cells.some((each) => each[field]))),
    notes: all.length > most ? [`and ${counted(all.length - most, `more ${one}`, `more ${many}`)}`] : [],
  };
}

function ofColumns(fit: RankedFit, { columns: most }: Limits): Part[] {
  const { columns } = fit;
  if (!columns) return [];
  const driving = columns.filter(({ q }) => q <= LEVEL).sort((a, b) => b.explained - a.explained);
  if (driving.length === 0) return ["No single column stands out from chance."];
  const [one, many] = partsName(fit);
  const parted = isParted(fit);
  const best = driving.filter(({ explained }) => explained >= LEAST_EXPLAINED).slice(0, most);
  const count = `Of the ${grouped(columns.length)} columns, ${counted(driving.length, "changes", "change")} with the ${
    parted ? many : "order"
  }, at a false discovery rate of 5%.`;
  const rows = best.map((
    { name, trend, explained, q, cluster, branch },
  ) => [shortened(name), parted ? `${one} ${branch ?? cluster}` : trend, percent(explained), statedChance(q)]);
  return rows.length > 0
    ? [count, { rows: [["column", parted ? "highest in" : "trend", "explained", "q"], ...rows] }]
    : [count];
}

function ofAttributes(fit: RankedFit, { attributes: most }: Limits): Part[] {
  const { attributes, tracks } = fit;
  if (attributes.length === 0) return [];
  const following = tracks.length === 0 ? "none clearly follows" : counted(tracks.length, "follows", "follow");
  const rows = attributes.slice(0, most).map((
    { attribute, strength, sign, p, adjustedP },
  ) => [
    shortened(attribute),
    strength.toFixed(2),
    sign && p <= LEVEL ? sign > 0 ? "rises" : "falls" : "",
    statedChance(p),
    statedChance(adjustedP),
  ]);
  const what = isParted(fit) ? partsName(fit)[1] : "order";
  return [
    `Of ${counted(attributes.length, "attribute")} tried, ${following} the ${what}.`,
    {
      rows: [["attribute", "strength", "trend", "p", "adjusted p"], ...rows],
      notes: attributes.length > most ? [`and ${attributes.length - most} weaker`] : [],
    },
  ];
}

export function summaryOfFit(data: Data, fit: RankedFit, limits: Limits = ON_SCREEN): Part[] {
  if (fit.shape === "none") return [];
  return [
    ...isParted(fit) ? [] : ofRanks(fit, data),
    ofGroups(fit, limits),
    ...ofColumns(fit, limits),
    ...ofAttributes(fit, limits),
  ];
}
