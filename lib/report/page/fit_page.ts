/** A fit as one page that needs no network. */
import { LEVEL } from "../../analysis/causes.ts";
import { arrayOf } from "../../base/sorting.ts";
import { tableToHtml } from "../../base/table.ts";
import { escapeMarkup, grouped, printable } from "../../base/text.ts";
import type { Data } from "../../data/prepare.ts";
import type { FittedColumn } from "../../fit/describe/columns.ts";
import type { RankedRow } from "../../fit/model.ts";
import { adopt, type Graph, partsOf } from "../../graph/graph.ts";
import { uniqueNames } from "../../io/columns.ts";
import { namesAttributes } from "../../plots/colorings.ts";
import { tableInOrder } from "../../plots/fit/heat_map.ts";
import { mainColumns } from "../../plots/fit/shown.ts";
import type { Fitted, RankedFit } from "../fit_result.ts";
import { flatColumns, type Limits, partsName, statedRange, summaryOfFit } from "../fit_summary.ts";
import { matrixData } from "./matrix_data.ts";
import { methodsOfFit } from "./methods.ts";
import { type Call, csvOf, figureOf, paragraph, savePage, saver, viewerOf } from "./parts.ts";
import type { SentMatrix, SentTable } from "./viewer/state.ts";

/** Past this many rows, their table would outweigh the page. */
const MOST_ROWS = 30_000;
/** The matrix holds the columns that change most, up to so many cells in all, and at least so many columns. */
const MOST_CELLS = 130_000, FEWEST_COLUMNS = 10;

const brief = (value: number): number => Number(value.toPrecision(3));

/** The rows' table has at most this many of their attributes, those that follow the order best first. */
const MOST_ATTRIBUTES = 12;

type Field<Item> = [name: string, valueOf: (item: Item, index: number) => string | number | null];

function fieldsOfRows(fit: RankedFit, { graph }: Data): Field<RankedRow>[] {
  const [part] = partsName(fit);
  const names = new Set([...fit.attributes.map(({ attribute }) => attribute), ...Object.keys(graph.attributes)]);
  const ofRows = [...names].filter((name) =>
    graph.attributes[name].slice(0, fit.rows.length).some((value) => value !== null)
  );
  const shownValue = (value: unknown): string | number | null =>
    value === null || typeof value === "number" ? value : printable(String(value)).slice(0, 100);
  const ofPart: Field<RankedRow>[] = fit.branches
    ? [[part, ({ group }) => group], ["distance from the root", ({ coordinate }) => brief(coordinate)]]
    : [[part, ({ cluster }) => cluster], ["certainty", ({ certainty }) => certainty]];
  return [
    ["name", ({ name }) => printable(name)],
    ["rank", ({ rank }) => rank],
    ["90% range", statedRange],
    ...ofPart,
    ...ofRows.slice(0, MOST_ATTRIBUTES).map((
      name,
    ): Field<RankedRow> => [printable(name), (_, v) => shownValue(graph.attributes[name][v])]),
  ];
}

function fieldsOfColumns(fit: RankedFit): Field<FittedColumn>[] {
  const alongBranches = (fit.branches ?? []).map(({ group }, k): Field<FittedColumn> => [
    `along branch ${group}`,
    ({ branches }) => branches![k].q <= LEVEL ? branches![k].trend : "no clear change",
  ]);
  return [
    ["name", ({ name }) => printable(name)],
    ["trend", ({ trend }) => trend],
    ["share explained", ({ explained }) => brief(explained)],
    ["q", ({ q }) => brief(q)],
    [`highest in ${partsName(fit)[0]}`, ({ branch, cluster }) => branch ?? cluster],
    ...alongBranches,
  ];
}

function tabulated<Item>(
  items: readonly Item[],
  fields: readonly Field<Item>[],
): Pick<SentTable, "fields" | "records"> {
  return {
    fields: fields.map(([name]) => name),
    records: items.map((item, i) => fields.map(([, valueOf]) => valueOf(item, i))),
  };
}

/** `shown` lists the columns of the matrix, in their order there. */
function tablesOf({ ranked: fit, data }: Fitted, shown: ArrayLike<number>): SentTable[] {
  const { rows, columns = [] } = fit;
  const places = new Map(Array.from(shown, (j, i) => [j, rows.length + i]));
  const tables: SentTable[] = [
    { id: "rows", ...tabulated(rows, fieldsOfRows(fit, data)), vertices: [...rows.keys()], sorted: [1, 1] },
    {
      id: "columns",
      ...tabulated(columns, fieldsOfColumns(fit)),
      vertices: columns.map((_, j) => places.get(j) ?? -1),
      sorted: [2, -1],
    },
  ];
  return tables.filter(({ records }) => records.length > 0 && records.length <= MOST_ROWS);
}

function markupOf({ id, fields }: SentTable): string {
  const headings = fields.map((field) => `<th><button>${escapeMarkup(field)}</button></th>`).join("");
  return `<h2>The ${id}</h2><div class="scroll tall"><table id="${id}"><thead><tr>${headings}</tr></thead><tbody></tbody></table></div>` +
    `<p id="${id}-count" class="quiet"></p>${saver(`${id}.csv`, `Save the ${id}`)}`;
}

/** The page has room for more than the screen. */
const ON_PAGE: Limits = { groups: 100, names: 8, columns: 10, attributes: 200 };

/** The matrix with the clusters' strip, the columns that it holds, and a line on those that it does not. */
function matrixOf({ ranked: fit, data }: Fitted, look: Call["look"]): [SentMatrix, Uint32Array, string[]] {
  const all = fit.columns?.length ?? 0, most = Math.max(FEWEST_COLUMNS, Math.floor(MOST_CELLS / data.count));
  const some = all <= most ? arrayOf(all, (j) => j) : mainColumns(fit, most);
  const [plain, sequence, shown = new Uint32Array()]: [Graph, Uint32Array, Uint32Array?] = data.form === "table"
    ? tableInOrder(data, fit, some)
    : [data.graph, fit.sequence];
  const [own] = uniqueNames([partsName(fit)[0]], Object.keys(plain.attributes));
  const parts = fit.rows.map(({ group, cluster }) => fit.branches ? group : cluster);
  const clusters = arrayOf(plain.vertexCount, (v) => parts[v] ? String(parts[v]) : null);
  const graph = adopt({ ...partsOf(plain), attributes: { ...plain.attributes, [own]: clusters } });
  const asked = typeof look.groups === "string" || namesAttributes(graph, look.groups) ? [look.groups].flat() : [];
  const groups = [...asked, ...fit.shape === "none" ? [] : [own]];
  const matrix = matrixData(
    graph,
    [["as fitted", sequence], ["rows as in the file", Uint32Array.from(sequence, (at, v) => v < data.count ? v : at)]],
    { ...look, groups: groups.length > 0 ? groups : undefined, weighted: data.form !== "network" || undefined },
    data.form === "table" && data.kind === "measurements",
  );
  return [
    matrix,
    shown,
    some.length < all
      ? [paragraph(`The matrix has the ${grouped(some.length)} of ${grouped(all)} columns that change most.`, "quiet")]
      : [],
  ];
}

export async function writeFitPage(path: string | URL, fitted: Fitted, call?: Call): Promise<void> {
  const { fit, data, options } = fitted;
  const [matrix, shown, part] = matrixOf(fitted, { groups: options.groups, ...call?.look }),
    tables = tablesOf(fitted, shown);
  const files = Object.fromEntries(
    await Promise.all(
      tables.map(async ({ id }) => [`${id}.csv`, await csvOf(id === "rows" ? fit.rows : flatColumns(fit.columns!))]),
    ),
  );
  const panels = Object.entries(fit.charts).filter(([name]) =>
    fit.shape !== "none" || name === "map" || name === "matrix"
  );
  const body = [
    ...summaryOfFit(data, fitted.ranked, ON_PAGE).map((part) =>
      typeof part === "string" ? paragraph(part) : `<div class="scroll">${tableToHtml(part)}</div>`
    ),
    paragraph(
      "p is the chance of so clear an order in data that have none. A rank's range is where the row could stand, nine times in ten. " +
        "Of the columns with a q up to 0.05, about 5% at most are expected to be false." +
        (fit.branches
          ? ""
          : ` A row's certainty is the chance that it belongs to its ${
            partsName(fit)[0]
          }, which is lower if it moves when a part of the data is left out.`),
      "quiet",
    ),
    `<div class="figures">${(await Promise.all(panels.map(([name, chart]) => figureOf(name, chart)))).join("")}</div>`,
    ...tables.map(markupOf),
    viewerOf(matrix, tables.length > 0),
    ...part,
  ];
  await savePage(
    path,
    { ...fit, graph: data.graph, body, methods: methodsOfFit(fitted), matrix, tables, files },
    "fit",
    options,
    call,
  );
}
