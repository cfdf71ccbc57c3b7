import { SeqlocError, UsageError } from "../../base/errors.ts";
import { maximum } from "../../base/sorting.ts";
import { quote } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { labelOf } from "../../graph/sequence_from_labels.ts";
import { correlation } from "../../numeric/vectors.ts";
import { moversOf, numbersOf, type Problem } from "./problem.ts";

/** Where the vertices lie in space or time. */

const LONGITUDE = /^(decimal.?)?(lon|long|lng|longitude)$/i, LATITUDE = /^(decimal.?)?(lat|latitude)$/i;
const TIME = /^(t|time|timestamp|date|datetime|day|week|year)$/i;

/** The names that one to three attributes go by, given as a list or with commas. */
export function namesOfSpace(graph: Graph, space: string | readonly string[]): readonly string[] {
  const names = typeof space !== "string" ? space : Object.hasOwn(graph.attributes, space) ? [space] : space.split(",");
  if (names.length < 1 || names.length > 3) throw new UsageError("The option space takes one to three attributes.");
  return names;
}

/** The distance between two of the tested vertices. A time beside a place is scaled to count as much. */
export function distanceIn(problem: Problem, names: readonly string[]): (u: number, v: number) => number {
  const movers = moversOf(problem);
  const columns = names.map((name) => {
    const values = numbersOf(problem, name);
    if (!values) throw new SeqlocError(`The attribute ${quote(name)} is text, so it gives no place in space or time.`);
    const lacking = movers.find((v) => !Number.isFinite(values[v]));
    if (lacking === undefined) return values;
    throw new SeqlocError(
      `The vertex ${quote(labelOf(problem.graph, lacking))} has no value of ${quote(name)}, and so no place.`,
    );
  });
  const [east, north] = [LONGITUDE, LATITUDE].map((word) => columns[names.findIndex((name) => word.test(name))]);
  const globe = east && north && movers.every((v) => Math.abs(north[v]) <= 90 && Math.abs(east[v]) <= 360);
  const others = columns.filter((column, i) =>
    globe ? column !== east && column !== north : names.length > 1 && TIME.test(names[i])
  );
  const flat = columns.filter((column) => !others.includes(column));
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin(degrees * radians / 2) ** 2;
  const place = (u: number, v: number): number =>
    !globe ? Math.hypot(...flat.map((column) => column[u] - column[v])) : 2 * Math.asin(Math.sqrt(Math.min(
      1,
      haversine(north[u] - north[v]) +
        Math.cos(north[u] * radians) * Math.cos(north[v] * radians) * haversine(east[u] - east[v]),
    )));
  if (others.length === 0) return place;
  const parts = [place, ...others.map((column) => (u: number, v: number): number => Math.abs(column[u] - column[v]))];
  const units = parts.map((part) => maximum(Array.from(movers, (v) => part(movers[0], v))) || 1);
  return (u, v) => Math.hypot(...parts.map((part, i) => part(u, v) / units[i]));
}

/** Attributes that look like coordinates or a time, and in which the tested order is smooth. */
export function smoothIn(problem: Problem): readonly string[] | undefined {
  const { whole, axis, sequence } = problem;
  const named = (word: RegExp): string | undefined => Object.keys(whole.attributes).find((name) => word.test(name));
  const movers = moversOf(problem);
  const some = movers.filter((_, i) => i % Math.ceil(movers.length / 300) === 0);
  const candidates = [[LONGITUDE, LATITUDE], [/^(x|easting)$/i, /^(y|northing)$/i], [TIME]].map((words) =>
    words.map(named)
  );
  return (candidates.filter((names) => names.every((name) => name && name !== axis.attribute?.name)) as string[][])
    .find((names) => {
      try {
        const apart = distanceIn(problem, names);
        const nearest = some.map((u) =>
          some.reduce((best, v) => v !== u && (best === u || apart(u, v) < apart(u, best)) ? v : best, u)
        );
        const [own, theirs] = [some, nearest].map((vertices) => Float64Array.from(vertices, (v) => sequence[v]));
        return correlation(own, theirs) > 3 / Math.sqrt(some.length);
      } catch (error) {
        // Columns that only bear such names are no coordinates.
        if (!(error instanceof SeqlocError)) throw error;
      }
    });
}
