// What the buttons and the keys do. A button names its command in data-command.

import type { PointType } from "../src/api.js";
import * as drawing from "./drawing.js";
import type { State } from "./drawing.js";
import type { Editor } from "./editor.js";
import { letter, tellingDrag } from "./letter.js";

const zoomStep = 1.5;
/** In pixels: how far from an open end the keyboard adds a point, and how far an arrow pans. */
const keyboardStride = 60;
const shiftFactor = 10;
const tellingMilliseconds = 2200;

export const pointTypes: PointType[] = ["o", "c", "v", "[", "]"];

export const commands: Record<string, (editor: Editor) => void> = {
  ...Object.fromEntries(pointTypes.map((type) => [type, edit((state) => drawing.retype(state, type))])),
  close: edit(drawing.toggleClosed),
  reverse: edit(drawing.reverseSelected),
  delete: edit(drawing.remove),
  deselect: edit((state) => ({ ...state, selected: undefined })),
  next: edit((state) => drawing.selectNext(state, 1)),
  previous: edit((state) => drawing.selectNext(state, -1)),
  add: edit(addByKeyboard),
  undo: (editor) => editor.undo(),
  redo: (editor) => editor.redo(),
  blank: (editor) => editor.replace({ name: "drawing", contours: [] }),
  letter: (editor) => editor.replace(letter),
  fit: (editor) => editor.view.fit(editor.state.contours),
  zoomIn: (editor) => editor.view.zoomBy(zoomStep),
  zoomOut: (editor) => editor.view.zoomBy(1 / zoomStep),
  comb: ({ switches }) => (switches.comb = !switches.comb),
  nodes: ({ switches }) => (switches.nodes = !switches.nodes),
  compare,
};

const keys: Record<string, string> = {
  ...Object.fromEntries(pointTypes.map((type) => [type, type])),
  z: "close", r: "reverse", delete: "delete", backspace: "delete", escape: "deselect",
  n: "next", p: "previous", enter: "add",
  0: "fit", "+": "zoomIn", "=": "zoomIn", "-": "zoomOut", k: "comb", b: "nodes", l: "compare",
};

const arrows: Record<string, [number, number] | undefined> = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };

/** Returns what a key does, if anything. */
export function commandFor(event: KeyboardEvent): ((editor: Editor) => void) | undefined {
  const key = event.key.toLowerCase();
  // Many layouts type [ and ] with AltGr, which also reports Ctrl.
  if ((event.ctrlKey || event.metaKey) && !event.altKey) {
    if (key === "z") return event.shiftKey ? commands.redo : commands.undo;
    return key === "y" ? commands.redo : undefined;
  }
  const arrow = arrows[key];
  if (arrow && !event.altKey) return (editor) => nudge(editor, arrow, event.shiftKey ? shiftFactor : 1);
  return commands[keys[key]];
}

function edit(change: (state: State, editor: Editor) => State): (editor: Editor) => void {
  return (editor) => {
    editor.apply(change(editor.state, editor));
    const knot = drawing.selectedKnot(editor.state);
    if (knot) editor.view.reveal(knot);
  };
}

/** Moves the selected point, or else the view. */
function nudge(editor: Editor, [x, y]: [number, number], steps: number): void {
  const { view, state } = editor;
  const knot = drawing.selectedKnot(state);
  if (!knot) return view.pan(-x * keyboardStride, y * keyboardStride);
  const moved = (from: number, direction: number): number => Number((from + direction * steps * view.unit).toPrecision(15));
  editor.apply(drawing.move(state, { x: moved(knot.x, x), y: moved(knot.y, y) }), "nudge");
}

/** Adds a point halfway to the next one, beside an open end, or in the middle of the view. */
function addByKeyboard(state: State, editor: Editor): State {
  const { view } = editor;
  const knot = drawing.selectedKnot(state);
  if (!knot || !state.selected) return drawing.add(state, view.snap(view.toDrawing({ x: view.width / 2, y: view.height / 2 })));
  if (drawing.isEnd(state, state.selected)) return drawing.add(state, view.snap({ x: knot.x + keyboardStride / view.scale, y: knot.y }));
  const { contour, index } = state.selected;
  const { points } = state.contours[contour];
  const next = points[(index + 1) % points.length];
  const middle = { x: (knot.x + next.x) / 2, y: (knot.y + next.y) / 2 };
  const near = editor.shapes("robust")[contour].spline?.nearest(middle);
  return drawing.insertAfter(state, state.selected, view.snap(near?.index === index ? near : middle));
}

/** Sets the modes side by side. They agree on the untouched letter, so the page then drags one of its points. */
function compare(editor: Editor): void {
  editor.switches.compare = !editor.switches.compare;
  if (!editor.switches.compare) return editor.retract(tellingDrag);
  if (JSON.stringify(editor.state.contours) !== JSON.stringify(letter.contours)) return;

  const { place, to } = tellingDrag;
  const from = letter.contours[place.contour].points[place.index];
  const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : tellingMilliseconds;
  const start = performance.now();
  let shown: State = { ...editor.state, selected: place };
  editor.apply(shown);
  const step = (): void => {
    if (editor.state !== shown) return; // the visitor has taken over
    const t = Math.min((performance.now() - start + 1) / duration, 1);
    shown = drawing.move(shown, { x: Math.round(from.x + t * (to.x - from.x)), y: Math.round(from.y + t * (to.y - from.y)) });
    editor.apply(shown, tellingDrag);
    if (t < 1) requestAnimationFrame(step);
    else editor.say("The same points, after one small drag. Now try it yourself, on either side.");
  };
  step();
}
