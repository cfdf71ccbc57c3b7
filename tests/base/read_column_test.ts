import { readColumn } from "../../lib/base/values/read_column.ts";
import { analyze, readGraph } from "../../mod.ts";
import { assert, close, fc, fixture, property, refuses, rejects } from "../helpers.ts";

const rising = (keys) => Array.from(keys).every((key, i) => i === 0 || key > keys[i - 1]);

Deno.test("values sort as they are meant", () => {
  const columns = [
    "25/11/2019|03/12/2019|15/01/2020",
    "11/25/2019|12/3/2019|1/15/2020",
    "31.12.98|01.02.03|15.01.04",
    "1/13/45|1/13/85",
    "2019-11-25|2019-12-03T09:00|2019-12-03 10:00:01Z|2019-12-03T08:00:00-05:00|2020/1/2",
    "12/1/2019 9:00 AM|12/13/2019 12:30 am|12/13/2019 1:05 PM",
    "25 Nov 2019|Dec 3rd, 2019|Wednesday, 15 January 2020|07-Feb-20|March 2020",
    "Q4 2019|2020Q1",
    "11/2019|2020-01",
    "Nov-19|Jan-20",
    "9:05|11:59:59|12:00|13:00",
    "12 am|9 am|12:15 pm|1pm",
    "Jan|February|Mar.|Sept|dec",
    "Mon|Tuesday|Thurs|Sun",
    "500|950|1,200|1,250,000",
    "500|950|1,200|8,000",
    "0,5|12|1.200,5",
    "950|1 200|25\u00a0000",
    "999|1'200.5",
    "99,999|1,00,000",
    "-5%|7.5 %|12%",
    "($20.00)|-$3|$5|$1,200.50",
    "3,5 €|12 €",
    "9 kg|10kg|1e2 kg",
    "1 day|2 days|10 days",
    "1st|2nd|10th",
    "−3|.5|+2",
    "4.04E-03|1.2D+00|3×10^2",
    "120°W|3° W|10°E",
    "day 9|day 10",
    "0-9|10-19|80+",
  ];
  for (const column of columns) assert.ok(rising(readColumn("x", column.split("|"), {}).keys), column);
  assert.ok(rising(readColumn("x", [new Date(5), new Date(1e12)], {}).keys));
  assert.ok(rising(readColumn("x", [false, true], {}).keys));
});

Deno.test("any dates and amounts sort rightly in the spellings of several countries", () => {
  const days = fc.uniqueArray(fc.integer({ min: 0, max: 20_000 }), { minLength: 2 }).map((all) =>
    all.sort((a, b) => a - b)
  );
  const places = [["en-US", "mdy", "point"], ["en-GB", "dmy", "point"], ["de-DE", "dmy", "comma"], [
    "fr-FR",
    "dmy",
    "comma",
  ]];
  property([days, fc.constantFrom(...places)], (all, [locale, dateOrder, decimal]) => {
    const dates = all.map((day) => new Date(864e5 * day).toLocaleDateString(locale, { timeZone: "UTC" }));
    close(readColumn("x", dates, { dateOrder }).keys, all.map((day) => 86_400 * day));
    const amounts = all.map((cents) =>
      (37 * cents / 100).toLocaleString(locale, { style: "currency", currency: "EUR" })
    );
    close(readColumn("x", amounts, { decimal }).keys, all.map((cents) => 37 * cents / 100));
  });
});

Deno.test("the usual marks are missing values, and the reading lists them", () => {
  const { keys, reading } = readColumn("x", ["3", "n.d.", "NA", "-", "?", "#N/A", "none", null, "-999", "1"], {});
  assert.deepEqual(Array.from(keys).filter((key) => !Number.isNaN(key)), [3, 1]);
  assert.match(reading, /runs from 1 to 3. Read as missing: "n.d.", "NA"/);
  assert.ok(rising(readColumn("x", ["None", "NA", "high"], { levels: ["none", "NA", "High"] }).keys));
});

Deno.test("a doubt that could change the order is an error that names the way out", () => {
  const cases = [
    ["01/02/2020|02/01/2020", /--date-order/],
    ["950|1.200", /--decimal/],
    ["2|1,200", /--decimal/],
    ["25/11/2019|11/25/2019", /mixes two ways/],
    ["5 kg|300 g", /mixes units/],
    ["0.5|12%|3%", /mixes units/],
    ["1|2|about 30", /"about 30" is not one.*--levels/],
    ["2020-02-30|2020-01-01", /"2020-02-30", which is no date/],
    ["2020-01-01|2020-02-01|spring", /"spring"/],
    ["NA|", /has no values/],
  ];
  for (const [column, pattern] of cases) refuses(() => readColumn("x", column.split("|"), {}), pattern);
  refuses(() => readColumn("x", ["low", "mid"], { levels: ["low", "high"] }), /lacks: "mid"/);
  assert.ok(rising(readColumn("x", ["01/02/2020", "01/03/2020"], {}).keys));
});

Deno.test("vertex tables as people type them put a path in order", async () => {
  const test = async (table, by, options = {}) =>
    await analyze(await readGraph(fixture("inputs/path6.csv"), { nodes: fixture(`inputs/${table}.csv`) }), {
      by,
      ...options,
    });
  const cases = [["by-date-day-first", "date"], ["by-thousands", "size"], ["by-exponent-with-gap", "mass"], [
    "by-thousands-dot-semicolon",
    "size",
    { decimal: "comma" },
  ]];
  for (const given of cases) {
    const { graph, tests } = await test(...given);
    close([graph.vertices, tests[0].value], [6, 3 / 7]);
  }
  await rejects(test("by-thousands-dot-semicolon", "size"), /"1.200".*--decimal/);
});
