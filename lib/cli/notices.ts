import { isRoutine, type Notice, textOf, unpublished } from "../base/notices.ts";
import { FLAG } from "../base/options.ts";
import { counted } from "../base/text.ts";
import { flag, type Flags, under } from "./flags.ts";

/** Which notices are shown without --verbose. */

export const VERBOSE_FLAGS: Flags = under("General", {
  verbose: flag(FLAG, undefined, "show every note, and the table of all tests", { short: "v" }),
});

export function chosenNotices(notices: readonly Notice[], verbose: boolean | undefined): string[] {
  const shown = unpublished(notices).filter((notice) => verbose || !isRoutine(notice)).map(textOf);
  const hidden = notices.length - shown.length;
  return hidden > 0 ? [...shown, `--verbose shows ${counted(hidden, "routine note")}.`] : shown;
}
