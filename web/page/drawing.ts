// A drawing and the edits to it. Each edit returns a new state, and shares the contours
// that it leaves alone, so that undo is cheap and their splines stay cached.

import { reverse } from "../src/api.js";
import type { FullContour, Point, PointType } from "../src/api.js";

export type Knot = Readonly<FullContour["points"][number]>;

export interface Contour {
  readonly points: readonly Knot[];
  readonly closed: boolean;
}

export interface Place {
  readonly contour: number;
  readonly index: number;
}

export interface State {
  /** The name of a saved file, without its extension. */
  readonly name: string;
  readonly contours: readonly Contour[];
  readonly selected?: Place | undefined;
}

export function selectedKnot({ contours, selected }: State): Knot | undefined {
  return selected && contours[selected.contour].points[selected.index];
}

/** Whether a place is an end of an open contour. */
export function isEnd({ contours }: State, { contour, index }: Place): boolean {
  return !contours[contour].closed && (index === 0 || index === contours[contour].points.length - 1);
}

/** Replaces the selected contour with what `edit` makes of it, and selects one of its points. */
function editSelected(state: State, edit: (contour: Contour, index: number) => [Contour, number]): State {
  if (!state.selected) return state;
  const { contour } = state.selected;
  const [edited, index] = edit(state.contours[contour], state.selected.index);
  if (edited.points.length === 0) return { ...state, contours: state.contours.toSpliced(contour, 1), selected: undefined };
  return { ...state, contours: state.contours.with(contour, edited), selected: { contour, index } };
}

export function move(state: State, { x, y }: Point): State {
  return editSelected(state, (c, i) => [{ ...c, points: c.points.with(i, { x, y, type: c.points[i].type }) }, i]);
}

/** Makes an anchor and its handle one plain point, since neither can stand alone. */
function unpair(c: Contour, i: number): [readonly Knot[], number] {
  const anchor = c.points[i].type === "h" ? i - 1 : i;
  if (anchor < 0 || c.points[anchor + 1]?.type !== "h") return [c.points, i];
  return [c.points.toSpliced(anchor, 2, { ...c.points[anchor], type: "o" }), anchor];
}

export function retype(state: State, type: PointType): State {
  if (selectedKnot(state)?.type === type) return state;
  return editSelected(state, (c, index) => {
    const [points, i] = unpair(c, index);
    return [{ ...c, points: points.with(i, { ...points[i], type }) }, i];
  });
}

export function remove(state: State): State {
  return editSelected(state, (c, index) => {
    const [unpaired, i] = unpair(c, index);
    if (i !== index) return [{ ...c, points: unpaired }, i]; // only the handle goes
    const points = unpaired.toSpliced(i, 1);
    return [{ points, closed: c.closed && points.length > 1 }, Math.max(i - 1, 0)];
  });
}

export function toggleClosed(state: State): State {
  return editSelected(state, (c, i) => [{ ...c, closed: !c.closed && c.points.length > 1 }, i]);
}

export function reverseSelected(state: State): State {
  return editSelected(state, (c, i) => [reverse(c), c.points.length - 1 - i]);
}

/** Puts a point on the segment that leaves a knot. */
export function insertAfter(state: State, knot: Place, { x, y }: Point): State {
  return editSelected({ ...state, selected: knot }, (c, i) => {
    const at = c.points[i + 1]?.type === "h" ? i + 2 : i + 1;
    return [{ ...c, points: c.points.toSpliced(at, 0, { x, y, type: "o" }) }, at];
  });
}

/** Extends the open contour whose end is selected, or else begins a contour. */
export function add(state: State, { x, y }: Point): State {
  const knot: Knot = { x, y, type: "o" };
  if (!state.selected || !isEnd(state, state.selected)) {
    const contours = [...state.contours, { points: [knot], closed: false }];
    return { ...state, contours, selected: { contour: contours.length - 1, index: 0 } };
  }
  return editSelected(state, (c, i) => {
    const at = i === c.points.length - 1 ? i + 1 : 0;
    return [{ ...c, points: c.points.toSpliced(at, 0, knot) }, at];
  });
}

/** Selects the point after or before the selected one, through all the contours. */
export function selectNext(state: State, step: 1 | -1): State {
  const places = state.contours.flatMap((c, contour) => c.points.map((_, index) => ({ contour, index })));
  const now = places.findIndex((p) => p.contour === state.selected?.contour && p.index === state.selected.index);
  const next = now < 0 ? Math.min(step, 0) : now + step;
  return { ...state, selected: places.at(next % places.length) };
}
