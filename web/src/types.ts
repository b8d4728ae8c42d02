export interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * How the curve passes through a point, by the letter that Spiro files use:
 * `o` G4, `c` G2, `v` a corner, `[` curve to line, `]` line to curve, and `a` an
 * anchor that heads for the handle `h` after it.
 */
export type PointType = "o" | "c" | "v" | "[" | "]" | "a" | "h";

export interface SpiroPoint extends Point {
  /** The default is `o`. The ends of an open contour are free, whatever their types. */
  readonly type?: PointType | undefined;
}

export interface Contour {
  readonly points: readonly SpiroPoint[];
  readonly closed?: boolean | undefined;
}

/** A contour that this package returns, with nothing left to a default. */
export interface FullContour {
  points: { x: number; y: number; type: PointType }[];
  closed: boolean;
}

interface SegmentEnd {
  readonly end: Point;
  /** The path is meant to carry on in the same direction at `end`. */
  readonly smooth?: boolean;
}

/** A line, a quadratic or a cubic. It starts where the one before it ends. */
export type PathSegment =
  | (SegmentEnd & { readonly degree: 1 })
  | (SegmentEnd & { readonly degree: 2; readonly c1: Point })
  | (SegmentEnd & { readonly degree: 3; readonly c1: Point; readonly c2: Point });

/** A chain of Béziers. A closed one ends on its start: the closing line is never implied. */
export interface Path {
  readonly start: Point;
  readonly segments: readonly PathSegment[];
  readonly closed: boolean;
}

export interface SolveOptions {
  /** Behave as libspiro: its curve however wild, and an error where it draws nothing. */
  readonly libspiro?: boolean | undefined;
  /** The spline of the same contour before a small edit. It keeps a dragged curve from flipping. */
  readonly previous?: Spline | undefined;
}

export interface PathOptions {
  /** The greatest distance between the path and the spline. */
  readonly tolerance: number;
  /** Quadratics in place of cubics. */
  readonly quadratic?: boolean | undefined;
  /** Let a segment run across smooth knots. Without it every knot is a node. */
  readonly merge?: boolean | undefined;
  /** Put a node, with level handles, wherever x or y turns back. */
  readonly extrema?: boolean | undefined;
  /** With `merge`, let a closed path start elsewhere than on the first knot. */
  readonly freeStart?: boolean | undefined;
  /** Whole coordinates. The tolerance must then be at least 0.75. */
  readonly round?: boolean | undefined;
}

export interface TraceOptions {
  /** The greatest distance between the path and the spline. */
  readonly tolerance: number;
  /** Keep to what Inkscape's Spiro effect can hold. */
  readonly inkscape?: boolean | undefined;
}

export interface Traced {
  contour: FullContour;
  /** A bound on the distance between the path and the contour's spline. */
  error: number;
}

/** The state of a spline at one place. */
export interface Sample extends Point {
  /** The tangent's direction in radians, from the x axis towards the y axis. */
  readonly angle: number;
  /** Positive where the angle grows. */
  readonly curvature: number;
}

/** The point of a spline that is nearest to another point. */
export interface Projection extends Sample {
  /** The arc length from the start. */
  readonly length: number;
  /** Positive if the other point is on the left, where y is up. */
  readonly distance: number;
  /** The index of the contour's last knot before this place. */
  readonly index: number;
}

/** A knot that gave way, because no calm curve was found otherwise. */
export interface Relaxation {
  /** Into the contour's points. */
  readonly index: number;
  /** What is still equal on both sides of the knot. */
  readonly keeps: "position" | "tangent" | "curvature";
  readonly cause: ErrorCode;
  readonly message: string;
}

/** A solved contour. It is an ordinary object, with nothing to free. */
export interface Spline {
  readonly closed: boolean;
  /** The knots that gave way, in order. */
  readonly relaxed: readonly Relaxation[];
  /** The arc length. */
  length(): number;
  /** The corners of the smallest box that holds the curve. */
  bounds(): { low: Point; high: Point };
  /** The sample at an arc length. Past its ends a closed spline wraps round, and an open one stops. */
  at(length: number): Sample;
  nearest(point: Point): Projection;
  /** Béziers within a tolerance of the spline. */
  path(options: PathOptions): Path;
  /** The cubics that libspiro draws. They are quicker to make, and promise no accuracy. */
  libspiroPath(): Path;
}

export type ErrorCode =
  | "no-points"
  | "too-many-points"
  | "not-finite"
  | "unknown-type"
  | "broken-pair"
  | "short-handle"
  | "seam"
  | "only-pairs"
  | "repeated-point"
  | "no-convergence"
  | "wild"
  | "tolerance"
  | "bad-path"
  | "not-reached"
  | "internal";

/** Why a contour or a path was refused. The package stays usable after one. */
export class SpiroError extends Error {
  override readonly name = "SpiroError";

  /** @param index The index of the point at fault, if the fault is at one. */
  constructor(
    message: string,
    readonly code: ErrorCode,
    readonly index?: number,
  ) {
    super(message);
  }
}
