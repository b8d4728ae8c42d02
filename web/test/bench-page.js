// Times a drag on the page in Chromium, by the CPU time of its main thread.

import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { frame, launch, middle, open, visit } from "./browser.js";
import { build } from "./built.js";

const frames = 200;

/** A flower through 200 G4 points. Its first is the one farthest to the right. */
const rows = Array.from({ length: 200 }, (_, i) => {
  const angle = (2 * Math.PI * i) / 200;
  const radius = 500 + 50 * Math.cos(10 * angle);
  return `${radius * Math.cos(angle)},${radius * Math.sin(angle)},o\n`;
});
const table = `x,y,type\n${rows.join("")}0,0,z\n`;

// A small circle keeps the curve calm. A large one passes the point's neighbours, so that knots give way.
const cases = [
  { name: "calm", radius: 2, keys: [] },
  { name: "wild", radius: 20, keys: [] },
  { name: "calm, both modes and Béziers", radius: 2, keys: ["l", "b"] },
  { name: "wild, both modes and Béziers", radius: 20, keys: ["l", "b"] },
];

const browser = await launch();
console.log(`Milliseconds a frame, as the mean of ${frames} frames after as many to warm up.`);
for (const { name, radius, keys } of cases) {
  const { page } = await visit(browser, pathToFileURL(join(build, "web/index.html")).href);
  await open(page, "flower.csv", table);
  for (const key of keys) await page.keyboard.press(key);
  await frame(page);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const { y } = await middle(page);
  let x = page.viewportSize()?.width ?? 0;
  while (x > 0 && (await page.locator(".on-point").count()) === 0) await page.mouse.move((x -= 8), y);
  await page.mouse.down();
  await page.mouse.move(x + 10, y); // far enough to be a drag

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
  if (!(await page.locator("#status").innerText()).endsWith("on the move.")) throw new Error("the drag missed its point");
  const [script, tasks, driver] = ["ScriptDuration", "TaskDuration", "DevToolsCommandDuration"].map((metric) => after[metric] - before[metric]);
  console.log(`${name}: ${script.toFixed(2)} in script, ${(tasks - driver).toFixed(2)} in all; knots gave way in ${relaxed} frames`);
  await page.close();
}
await browser.close();
