// Run by try_install.sh in a project that has installed seqloc and puppeteer-core. It uses the report page's viewer as
// a reader does on a laptop, in Chromium and in Firefox.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [{ launch }, seqloc] = await Promise.all(["puppeteer-core", "seqloc"].map((name) => import(name)));
const which = (name) => execFileSync("which", [name], { encoding: "utf8" }).trim();
const command = (...args) => execFileSync("npx", ["seqloc", ...args], { stdio: "ignore" });

// The name of each column but the last begins like that of a row.
const cellAt = (i, j) => i === 3 && j === 2 ? "NA" : i === 3 && j === 3 ? 0 : 1000 + i + (i * j * 7 % 11) / 8 + 1e-7;
const columns = Array.from({ length: 12 }, (_, j) => `gene-at-${j}`);
const rows = Array.from({ length: 300 }, (_, i) => [`gene${i}`, ...columns.map((_, j) => cellAt(i, j))]);
fs.writeFileSync("table.csv", [["", ...columns], ...rows].join("\n"));
command("test", "table.csv", "--given", "--weighted", "--report", "table.html");
command("test", "table.csv", "--observations", "euclidean", "--neighbors", "3", "--given", "--report", "near.html");
command("test", "table.csv", "--standardize", "columns", "--given", "--report", "scores.html");
await seqloc.analyze(await seqloc.loadNetwork("lesmis"), { given: true, weighted: false, report: "network.html" });
const LONG = "a name that is far too long to be shown in full, number ";
const peakAt = (i, j) =>
  i === 5 && j === 5
    ? "NA"
    : (50 + 10 * j + 8 * Math.exp(-(((i / 39 - j / 11) / 0.3) ** 2)) + Math.sin(i * j * j + i * i)).toFixed(3);
const peaks = Array.from({ length: 40 }, (_, i) => [`s${i}`, ...columns.map((_, j) => peakAt(i, j))]);
fs.writeFileSync("peaks.csv", [["", ...columns.map((_, j) => `"${LONG}${j}"`)], ...peaks].join("\n"));
command("fit", "peaks.csv", "--shape", "line", "--root", "s0", "--report", "fit.html");
// A ring of 600 rows, whose table is longer than the page shows at first, with an attribute that looks like a formula.
const ring = Array.from({ length: 600 }, (_, i) => [
  `SiteNo${i}`,
  i < 300 ? "wet" : "dry",
  ...columns.map((_, j) => (3 * Math.cos(2 * Math.PI * (i / 600 - j / 12)) + Math.sin(i * j * j + i * i)).toFixed(3)),
]);
const PRICE = "$\\oops$ price";
fs.writeFileSync("ring.csv", [["", PRICE, ...columns], ...ring].join("\n"));
command("fit", "ring.csv", "--shape", "ring", "--groups", PRICE, "--report", "ring.html");
fs.writeFileSync("other.html", "<!DOCTYPE html><title>other</title>");

async function check(page) {
  const open = async (file) => {
    await page.goto(pathToFileURL(file).href);
    await page.$eval("#matrix", (canvas) => canvas.scrollIntoView({ block: "end" }));
  };
  const text = (selector) => page.$eval(selector, (own) => own.textContent);
  const search = async (words) => {
    await page.$eval("#search", (box) => (box.value = "", box.blur()));
    await page.type("#search", words);
    return await text("#status");
  };
  const press = async (...keys) => {
    await page.focus("#matrix");
    for (const key of keys) {
      if (key.startsWith("+")) await page.keyboard.down("Shift");
      await page.keyboard.press(`Arrow${key.replace("+", "")}`);
      if (key.startsWith("+")) await page.keyboard.up("Shift");
    }
    return await text("#status");
  };
  const saved = (name) =>
    page.$eval(`[data-save="${name}"]`, (button) =>
      new Promise((resolve) => {
        globalThis.HTMLAnchorElement.prototype.click = () => {};
        URL.createObjectURL = (blob) => {
          const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
          reader[button.dataset.save.endsWith("png") ? "readAsDataURL" : "readAsText"](blob);
          return "blob:";
        };
        button.click();
      }));
  const inWindow = (selector) =>
    page.$eval(selector, (own) => own.getBoundingClientRect().top >= -1 && own.getBoundingClientRect().bottom <= 801);

  await open("table.html");
  assert.ok(await inWindow("#status") && await inWindow("#matrix"), "the readout is in view with the matrix");
  assert.match(await press("Down", "Down", "Down"), /^row: gene3,/, "at 1× an arrow moves by one row");
  assert.match(await search("gene-at-2"), /^row: gene3, column: gene-at-2, missing/, "a column's name keeps the row");
  assert.match(await press("Right"), /value: 0$/);
  assert.match(await search("nowhere"), /^No name holds/);
  assert.ok(await inWindow("#status"));
  assert.match(await search("gene2, gene-at-2"), /^row: gene2, column: gene-at-2, value: 1002.7500001/);
  assert.match(await press("+Right", "+Down"), /^Selected: 2 × 2/);
  const block = [["", "gene-at-2", "gene-at-3"], ...[2, 3].map((i) => [`gene${i}`, cellAt(i, 2), cellAt(i, 3)])];
  assert.equal(await saved("block.csv"), `${block.join("\n")}\n`);

  const view = await saved("view.png"), picture = Uint8Array.from(atob(view.split(",")[1]), (own) => own.charCodeAt(0));
  const size = new DataView(picture.buffer);
  assert.ok(size.getUint32(20) > size.getUint32(16) + 30, "a saved view has its legends below it");
  await press("Left");
  assert.ok(await saved("view.png") === view, "a saved view has no crosshair");

  await page.click("#select");
  await page.click("#matrix");
  assert.match(await text("#status"), /^Selected: 2 × 2/, "a click keeps the selection");
  await page.$eval("#matrix", (canvas) => {
    const { left, top } = canvas.getBoundingClientRect();
    const steps = [["down", 7, 250], ["move", 7, 290], ["down", 8, 350], ["move", 8, 400], ["up", 8, 400], [
      "up",
      7,
      290,
    ]];
    for (const [type, pointerId, at] of steps) {
      const place = { pointerId, clientX: left + at, clientY: top + at, bubbles: true };
      canvas.dispatchEvent(new globalThis.PointerEvent(`pointer${type}`, place));
    }
  });
  assert.match(await text("#status"), /^Selected: 2 × 2/, "a pinch keeps the selection");
  await search("gene100, gene-at-5");
  assert.match(await press("+Down", "+Down"), /^Selected: 3 × 1/, "Shift extends from the crosshair");

  for (
    const [file, start] of [["near.html", /^euclidean distance,gene0,gene1\ngene0,0,/], ["scores.html", /^z-score,/]]
  ) {
    await open(file);
    await press("Left", "+Right", "+Down");
    assert.match(await saved("block.csv"), start);
  }
  await open("near.html");
  assert.match(await search("gene0, gene299"), /left out/);
  await press("+Left");
  assert.match(await saved("block.csv"), /\ngene0,,\n$/);

  await open("fit.html");
  assert.equal(await text("h1"), "Conclusion: structure");
  assert.match(await saved("rows.csv"), /^name,rank,low,high/);
  await search("s1");
  assert.match(await text("#facts"), /^s1: rank \d, 90% range \d+ to \d+, cluster 1, certainty/);
  await page.keyboard.press("Enter");
  assert.match(await text("#status"), /^row: s1,/, "Enter stays on an exact match");
  await search("s39");
  for (let times = 0; times < 2; times++) await page.click("#in");
  const corner = await saved("view.png");
  await press("Up", "Down");
  assert.ok(
    await saved("view.png") === corner,
    "the found cell is still in view after zooming, so that arrows need not move the view",
  );
  await search("number 7");
  assert.match(await text("#facts"), /number 7: trend peaks, share explained 0\.\d+, q /);
  assert.match(await search("s3, number 2"), new RegExp(`value: ${Number(peakAt(3, 2))}, z-score: -?\\d`));
  await press("+Down", "+Up");
  assert.match(await saved("block.csv"), new RegExp(`number 2 \\(z-score\\)"\\ns3,${Number(peakAt(3, 2))},-?\\d`));
  assert.match(await text("#legend"), /z-score.*cluster/s);
  assert.match(await text("body"), /clustersizehighlow.*certainty is the chance/s);
  assert.match(await text("#methods"), /Missing cells, of which there were 1,.*was imposed/s);
  assert.doesNotMatch(await text("#methods"), /--/);
  assert.equal(await text("#rows td:nth-child(2)"), "1");
  await page.$eval("#rows th:nth-child(2) button", (button) => button.click());
  assert.equal(await text("#rows td:nth-child(2)"), "40", "a click on a heading sorts");
  const names = await page.$$eval("#columns td:first-child", (cells) => cells.map((cell) => cell.textContent));
  assert.equal(new Set(names).size, 12);
  await page.setViewport({ width: 375, height: 800 });
  const lefts = await page.$$eval("figure", (all) => all.map((figure) => figure.getBoundingClientRect().left));
  assert.ok(lefts.length === 4 && new Set(lefts).size === 1, "the panels stack on a phone");
  assert.ok(await page.evaluate("document.documentElement.scrollWidth") <= 375);
  await page.setViewport({ width: 1280, height: 800 });

  for (const width of [375, 1280]) {
    await page.setViewport({ width, height: 800 });
    await open("ring.html");
    await search("site no 17");
    assert.match(await text("#facts"), /^SiteNo17: rank/, "a search ignores spaces and case");
    assert.ok((await text("#facts")).includes(`${PRICE} wet`), "the facts have the attributes");
    for (const share of [0.4, 0.9]) {
      await page.$eval("#matrix", (canvas) => canvas.scrollIntoView({ block: "end" }));
      const { x, y, width: side } = await (await page.$("#matrix")).boundingBox();
      await page.mouse.click(x + side / 2, y + share * side);
      const [, name] = (await text("#status")).match(/^row: (\w+),/);
      assert.match(
        await text("#facts"),
        new RegExp(`^${name}: rank \\d+, 90% range .*cluster \\d`),
        "a click gives that row's facts",
      );
    }
    await search("nowhere");
    assert.equal(await text("#facts"), "", "no other row's facts are left");
    assert.match(await text("#rows"), /\d+ to \d+ \(wraps round the ring\)/);
    assert.ok((await text(".figures")).includes(PRICE), "an attribute's name is text");
    const written = await page.evaluate(() => {
      const texts = [];
      const { prototype } = globalThis.CanvasRenderingContext2D, { fillText } = prototype;
      prototype.fillText = (own) => texts.push(own);
      globalThis.dispatchEvent(new Event("resize"));
      prototype.fillText = fillText;
      return texts;
    });
    assert.ok(written.includes("cluster") && written.includes(PRICE), "the strips are labelled");
    const shownRows = () => page.$$eval("#rows tbody tr", (all) => all.length);
    assert.equal(await shownRows(), 500);
    await page.evaluate("dispatchEvent(new Event('beforeprint'))");
    assert.equal(await shownRows(), 600, "a print has all the rows");
    // Firefox's driver cannot switch to print, so the rules for it are applied to the screen.
    const hidden = await page.evaluate(() => {
      const rule = [...globalThis.document.styleSheets[0].cssRules].find(({ media }) => media?.mediaText === "print");
      rule.media.mediaText = "all";
      const most = Math.max(
        ...[...globalThis.document.querySelectorAll(".scroll")].map((box) => box.scrollHeight - box.clientHeight),
      );
      rule.media.mediaText = "print";
      return most;
    });
    assert.ok(hidden <= 1, "a print cuts no table short");
    if (width > 375) continue;
    await page.$eval("#matrix", (canvas) => canvas.scrollIntoView({ block: "start" }));
    const topmost = await page.$eval("#matrix", (canvas) => {
      const { left, top, width } = canvas.getBoundingClientRect();
      return globalThis.document.elementFromPoint(left + width / 2, top + 10).id;
    });
    assert.equal(topmost, "matrix", "on a phone the bar does not cover the columns' names");
  }

  // This comes last, since Firefox's driver loses track of the page after Back.
  await open("network.html");
  assert.match(await text("body"), /H is small where.*The weights were set aside/s);
  const before = await press("Left");
  await page.select("#order", "rcm");
  const after = await press("Left");
  assert.notEqual(after, before);
  await page.goto(pathToFileURL("other.html").href);
  await page.evaluate("history.back()");
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const shown = await page.$eval("#order", (box) => box.value);
  assert.equal(await press("Left"), shown === "rcm" ? after : before, "after Back, the box names the order shown");
  await page.$eval("#search", (box) => {
    box.value = "valjean";
    box.dispatchEvent(new globalThis.KeyboardEvent("keydown", { key: "Enter" }));
  });
  assert.match(await text("#status"), /^row: Valjean/, "Enter works on a text that the browser restored");
}

for (const [browser, program] of [["chrome", "chromium"], ["firefox", "firefox-esr"]]) {
  const args = browser === "chrome" ? ["--no-sandbox"] : [];
  const running = await launch({ browser, executablePath: which(program), args });
  try {
    const page = await running.newPage(), faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setViewport({ width: 1280, height: 800 });
    await check(page);
    assert.deepEqual(faults, []);
  } finally {
    await running.close();
  }
  console.log(`works: the viewer in ${program}`);
}
