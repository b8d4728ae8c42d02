import { solve } from "../src/api.js";
import type { Point } from "../src/api.js";
import type { Contour } from "./drawing.js";

/** The share of a pane that a fitted drawing takes. The rest is for its comb. */
const fitShare = 0.72;
/** The extent of a drawing that has none, which is that of a font's em. */
const defaultSize = 1000;
/** How far the view zooms in and out, as a factor from the fitted drawing. */
const zoomRange = 1000;

/** A contour's points and, if it has a curve, the corners of that curve's box. */
function extremes(contour: Contour): readonly Point[] {
  try {
    return [...contour.points, ...Object.values(solve(contour).bounds())];
  } catch {
    return contour.points; // the page shows the fault when it draws
  }
}

/** Which part of the drawing the panes show. Its y axis points up, and a pane's down. */
export class View {
  width = 1;
  height = 1;
  /** The drawing's extent when it was last fitted. */
  size = defaultSize;
  private centre = { x: 0, y: 0 };
  private extent = { x: defaultSize, y: defaultSize };
  private zoom = 1;

  /** Pixels in a unit of the drawing. */
  get scale(): number {
    return this.zoom * fitShare * Math.min(this.width / this.extent.x, this.height / this.extent.y);
  }

  /** The power of ten that is nearest to a pixel. Points move by whole numbers of it. */
  get unit(): number {
    return 10 ** Math.round(-Math.log10(this.scale));
  }

  fit(contours: readonly Contour[]): void {
    const low = { x: Infinity, y: Infinity };
    const high = { x: -Infinity, y: -Infinity };
    for (const point of contours.flatMap(extremes)) {
      for (const axis of ["x", "y"] as const) {
        low[axis] = Math.min(low[axis], point[axis]);
        high[axis] = Math.max(high[axis], point[axis]);
      }
    }
    const size = Math.max(high.x - low.x, high.y - low.y);
    this.size = size > 0 ? size : defaultSize;
    this.centre = size >= 0 ? { x: (low.x + high.x) / 2, y: (low.y + high.y) / 2 } : { x: 0, y: 0 };
    // A flat drawing still gets some room across it.
    this.extent = { x: Math.max(high.x - low.x, this.size / 2), y: Math.max(high.y - low.y, this.size / 2) };
    this.zoom = 1;
  }

  /** Returns a function from the drawing to the pane, which holds until the view changes. */
  projection(): (p: Point) => Point {
    const { scale, centre, width, height } = this;
    return (p) => ({ x: width / 2 + (p.x - centre.x) * scale, y: height / 2 - (p.y - centre.y) * scale });
  }

  toDrawing(pixel: Point): Point {
    return { x: this.centre.x + (pixel.x - this.width / 2) / this.scale, y: this.centre.y - (pixel.y - this.height / 2) / this.scale };
  }

  /** Rounds a position to the unit, so that saved files have short numbers. */
  snap({ x, y }: Point): Point {
    const round = (v: number): number => Number((Math.round(v / this.unit) * this.unit).toPrecision(15));
    return { x: round(x), y: round(y) };
  }

  /** Moves the drawing by a number of pixels. */
  pan(dx: number, dy: number): void {
    this.centre = { x: this.centre.x - dx / this.scale, y: this.centre.y + dy / this.scale };
  }

  /** Zooms so that what is under a pixel stays there. */
  zoomBy(factor: number, about: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const held = this.toDrawing(about);
    this.zoom = Math.min(Math.max(this.zoom * factor, 1 / zoomRange), zoomRange);
    const moved = this.projection()(held);
    this.pan(about.x - moved.x, about.y - moved.y);
  }

  /** Brings a point to the middle if it is out of sight. */
  reveal(point: Point): void {
    const { x, y } = this.projection()(point);
    if (x < 0 || y < 0 || x > this.width || y > this.height) this.centre = { x: point.x, y: point.y };
  }
}
