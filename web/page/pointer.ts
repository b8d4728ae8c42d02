// The mouse, the pen and fingers. A press on a point drags it. Elsewhere a drag pans,
// two fingers zoom, and a click adds a point.

import type { Point } from "../src/api.js";
import { add, insertAfter, isEnd, move, toggleClosed } from "./drawing.js";
import type { Place, State } from "./drawing.js";
import type { Editor } from "./editor.js";
import type { Mode } from "./shapes.js";

/** In pixels: how near a press must be to a point or a curve, and how far it may slip and be a click. */
const mouse = { point: 10, curve: 6, slip: 3 };
const finger = { point: 22, curve: 12, slip: 8 };
/** The pixels of scrolling that zoom by a factor of e. */
const wheelZoom = 400;
const pixelsInLine = 30;

interface Press {
  readonly start: Point;
  readonly before: State;
  /** The point that was pressed, if any. */
  readonly place: Place | undefined;
  dragged: boolean;
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const pixelOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
const reachOf = (event: PointerEvent): typeof mouse => (event.pointerType === "touch" ? finger : mouse);

export class Pointers {
  private readonly down = new Map<number, Point>();
  private press: Press | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly editor: Editor,
    private readonly mode: Mode,
  ) {}

  listen(): void {
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => this.begin(event));
    canvas.addEventListener("pointermove", (event) => this.follow(event));
    canvas.addEventListener("pointerup", (event) => this.end(event));
    canvas.addEventListener("pointercancel", (event) => this.end(event));
    canvas.addEventListener("wheel", (event) => this.zoom(event), { passive: false });
  }

  private begin(event: PointerEvent): void {
    if (event.button !== 0) return;
    const { editor } = this;
    this.canvas.setPointerCapture(event.pointerId);
    this.down.set(event.pointerId, pixelOf(event));
    if (this.down.size > 1) {
      this.press = undefined;
      return;
    }
    const place = this.pointNear(event);
    this.press = { start: pixelOf(event), before: editor.state, place, dragged: false };
    if (place) editor.apply({ ...editor.state, selected: place });
  }

  private follow(event: PointerEvent): void {
    const { editor, press } = this;
    const pixel = pixelOf(event);
    const last = this.down.get(event.pointerId);
    if (!last) return this.hover(event);
    if (press && !press.dragged && distance(pixel, press.start) <= reachOf(event).slip) return;
    this.down.set(event.pointerId, pixel);
    if (press) press.dragged = true;

    if (press?.place) {
      const grabbed = press.before.contours[press.place.contour].points[press.place.index];
      // The point keeps its offset from the pointer, so it does not jump under a finger.
      const { scale } = editor.view;
      const to = { x: grabbed.x + (pixel.x - press.start.x) / scale, y: grabbed.y - (pixel.y - press.start.y) / scale };
      editor.moving = true;
      editor.apply(move({ ...press.before, selected: press.place }, editor.view.snap(to)), press);
      return;
    }
    const other = [...this.down.values()].find((p) => p !== pixel);
    if (!other) editor.view.pan(pixel.x - last.x, pixel.y - last.y);
    else if (distance(last, other) > 0) this.pinch(other, last, pixel);
    editor.changed();
  }

  /** Zooms about the middle of two fingers, one of which has moved. */
  private pinch(still: Point, from: Point, to: Point): void {
    const { view } = this.editor;
    view.zoomBy(distance(to, still) / distance(from, still), { x: (from.x + still.x) / 2, y: (from.y + still.y) / 2 });
    view.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
  }

  private end(event: PointerEvent): void {
    const { editor, press } = this;
    if (!this.down.delete(event.pointerId)) return;
    this.press = undefined;
    editor.moving = false;
    if (press && !press.dragged && event.type === "pointerup") editor.apply(this.clicked(press, event));
    editor.changed();
  }

  private clicked({ place, before, start }: Press, event: PointerEvent): State {
    const { state, view } = this.editor;
    if (place) {
      // A click on one end while the other is selected closes the contour.
      const from = before.selected;
      const joins = from?.contour === place.contour && Math.abs(from.index - place.index) > 1 && isEnd(state, from) && isEnd(state, place);
      return joins ? toggleClosed(state) : state;
    }
    const at = view.toDrawing(start);
    let best = { reach: reachOf(event).curve / view.scale, insert: () => add(state, view.snap(at)) };
    this.editor.shapes(this.mode).forEach(({ spline }, contour) => {
      const near = spline?.nearest(at);
      if (!near || Math.abs(near.distance) >= best.reach) return;
      best = { reach: Math.abs(near.distance), insert: () => insertAfter(state, { contour, index: near.index }, view.snap(near)) };
    });
    return best.insert();
  }

  private hover(event: PointerEvent): void {
    const { editor } = this;
    const place = this.pointNear(event);
    this.canvas.classList.toggle("on-point", place !== undefined);
    if (place?.contour === editor.hovered?.contour && place?.index === editor.hovered?.index) return;
    editor.hovered = place;
    editor.changed();
  }

  private zoom(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsInLine);
    this.editor.view.zoomBy(Math.exp(-pixels / wheelZoom), pixelOf(event));
    this.editor.changed();
  }

  private pointNear(event: PointerEvent): Place | undefined {
    const project = this.editor.view.projection();
    const pixel = pixelOf(event);
    let reach = reachOf(event).point;
    let nearest: Place | undefined;
    this.editor.state.contours.forEach(({ points }, contour) =>
      points.forEach((point, index) => {
        const away = distance(project(point), pixel);
        if (away <= reach) [reach, nearest] = [away, { contour, index }];
      }),
    );
    return nearest;
  }
}
