// What the solver makes of each contour, worked out once and only when it is needed.

import { SpiroError, diagnose, solve } from "../src/api.js";
import type { Path, Spline } from "../src/api.js";
import { comb } from "../src/spline.js";
import type { Contour } from "./drawing.js";

export type Mode = "robust" | "libspiro";

// These are shares of the drawing's size, chosen by eye.
const toleranceShare = 1 / 1000;
const toothSpacing = 1 / 90;
const combReach = 0.11;
/** A circle as wide as the drawing gets teeth of twice this. */
const combScale = 0.009;
/** Keeps the comb of a long or wild contour quick to draw. */
const maxTeeth = 500;

function faultOf(error: unknown): SpiroError {
  if (error instanceof SpiroError) return error;
  throw error;
}

export class Shape {
  readonly spline: Spline | undefined;
  /** Why there is no spline, or why libspiro's is wild. */
  readonly fault: SpiroError | undefined;
  /** libspiro's cubics or, with no spline, the polygon that FontForge falls back on. */
  readonly outline: Path;
  private fitted: Path | undefined;
  private teeth: Float64Array | undefined;

  constructor(
    contour: Contour,
    private readonly mode: Mode,
    readonly size: number,
  ) {
    try {
      this.spline = solve(contour, { libspiro: mode === "libspiro" });
      this.fault = mode === "libspiro" ? diagnose(contour) : undefined;
    } catch (error) {
      this.fault = faultOf(error);
    }
    const [start, ...others] = contour.points;
    this.outline = this.spline?.libspiroPath() ?? { start, segments: others.map((end) => ({ degree: 1, end })), closed: contour.closed };
  }

  /** The Béziers that the mode would hand to a font. */
  beziers(): Path {
    if (!this.spline || this.mode === "libspiro") return this.outline;
    try {
      this.fitted ??= this.spline.path({ tolerance: toleranceShare * this.size, merge: true, extrema: true, freeStart: true });
    } catch (error) {
      faultOf(error); // the contour is too far from the origin for that tolerance
      this.fitted = this.outline;
    }
    return this.fitted;
  }

  /** x and y of each tooth's foot and tip. */
  comb(): Float64Array {
    const { spline, size } = this;
    if (!spline) return new Float64Array();
    this.teeth ??= comb(spline, Math.min(Math.ceil(spline.length() / (toothSpacing * size)), maxTeeth), combScale * size * size, combReach * size);
    return this.teeth;
  }
}

const cache = { robust: new WeakMap<Contour, Shape>(), libspiro: new WeakMap<Contour, Shape>() };

export function shapeOf(contour: Contour, mode: Mode, size: number): Shape {
  let shape = cache[mode].get(contour);
  if (shape?.size !== size) {
    shape = new Shape(contour, mode, size);
    cache[mode].set(contour, shape);
  }
  return shape;
}
