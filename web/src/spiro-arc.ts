import { kernel, solver } from "./solver.js";
import { Operation, send } from "./wire.js";
import type { Reply } from "./wire.js";

export type Point = { x: number; y: number };
export type SpiroK = [number, number, number, number];

/** The numbers of the probe, through which arcs are evaluated. See web/wasm/solver. */
const enum Probe { K0, K1, K2, K3, X0, Y0, X1, Y1, MiddleX, MiddleY, ResultX, ResultY, Size }

let probeView = new Float64Array();

/** Finds the probe anew if the memory has grown, or the solver has stopped. */
function probe(): Float64Array {
  if (probeView.length === 0 || solver.entered) {
    const start = solver.enter((go) => go.probe());
    probeView = new Float64Array(solver.exports.memory.buffer, start, Probe.Size);
  }
  return probeView;
}

/** One spiral between two knots. Its parameter is the share of its arc length, from 0 to 1. */
export class SpiroArc {
  private readonly ks: SpiroK;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  private readonly middleX: number;
  private readonly middleY: number;
  deriveX0: number;
  deriveY0: number;
  deriveX1: number;
  deriveY1: number;
  arcLength: number;
  /** An upper bound on the angle that the arc turns through. */
  bend: number;

  /** @param ks The curvature and its first three derivatives at the middle, for an arc of length 1. */
  constructor(ks: SpiroK, x0: number, y0: number, x1: number, y1: number);
  /** @internal */
  constructor(reply: Reply);
  constructor(source: SpiroK | Reply, x0 = NaN, y0 = NaN, x1 = NaN, y1 = NaN) {
    const reply = "flag" in source ? source : send([Operation.Place, source[0], source[1], source[2], source[3], x0, y0, x1, y1]);
    this.ks = [reply.number(), reply.number(), reply.number(), reply.number()];
    this.x0 = reply.number();
    this.y0 = reply.number();
    this.x1 = reply.number();
    this.y1 = reply.number();
    this.middleX = reply.number();
    this.middleY = reply.number();
    this.deriveX0 = reply.number();
    this.deriveY0 = reply.number();
    this.deriveX1 = reply.number();
    this.deriveY1 = reply.number();
    this.arcLength = reply.number();
    this.bend = reply.number();
  }

  /** The position at a parameter. */
  eval(at: number): Point {
    const numbers = probe();
    numbers[Probe.K0] = this.ks[0];
    numbers[Probe.K1] = this.ks[1];
    numbers[Probe.K2] = this.ks[2];
    numbers[Probe.K3] = this.ks[3];
    numbers[Probe.X0] = this.x0;
    numbers[Probe.Y0] = this.y0;
    numbers[Probe.X1] = this.x1;
    numbers[Probe.Y1] = this.y1;
    numbers[Probe.MiddleX] = this.middleX;
    numbers[Probe.MiddleY] = this.middleY;
    // This is `enter`, without the cost of a closure.
    const go = solver.exports;
    solver.entered = true;
    try {
      go.position(at);
    } catch (cause) {
      throw solver.stopped(cause);
    }
    solver.entered = false;
    const answered = probe();
    return { x: answered[Probe.ResultX], y: answered[Probe.ResultY] };
  }

  /** The derivative of the position by the parameter. */
  derivative(at: number): Point {
    const { ks } = this;
    const { velocity, results } = kernel;
    velocity(ks[0], ks[1], ks[2], ks[3], this.middleX, this.middleY, at);
    return { x: results[0], y: results[1] };
  }

  /** The arcs before and after a parameter. */
  subdivide(at: number): [SpiroArc, SpiroArc] {
    const reply = send([Operation.Split, ...this.ks, this.x0, this.y0, this.x1, this.y1, at]);
    const before = new SpiroArc(reply);
    reply.flag();
    return [before, new SpiroArc(reply)];
  }

  /** The cubic that has the arc's position and derivative at both ends. */
  toCubicBezier(): [Point, Point, Point, Point] {
    const reply = send([Operation.Controls, ...this.ks, this.x0, this.y0, this.x1, this.y1]);
    return [{ x: this.x0, y: this.y0 }, reply.point(), reply.point(), { x: this.x1, y: this.y1 }];
  }
}
