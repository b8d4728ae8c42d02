// Drives the machine's Chromium. GOSPIRO_CHROMIUM names another.

import { execFileSync } from "node:child_process";

import { chromium } from "playwright-core";

export function launch() {
  const executablePath = process.env.GOSPIRO_CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Opens the page with empty storage, and waits for it to draw.
 *
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function visit(browser, url, options) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  page.setDefaultTimeout(120_000);
  /** @type {string[]} */
  const errors = [];
  /** @type {string[]} */
  const requests = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(url);
  await ready(page);
  return { page, errors, requests };
}

/** @param {import("playwright-core").Page} page */
export async function ready(page) {
  await page.locator('body[aria-busy="false"]').waitFor();
}

/** Waits for the page to draw what has changed. @param {import("playwright-core").Page} page */
export async function frame(page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
}

/** Opens a file, and returns what the page says of it. @param {import("playwright-core").Page} page @param {string} name @param {string | Buffer} content */
export async function open(page, name, content) {
  await page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await frame(page);
  return page.locator("#status", { hasNotText: "Opening" }).innerText();
}

/** The pixel at the middle of robust mode's pane. @param {import("playwright-core").Page} page */
export async function middle(page) {
  const box = await page.locator("#robust canvas").boundingBox();
  if (!box) throw new Error("the pane is not shown");
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
