/**
 * Checks each statement of a fit against its input, by plain code that shares nothing with the fit.
 *
 *   deno run -A bench/fit/audit.ts FOLDER...
 *
 * known.ts describes a FOLDER. A data set with stages is fitted a second time, from its earliest stage as the root.
 */
import { cellsOf } from "../../lib/data/table.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import { type Fit, fit, type FitOptions, type FittedRow, type Graph, readGraph, SeqlocError } from "../../mod.ts";
import { knownSets } from "./known.ts";

type Check = (holds: boolean, statement: string) => void;

/** A row that has a rank, and its place in the input. */
type Row = FittedRow & { rank: number; coordinate: number; v: number };

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function average(values: readonly number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return total(known) / known.length;
}

/** The number that a pattern finds in the text, if it is there. */
function stated(text: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replaceAll(",", ""));
}

function componentCount({ vertexCount, sources, targets }: Graph): number {
  const parents = Array.from({ length: vertexCount }, (_, v) => v);
  const rootOf = (v: number): number => {
    while (parents[v] !== v) v = parents[v] = parents[parents[v]];
    return v;
  };
  sources.forEach((u, edge) => parents[rootOf(u)] = rootOf(targets[edge]));
  return parents.filter((parent, v) => parent === v).length;
}

function auditCounts(graph: Graph, found: Fit, rows: readonly Row[], check: Check): void {
  const text = [String(found), ...found.notices].join(" ").replaceAll("\n", " ");
  const clusters = new Set(rows.map(({ cluster }) => cluster).filter(Boolean)).size;
  const counts: [RegExp, number | undefined][] = [
    [/has ([\d,]+) components/, componentCount(graph)],
    [/division has (\d+) cluster/, clusters],
    [/(?:into|make) (\d+) group/, clusters],
    [/with (\d+) branch/, found.branches?.length],
    [/Of the ([\d,]+) columns/, found.columns?.length],
    [/columns, ([\d,]+) changes? with/, found.columns?.filter(({ q }) => q <= 0.05).length],
    [/Of (\d+) attributes? tried/, found.attributes.length],
    [/tried, (\d+) follow/, found.tracks.length],
    [/of the ([\d,]+) ranks/, rows.length],
    [/Read as ([\d,]+) ×/, rows.length],
    [/and ([\d,]+) edges/, graph.edgeCount],
  ];
  for (const [pattern, count] of counts) check((stated(text, pattern) ?? count) === count, String(pattern));
  check(found.clusters.length === clusters, "the number of clusters");
  check(found.clear || !/\((a \w+|blocks)\)/.test(found.verdict), "a shape is named only if it is clear");
  for (const { cluster, size } of found.clusters) {
    check(size === rows.filter((row) => row.cluster === cluster).length, `the size of cluster ${cluster}`);
  }
  for (const { group, size } of found.branches ?? []) {
    check(size === rows.filter((row) => row.group === group).length, `the size of branch ${group}`);
  }
}

function auditRanks({ shape }: Fit, rows: readonly Row[], check: Check): void {
  check(rows.every(({ rank }, i) => rank === i + 1), "the ranks are 1, 2, 3 and so on");
  const inRange = ({ rank, low, high }: Row): boolean =>
    low! <= high! ? low! <= rank && rank <= high! : shape === "ring" && (rank >= low! || rank <= high!);
  check(rows.every(inRange), "each rank lies in its range");
}

function auditAttributes(graph: Graph, found: Fit, rows: readonly Row[], root: string | undefined, check: Check): void {
  const parts = [
    ...found.clusters.map((each) => ({ ...each, members: rows.filter(({ cluster }) => cluster === each.cluster) })),
    ...(found.branches ?? []).map((each) => ({ ...each, members: rows.filter(({ group }) => group === each.group) })),
  ];
  for (const { categories, members } of parts) {
    for (const { attribute, value, share } of categories) {
      const having = members.filter(({ v }) => String(graph.attributes[attribute][v]) === value).length /
        members.length;
      check(having > 0.5 && Math.abs(having - share) < 1e-9, `mostly ${attribute}=${value}`);
    }
  }
  const way = found.branches ? rows.toSorted((a, b) => a.coordinate - b.coordinate) : rows;
  for (const { attribute, sign } of found.tracks) {
    const values = way.map(({ v }) => graph.attributes[attribute][v]).filter((value) => typeof value === "number");
    const rise = average(values.slice(values.length / 2)) - average(values.slice(0, values.length / 2));
    check(!sign || values.length === 0 || sign * rise > 0, `the sign of ${attribute}`);
  }
  if (!root || found.shape === "none") return;
  const [name, value] = root.split("=");
  const inRoot = (row: Row): boolean =>
    value === undefined ? row.name === name : String(graph.attributes[name][row.v]) === value;
  for (const key of ["rank", "coordinate"] as const) {
    const [own, others] = [true, false].map((wanted) =>
      average(rows.filter((row) => inRoot(row) === wanted).map((row) => row[key]))
    );
    check(own < others, `the root comes first by ${key}`);
  }
}

function auditColumns(graph: Graph, found: Fit, rows: readonly Row[], check: Check): void {
  const cells = cellsOf(graph);
  const relative = found.kind !== "presences" && /totals of the rows taken out/.test(found.notices[0]);
  // A row with gaps has only a share of the usual total.
  const usual = Array.from(cells[0], (_, j) => relative ? average(cells.map((row) => row[j])) : 1);
  const depthOf = (row: Float64Array): number =>
    total([...row].filter(Number.isFinite)) / total(usual.filter((_, j) => !Number.isNaN(row[j])));
  const depths = cells.map((row) => relative ? depthOf(row) : 1);
  const n = rows.length;
  const numbers = new Map(found.columns!.map(({ name }, j) => [name, j]));
  const meanOf = (j: number, some: readonly Row[]): number => average(some.map(({ v }) => cells[v][j] / depths[v]));
  const clusters = found.clusters.map(({ cluster }) => rows.filter((row) => row.cluster === cluster));
  found.columns!.forEach(({ name, q, trend, peak, cluster }, j) => {
    if (q > 0.05) return;
    const means = clusters.map((members) => meanOf(j, members)).filter(Number.isFinite);
    const highest = Math.max(...means);
    check(
      meanOf(j, clusters[cluster! - 1]) >= highest - 1e-6 * Math.abs(highest),
      `${name} is highest in cluster ${cluster}`,
    );
    if (rows.some(({ group }) => group)) return;
    const nearest = Math.min(...rows.map(({ coordinate }) => Math.abs(coordinate - peak)));
    const at = average(
      rows.filter(({ coordinate }) => Math.abs(coordinate - peak) === nearest).map(({ rank }) => rank),
    );
    const apart = ({ rank }: Row): number =>
      found.shape === "ring" ? Math.min(Math.abs(rank - at), n - Math.abs(rank - at)) : Math.abs(rank - at);
    // A peak may be broad or narrow.
    const atPeak = [12, 30, 100].map((parts) => meanOf(j, rows.filter((row) => apart(row) <= Math.max(1, n / parts))));
    check(!(Math.max(...atPeak) < meanOf(j, rows)), `${name} is above its mean at its peak`);
    if (found.shape === "ring") return check(trend === "peaks" || trend === "dips", `${name} ${trend} on a ring`);
    const edge = Math.max(2, Math.round(n / 10));
    // A column may waver, so its ends are taken both short and long.
    const gains = [edge, 3 * edge].map((size) => meanOf(j, rows.slice(-size)) - meanOf(j, rows.slice(0, size)));
    const inner = Array.from({ length: n - edge - 1 }, (_, i) => i + 1).filter((i) => i % Math.ceil(edge / 4) === 0)
      .map((i) => meanOf(j, rows.slice(i, i + edge))).filter(Number.isFinite);
    const highestAtEnd = (way: readonly Row[]): number =>
      Math.max(...[1, 2, 5].map((parts) => meanOf(j, way.slice(0, edge / parts + 1))));
    const agrees = {
      rises: gains.some((gain) => !(gain <= 0)),
      falls: gains.some((gain) => !(gain >= 0)),
      peaks: at > 1 && at < n,
      dips: Math.min(...inner) < Math.min(highestAtEnd(rows), highestAtEnd(rows.toReversed())),
    };
    check(agrees[trend], `${name} ${trend}`);
  });
  const parts = [
    ...found.clusters.map((each) => ({ ...each, has: (row: Row) => row.cluster === each.cluster })),
    ...(found.branches ?? []).map((each) => ({ ...each, has: (row: Row) => row.group === each.group })),
  ];
  for (const { high, low, has } of parts) {
    const [members, others] = [rows.filter(has), rows.filter((row) => !has(row))];
    const lead = (name: string): number => meanOf(numbers.get(name)!, members) - meanOf(numbers.get(name)!, others);
    for (const name of high) check(lead(name) > 0, `${name} is high`);
    for (const name of low) check(lead(name) < 0, `${name} is low`);
  }
}

/** The number of statements that were checked, and those that do not hold. */
export function audit(graph: Graph, found: Fit, { root }: FitOptions = {}): { checked: number; faults: string[] } {
  const faults: string[] = [];
  let checked = 0;
  const check: Check = (holds, statement) => {
    checked++;
    if (!holds) faults.push(statement);
  };
  const rows = found.rows.map((row, v) => ({ ...row, v })).filter((row): row is Row => row.rank !== null).sort((a, b) =>
    a.rank - b.rank
  );
  auditCounts(graph, found, rows, check);
  auditRanks(found, rows, check);
  auditAttributes(graph, found, rows, root, check);
  if (found.columns && found.shape !== "none") auditColumns(graph, found, rows, check);
  return { checked, faults };
}

if (import.meta.main) {
  const [part, parts] = (Deno.env.get("PART") ?? "0/1").split("/").map(Number);
  let statements = 0;
  for (const { name, path, shape, truth } of Deno.args.flatMap(knownSets).filter((_, i) => i % parts === part)) {
    const read = await readGraph(path);
    const known = read.labels!.map((label) => truth.get(label)?.split(":").at(-1) ?? null);
    const values = known.map((value) =>
      value === null || shape === "blocks" || Number.isNaN(Number(value)) ? value : Number(value)
    );
    const graph = adopt({ ...partsOf(read), attributes: { truth: values } });
    const earliest = Math.min(...values.filter((value) => typeof value === "number"));
    for (const options of shape === "tree" ? [{}, { shape, root: `truth=${earliest}` } as const] : [{}]) {
      try {
        const { checked, faults } = audit(graph, await fit(graph, { ...options, threads: 1 }), options);
        statements += checked;
        if (faults.length === 0) continue;
        console.log(`${name}: ${faults.length} of ${checked} fail, such as: ${faults.slice(0, 4).join("; ")}`);
      } catch (error) {
        if (!(error instanceof SeqlocError)) throw error;
        console.log(`${name} was refused. ${error.message}`);
      }
      Deno.exitCode = 1;
    }
  }
  console.log(`${statements} statements were checked.`);
}
