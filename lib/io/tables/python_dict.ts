import { lineError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { toNumber } from "../numbers.ts";

/** The entries of a Python dict as networkx writes it. Lists and dicts inside it stay text. */
export function readDict(line: number, text: string): [string, unknown][] {
  if (!text.endsWith("}")) throw lineError(line, "the edge's attributes have no closing brace. Is the file cut short?");
  const entries: [string, unknown][] = [], constants = new Map([["True", true], ["False", false], ["None", null]]);
  const valueOf = (piece: string): unknown => {
    if (/^(['"]).*\1$/.test(piece)) return piece.slice(1, -1).replace(/\\(['"\\])/g, "$1");
    const number = toNumber(piece.replace(/^np\.\w+\((.*)\)$/, "$1"));
    return constants.has(piece) ? constants.get(piece) : Number.isNaN(number) ? piece : number;
  };
  let depth = 0, key: string | undefined, start = 1;
  for (const { 0: token, index } of text.matchAll(/'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[[\](){}:,]/g)) {
    if ("[({".includes(token)) depth++;
    if ("])}".includes(token)) depth--;
    if (depth > 1 || !(depth === 0 || token === ":" || token === ",")) continue;
    const piece = text.slice(start, index).trim();
    if (token === ":") key = String(valueOf(piece));
    else if (key !== undefined) entries.push([key, valueOf(piece)]), key = undefined;
    else if (piece) throw lineError(line, `the edge's attributes ${quote(text)} are not a dict.`);
    start = index + 1;
  }
  return entries;
}
