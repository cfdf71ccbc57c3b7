/** A list of edges that is a table in long form, with one row for each site and species. */
import { textOf, unpublished } from "../base/notices.ts";
import { arrayOf, indicesWhere, invert, sortByValue } from "../base/sorting.ts";
import { counted, quote } from "../base/text.ts";
import { adopt, type Attributes, type Graph, recordOf } from "../graph/graph.ts";
import { attributesOfSides } from "../graph/two_mode.ts";

/** Headings of numbers that say when or where, and so are no amounts. */
const NO_AMOUNT =
  /id$|year|month|week|day|date|time|visit|round|rep|block|plot|site|lat|lon|depth|elev|alt|code|^(x|y|no|nr|column\d+)$/i;
const AMOUNT = /count|cover|abund|biomass|amount|densit|freq|value|score|rating|reads|quantity|qty|number|^n$/i;
/** A table of measurements lists at least this share of its cells. Those that it lacks are gaps, and not zeros. */
const NEARLY_FULL = 0.9;

/** What the reader said of the lines as edges, and no longer holds. */
const AS_EDGES = /^(The ends are|The vertices are names|Line \d+ is read as a header)/;

/** A column of names, with a number for each of them. */
interface Names {
  names: string[];
  codes: Uint32Array;
}

function namesOf(cells: readonly unknown[]): Names {
  const numbers = new Map<unknown, number>();
  const codes = Uint32Array.from(cells, (cell) => numbers.get(cell) ?? numbers.set(cell, numbers.size).get(cell)!);
  return { names: Array.from(numbers.keys(), String), codes };
}

function countPairs([rows, columns]: Names[]): number {
  return new Set(Array.from(rows.codes, (row, i) => row * columns.names.length + columns.codes[i])).size;
}

/** The name of the column of amounts, if one can be told. */
function amountAmong(columns: Attributes): string | undefined {
  const numeric = Object.keys(columns).filter((name) =>
    columns[name].every((cell) => typeof cell === "number" || cell === null)
  );
  const open = numeric.filter((name) => !NO_AMOUNT.test(name));
  return numeric.find((name) => AMOUNT.test(name) && !/id$/i.test(name)) ?? (open.length === 1 ? open[0] : undefined);
}

/** The further columns that have one value for each of these names. */
function constantWithin({ names, codes }: Names, columns: Attributes): Attributes {
  return Object.fromEntries(
    Object.entries(columns).flatMap(([name, cells]) => {
      const values = new Array(names.length).fill(null);
      const constant = cells.every((cell, i) => (values[codes[i]] ??= cell) === cell || cell === null);
      return constant ? [[name, values]] : [];
    }),
  );
}

/** The table, if the two ends of the edges are names of which they share none. Otherwise undefined. */
export function longTableOf(graph: Graph): Graph | undefined {
  const { sources, targets, labels, edgeAttributes, vertexCount, edgeCount } = graph;
  const { matrix, observations } = recordOf(graph);
  if (!labels || matrix || observations || edgeCount < vertexCount) return undefined;
  const amount = graph.weights ? undefined : amountAmong(edgeAttributes);
  if (graph.twoMode ? Object.keys(edgeAttributes).length === 0 : labels.every((label) => /^\d+$/.test(label))) {
    return undefined;
  }
  const isSource = new Uint8Array(vertexCount);
  for (const u of sources) isSource[u] = 1;
  if (targets.some((v) => isSource[v])) return undefined;
  const first = graph.twoMode?.rows;
  if (first && sources.some((u) => u >= first)) return undefined;
  const ends: Names[] = first
    ? [{ names: labels.slice(0, first), codes: sources }, {
      names: labels.slice(first),
      codes: targets.map((v) => v - first),
    }]
    : [sources, targets].map((side) => namesOf(Array.from(side, (v) => labels[v])));
  // A column that describes the sites may stand before the species, and have been taken for an end.
  const further = Object.values(edgeAttributes).filter((cells) => cells.every((cell) => typeof cell === "string"))
    .map(namesOf).filter(({ names }) => !graph.twoMode && 2 * names.length < edgeCount);
  const all = [...ends, ...further];
  const pairs = all.flatMap((second, j) => arrayOf(j, (i) => [all[i], second]));
  const counts = pairs.map(countPairs);
  const [rows, columns] = pairs[counts.indexOf(Math.max(...counts))];
  const twoMode = { rows: rows.names.length, columns: columns.names.length };
  if (twoMode.rows < 3 || twoMode.columns < 2) return undefined;

  const amounts = amount ? Float64Array.from(edgeAttributes[amount], (cell) => cell as number ?? NaN) : graph.weights;
  const known = indicesWhere(edgeCount, (edge) => !Number.isNaN(amounts?.[edge]));
  const cellOf = (edge: number): number => rows.codes[edge] * twoMode.columns + columns.codes[edge];
  const listed = new Set(Array.from(known, cellOf)), size = twoMode.rows * twoMode.columns;
  const measured = amounts?.some((value) => value % 1 || value < 0) && listed.size >= NEARLY_FULL * size;
  const gaps = measured
    ? indicesWhere(size, (cell) => !listed.has(cell))
    : Uint32Array.from(sources.keys()).filter((edge) => Number.isNaN(amounts?.[edge])).map(cellOf).filter((cell) =>
      !listed.has(cell)
    );
  const vertexOf = new Map(labels.map((label, v) => [label, v]));
  const attributesOf = (side: Names): Attributes => ({
    ...side === rows && constantWithin(side, edgeAttributes),
    ...Object.fromEntries(
      Object.entries(graph.attributes).map((
        [name, values],
      ) => [
        name,
        side.names.map((label, i) =>
          values[first ? i + Number(side === columns) * first : vertexOf.get(label)!] ?? null
        ),
      ]),
    ),
  });
  const notice = `It is a table in long form, so its ${counted(twoMode.rows, "row")}, such as ${
    quote(rows.names[0])
  }, are ordered by its ${counted(twoMode.columns, "column")}, such as ${quote(columns.names[0])}.${
    amount ? ` The amounts are those in ${quote(amount)}.` : ""
  }${
    listed.size < known.length ? " Lines with the same row and column are added up." : ""
  } For the other way round, pass transpose (--transpose), and for one order of both, kind (--kind network).`;
  return adopt({
    vertexCount: twoMode.rows + twoMode.columns,
    twoMode,
    sources: known.map((edge) => rows.codes[edge]),
    targets: known.map((edge) => twoMode.rows + columns.codes[edge]),
    weights: amounts && Float64Array.from(known, (edge) => amounts[edge]),
    labels: [...rows.names, ...columns.names],
    attributes: attributesOfSides(twoMode, attributesOf(rows), attributesOf(columns)),
    notices: [...unpublished(graph.notices).filter((each) => !AS_EDGES.test(textOf(each))), notice],
    record: {
      declared: recordOf(graph).declared,
      gaps: gaps.length === 0 ? undefined : {
        sources: gaps.map((cell) => cell / twoMode.columns),
        targets: gaps.map((cell) => twoMode.rows + cell % twoMode.columns),
      },
    },
  });
}

/** A sequence of a long table, as one of the graph that it was made from. Vertices that the table lacks come last. */
export function sequenceInList(graph: Graph, table: Graph, sequence: Uint32Array): Uint32Array {
  if (graph.twoMode) return sequence;
  const positions = new Map(table.labels!.map((label, v) => [label, sequence[v]]));
  return invert(sortByValue(graph.labels!.map((label, v) => positions.get(label) ?? sequence.length + v)));
}
