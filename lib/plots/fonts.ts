import { SeqlocError } from "../base/errors.ts";
import { sum } from "../base/sorting.ts";
import { listed, printable } from "../base/text.ts";
import { nameOfFile, readBytes } from "../io/files.ts";
import { fontFiles, once } from "./assets.ts";

/** The fonts that a figure is set in: the bundled Arimo, or a file of the user's. */

interface Face {
  familyName: string;
  postscriptName: string;
  unitsPerEm: number;
  hasGlyphForCodePoint(code: number): boolean;
  glyphsForString(text: string): { advanceWidth: number }[];
}

export interface Font {
  file: Uint8Array;
  face: Face;
  /** In a collection, the name of the face that is used: its first. */
  member?: string;
}

/** Regular, then bold. */
export type Fonts = [Font, Font];

async function openFont(file: Uint8Array): Promise<Font> {
  const fontkit = await import("npm:fontkit@3.1.1") as unknown as {
    create(file: Uint8Array): Face | { fonts: Face[] };
  };
  const opened = fontkit.create(file);
  return "fonts" in opened
    ? { file, face: opened.fonts[0], member: opened.fonts[0].postscriptName }
    : { file, face: opened };
}

export const bundledFonts: () => Promise<Fonts> = once(async () =>
  await Promise.all((await fontFiles()).map(openFont)) as Fonts
);

export async function fontsOf(path: string | URL | undefined): Promise<Fonts> {
  if (path === undefined) return await bundledFonts();
  const file = await readBytes(path);
  const font = await openFont(file).then(
    (font) => font.face.unitsPerEm && font.face.familyName ? font : undefined,
    () => undefined,
  ).catch(() => undefined);
  if (!font) throw new SeqlocError(`${nameOfFile(path)} is not a font. Give a .ttf, .otf or .ttc file.`);
  return [font, font];
}

export function widthOfText({ face }: Font, text: string, size: number): number {
  return sum(face.glyphsForString(text).map((glyph) => glyph.advanceWidth)) * size / face.unitsPerEm;
}

/** Says which characters of a picture's text the font cannot draw. */
export function noteGlyphs(svg: string, [{ face }]: Fonts): string[] {
  const text = Array.from(svg.matchAll(/>([^<]+)</g), ([, part]) => part).join("").replace(
    /[\s\p{Default_Ignorable_Code_Point}]/gu,
    "",
  );
  const lacking = [...new Set(text)].filter((character) => !face.hasGlyphForCodePoint(character.codePointAt(0)!));
  if (lacking.length === 0) return [];
  return [
    `The font ${printable(face.familyName)} has no glyph for ${
      listed(lacking, 12)
    }. Name a font file that has them with font (--font), or save as SVG.`,
  ];
}
