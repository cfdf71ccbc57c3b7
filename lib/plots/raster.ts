/** A grid of colours as a PNG in a data URL. It is written here because charts are built without waiting for a library. */
import { concatenate } from "../io/files.ts";

class BitWriter {
  readonly bytes: number[] = [];
  #pending = 0;
  #count = 0;

  /** Least significant bit first. */
  put(value: number, bits: number): void {
    this.#pending |= value << this.#count;
    for (this.#count += bits; this.#count >= 8; this.#count -= 8) {
      this.bytes.push(this.#pending & 255);
      this.#pending >>>= 8;
    }
  }

  /** A symbol in deflate's fixed Huffman code, which goes most significant bit first. */
  symbol(symbol: number): void {
    const bits = symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
    const code = symbol + (symbol < 144 ? 48 : symbol < 256 ? 256 : symbol < 280 ? -256 : -88);
    for (let bit = bits - 1; bit >= 0; bit--) this.put((code >> bit) & 1, 1);
  }
}

function bigEndian(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];
}

/** A zlib stream that shortens runs of one byte, which is all that enlarged cells need. */
function deflateRuns(data: Uint8Array): number[] {
  const out = new BitWriter();
  out.put(0x0178, 16);
  out.put(0b011, 3);
  for (let at = 0; at < data.length;) {
    let run = 0;
    while (run < 257 && at > 0 && data[at + run] === data[at - 1]) run++;
    if (run < 3) {
      out.symbol(data[at++]);
      continue;
    }
    const extra = Math.max(0, 29 - Math.clz32(run - 3));
    out.symbol(257 + 4 * extra + ((run - 3) >> extra));
    out.put((run - 3) & ((1 << extra) - 1), extra + 5);
    at += run;
  }
  out.symbol(256);
  out.put(0, 7);
  let [low, high] = [1, 0];
  for (let at = 0; at < data.length; at++) {
    low = (low + data[at]) % 65521;
    high = (high + low) % 65521;
  }
  return out.bytes.concat(bigEndian(high * 65536 + low));
}

function chunk(name: string, data: number[]): number[] {
  const body = Array.from(name, (letter) => letter.charCodeAt(0)).concat(data);
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return bigEndian(data.length).concat(body, bigEndian(~crc));
}

/** A PNG that records its pixels for each point, so that a page shows it at its true size. */
export function withResolution(png: Uint8Array, scale: number): Uint8Array {
  const perMetre = bigEndian(Math.round(scale * 72 / 0.0254)), header = 33;
  return concatenate([
    png.subarray(0, header),
    Uint8Array.from(chunk("pHYs", [...perMetre, ...perMetre, 1])),
    png.subarray(header),
  ]);
}

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

/** Some viewers smooth any image, so each cell is enlarged until a side has about this many pixels. */
const CRISP_FROM = 1000;

/** `cells` holds an index into the palette for each cell, row by row. */
export function rasterUrl(cells: Uint8Array, columns: number, palette: readonly (readonly number[])[]): string {
  const rows = cells.length / columns;
  const [across, down] = [columns, rows].map((count) => Math.max(1, Math.round(CRISP_FROM / count)));
  const stride = 1 + columns * across;
  const lines = new Uint8Array(rows * down * stride);
  for (let row = 0; row < rows; row++) {
    const start = row * down * stride;
    for (let x = 0; x + 1 < stride; x++) lines[start + 1 + x] = cells[row * columns + Math.floor(x / across)];
    // Filter 2 stores the difference from the line above, which is 0.
    for (let copy = 1; copy < down; copy++) lines[start + copy * stride] = 2;
  }
  const header = [...bigEndian(stride - 1), ...bigEndian(rows * down), 8, 3, 0, 0, 0];
  const file = [137, 80, 78, 71, 13, 10, 26, 10].concat(
    chunk("IHDR", header),
    chunk("PLTE", palette.flat()),
    chunk("IDAT", deflateRuns(lines)),
    chunk("IEND", []),
  );
  return `data:image/png;base64,${toBase64(Uint8Array.from(file))}`;
}

export function rgbOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

/** Evenly spaced colours along a ramp. */
export function sampleRamp(stops: readonly string[], count: number): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const at = i / (count - 1) * (stops.length - 1);
    const [from, to] = [Math.floor(at), Math.ceil(at)].map((stop) => rgbOf(stops[stop]));
    return from.map((channel, c) => Math.round(channel + (at % 1) * (to[c] - channel)));
  });
}
