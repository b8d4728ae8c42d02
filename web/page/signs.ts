// The sign of each type of point, as on its button.

import type { Point, PointType } from "../src/api.js";

type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** The corners of each sign that is not round, for a radius of 1. They are sized to look as large as the circle. */
const corners: Partial<Record<PointType, [number, number][]>> = {
  v: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  c: [[-1.25, 0], [0, -1.25], [1.25, 0], [0, 1.25]],
  "[": [[-1.25, 0], [0.9, -1.2], [0.9, 1.2]],
  "]": [[1.25, 0], [-0.9, 1.2], [-0.9, -1.2]],
};

/** Adds a sign to the pen's path. */
export function addSign(pen: Pen, { x, y }: Point, type: PointType, radius: number): void {
  const polygon = corners[type];
  if (polygon) {
    polygon.forEach(([dx, dy], i) => pen[i === 0 ? "moveTo" : "lineTo"](x + radius * dx, y + radius * dy));
    pen.closePath();
    return;
  }
  const r = type === "h" ? 0.7 * radius : radius;
  pen.moveTo(x + r, y);
  pen.arc(x, y, r, 0, 2 * Math.PI);
}

const cache = new Map<string, Partial<Record<PointType, ImageBitmap>>>();

/** Returns pictures of the signs. Without a GPU, copying one is several times as quick as drawing it. */
export function stampsOf(radius: number, inside: string, edge: string): (type: PointType) => ImageBitmap {
  const key = [radius.toFixed(1), inside, edge].join();
  const stamps = cache.get(key) ?? {};
  cache.set(key, stamps);
  return (type) => (stamps[type] ??= drawStamp(type, radius, inside, edge));
}

function drawStamp(type: PointType, radius: number, fillStyle: string, strokeStyle: string): ImageBitmap {
  const half = Math.ceil(1.5 * radius) + 1;
  const canvas = new OffscreenCanvas(2 * half, 2 * half);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("the browser has no canvas");
  Object.assign(pen, { fillStyle, strokeStyle, lineWidth: radius / 3, lineJoin: "round" });
  addSign(pen, { x: half, y: half }, type, radius);
  pen.fill();
  pen.stroke();
  return canvas.transferToImageBitmap();
}
