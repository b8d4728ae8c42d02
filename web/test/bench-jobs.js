/**
 * The work that bench.js times. Each job returns how many calls it made.
 *
 * @param {typeof import("spiro") | typeof import("gospiro/spiro-js")} library
 * @param {import("./corpus.js").Drawn[]} contours
 * @returns {Record<string, () => number>}
 */
export function jobs(library, contours) {
  const arcs = contours.map((c) => library.spiroToArcs(c.knots, c.closed)).flat();
  const steps = 16;

  /** Using the results keeps the compiler from dropping the work. @param {number} sum @param {number} calls */
  function counted(sum, calls) {
    if (!Number.isFinite(sum)) throw new Error("a result is not finite");
    return calls;
  }

  return {
    spiroToArcs() {
      let sum = 0;
      for (const c of contours) sum += library.spiroToArcs(c.knots, c.closed)[0].arcLength;
      return counted(sum, contours.length);
    },
    spiroToBezier() {
      let sum = 0;
      for (const c of contours) sum += library.spiroToBezier(c.knots, c.closed)[0].end.x;
      return counted(sum, contours.length);
    },
    eval() {
      let sum = 0;
      for (const arc of arcs) {
        for (let i = 0.5; i < steps; i++) {
          const { x, y } = arc.eval(i / steps);
          sum += x + y;
        }
      }
      return counted(sum, steps * arcs.length);
    },
    derivative() {
      let sum = 0;
      for (const arc of arcs) {
        for (let i = 0.5; i < steps; i++) {
          const { x, y } = arc.derivative(i / steps);
          sum += x + y;
        }
      }
      return counted(sum, steps * arcs.length);
    },
  };
}
