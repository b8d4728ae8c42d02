// Uses the page in Chromium as a visitor would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { serve } from "../serve.js";
import { frame, launch, middle, open, ready, visit } from "./browser.js";
import { build } from "./built.js";

/** @typedef {import("playwright-core").Page} Page */

const folder = join(build, "web");
const server = await serve(folder, 0);
const browser = await launch();
after(async () => {
  await browser.close();
  server.close();
});

/**
 * A test that begins with a first visit, and fails on any error in the console.
 *
 * @param {string} name
 * @param {(page: Page, requests: string[]) => Promise<void>} body
 * @param {{ url?: string } & import("playwright-core").BrowserContextOptions} [options]
 */
function pageTest(name, body, { url = server.url, ...options } = {}) {
  test(name, async () => {
    const { page, errors, requests } = await visit(browser, url, options);
    await body(page, requests);
    assert.deepEqual(errors, []);
    await page.close();
  });
}

/** @param {Page} page @param {string} name */
const press = (page, name) => page.getByRole("button", { name: new RegExp(`^${name}`) }).click();

/** The contours that the page has kept. @param {Page} page */
async function contours(page) {
  const text = await page.evaluate(() => localStorage.getItem("gospiro") ?? "");
  return /** @type {{ state: import("../page/drawing.js").State }} */ (JSON.parse(text)).state.contours;
}

/** Each contour's types, with a z if it is closed. @param {Page} page */
async function types(page) {
  return (await contours(page)).map((c) => c.points.map((p) => p.type).join("") + (c.closed ? "z" : "")).join(" ");
}

/** @param {Page} page @param {string} format */
async function save(page, format) {
  await press(page, "Save");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

/** What a pane shows. @param {Page} page */
async function picture(page, pane = "#robust") {
  await frame(page);
  return page.locator(`${pane} canvas`).evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
}

/** @param {Page} page */
async function blank(page) {
  await press(page, "New");
  await press(page, "Blank page");
  return middle(page);
}

pageTest("the first load is under 1.2 MB gzipped, and the readers wait for a file", async (page, requests) => {
  const names = () => requests.filter((url) => url.startsWith("http")).map((url) => url.replace(server.url, "") || "index.html");
  assert.deepEqual(names().sort(), ["index.html", "page.css", "page.js", "solver.js"]);
  const bytes = names().reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  console.log(`The first load is ${bytes} bytes gzipped.`);
  assert.ok(bytes < 1_200_000);
  assert.equal((await save(page, "Plate")).name, "a.plate");
  assert.deepEqual(names().slice(4), ["writer.js"]);
});

pageTest("the mouse adds, closes, drags, retypes and undoes, and a reload keeps it", async (page) => {
  const { x, y } = await blank(page);
  for (const [dx, dy] of [[-100, 0], [0, -100], [100, 0]]) await page.mouse.click(x + dx, y + dy);
  assert.equal(await types(page), "ooo");
  await page.mouse.click(x - 100, y);
  assert.equal(await types(page), "oooz");
  await page.mouse.click(x, y + 102);
  assert.equal(await types(page), "ooooz");
  const before = await contours(page);

  await page.mouse.move(x + 100, y);
  await page.mouse.down();
  const still = await picture(page);
  await page.mouse.move(x + 200, y - 50, { steps: 5 });
  assert.notEqual(await picture(page), still);
  await page.mouse.up();
  const [from, to] = [before, await contours(page)].map(([c]) => c.points[2]);
  assert.ok(Math.abs(to.x - 2 * from.x) <= 1 && Math.abs(to.y - from.x / 2) <= 1);

  await press(page, "Corner");
  assert.equal(await types(page), "oovoz");
  await press(page, "Undo");
  await press(page, "Undo");
  assert.deepEqual(await contours(page), before);
  await press(page, "Redo");
  await press(page, "Redo");

  await page.reload();
  await ready(page);
  assert.match((await save(page, "CSV")).text, new RegExp(`^contour,x,y,type\n(.*,o\n){2}.*,${to.x},${to.y},v\n.*,o\n$`));
});

pageTest("the keyboard alone draws", async (page) => {
  await blank(page);
  for (const key of ["Enter", "Enter", "Shift+ArrowUp", "Shift+ArrowUp", "Enter", "Shift+ArrowDown", "z", "p", "c"]) await page.keyboard.press(key);
  assert.equal(await types(page), "ocoz");
  await page.getByText(/^G2 curve at \d+, 20\./).waitFor();
  for (const key of ["Enter", "v", "r"]) await page.keyboard.press(key);
  assert.equal(await types(page), "ovcoz");
  for (const key of ["Delete", "n", "]"]) await page.keyboard.press(key);
  assert.equal(await types(page), "o]oz");
  await page.keyboard.press("Control+z");
  assert.equal(await types(page), "ocoz");
  for (const key of ["k", "b", "+", "0"]) {
    const before = await picture(page);
    await page.keyboard.press(key);
    assert.notEqual(await picture(page), before, key);
  }
});

pageTest("fingers add, drag and zoom on a phone", async (page) => {
  const { x, y } = await blank(page);
  for (const dx of [-80, 0, 80]) await page.touchscreen.tap(x + dx, y);
  const session = await page.context().newCDPSession(page);
  /** @param {{ x: number, y: number }[]} from @param {{ x: number, y: number }[]} to */
  const swipe = async (from, to) => {
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: from });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: to });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await swipe([{ x: x + 10, y }], [{ x: x + 10, y: y - 80 }]);
  const [drawn] = await contours(page);
  assert.deepEqual(drawn.points[1], { x: 0, y: drawn.points[2].x, type: "o" });

  const before = await picture(page);
  await swipe([{ x, y: y + 60 }, { x, y: y + 100 }], [{ x, y: y + 40 }, { x, y: y + 120 }]);
  assert.notEqual(await picture(page), before);
  assert.deepEqual(await contours(page), [drawn]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
}, { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true });

pageTest("the switch shows libspiro's mode fail beside robust mode", async (page) => {
  const letter = await picture(page);
  await page.getByRole("switch").click();
  await page.getByText("The same points").waitFor();
  assert.match(await page.locator("#libspiro .verdict").innerText(), /wild|polygon/);
  assert.match(await page.locator("#robust .verdict").innerText(), /gave way/);
  assert.notEqual(await picture(page, "#libspiro"), await picture(page));
  await page.getByRole("switch").click();
  await page.keyboard.press("Escape");
  assert.equal(await picture(page), letter);
});

pageTest("what is saved opens again, from a disk and with no server", async (page) => {
  const files = [await save(page, "Plate"), await save(page, "CSV"), await save(page, "SVG")];
  await press(page, "Comb");
  const letter = await contours(page);
  for (const { name, text } of files) {
    await blank(page);
    const said = await open(page, name, text);
    if (name.endsWith("svg")) assert.match(said, /in 2 contours, 2 of them traced/);
    else assert.deepEqual(await contours(page), letter);
  }
}, { url: pathToFileURL(join(folder, "index.html")).href });

pageTest("undo brings back a replaced drawing, and its view", async (page) => {
  const letter = await picture(page);
  await open(page, "a.csv", "x,y\n0,0\n1,2\n3,0\n");
  await press(page, "Undo");
  assert.equal(await picture(page), letter);
});

pageTest("a drawing far smaller than the view is saved as closely as any", async (page) => {
  await blank(page);
  for (const key of [...Array.from("++++++++++++++"), "Enter", "Enter", "Shift+ArrowUp", "Shift+ArrowUp", "Enter", "z"]) await page.keyboard.press(key);
  const fine = (await save(page, "SVG")).text;
  await press(page, "Fit");
  assert.equal((await save(page, "SVG")).text, fine);
});

pageTest("fonts open, names stay text, and a bad file loses nothing", async (page) => {
  assert.match(await open(page, "Lato.ttf", readFileSync("/usr/share/fonts/truetype/lato/Lato-Regular.ttf")), /^a: \d+ points in 2 contours/);
  await page.getByLabel("Glyph").selectOption("B");
  await page.getByText(/^B: \d+ points in 3 contours/).waitFor();

  const markup = "<b>bold</b>";
  const font = readFileSync(new URL("../../cmd/spiro/testdata/pebble.sfd", import.meta.url), "utf8");
  await open(page, "pebble.sfd", font.replace(/StartChar: .*/, `StartChar: ${markup}`));
  await page.getByLabel("Glyph").selectOption({ index: (await page.locator("option").allInnerTexts()).findIndex((name) => name.includes(markup)) });
  await page.locator("#status", { hasText: markup }).waitFor();

  const before = await contours(page);
  assert.match(await open(page, `${markup}.svg`, "<svg><path"), /^<b>bold<\/b>\.svg:1: /);
  assert.equal(await page.locator("#status *, option *").count(), 0);
  assert.deepEqual(await contours(page), before);
});

pageTest("an anchor and its handle are edited as a pair", async (page) => {
  await open(page, "pair.csv", "x,y,type\n0,0,v\n100,50,a\n150,50,h\n200,0,v\n0,0,z\n");
  await page.locator("#robust canvas").focus();
  for (const [keys, want] of [[["n", "c"], "vcvz"], [["n", "n", "Delete"], "vovz"], [["n", "Delete"], "vvz"], [["n", "Enter"], "vahovz"]]) {
    for (const key of ["Escape", "n", ...keys]) await page.keyboard.press(key);
    assert.equal(await types(page), want);
    await page.keyboard.press("Control+z");
  }
});

pageTest("spoiled storage gives the letter, and full storage a warning", async (page) => {
  const letter = await picture(page);
  for (const text of ["{", '{"version":1,"state":{"name":"x","contours":[{"points":[{"x":null}]}]},"switches":{}}']) {
    await page.evaluate((value) => localStorage.setItem("gospiro", value), text);
    await page.reload();
    await ready(page);
    assert.equal(await picture(page), letter);
  }
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await press(page, "Comb");
  await page.getByText("save it before you leave").waitFor();
});
