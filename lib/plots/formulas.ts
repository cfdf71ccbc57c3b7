/**
 * Formulas in titles, written as in TeX between dollar signs: `$H_1$`, `$\langle k^2 \rangle$`. Vega knows only plain
 * text, so a formula passes through it with a private character before each stretch, which says how to set that.
 */
import { UsageError } from "../base/errors.ts";
import { isRecord } from "../base/options.ts";
import { printable, quote } from "../base/text.ts";
import type { Spec } from "./spec.ts";

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  ("alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ " +
    "iota ι upsilon υ vartheta ϑ varrho ϱ Xi Ξ Upsilon Υ sum ∑ prod ∏ int ∫ nabla ∇ ll ≪ gg ≫ equiv ≡ ldots … prime ′ " +
    "tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω langle ⟨ rangle ⟩ propto ∝ " +
    "in ∈ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ approx ≈ sim ∼ times × cdot · pm ± infty ∞ to → ell ℓ partial ∂").split(
      /(?<=\P{ASCII}) /u,
    )
    .map((pair) => pair.split(" ") as [string, string]),
);

/** The name that TeX has for a character. */
export const TEX_NAMES: ReadonlyMap<string, string> = new Map(Array.from(SYMBOLS, ([name, letter]) => [letter, name]));

const STATISTICS: Readonly<Record<string, string>> = { H1: "$H_1$", HG: "$H_G$" };

/** A statistic's name with its subscript. Any other name stays as it is. */
export function nameOfStatistic(name: string): string {
  return Object.hasOwn(STATISTICS, name) ? STATISTICS[name] : name;
}

/** The same for the entries of a legend, as its `labelExpr`. No other text from the data is read as a formula. */
export const SUBSCRIPTED: string = Object.entries(STATISTICS)
  .map(([name, formula]) => `datum.label === '${name}' ? '${formula}' : `).join("") + "datum.label";

/** A mark is this character, plus 1 for italics, plus 2 for a subscript or 4 for a superscript. */
const PLAIN = 0xf8f0, MARKS = /(?=[\uf8f0-\uf8f5])/;
const SMALL = 0.72, SHIFTS = [0, 0.22, -0.38];

/** A price such as "$5 to $10" and a column such as "df$x" are no formulas. */
export const FORMULA = /(?<![\w$\\])\$(?=[^\s$])([^$]*[^\s$])\$(?![\w$])/g;

/** A name from the data, for a title. It is text, so any dollar signs that would make a formula get a backslash, as in TeX. */
export function literal(name: string): string {
  const text = printable(name);
  return text.search(FORMULA) < 0 ? text : text.replaceAll("$", () => "\\$");
}

/** A command's argument: a group with up to two more within it, another command, or one character. */
const ARGUMENT = String.raw`\s*(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\(?:mathrm|text)\{[^{}]*\}|\\[a-z]+|.)`;
const PARTS = new RegExp(
  String
    .raw`\\frac${ARGUMENT}${ARGUMENT}|([_^]|\\(?:mathrm|text|sqrt|hat|bar|tilde)(?![a-z]))${ARGUMENT}|\\([a-z]+)(?: (?=\w))?|(?:\\(?=[^])|(?![{}]))([^])`,
  "giu",
);

const ACCENTS: Readonly<Record<string, string>> = { "\\hat": "\u0302", "\\tilde": "\u0303", "\\bar": "\u0304" };

function marked(formula: string, level = 0, upright = false): string {
  const plain = (text: string): string => String.fromCharCode(PLAIN + 2 * level) + text;
  // A fraction and a root are set in one line, so a sum within them needs brackets.
  const whole = (part: string, loose: RegExp): string =>
    loose.test(part.replace(/[_^](\{[^{}]*\}|.)/g, "").replace(/\\[a-z]+ ?/gi, "x").replace(/[{}]/g, ""))
      ? plain("(") + marked(part, level, upright) + plain(")")
      : marked(part, level, upright);
  return Array.from(
    formula.replaceAll(" \\rangle", "\\rangle").matchAll(PARTS),
    ([all, above, below, command, argument, name, letter]) => {
      if (above) return whole(above, /.[-+]/) + plain("/") + whole(below, /^(?!\d+$)../);
      if (command === "\\sqrt") return plain("√") + whole(argument, /^(?!\d+$)../);
      if (command in ACCENTS) return marked(argument, level, upright) + ACCENTS[command];
      if (command) {
        return marked(argument, command === "_" ? 1 : command === "^" ? 2 : level, upright || command.length > 1);
      }
      if (/^(left|right)$/.test(name)) return "";
      if (name && !SYMBOLS.has(name) && !/^(log|ln|exp|min|max|sin|cos)$/.test(name)) {
        throw new UsageError(
          `A formula has the command \\${name}, which cannot be drawn. Type the sign itself, or leave it out.`,
        );
      }
      const text = name ? SYMBOLS.get(name) ?? all.slice(1) : all === "\\," ? " " : letter.replace("-", "−");
      return String.fromCharCode(PLAIN + 2 * level + Number(!upright && /^[A-Za-zα-ω]$/.test(text))) + text;
    },
  ).join("");
}

/** Refuses a text with a formula that cannot be drawn. */
export function checkFormulas(text: string): void {
  withFormulas(text, true);
}

/** A brace without its partner, or a script of nothing, is an error in TeX too. */
function checkWellFormed(formula: string): void {
  const bare = formula.replace(/\\[^a-z]/gi, "x");
  let depth = 0;
  for (const character of bare) {
    depth += Number(character === "{") - Number(character === "}");
    if (depth < 0) break;
  }
  if (depth === 0 && !/[_^\\](\}|$)/.test(bare)) return;
  throw new UsageError(
    `The formula ${quote(formula)} is incomplete: a brace has no partner, or nothing follows a _ or a ^.`,
  );
}

/** A copy of a spec with the formulas of its titles marked. Data are left as they are. */
export function withFormulas(part: unknown, title = false): Spec {
  if (typeof part === "string" && title) {
    return part.replace(FORMULA, (_, formula) => {
      checkWellFormed(formula);
      return marked(formula) + String.fromCharCode(PLAIN);
    }).replaceAll("\\$", () => `$${String.fromCharCode(PLAIN)}`) as never;
  }
  if (Array.isArray(part)) return part.map((own) => withFormulas(own, title));
  if (!isRecord(part)) return part as never;
  return Object.fromEntries(
    Object.entries(part).map(([key, own]) => [
      key,
      key === "data" || key === "datasets"
        ? own
        : withFormulas(own, key === "title" || own === SUBSCRIPTED || (title && ["text", "subtitle"].includes(key))),
    ]),
  );
}

export function hasFormulas(spec: Spec): boolean {
  return MARKS.test(JSON.stringify(withFormulas(spec)));
}

/** The stretches of a marked text. `shift` is down from the line, and like `size` a share of the type's size. */
export function stretchesOfText(text: string): { text: string; italic: boolean; size: number; shift: number }[] {
  return text.split(MARKS).map((own) => {
    const mark = MARKS.test(own) ? own.charCodeAt(0) - PLAIN : undefined, level = (mark ?? 0) >> 1;
    return {
      text: mark === undefined ? own : own.slice(1),
      italic: mark! % 2 === 1,
      size: level ? SMALL : 1,
      shift: SHIFTS[level],
    };
  }).filter(({ text }) => text);
}

export function setFormulas(svg: string): string {
  if (!MARKS.test(svg)) return svg;
  const set = (content: string, points: number): string => {
    let before = 0;
    return stretchesOfText(content).map(({ text, italic, size, shift }) => {
      const step = shift - before;
      before = shift;
      return `<tspan${italic ? ' font-style="italic"' : ""}${
        size < 1 ? ` font-size="${(size * points).toFixed(2)}px"` : ""
      }${step ? ` dy="${(step * points).toFixed(2)}"` : ""}>${text}</tspan>`;
    }).join("");
  };
  return svg.replace(
    /<text [^>]*font-size="([\d.]+)px".*?<\/text>/g,
    (element, points) =>
      element.replace(/(?<=>)[^<]+/g, (content) => MARKS.test(content) ? set(content, Number(points)) : content),
  ).replace(/[\uf8f0-\uf8f5]/g, "");
}
