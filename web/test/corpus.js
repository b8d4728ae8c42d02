// Contours for the tests and the benchmark.

import { existsSync, readFileSync, readdirSync } from "node:fs";

import theirs from "spiro";

import { gospiro } from "./installed.js";

/** @typedef {import("gospiro/spiro-js").PointType} PointType */
/** @typedef {{ name: string, closed: boolean, knots: { x: number, y: number, type: PointType }[] }} Drawn */

/** @type {Record<string, PointType>} */
const types = { v: "corner", o: "g4", c: "g2", "[": "left", "]": "right", "{": "open", "}": "open_end" };

/** Reads "TYPE X Y TYPE X Y ...", where an open contour runs from { to }. @param {string} text @returns {Drawn} */
export function parse(text, name = text) {
  const knots = [...text.matchAll(/(\S) (\S+) (\S+)/g)].map(([, type, x, y]) => ({ x: Number(x), y: Number(y), type: types[type] }));
  return { name, knots, closed: !text.startsWith("{") };
}

/** The same contour for the package's own API. @param {Drawn} drawn @returns {import("gospiro").Contour} */
export function asContour({ knots, closed }) {
  /** @type {Record<PointType, import("gospiro").PointType>} */
  const letters = { corner: "v", g4: "o", g2: "c", left: "[", right: "]", open: "v", open_end: "v" };
  return { closed, points: knots.map(({ x, y, type }) => ({ x, y, type: letters[type] })) };
}

/** Seeded outlines, roughly round, of 4 to 19 points. @param {number} count @returns {Drawn[]} */
export function generated(count) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, (_, index) => {
    const n = 4 + (index % 16);
    const knots = Array.from({ length: n }, (_, i) => {
      const angle = (2 * Math.PI * (i + 0.4 * random())) / n;
      const radius = 300 + (600 / n) * random();
      return { x: radius * Math.cos(angle), y: radius * Math.sin(angle), type: types["ooooccv"[Math.floor(7 * random())]] };
    });
    return { name: `generated ${index}`, knots, closed: index % 4 !== 0 };
  });
}

/** The real fonts' contours, where there is a corpus beside the checkout. @returns {Drawn[]} */
export function real() {
  const folder = new URL("../../../shared/corpus/contours/", import.meta.url);
  if (!existsSync(folder)) {
    console.log("There is no ../shared/corpus, so only generated contours are used.");
    return [];
  }
  return readdirSync(folder).flatMap((file) =>
    [...readFileSync(new URL(file, folder), "utf8").matchAll(/^(\S+) \d+ (.+)$/gm)].map(([, name, text]) => parse(text, `${file} ${name}`)),
  );
}

/** Whether libspiro's mode and the npm package spiro both draw a contour. @param {Drawn} drawn */
export function drawnByBoth(drawn) {
  const fault = gospiro.diagnose(asContour(drawn));
  if (drawn.knots.length < 2 || (fault && fault.code !== "wild")) return false;
  return theirs.spiroToArcs(drawn.knots, drawn.closed).every((arc) => Number.isFinite(arc.arcLength));
}
