/** Finds the text of a figure that could not be read in print. */
import { bundledFonts, widthOfText } from "../lib/plots/fonts.ts";

interface Label {
  text: string;
  size: number;
  /** Its left, right, top and bottom. */
  box: number[];
}

async function labelsOf(svg: string): Promise<Label[]> {
  const [font] = await bundledFonts();
  const origins = [[0, 0]];
  const labels: Label[] = [];
  for (const [, closing, tag, attributes, text] of svg.matchAll(/<(\/?)(g|text)\b([^>]*)>([^<]*)/g)) {
    if (closing && tag === "g") origins.pop();
    if (closing) continue;
    let [x, y] = origins.at(-1)!;
    let angle = 0;
    for (const [, step, first, second = 0] of attributes.matchAll(/(translate|rotate)\(([^,)]+)(?:,([^)]+))?\)/g)) {
      if (step === "rotate") angle = Number(first) * Math.PI / 180;
      else {[x, y] = [
          x + +first * Math.cos(angle) - +second * Math.sin(angle),
          y + +first * Math.sin(angle) + +second * Math.cos(angle),
        ];}
    }
    if (tag === "g" && !attributes.endsWith("/")) origins.push([x, y]);
    if (tag === "g" || !text.trim() || /opacity="0"/.test(attributes)) continue;
    const size = Number(/font-size="([\d.]+)/.exec(attributes)![1]);
    const width = widthOfText(font, text.replace(/&\w+;/g, "n"), size);
    const left = /anchor="end"/.test(attributes) ? -width : /anchor="middle"/.test(attributes) ? -width / 2 : 0;
    const corners = [[left, -0.7 * size], [left + width, 0.1 * size]];
    const xs = corners.map(([along, down]) => x + along * Math.cos(angle) - down * Math.sin(angle));
    const ys = corners.map(([along, down]) => y + along * Math.sin(angle) + down * Math.cos(angle));
    labels.push({ text, size, box: [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)] });
  }
  return labels;
}

/** Each label of an SVG that is under 5 points, and each two that overlap. */
export async function illegible(svg: string): Promise<string[]> {
  const labels = await labelsOf(svg);
  return labels.flatMap(({ text, size, box }, i) => [
    ...size < 5 ? [`"${text}" is ${size} points`] : [],
    ...labels.slice(0, i).filter((other) =>
      [0, 2].every((at) => box[at] < other.box[at + 1] && other.box[at] < box[at + 1])
    )
      .filter((other) => other.text !== text || other.box.join() !== box.join()).map((other) =>
        `"${text}" overlaps "${other.text}"`
      ),
  ]);
}
