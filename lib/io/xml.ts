import { lineError } from "../base/errors.ts";
import { printable } from "../base/text.ts";
import { MAX_NESTING } from "./columns.ts";

/** An element. Its text, that of its descendants included, is gathered only if `open` sets `text` to "". */
export interface Element {
  /** Without any namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  line: number;
  parent?: Element;
  text?: string;
}

export interface XmlVisitor {
  open?(element: Element): void;
  close?(element: Element): void;
}

/** Streams through XML. Entities other than the five of XML itself are an error: none is ever expanded or fetched. */
export async function visitXml(text: string, { open, close }: XmlVisitor): Promise<void> {
  const { SaxesParser } = await import("npm:saxes@6.0.0"), parser = new SaxesParser();
  // Blank lines before the declaration are harmless, though XML forbids them.
  const body = text.trimStart(), skipped = text.slice(0, text.length - body.length).split("\n").length - 1;
  const fail = (message: string): never => {
    throw lineError(parser.line + skipped, message);
  };
  let current: Element | undefined, depth = 0;
  const addText = (piece: string): void => {
    for (let element = current; element; element = element.parent) {
      if (element.text !== undefined) element.text += piece;
    }
  };
  parser.on(
    "error",
    ({ message }) => fail(`the XML is faulty or cut short: ${printable(message.replace(/^[\d:]+ /, ""))}`),
  );
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) fail("the XML declares entities, which are never expanded. Remove them.");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_NESTING) fail(`elements are nested past the limit of ${MAX_NESTING}.`);
    current = { name: name.slice(name.indexOf(":") + 1), attributes, line: parser.line + skipped, parent: current };
    open?.(current);
  });
  parser.on("closetag", () => {
    close?.(current!);
    current = current!.parent;
    depth--;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(body).close();
}
