/** The marks that people and programs leave where a value is missing. */

const ANYWHERE =
  /^(|n\.? ?[ad]\.?|#?n\/[ad]|<na>|na[nt]|null|\\n|[-–—−_.?*]+|missing|unknown|not (available|known|applicable|recorded)|no data|#(div\/0|value|ref|num|null)!|#name\?)$/i;

/** Among categories these could be one, as in none, low, high. */
const AMONG_QUANTITIES = /^(none|nil|undefined|unk\.?|tb[ad]|x+|k\.? ?a\.?|n\.? ?[rk]\.?|s\.? ?d\.?|undated)$/i;

export function isMissingMark(text: string, amongQuantities = false): boolean {
  return ANYWHERE.test(text) || (amongQuantities && AMONG_QUANTITIES.test(text));
}
