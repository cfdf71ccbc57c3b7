/** Text as LaTeX that pdflatex compiles with no package. */
import { FORMULA, TEX_NAMES } from "../plots/formulas.ts";

const WORDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

/** Signs of mathematics beyond those that a formula can name, and the Greek letters that look like Latin ones. */
const SIGNS: ReadonlyMap<string, string> = new Map([
  ...Array.from(TEX_NAMES, ([sign, name]): [string, string] => [sign, `\\${name}`]),
  ...Object.entries({
    "−": "-",
    "√": "\\surd",
    "′": "'",
    "″": "''",
    "µ": "\\mu",
    "ς": "\\varsigma",
    "ο": "o",
    "ϵ": "\\epsilon",
    "ϕ": "\\phi",
  }),
  ...Array.from("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", (letter, i): [string, string] => [letter, `\\mathrm{${"ABEZHIKMNOPTX"[i]}}`]),
]);

/** Runs of lowered and of raised characters. */
const LOWERED = /[₀-₎ₐ-ₜᵢⱼ]+/u, RAISED = /[⁰¹²³⁴-ⁿ]+/u;
const PARTS = new RegExp(`${LOWERED.source}|${RAISED.source}|[^]`, "gu");

function texOfPart(part: string): string {
  const plain = part.normalize("NFKC").replaceAll("−", "-");
  if (LOWERED.test(part) || RAISED.test(part)) return `$${LOWERED.test(part) ? "_" : "^"}{${plain}}$`;
  if (Object.hasOwn(WORDS, part)) return `\\${WORDS[part]}{}`;
  if (SIGNS.has(part)) return `$${SIGNS.get(part)}$`;
  // A bracket or a star at the start of a row would be taken for an argument of the line break before it.
  return "&%$#_{}".includes(part) ? `\\${part}` : "[*".includes(part) ? `{${part}}` : part;
}

export function texOfText(text: string): string {
  return text.normalize().replace(PARTS, texOfPart);
}

/** A heading that the caller wrote, in which a formula stays one. */
export function texOfHeading(text: string): string {
  const inFormula = (formula: string): string =>
    formula.replace(
      PARTS,
      (part) => /\P{ASCII}|(?<!\\)%/u.test(part) ? `{${texOfPart(part).replaceAll("$", "")}}` : part,
    );
  return text.split(FORMULA).map((part, i) => i % 2 ? `$${inFormula(part)}$` : texOfText(part)).join("");
}

export function texOfNumber(text: string): string {
  return /^-|e|Inf/.test(text)
    ? `$${text.replace(/e\+?(-?\d+)/, " \\times 10^{$1}").replace("Infinity", "\\infty")}$`
    : text;
}
