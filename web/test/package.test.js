import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { serve } from "../serve.js";
import { launch } from "./browser.js";
import { asContour, generated, parse } from "./corpus.js";
import { gospiro, project, requireThere } from "./installed.js";

const { SpiroError, diagnose, pathData, reverse, solve, trace } = gospiro;

/** @param {string} text */
const contour = (text) => asContour(parse(text));
const circle = contour("o 100 0 o 0 100 o -100 0 o 0 -100");
const repeated = contour("v 60 150 o 8 60 o 60 0 o 60 0 o 112 60");

/** @param {number} got @param {number} want */
function assertNear(got, want, within = 1e-6) {
  assert.ok(Math.abs(got - want) <= within, `${got} is not within ${within} of ${want}`);
}

/** Runs a program in the project that has the package. @param {string[]} args */
const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: "utf8" });

test("a circle is measured", () => {
  const spline = solve(circle);
  assert.deepEqual([spline.closed, spline.relaxed], [true, []]);
  assertNear(spline.length(), 200 * Math.PI);
  assertNear(spline.bounds().low.y, -100);
  assertNear(spline.at(50 * Math.PI).y, 100);
  assertNear(spline.at(1).curvature, 0.01);
  const near = spline.nearest({ x: -30, y: -40 });
  assertNear(near.x, -60);
  assertNear(near.distance, 50);
  assertNear(near.length, 100 * (Math.PI + Math.atan2(4, 3)));
  assert.equal(near.index, 2);
  assertNear(solve(reverse(circle)).at(1).curvature, -0.01);
});

test("paths keep to their tolerance and options", () => {
  const spline = solve(contour("o 80 60 o -60 80 o -80 -60 o 60 -80"));
  for (const tolerance of [1, 0.001]) {
    const path = spline.path({ tolerance });
    let from = path.start;
    for (const s of path.segments) {
      assert.ok(s.degree === 3);
      const middle = (/** @type {"x" | "y"} */ axis) => (from[axis] + 3 * s.c1[axis] + 3 * s.c2[axis] + s.end[axis]) / 8;
      assertNear(Math.hypot(middle("x"), middle("y")), 100, tolerance);
      from = s.end;
    }
  }
  assert.match(pathData(spline.path({ tolerance: 1, quadratic: true })), /^M80 60( Q[^A-Z]+)+ Z$/);
  assert.match(pathData(spline.path({ tolerance: 1, round: true })), /^[^.]+$/);
  assert.equal(spline.path({ tolerance: 1, extrema: true }).segments.length, 8);
  assert.equal(spline.path({ tolerance: 1, extrema: true, merge: true }).segments.length, 5);
  assert.equal(spline.path({ tolerance: 1, extrema: true, merge: true, freeStart: true }).segments.length, 4);
  assert.equal(pathData(solve(contour("{ 0 0 } 3 4")).libspiroPath()), "M0 0 L3 4");
});

test("tracing finds few points again", () => {
  const path = solve(circle).path({ tolerance: 1e-4 });
  const { contour: found, error } = trace(path, { tolerance: 0.1 });
  assert.ok(found.closed && found.points.length <= 4 && error <= 0.1);
  assertNear(solve(found).length(), 200 * Math.PI, 1);
  assert.ok(trace(path, { tolerance: 0.1, inkscape: true }).contour.points.every((p) => p.type !== "o"));
});

test("robust mode draws what libspiro's cannot", () => {
  assert.throws(() => solve(repeated, { libspiro: true }), { code: "repeated-point" });
  assert.equal(diagnose(repeated)?.code, "repeated-point");
  assert.equal(diagnose(circle), undefined);
  assert.ok(solve(repeated).length() > 300);
  const [first] = solve(contour("o 0 60 o 48 102 o 40 120 o 80 60 o 49 1 o 40 0")).relaxed;
  assert.match(first.message, new RegExp(`^point ${first.index}: `));
});

test("a previous spline keeps a loop from flipping", () => {
  /** @param {number} y */
  const hairpin = (y) => contour(`{ 0 0 c 100 0 } 0 ${y}`);
  const previous = solve(hairpin(1));
  /** @param {import("gospiro").SolveOptions} options */
  const turn = (options) => Math.sign(solve(hairpin(-1), options).nearest({ x: 100, y: 0 }).curvature);
  assert.deepEqual([turn({}), turn({ previous })], [-1, 1]);
  assert.throws(() => solve(circle, { previous: { ...previous } }), TypeError);
});

test("errors name the cause and the point, and leave the package usable", () => {
  /** @param {unknown} point */
  const withPoint = (point) => () => solve({ ...circle, points: circle.points.with(2, /** @type {import("gospiro").SpiroPoint} */ (point)) });
  const spline = solve(circle);
  const line = { start: { x: 0, y: 0 }, closed: false };
  /** @type {[() => unknown, string, number?][]} */
  const faults = [
    [withPoint({ x: NaN, y: 0 }), "not-finite", 2],
    [withPoint({ x: null, y: 0 }), "not-finite", 2],
    [withPoint({ x: 1 }), "not-finite", 2],
    [withPoint({ x: 1, y: 1, type: "corner" }), "unknown-type", 2],
    [withPoint({ x: 1, y: 1, type: "\u016f" }), "unknown-type", 2],
    [withPoint({ x: 1, y: 1, type: "a" }), "broken-pair", 2],
    [() => solve({ points: [] }), "no-points"],
    [() => spline.path({ tolerance: 0 }), "tolerance"],
    [() => spline.nearest({ x: Infinity, y: 0 }), "not-finite"],
    [() => trace({ ...line, segments: [{ degree: 1, end: { x: NaN, y: 0 } }] }, { tolerance: 1 }), "not-finite"],
    [() => trace({ ...line, segments: [/** @type {never} */ ({ degree: 257, end: line.start })] }, { tolerance: 1 }), "bad-path"],
  ];
  for (const [call, code, index] of faults) {
    assert.throws(call, SpiroError);
    assert.throws(call, { code, index, message: index === undefined ? /\w/ : /^point 2: / });
    assertNear(spline.length(), solve(circle).length());
  }
  assert.throws(() => solve(/** @type {never} */ (circle.points)), /a contour is/);
});

test("the package recovers when the caller's stack runs out inside it", () => {
  const spline = solve(circle);
  const { solver } = /** @type {typeof import("../src/solver.js")} */ (requireThere(join(project, "node_modules/gospiro/cjs/solver.js")));
  const want = spline.path({ tolerance: 1 });
  /** @type {unknown} */
  let got;
  const descend = () => {
    try {
      descend();
    } catch {
      got = spline.path({ tolerance: 1 });
    }
  };
  descend();
  assert.deepEqual(got, want);

  // Whether the stack ran out inside Go depends on the compiler, so this interrupts it for sure.
  const before = solver.exports;
  assert.throws(() => solver.enter(() => { throw new RangeError("no room"); }), { name: "SpiroError", code: "internal" });
  assert.notEqual(solver.exports, before);
  assertNear(spline.length(), 200 * Math.PI);
});

test("many splines keep their own answers, and memory stays flat", () => {
  const { solver } = /** @type {typeof import("../src/solver.js")} */ (requireThere(join(project, "node_modules/gospiro/cjs/solver.js")));
  const contours = generated(100).map(asContour);
  const splines = contours.map((c) => solve(c));
  /** @param {number} rounds */
  const bytesAfter = (rounds) => {
    for (let i = 0; i < rounds * contours.length; i++) {
      const at = i % contours.length;
      assert.deepEqual(solve(contours[at]).nearest({ x: i, y: 0 }), splines[at].nearest({ x: i, y: 0 }));
    }
    return solver.exports.memory.buffer.byteLength;
  };
  const warm = bytesAfter(20);
  assert.ok(bytesAfter(100) <= 1.25 * warm);
});

const manual = readFileSync(new URL("../../docs/web.md", import.meta.url), "utf8");
const examples = [...manual.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

test("the manual's examples print what they say, and pass tsc --strict", () => {
  assert.ok(examples.length > 0);
  const files = examples.flatMap((code, i) => {
    for (const extension of ["mjs", "mts", "cts", "ts"]) writeFileSync(join(project, `example${i}.${extension}`), code);
    assert.equal(node(`example${i}.mjs`), [...code.matchAll(/\/\/ prints (.*\n)/g)].map(([, line]) => line).join(""));
    return `example${i}`;
  });
  const tsc = fileURLToPath(new URL("../node_modules/typescript/bin/tsc", import.meta.url));
  node(tsc, "--strict", "--noEmit", "--module", "node16", ...files.flatMap((file) => [`${file}.mts`, `${file}.cts`]));
  node(tsc, "--strict", "--noEmit", ...files.map((file) => `${file}.ts`));
});

test("the package has no dependencies, and draws in Chromium", async (t) => {
  assert.ok(!("dependencies" in /** @type {object} */ (requireThere("gospiro/package.json"))));
  writeFileSync(join(project, "index.html"), `<!doctype html><script type="module">
    import { pathData, solve } from "./node_modules/gospiro/index.js";
    import { spiroToArcs } from "./node_modules/gospiro/spiro-js.js";
    const [arc] = spiroToArcs([{ x: 0, y: 0, type: "open" }, { x: 3, y: 4, type: "open_end" }], false);
    document.body.append(pathData(solve(${JSON.stringify(circle)}).path({ tolerance: 1 })), "|", arc.eval(0.5).y, "|", arc.derivative(0.5).x);
    </script>`);
  const server = await serve(project, 0);
  t.after(server.close);
  const browser = await launch();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.url);
  assert.equal(await page.getByText("|").innerText(), `${pathData(solve(circle).path({ tolerance: 1 }))}|2|3`);
});
