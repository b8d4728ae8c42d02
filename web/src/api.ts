import { SolvedSpline } from "./spline.js";
import { SpiroError } from "./types.js";
import type { Contour, FullContour, Path, Point, SolveOptions, Spline, TraceOptions, Traced } from "./types.js";
import { Operation, asFlag, asNumber, putContour, putPath, send } from "./wire.js";

export * from "./types.js";

/**
 * Finds the spline through a contour's points. Unless `libspiro` is set, every
 * contour with finite points and valid types gets one.
 *
 * @throws {SpiroError}
 */
export function solve(contour: Contour, options: SolveOptions = {}): Spline {
  const request = putContour([Operation.Solve, asFlag(options.libspiro), -1], contour);
  if (options.previous) request[2] = SolvedSpline.slotOf(options.previous);
  return new SolvedSpline(send(request));
}

/** Says why libspiro draws nothing for a contour, or where its curve is wild. A sound contour gives `undefined`. */
export function diagnose(contour: Contour): SpiroError | undefined {
  try {
    send(putContour([Operation.Diagnose], contour));
    return undefined;
  } catch (error) {
    if (error instanceof SpiroError && error.code !== "internal") return error;
    throw error;
  }
}

/**
 * Returns the contour that draws the same curve the other way.
 *
 * @throws {SpiroError}
 */
export function reverse(contour: Contour): FullContour {
  return send(putContour([Operation.Reverse], contour)).contour();
}

/**
 * Finds few Spiro points whose spline follows a path within a tolerance.
 *
 * @throws {SpiroError}
 */
export function trace(path: Path, options: TraceOptions): Traced {
  const reply = send(putPath([Operation.Trace, asNumber(options.tolerance), asFlag(options.inkscape)], path));
  return { contour: reply.contour(), error: reply.number() };
}

/** Writes a path for SVG's `d` attribute, or for `new Path2D`. */
export function pathData(path: Path): string {
  const pair = (p: Point): string => `${p.x} ${p.y}`;
  const commands = path.segments.map((s) => {
    if (s.degree === 3) return `C${pair(s.c1)} ${pair(s.c2)} ${pair(s.end)}`;
    return s.degree === 2 ? `Q${pair(s.c1)} ${pair(s.end)}` : `L${pair(s.end)}`;
  });
  return [`M${pair(path.start)}`, ...commands, ...(path.closed ? ["Z"] : [])].join(" ");
}
