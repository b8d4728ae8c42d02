// Runs gospiro/spiro-js and the npm package spiro on the same contours.

import assert from "node:assert/strict";
import { test } from "node:test";

import theirs from "spiro";

import { drawnByBoth, generated, parse, real } from "./corpus.js";
import { standin as ours } from "./installed.js";

/** @typedef {import("./corpus.js").Drawn} Drawn */
/** @typedef {typeof theirs | typeof ours} Library */
/** @typedef {import("spiro").SpiroArc | import("gospiro/spiro-js").SpiroArc} Arc */

/** The compiler checks that the stand-in's types fit where the package's did, but for an arc's private fields. */
const sameTypes = /** @satisfies {Pick<typeof theirs, "spiroToBezier" | "spiroToBezierOnContext" | "DefaultBezierContext">} */ (ours);

/** Everything that an arc tells. @param {Arc} arc */
function describe(arc) {
  const { x0, y0, x1, y1, deriveX0, deriveY0, deriveX1, deriveY1, arcLength, bend } = arc;
  const samples = [0, 0.3, 0.5, 0.9, 1].map((t) => [arc.eval(t), arc.derivative(t)]);
  const parts = arc.subdivide(0.3).map((part) => [part.arcLength, part.bend, part.eval(0.5), part.toCubicBezier()]);
  return [x0, y0, x1, y1, deriveX0, deriveY0, deriveX1, deriveY1, arcLength, bend, samples, parts];
}

/** Every call that a library makes on both kinds of context. @param {Library} library @param {Drawn} drawn @param {number} [delta] */
function transcript(library, { knots, closed }, delta) {
  /** @type {unknown[]} */
  const calls = [];
  /** @param {string} name */
  const logger = (name) => (/** @type {unknown[]} */ ...args) => void calls.push([name, args]);
  const context = {
    beginShape: logger("beginShape"),
    endShape: logger("endShape"),
    moveTo: logger("moveTo"),
    lineTo: logger("lineTo"),
    cubicTo: logger("cubicTo"),
    // This calls the library from within a callback, as a font's build does.
    arcTo: (/** @type {Arc} */ arc, /** @type {unknown[]} */ ...args) => void calls.push(["arcTo", describe(arc), args]),
  };
  const watched = knots.map((knot, i) => ({
    ...knot,
    /** @this {unknown} @param {unknown[]} args */
    af(...args) {
      calls.push([`af ${i}`, this === context, args]);
    },
  }));
  const { spiroToArcsOnContext } = /** @type {typeof theirs} */ (library);
  spiroToArcsOnContext(watched, closed, context);
  library.spiroToBezierOnContext(watched, closed, context, delta);
  return [calls, library.spiroToBezier(knots, closed), library.spiroToArcs(knots, closed).length];
}

/** Whether two values have the same structure, and numbers this near. @param {unknown} a @param {unknown} b @param {number} within @returns {boolean} */
function alike(a, b, within) {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= within;
  if (!(a instanceof Object && b instanceof Object)) return a === b;
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return left.length === right.length && left.every(([key, value], i) => key === right[i][0] && alike(value, right[i][1], within));
}

/** To 1e-6 of the contour's size. @param {Drawn} drawn @param {number} [delta] */
function agree(drawn, delta) {
  const size = Math.max(1, ...drawn.knots.map((k) => Math.hypot(k.x - drawn.knots[0].x, k.y - drawn.knots[0].y)));
  return alike(transcript(ours, drawn, delta), transcript(theirs, drawn, delta), 1e-6 * size);
}

test("the exports are the same", () => {
  assert.deepEqual(Object.keys(sameTypes).sort(), Object.keys(theirs).sort());
});

for (const [name, all] of Object.entries({ generated: generated(300), real: real() }).filter(([, list]) => list.length > 0)) {
  test(`they agree on 99.9% of the ${name} contours that both draw`, (t) => {
    const drawn = all.filter(drawnByBoth);
    const differing = drawn.filter((c) => !agree(c)).map((c) => c.name);
    t.diagnostic(`${drawn.length - differing.length} of ${drawn.length} agree. ${differing.join(", ")}`);
    assert.ok(drawn.length > 0.9 * all.length);
    assert.ok(differing.length <= 0.001 * drawn.length);
  });
}

test("they agree on small and odd contours", () => {
  const texts = [
    "", "o 5 5", "o 0 0 o 100 30 o 150 100", "v 0 0 v 10 10 v 10 10 v 30 0", "] 80 0 [ 100 20 ] 100 60 o 50 110 [ 0 60 ] 0 20 [ 20 0", "{ 0 0 o 10 0 } 30 0",
    "{ 0 0 ] 100 30 [ 150 100 } 60 160", "] 100 0 o 150 50 [ 100 100 v 0 100 v 0 0", "{ 0 0 o 1 1e-8 } 2 0", "{ 0 0 o 1 1e-9 } 2 0",
  ];
  for (const text of texts) {
    for (const closed of [false, true]) assert.ok(agree({ ...parse(text), closed }), `${text}, closed: ${closed}`);
  }
  for (const delta of [0, 0.1, 2, NaN]) assert.ok(agree(parse("o 0 0 o 100 30 o 150 100 c 20 120"), delta), `delta ${delta}`);
  assert.ok(!alike(transcript(ours, parse(texts[2])), transcript(theirs, parse(texts[2].replace("30", "30.01"))), 1e-3));
});

test("they agree on arcs and contexts that the caller makes", () => {
  const [mine, other] = [ours, theirs].map((library) => {
    const arc = new library.SpiroArc([1, 2, 3, 4], 10, 20, 110, 50);
    const context = new library.DefaultBezierContext();
    context.moveTo(1, 2);
    context.curveTo(3, 4, 5, 6);
    return [describe(arc), arc.eval(1.2), arc.derivative(-0.2), context, new library.SimplyCollectArcContext()];
  });
  assert.ok(alike(mine, other, 1e-5));
});

test("the kernel gives what the Go function gives", () => {
  for (let k = -40; k < 40; k += 0.013) {
    const arc = new ours.SpiroArc([k, 1, 2, 3], 0, 0, 1, 1);
    const want = [{ x: arc.deriveX0, y: arc.deriveY0 }, { x: arc.deriveX1, y: arc.deriveY1 }];
    assert.ok(alike([arc.derivative(0), arc.derivative(1)], want, 1e-15 * arc.arcLength), `k0 = ${k}`);
  }
});

test("where the package gives NaN, the stand-in draws or names the point", () => {
  const { knots } = parse("{ 0 0 o 10 10 o 10 10 } 30 0");
  assert.ok(Number.isNaN(theirs.spiroToArcs(knots, false)[0].arcLength));
  const arcs = ours.spiroToArcs(knots, false);
  assert.deepEqual(arcs.map((arc) => Math.sign(arc.arcLength)), [1, 0, 1]);

  const rounded = parse("[ 20 0 ] 80 0 [ 100 20 ] 100 60 [ 80 80 ] 20 80 [ 0 60 ] 0 20").knots;
  assert.ok(Number.isNaN(theirs.spiroToArcs(rounded, true)[1].arcLength));
  assert.ok(Math.abs(ours.spiroToArcs(rounded, true)[1].deriveX1) < 1e-6);

  assert.throws(() => ours.spiroToArcs(knots.with(1, { ...knots[1], x: NaN }), false), { code: "not-finite", index: 1 });
  assert.throws(() => ours.spiroToArcs(knots.with(1, { ...knots[1], type: /** @type {never} */ ("g3") }), false), { code: "unknown-type", index: 1 });
});
