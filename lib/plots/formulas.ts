/**
 * Formulas in titles, written as in TeX between dollar signs: `$H_1$`, `$\langle k^2 \rangle$`. Vega knows only plain
 * text, so a formula passes through it with a private character before each stretch, which says how to set that.
 */
import { isRecord } from "../base/options.ts";
import type { Spec } from "./spec.ts";

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  ("alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ " +
    "tau τ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω langle ⟨ rangle ⟩ propto ∝ " +
    "in ∈ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ approx ≈ sim ∼ times × cdot · pm ± infty ∞ to → ell ℓ partial ∂").split(
      /(?<=\P{ASCII}) /u,
    )
    .map((pair) => pair.split(" ") as [string, string]),
);

/** The name that TeX has for a character. */
export const TEX_NAMES: ReadonlyMap<string, string> = new Map(Array.from(SYMBOLS, ([name, letter]) => [letter, name]));

/** A mark is this character, plus 1 for italics, plus 2 for a subscript or 4 for a superscript. */
const PLAIN = 0xf8f0, MARKS = /(?=[\uf8f0-\uf8f5])/;
const SMALL = 0.72, SHIFTS = [0, 0.22, -0.38];

/** A price such as "$5 to $10" and a column such as "df$x" are no formulas. */
const FORMULA = /(?<![\w$])\$(?=[^\s$])([^$]*[^\s$])\$(?![\w$])/g;

function marked(formula: string, level = 0, upright = false): string {
  const parts =
    /([_^]|\\(?:mathrm|text))(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\\[a-z]+|.))|\\([a-z]+)(?: (?=\w))?|\\?([^{}])/giu;
  return Array.from(formula.matchAll(parts), ([whole, command, group, single, name, letter]) => {
    if (command) {
      return marked(group ?? single, command === "_" ? 1 : command === "^" ? 2 : level, upright || command.length > 1);
    }
    const text = name
      ? SYMBOLS.get(name) ?? (/^(log|ln|exp|min|max)$/.test(name) ? whole.slice(1) : whole)
      : whole === "\\,"
      ? " "
      : letter.replace("-", "−");
    return String.fromCharCode(PLAIN + 2 * level + Number(!upright && /^[A-Za-zα-ω]$/.test(text))) + text;
  }).join("");
}

/** A copy of a spec with the formulas of its titles marked. Data are left as they are. */
export function withFormulas(part: unknown, title = false): Spec {
  if (typeof part === "string" && title) {
    return part.replace(FORMULA, (_, formula) => marked(formula) + String.fromCharCode(PLAIN)) as never;
  }
  if (Array.isArray(part)) return part.map((own) => withFormulas(own, title));
  if (!isRecord(part)) return part as never;
  return Object.fromEntries(
    Object.entries(part).map(([key, own]) => [
      key,
      key === "data" || key === "datasets"
        ? own
        : withFormulas(own, key === "title" || (title && ["text", "subtitle"].includes(key))),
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
