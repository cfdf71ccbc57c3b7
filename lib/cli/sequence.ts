import { UsageError } from "../base/errors.ts";
import { FLAG, TEXT } from "../base/options.ts";
import { kebab } from "../base/text.ts";
import { COLUMN_RULES } from "../base/values/read_column.ts";
import type { Graph } from "../graph/graph.ts";
import type { EdgeOptions } from "../graph/undirected_edges.ts";
import { checkOrdering, noteWeights, order, rulesOfOrdering } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import type { SequenceOptions } from "../statistics/core/problem.ts";
import type { Terminal } from "./command.ts";
import { type Flag, flag, type Flags, pickValues, under, type Values } from "./flags.ts";
import { inputGraphAndSequence, ORDERING_FLAGS, SEQUENCE_FLAGS } from "./input.ts";

/** The flags that choose a sequence. */

const HEADING = "The sequence";

export const AXIS_FLAGS: Flags = under(HEADING, {
  by: flag(TEXT, "ATTRIBUTE", "sort by a vertex attribute"),
  levels: flag(TEXT, "LIST", "its categories in their order, as in low,medium,high", { many: true }),
  categories: flag(TEXT, "A,B", "attributes that are groups without an order, though coded as numbers", { many: true }),
  dateOrder: flag(COLUMN_RULES.dateOrder, "NAME", "dmy, mdy or ymd, if its dates leave a doubt"),
  decimal: flag(COLUMN_RULES.decimal, "NAME", "point or comma, if its numbers leave a doubt"),
  circular: flag(FLAG, undefined, "it is a ring, as months, hours and angles are"),
  given: flag(FLAG, undefined, "the order was fixed without looking at the edges"),
});

export const CHOICE_FLAGS: Flags = {
  ...under(HEADING, {
    sequence: flag(TEXT, "FILE", "take it from a file, and not from the graph's own numbering"),
    ...SEQUENCE_FLAGS,
    order: flag(TEXT, "METHOD", "find an order with this method: try spectral (seqloc help orderings)"),
  }),
  ...AXIS_FLAGS,
};

/** The options for `--order`, checked before a file is read. */
export function orderingOptionsIn(values: Values): OrderOptions {
  if ([values.sequence, values.by, values.order].filter((value) => value !== undefined).length > 1) {
    throw new UsageError("Give only one of --sequence, --by and --order.");
  }
  const options = pickValues(values, ORDERING_FLAGS);
  const [stray] = Object.keys(options);
  if (values.order !== undefined) checkOrdering(values.order, options);
  else if (stray) throw new UsageError(`--${kebab(stray)} is for an ordering. Name one with --order.`);
  return options;
}

/** A graph, and the options that say which of its sequences is meant. */
export async function inputOnAxis(
  path: string,
  values: Values,
  terminal: Terminal,
): Promise<[Graph, SequenceOptions & EdgeOptions]> {
  const options = orderingOptionsIn(values);
  const { order: method, seed, weighted } = values;
  const [graph, read] = await inputGraphAndSequence(path, values.sequence, values);
  if (method !== undefined) terminal.notify(noteWeights(graph, [method], weighted));
  const sequence = method === undefined
    ? read
    : order(graph, method, { ...options, seed, ..."weighted" in rulesOfOrdering(method) && { weighted } });
  return [graph, { ...pickValues(values, AXIS_FLAGS), sequence, weighted, simple: !values.multigraph }];
}

export const DESIGN_FLAGS: Flags = {
  strata: flag(TEXT, "ATTRIBUTE", "allow for these batches or, with --by, for this covariate"),
  subject: flag(TEXT, "ATTRIBUTE", "rows with the same value are one subject or plot, and not independent"),
};

export const ORDER_OUT: Flag = flag(TEXT, "FILE", "save the order that was tested; a .csv has the names");
