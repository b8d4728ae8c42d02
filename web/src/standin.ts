// Stands in for the npm package spiro, version 3.

import { DefaultBezierContext, SimplyCollectArcContext } from "./contexts.js";
import type { Arc, IArcContext, IBezierContext, KnotCallback } from "./contexts.js";
import { SpiroArc } from "./spiro-arc.js";
import type { Point } from "./spiro-arc.js";
import { Operation, Reply, asFlag, asNumber, send } from "./wire.js";

export * from "./contexts.js";
export * from "./spiro-arc.js";

export type PointType = "corner" | "open" | "open_end" | "left" | "right" | "g2" | "g4";
export type Knot<C> = Point & { type: PointType; af?: KnotCallback<C> };

const letters = new Map(
  Object.entries({ corner: "v", open: "v", open_end: "v", left: "[", right: "]", g2: "c", g4: "o" }).map(
    ([type, letter]) => [type, letter.charCodeAt(0)],
  ),
);

function solveKnots<C>(request: number[], knots: Knot<C>[], isClosed: boolean): Reply {
  if (knots.length === 0) return new Reply(new Float64Array(), 0, 0);
  request.push(asFlag(isClosed && knots[0].type !== "open"), knots.length);
  for (const knot of knots) request.push(asNumber(knot.x), asNumber(knot.y), letters.get(knot.type) ?? 0);
  return send(request);
}

/** Makes the calls that both kinds of context get. `draw` draws one segment, up to a knot. */
function walk<C extends IArcContext | IBezierContext>(knots: Knot<C>[], context: C, count: number, draw: (i: number, to: Point) => void): void {
  context.beginShape();
  for (let i = 0; i < count; i++) {
    const from = knots[i];
    const to = knots[(i + 1) % knots.length];
    if (i === 0) {
      context.moveTo(from.x, from.y);
      from.af?.call(context, from.x, from.y);
    }
    draw(i, to);
    to.af?.call(context, from.x, from.y, to.x, to.y);
  }
  context.endShape();
}

/** Draws the spline through the knots as one arc for each segment. */
export function spiroToArcsOnContext<C extends IArcContext>(spiros: Knot<C>[], isClosed: boolean, context: C): void {
  // The reply is read whole before any callback, since one may call the solver again.
  const reply = solveKnots([Operation.Arcs], spiros, isClosed);
  const arcs: SpiroArc[] = [];
  const straight: boolean[] = [];
  while (!reply.done) {
    arcs.push(new SpiroArc(reply));
    straight.push(reply.flag());
  }
  walk(spiros, context, arcs.length, (i, to) => context.arcTo(arcs[i], to.x, to.y, straight[i]));
}

export function spiroToArcs(spiros: Knot<IArcContext>[], isClosed: boolean): SpiroArc[] {
  const context = new SimplyCollectArcContext();
  spiroToArcsOnContext(spiros, isClosed, context);
  return context.arcs;
}

/** Draws lines and cubics. An arc is cut into the fewest equal parts, up to 32, that each bend by at most `delta`. */
export function spiroToBezierOnContext<C extends IBezierContext>(spiros: Knot<C>[], isClosed: boolean, bc: C, delta = 1): void {
  const reply = solveKnots([Operation.Cubics, delta], spiros, isClosed);
  const segments: Point[][][] = [];
  while (!reply.done) segments.push(reply.list(() => [reply.point(), reply.point(), reply.point()]));
  walk(spiros, bc, segments.length, (i, to) => {
    if (segments[i].length === 0) bc.lineTo(to.x, to.y);
    for (const [c1, c2, end] of segments[i]) bc.cubicTo(c1.x, c1.y, c2.x, c2.y, end.x, end.y);
  });
}

export function spiroToBezier(spiros: Knot<IBezierContext>[], isClosed: boolean): Arc[] {
  const context = new DefaultBezierContext();
  spiroToBezierOnContext(spiros, isClosed, context);
  return context.strands;
}
