// What the page says about the drawing.

import type { PointType } from "../src/api.js";
import { isEnd, selectedKnot } from "./drawing.js";
import type { Editor } from "./editor.js";
import type { Shape } from "./shapes.js";

const typeNames: Record<PointType, string> = {
  o: "G4 curve",
  c: "G2 curve",
  v: "Corner",
  "[": "Curve to line",
  "]": "Line to curve",
  a: "Anchor",
  h: "Handle",
};

export function counted(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}

/** Sums up a pane. The tone is a class of the style sheet. */
export function verdict(shapes: Shape[]): { text: string; tone: "" | "gave" | "fault" } {
  if (shapes.some((shape) => !shape.spline)) return { text: "no curve, only a polygon", tone: "fault" };
  if (shapes.some((shape) => shape.fault)) return { text: "the curve runs wild", tone: "fault" };
  const relaxed = shapes.reduce((sum, shape) => sum + (shape.spline?.relaxed.length ?? 0), 0);
  return relaxed > 0 ? { text: `steady: ${counted(relaxed, "knot")} gave way`, tone: "gave" } : { text: "steady", tone: "" };
}

/** Describes the selected point, or says what to try. */
export function hint(editor: Editor): string {
  const { state, switches } = editor;
  const knot = selectedKnot(state);
  if (!knot || !state.selected) {
    if (state.contours.length === 0) return "Click anywhere to begin a contour.";
    return switches.compare ? "Drag a point close to its neighbour, on either side." : "Drag a point. Click the curve or the paper to add one.";
  }
  // New text in each frame would take a quarter of its time, and flood a screen reader.
  if (editor.moving) return `${typeNames[knot.type]}, on the move.`;
  const { contour, index } = state.selected;
  const { spline, fault } = editor.shapes("robust")[contour];
  if (fault) return `No curve: ${fault.message}.`;
  const where = `${typeNames[knot.type]} at ${Number(knot.x.toPrecision(10))}, ${Number(knot.y.toPrecision(10))}.`;
  const relaxed = spline?.relaxed.find((r) => r.index === index);
  if (relaxed) return `${where} It gave way, and is continuous only up to its ${relaxed.keeps}.`;
  return isEnd(state, state.selected) ? `${where} Click to go on, or click the other end to close.` : where;
}
