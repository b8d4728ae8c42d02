// What the stand-in draws on. The names are those that the npm package spiro declares.

import type { Point, SpiroArc } from "./spiro-arc.js";

export interface IArcContext {
  beginShape(): void;
  endShape(): void;
  moveTo(x: number, y: number): void;
  arcTo(arc: SpiroArc, x: number, y: number, isStraight: boolean): void;
}

export interface IBezierContext {
  beginShape(): void;
  endShape(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
}

/** Called with the start after `moveTo`, and with both ends of the segment that has just reached the knot. */
export type KnotCallback<C> = (this: C, x0: number, y0: number, x1?: number, y1?: number) => void;

export type LineArc = { order: 1; start: Point; end: Point };
export type QuadArc = { order: 2; start: Point; c1: Point; end: Point };
export type CubeArc = { order: 3; start: Point; c1: Point; c2: Point; end: Point };
export type Arc = LineArc | QuadArc | CubeArc;

/** Gathers the arcs of every shape that is drawn on it. */
export class SimplyCollectArcContext implements IArcContext {
  arcs: SpiroArc[] = [];

  beginShape(): void {}
  endShape(): void {}
  moveTo(): void {}

  arcTo(arc: SpiroArc): void {
    this.arcs.push(arc);
  }
}

/** Gathers the Béziers of every shape that is drawn on it. */
export class DefaultBezierContext implements IBezierContext {
  strands: Arc[] = [];
  lastx = 0;
  lasty = 0;

  beginShape(): void {}
  endShape(): void {}

  moveTo(x: number, y: number): void {
    this.lastx = x;
    this.lasty = y;
  }

  lineTo(x: number, y: number): void {
    append(this, { order: 1, start: pen(this), end: { x, y } });
  }

  curveTo(x1: number, y1: number, x: number, y: number): void {
    append(this, { order: 2, start: pen(this), c1: { x: x1, y: y1 }, end: { x, y } });
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    append(this, { order: 3, start: pen(this), c1: { x: x1, y: y1 }, c2: { x: x2, y: y2 }, end: { x, y } });
  }
}

function pen(context: DefaultBezierContext): Point {
  return { x: context.lastx, y: context.lasty };
}

function append(context: DefaultBezierContext, strand: Arc): void {
  context.strands.push(strand);
  context.lastx = strand.end.x;
  context.lasty = strand.end.y;
}
