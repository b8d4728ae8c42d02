import { solver } from "./solver.js";
import type { Path, PathOptions, Point, Projection, Relaxation, Sample, Spline } from "./types.js";
import { Operation, asFlag, asNumber, send } from "./wire.js";
import type { Reply } from "./wire.js";

// These three follow web/internal/engine.
const slotCount = 16;
const numbersInSegment = 11;
const continuities = ["position", "tangent", "curvature"] as const;

/** The splines that an instance of the solver holds, and the slot to fill next. */
let lent = { instance: {}, slots: [] as Float64Array[], next: 0 };

export class SolvedSpline implements Spline {
  readonly closed: boolean;
  readonly relaxed: readonly Relaxation[];
  readonly #numbers: Float64Array;

  constructor(reply: Reply) {
    this.#numbers = reply.rest();
    this.closed = reply.flag();
    reply.point();
    reply.skip(numbersInSegment * reply.number());
    this.relaxed = reply.list(() => {
      const index = reply.number();
      const keeps = continuities[reply.number()];
      const { code, message } = reply.cause();
      return { index, keeps, cause: code, message };
    });
  }

  /** Returns the slot in which the solver holds a spline, and sends it there if need be. */
  static slotOf(spline: Spline): number {
    if (!(#numbers in spline)) throw new TypeError("the spline does not come from solve");
    if (lent.instance !== solver.exports) lent = { instance: solver.exports, slots: [], next: 0 };
    let slot = lent.slots.indexOf(spline.#numbers);
    if (slot < 0) {
      slot = lent.next++ % slotCount;
      send([Operation.Hold, slot], spline.#numbers);
      lent.slots[slot] = spline.#numbers;
    }
    return slot;
  }

  #ask(operation: Operation, ...values: number[]): Reply {
    return send([operation, SolvedSpline.slotOf(this), ...values]);
  }

  length(): number {
    return this.#ask(Operation.Length).number();
  }

  bounds(): { low: Point; high: Point } {
    const reply = this.#ask(Operation.Bounds);
    return { low: reply.point(), high: reply.point() };
  }

  at(length: number): Sample {
    return this.#ask(Operation.At, asNumber(length)).sample();
  }

  nearest(point: Point): Projection {
    const reply = this.#ask(Operation.Nearest, asNumber(point.x), asNumber(point.y));
    return { ...reply.sample(), length: reply.number(), distance: reply.number(), index: reply.number() };
  }

  path(options: PathOptions): Path {
    const { tolerance, quadratic, merge, extrema, freeStart, round } = options;
    return this.#ask(Operation.Path, asNumber(tolerance), ...[quadratic, merge, extrema, freeStart, round].map(asFlag)).path();
  }

  libspiroPath(): Path {
    return this.#ask(Operation.LibspiroPath).path();
  }
}

/** The page's curvature comb: x and y of each tooth's foot and tip. See `comb` in web/internal/engine. */
export function comb(spline: Spline, teeth: number, scale: number, reach: number): Float64Array {
  return send([Operation.Comb, SolvedSpline.slotOf(spline), teeth, scale, reach]).rest();
}
