import { FLAG } from "../base/options.ts";
import { counted } from "../base/text.ts";
import { flag, type Flags, under } from "./flags.ts";

/** Which notices are shown without --verbose. */

/** Those that could not change a decision. Any other is shown. */
const ROUTINE: readonly RegExp[] = [
  /^The direction of .* is set aside/,
  /^Set aside: [\d,]+ (loop|comment line)/,
  /^Set aside as a title/,
  /^The vertices are (names, so|the [\d,]+ ids? that appear)/,
  /^The vertex table declares [^.]*\.$/,
  /^With no sequence to test/,
  /^The envelope's bandwidth was estimated .* errs on the large side/,
  /^\w+: Every outcome of the null gives the same value/,
  /^Each graph of the null gets the observed weights/,
  /^Left out: \w+ under \w+\./,
];

export const VERBOSE_FLAGS: Flags = under("General", {
  verbose: flag(FLAG, undefined, "show every note", { short: "v" }),
});

export function chosenNotices(notices: readonly string[], verbose: boolean | undefined): string[] {
  const shown = notices.filter((notice) => verbose || !ROUTINE.some((pattern) => pattern.test(notice)));
  const hidden = notices.length - shown.length;
  return hidden > 0 ? [...shown, `--verbose shows ${counted(hidden, "routine note")}.`] : shown;
}
