// Times a drag on the page in Chromium, by the CPU time of its main thread.

import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { frame, launch, middle, open, visit } from "./browser.js";
import { build } from "./built.js";

const frames = 200;

/** A wavy figure of eight through 200 G4 points. Its first point is at the middle of the view. */
const rows = Array.from({ length: 200 }, (_, i) => {
  const angle = (2 * Math.PI * i) / 200;
  const wave = 1 + 0.05 * Math.cos(20 * angle);
  return `${500 * wave * Math.sin(angle)},${300 * wave * Math.sin(2 * angle)},o\n`;
});
const table = `x,y,type\n${rows.toSpliced(100, 1, "-20,20,o\n").join("")}0,0,z\n`;

// A small circle keeps the curve calm. A large one passes the point's neighbours, so that knots give way.
const cases = [
  { name: "calm", radius: 4, keys: [] },
  { name: "wild", radius: 40, keys: [] },
  { name: "calm, both modes and Béziers", radius: 4, keys: ["l", "b"] },
  { name: "wild, both modes and Béziers", radius: 40, keys: ["l", "b"] },
];

const browser = await launch();
console.log(`Milliseconds a frame, as the mean of ${frames} frames after as many to warm up.`);
for (const { name, radius, keys } of cases) {
  const { page } = await visit(browser, pathToFileURL(join(build, "web/index.html")).href);
  await open(page, "eight.csv", table);
  for (const key of keys) await page.keyboard.press(key);
  await frame(page);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const { x, y } = await middle(page);
  await page.mouse.move(x, y);
  await page.mouse.down();

  let relaxed = 0;
  /** Drags once round, and returns the time so far. @param {boolean} watch */
  const lap = async (watch) => {
    for (let i = 0; i < frames; i++) {
      await page.mouse.move(x + radius * Math.cos(i / 2), y + radius * Math.sin(i / 2)); // which takes a frame
      if (watch && (await page.locator("#robust .verdict").textContent())?.includes("gave way")) relaxed++;
    }
    const { metrics } = await session.send("Performance.getMetrics");
    return Object.fromEntries(metrics.map((metric) => [metric.name, (1000 * metric.value) / frames]));
  };
  const before = await lap(true);
  const after = await lap(false);
  if (!(await page.locator("#status").innerText()).startsWith("G4 curve at")) throw new Error("the drag missed its point");
  const [script, all] = ["ScriptDuration", "TaskDuration"].map((metric) => (after[metric] - before[metric]).toFixed(2));
  console.log(`${name}: ${script} in script, ${all} in all; knots gave way in ${relaxed} frames`);
  await page.close();
}
await browser.close();
