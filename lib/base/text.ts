/** Wording shared by messages, notices and tables. */

/** Spells out the control and direction characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A user's value as a message shows it: quoted if it is text, and never long. */
export function quote(value: unknown): string {
  if (typeof value === "string") return `"${printable(value.length > 60 ? `${value.slice(0, 57)}...` : value)}"`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (value instanceof Promise) return "a promise (is an await missing?)";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A whole number with commas between its thousands, whatever the locale. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 edge", "2,000 edges". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "1 vertex", "34 vertices". */
export function countedVertices(count: number): string {
  return counted(count, "vertex", "vertices");
}

/** The first few items, and how many more there are. */
export function listed(items: readonly string[], most = 8): string {
  const more = items.length > most ? ` and ${grouped(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + more;
}

/** A measured number, to a few significant digits. */
export function rounded(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(value);
  if (Number.isInteger(value) || Math.abs(value) >= 10 ** digits) return grouped(value);
  return Math.abs(value) < 1e-4 ? value.toExponential(digits - 2) : value.toPrecision(digits);
}

/** Text that stays text inside HTML or XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Breaks a paragraph into lines for a terminal. */
export function wrap(text: string, width = 100): string {
  return printable(text).replace(new RegExp(`(.{1,${width}})(?: +|$)`, "g"), "$1\n").trimEnd();
}

/** Text as one word of a shell's command. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** An option's name as its flag has it. */
export function kebab(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
