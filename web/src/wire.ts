// Requests to the solver, and its replies. web/internal/engine/wire.go gives their layout.

import { solver } from "./solver.js";
import { SpiroError } from "./types.js";
import type { Contour, ErrorCode, FullContour, Path, PathSegment, Point, PointType, Sample } from "./types.js";

/** In the order of `operations` in web/internal/engine/engine.go. */
export const enum Operation {
  Solve, Diagnose, Reverse, Trace,
  Hold, Length, Bounds, At, Nearest,
  Path, LibspiroPath, Comb,
  Arcs, Cubics, Place, Split, Controls,
}

export function send(request: readonly number[], more?: Float64Array): Reply {
  const address = solver.call(8 * (request.length + (more?.length ?? 0)), (room) => {
    solver.numbers.set(request, room / 8);
    if (more) solver.numbers.set(more, room / 8 + request.length);
  });
  const reply = new Reply(solver.numbers, address / 8, (address + solver.replySize) / 8);
  if (reply.flag()) throw reply.fault();
  return reply;
}

/** Anything but a number becomes NaN, which the solver refuses, and not 0 as `null` would. */
export function asNumber(value: unknown): number {
  return typeof value === "number" ? value : NaN;
}

export function asFlag(value: unknown): number {
  return value ? 1 : 0;
}

/** Anything but one ASCII character becomes 0, which the solver refuses. */
function asLetter(type: unknown): number {
  return typeof type === "string" && type.length === 1 && type < "\x80" ? type.charCodeAt(0) : 0;
}

export function putContour(request: number[], contour: Contour): number[] {
  if (!("points" in contour)) throw new TypeError("a contour is { points: [{ x, y, type }, ...], closed }");
  request.push(asFlag(contour.closed), contour.points.length);
  for (const { x, y, type = "o" } of contour.points) request.push(asNumber(x), asNumber(y), asLetter(type));
  return request;
}

export function putPath(request: number[], path: Path): number[] {
  request.push(asFlag(path.closed), asNumber(path.start.x), asNumber(path.start.y), path.segments.length);
  for (const [i, s] of path.segments.entries()) {
    if (![1, 2, 3].includes(s.degree)) throw new SpiroError(`segment ${i}: its degree is not 1, 2 or 3`, "bad-path");
    request.push(s.degree, asFlag(s.smooth));
    for (const p of [s.degree === 1 ? s.end : s.c1, s.degree === 3 ? s.c2 : s.end, s.end]) request.push(asNumber(p.x), asNumber(p.y));
  }
  return request;
}

/** Reads a reply where it lies in the module's memory, so it is valid only until the next request. */
export class Reply {
  constructor(
    private readonly numbers: Float64Array,
    private next: number,
    private readonly end: number,
  ) {}

  get done(): boolean {
    return this.next >= this.end;
  }

  /** A copy of what is not yet read. */
  rest(): Float64Array {
    return this.numbers.slice(this.next, this.end);
  }

  skip(count: number): void {
    this.next += count;
  }

  number(): number {
    return this.numbers[this.next++];
  }

  flag(): boolean {
    return this.number() !== 0;
  }

  point(): Point {
    return { x: this.number(), y: this.number() };
  }

  sample(): Sample {
    return { x: this.number(), y: this.number(), angle: this.number(), curvature: this.number() };
  }

  list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let n = this.number(); n > 0; n--) items.push(item());
    return items;
  }

  private text(): string {
    return this.list(() => String.fromCodePoint(this.number())).join("");
  }

  /** A fault without the cost of an Error's stack. */
  cause(): { code: ErrorCode; message: string; index: number } {
    return { code: this.text() as ErrorCode, message: this.text(), index: this.number() };
  }

  fault(): SpiroError {
    const { code, message, index } = this.cause();
    return new SpiroError(message, code, index < 0 ? undefined : index);
  }

  contour(): FullContour {
    const closed = this.flag();
    const points = this.list(() => ({ x: this.number(), y: this.number(), type: String.fromCharCode(this.number()) as PointType }));
    return { points, closed };
  }

  path(): Path {
    return { closed: this.flag(), start: this.point(), segments: this.list(() => this.segment()) };
  }

  private segment(): PathSegment {
    const degree = this.number();
    const smooth = this.flag();
    const c1 = this.point();
    const c2 = this.point();
    const end = this.point();
    if (degree === 3) return { degree, c1, c2, end, smooth };
    return degree === 2 ? { degree, c1, end, smooth } : { degree: 1, end, smooth };
  }
}
