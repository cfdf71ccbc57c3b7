/** Dates and times in their usual spellings, as numbers that sort like them. */

/** Whether the day, the month or the year comes first in a date such as 01/02/2024. */
export type DateOrder = "dmy" | "mdy" | "ymd";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

function indexOfName(names: readonly string[], word: string): number {
  const start = word.toLowerCase().replace(/\.$/, "");
  return start.length < 3 ? -1 : names.findIndex((name) => name.startsWith(start));
}

/** From 0, or -1 if the word is no English month. */
export const monthOf = (word: string): number => indexOfName(MONTHS, word);

/** From 0 for Monday, or -1. */
export const weekdayOf = (word: string): number => indexOfName(WEEKDAYS, word);

const DAY = 86_400;
const TIME =
  /(?:^|[\sT,]+(?:at )?)(\d{1,2})(?:(?::|h)(\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** The seconds since midnight in UTC, or NaN for no time on a clock. */
function secondsOf(
  [, hours, minutes = "0", seconds = "0", half, sign, zoneHours, zoneMinutes = "0"]: string[],
): number {
  const second = Number(seconds.replace(",", "."));
  if (Number(minutes) > 59 || second >= 61 || (half && Number(hours) > 12)) return NaN;
  const hour = half ? Number(hours) % 12 + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = sign ? Number(sign + "60") * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  return 3600 * hour + 60 * Number(minutes) + second - zone;
}

/** A time of day alone, in seconds, or NaN. */
export function timeOfDay(text: string): number {
  const match = text.length < 40 ? TIME.exec(text) : null;
  return match?.index === 0 ? secondsOf(match) : NaN;
}

/** A date whose year may lack its century, and whose day and month may be the other way round. */
export interface Written {
  year: number;
  shortYear: boolean;
  month: number;
  day: number;
  seconds: number;
  /** Whether it is all numbers with the year last. `day` is then the first of them. */
  doubtful: boolean;
}

function fieldsOf(text: string): [year: string, month: number, day: number, doubtful?: boolean] | undefined {
  let match;
  if ((match = /^(\d{4})[-/. 年](\d\d?)(?:[-/. 月] ?(\d\d?)日?)?$/.exec(text))) {
    return [match[1], +match[2], +(match[3] ?? 1)];
  }
  if ((match = /^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)$/.exec(text))) {
    return [match[3], +match[2], +match[1], true];
  }
  if ((match = /^(\d\d?)[-/](\d{4})$/.exec(text))) return [match[2], +match[1], 1];
  if ((match = /^q([1-4])[-/ ]?(\d{4})$/i.exec(text))) return [match[2], 3 * +match[1] - 2, 1];
  if ((match = /^(\d{4})[-/ ]?q([1-4])$/i.exec(text))) return [match[1], 3 * +match[2] - 2, 1];
  const words = text.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/gi, "").match(/\d+|[^\d\s,./'-]+/g) ?? [];
  const [name, ...others] = words.filter((word) => !/^\d/.test(word) && weekdayOf(word) < 0);
  const numbers = words.filter((word) => /^\d/.test(word));
  if (name === undefined || others.length > 0 || monthOf(name) < 0 || numbers.length > 2) return undefined;
  const year = numbers.length === 2 && numbers[0].length === 4 ? numbers.shift() : numbers.pop();
  // "Jan 20" could be a day or a year, but Excel's "Jan-20" is a year.
  const clear = year?.length === 4 || (year?.length === 2 && (numbers.length > 0 || /[a-z][-']\d\d$/i.test(text)));
  return clear ? [year, monthOf(name) + 1, Number(numbers[0] ?? 1)] : undefined;
}

/** A date such as 19-11-20 with its year spelled out, if that comes first. */
export function withYearFirst(text: string): string {
  return text.replace(
    /^(\d\d)([-/. ]\d\d?[-/. ]\d\d?)(?!\d)/,
    (_, year, rest) => `${year > 68 ? 19 : 20}${year}${rest}`,
  );
}

export function splitDate(text: string): Written | undefined {
  if (text.length > 60) return undefined;
  const time = TIME.exec(text);
  const fields = fieldsOf(time ? text.slice(0, time.index) : text);
  if (!fields) return undefined;
  const [year, month, day, doubtful = false] = fields;
  return { year: Number(year), shortYear: year.length < 4, month, day, seconds: time ? secondsOf(time) : 0, doubtful };
}

/**
 * Gives two-digit years their century, in place. Among four-digit years each goes nearest to those. Otherwise the
 * century turns in the widest gap between the years, so that 98 comes before 03 and 45 before 85.
 */
export function completeYears(dates: readonly Written[]): void {
  const full = dates.find((date) => !date.shortYear)?.year;
  const years = [...new Set(dates.map((date) => date.year))].sort((a, b) => a - b);
  const gapBefore = (i: number): number => i > 0 ? years[i] - years[i - 1] : years[0] + 100 - years.at(-1)!;
  const widest = years.reduce((best, _, i) => gapBefore(i) > gapBefore(best) ? i : best, 0);
  const first = full === undefined ? years[widest] + (widest > 0 || years.at(-1)! > 68 ? 1900 : 2000) : full - 50;
  for (const date of dates) if (date.shortYear) date.year = first + (((date.year - first) % 100) + 100) % 100;
}

/** The seconds since 1970, or NaN if the calendar has no such day. */
export function instantOf(date: Written, order: DateOrder): number {
  const [day, month] = date.doubtful && order === "mdy" ? [date.month, date.day] : [date.day, date.month];
  const midnight = new Date(0);
  midnight.setUTCFullYear(date.year, month - 1, day);
  const real = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return real && date.seconds <= 2 * DAY ? midnight.getTime() / 1000 + date.seconds : NaN;
}
