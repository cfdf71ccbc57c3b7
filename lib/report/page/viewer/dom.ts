/** The part of a browser that the viewer uses. A published package may not bring in the global types of the DOM. */

type Action = (...numbers: number[]) => void;

export interface Pen
  extends
    Record<"fillRect" | "strokeRect" | "rect" | "moveTo" | "lineTo" | "scale" | "translate" | "transform", Action>,
    Record<"save" | "restore" | "beginPath" | "clip" | "stroke", () => void>,
    Record<"strokeStyle" | "font" | "textAlign" | "textBaseline", string> {
  fillStyle: string | object;
  createLinearGradient(...ends: number[]): { addColorStop(at: number, color: string): void };
  lineWidth: number;
  imageSmoothingEnabled: boolean;
  fillText(text: string, x: number, y: number, width: number): void;
  drawImage(image: Widget, x: number, y: number, width: number, height: number): void;
}

/** An event of the mouse, a finger or the keyboard. */
export interface Gesture
  extends
    Record<"clientX" | "clientY" | "offsetX" | "offsetY" | "pointerId" | "buttons" | "deltaY", number>,
    Record<"shiftKey" | "ctrlKey" | "metaKey", boolean> {
  key: string;
  preventDefault(): void;
}

type Handler = (event: Gesture) => unknown;
type Happening =
  | "click"
  | "dblclick"
  | "change"
  | "focus"
  | "input"
  | "keydown"
  | "pointerdown"
  | "pointermove"
  | "pointerleave";

/** Any element of the page. */
export interface Widget
  extends
    Record<`on${Happening}`, Handler>,
    Record<"width" | "height" | "clientWidth" | "offsetWidth" | "selectedIndex", number>,
    Record<"textContent" | "className" | "value" | "src", string>,
    Record<"hidden" | "disabled", boolean>,
    Record<"style" | "dataset", Record<string, string>> {
  classList: { toggle(name: string, on: boolean): void };
  append(...parts: (Widget | string)[]): void;
  replaceChildren(...parts: Widget[]): void;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  closest(selector: string): Widget;
  querySelector(selector: string): Widget;
  cloneNode(deep: boolean): Widget;
  getBoundingClientRect(): { left: number; top: number };
  addEventListener(type: "wheel", handler: Handler, options: { passive: boolean }): void;
  getContext(kind: "2d"): Pen;
  toBlob(use: (blob: Blob | null) => void): void;
  decode(): Promise<void>;
  click(): void;
}

export interface Browser {
  document: {
    getElementById(id: string): Widget;
    createElement(tag: string): Widget;
    querySelectorAll(selector: string): Iterable<Widget>;
    execCommand(name: "copy"): void;
  };
  innerWidth: number;
  addEventListener(type: string, handler: Handler): void;
  getSelection(): { selectAllChildren(parent: Widget): void };
  XMLSerializer: new () => { serializeToString(node: Widget): string };
}
