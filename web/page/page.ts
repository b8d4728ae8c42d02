// Joins the editor to the elements of index.html.

import { useSolver } from "../src/solver.js";
import { commandFor, commands, pointTypes } from "./commands.js";
import { selectedKnot } from "./drawing.js";
import { Editor } from "./editor.js";
import { Files } from "./files.js";
import type { Format } from "./files.js";
import { letter } from "./letter.js";
import { loadModule } from "./modules.js";
import { paint, readColours } from "./paint.js";
import { Pointers } from "./pointer.js";
import { keep, restore } from "./store.js";
import { hint, verdict } from "./words.js";

function find<E extends Element>(selector: string, kind: new () => E): E {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return element;
}

const button = (command: string): HTMLButtonElement => find(`[data-command="${command}"]`, HTMLButtonElement);
const status = find("#status", HTMLElement);
const panes = (["libspiro", "robust"] as const).map((mode) => ({
  mode,
  canvas: find(`#${mode} canvas`, HTMLCanvasElement),
  verdict: find(`#${mode} .verdict`, HTMLElement),
}));
const [, robustPane] = panes;

const stored = restore();
const editor = new Editor(stored?.state ?? letter, stored?.switches ?? { compare: false, comb: true, nodes: false }, schedule);
let colours = readColours();
let scheduled = false;
let kept = { contours: editor.state.contours, switches: JSON.stringify(editor.switches) };

function schedule(): void {
  if (!editor.moving) keepChanges();
  if (!scheduled) requestAnimationFrame(render);
  scheduled = true;
}

function keepChanges(): void {
  const now = { contours: editor.state.contours, switches: JSON.stringify(editor.switches) };
  if (now.contours === kept.contours && now.switches === kept.switches) return;
  kept = now;
  if (!keep(editor.state, editor.switches)) queueMicrotask(() => editor.say("The browser cannot keep this drawing, so save it before you leave.", true));
}

function render(): void {
  scheduled = false;
  document.body.classList.toggle("comparing", editor.switches.compare);
  Object.assign(editor.view, { width: robustPane.canvas.clientWidth || 1, height: robustPane.canvas.clientHeight || 1 });
  for (const pane of editor.switches.compare ? panes : [robustPane]) {
    paint(pane.canvas, editor, pane.mode, colours);
    const { text, tone } = verdict(editor.shapes(pane.mode));
    write(pane.verdict, text, tone);
  }
  write(status, editor.notice?.text ?? hint(editor), editor.notice?.fault ? "fault" : "");
  if (!editor.moving) showButtons();
}

/** Sets an element's text only if it differs, so that a screen reader does not repeat it. */
function write(element: HTMLElement, text: string, tone: string): void {
  if (element.textContent !== text) element.textContent = text;
  if (element.dataset.tone !== tone) element.dataset.tone = tone;
}

function showButtons(): void {
  const { state, switches } = editor;
  const knot = selectedKnot(state);
  for (const command of [...pointTypes, "close", "reverse", "delete"]) button(command).disabled = !knot;
  for (const type of pointTypes) button(type).ariaPressed = String(knot?.type === type);
  button("close").ariaPressed = String(state.selected !== undefined && state.contours[state.selected.contour].closed);
  button("undo").disabled = !editor.canUndo;
  button("redo").disabled = !editor.canRedo;
  button("comb").ariaPressed = String(switches.comb);
  button("nodes").ariaPressed = String(switches.nodes);
  button("compare").ariaChecked = String(switches.compare);
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs what the visitor asked for. A failure is shown, and leaves the drawing as it was. */
function attempt(action: (editor: Editor) => void | Promise<void>): void {
  new Promise<void>((resolve) => resolve(action(editor))).catch((error: unknown) => editor.say(messageOf(error), true));
  schedule();
}

function listenToFiles(): void {
  const chooser = find("#glyphs", HTMLSelectElement);
  const input = find("#file", HTMLInputElement);
  const files = new Files(editor, chooser);
  const open = (file: File | undefined): void => attempt(() => file && files.open(file));
  find("#open", HTMLElement).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    open(input.files?.[0]);
    input.value = ""; // so that the same file can be opened again
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
  chooser.addEventListener("change", () => attempt(() => files.showChosen()));
  for (const item of document.querySelectorAll<HTMLElement>("[data-save]")) {
    item.addEventListener("click", () => attempt(() => files.save(item.dataset.save as Format)));
  }
}

function listenToCommands(): void {
  for (const item of document.querySelectorAll<HTMLElement>("[data-command]")) {
    item.addEventListener("click", (event) => {
      attempt(commands[item.dataset.command ?? ""]);
      // After a click, and not a key, Enter should add a point and not press the button again.
      if (event.detail > 0) robustPane.canvas.focus({ focusVisible: false } as FocusOptions);
    });
  }
  for (const menu of document.querySelectorAll<HTMLElement>(".menu")) menu.addEventListener("click", () => menu.hidePopover());
  addEventListener("keydown", (event) => {
    const ownsKey = event.target instanceof HTMLSelectElement || (event.target instanceof HTMLButtonElement && event.key === "Enter");
    const command = commandFor(event);
    if (!command || ownsKey || editor.moving || document.querySelector(":popover-open")) return;
    event.preventDefault();
    attempt(command);
  });
}

async function start(): Promise<void> {
  await useSolver(await loadModule("solver")).start();
  editor.view.fit(editor.state.contours);
  for (const { canvas, mode } of panes) new Pointers(canvas, editor, mode).listen();
  listenToCommands();
  listenToFiles();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    colours = readColours();
    schedule();
  });
  new ResizeObserver(schedule).observe(robustPane.canvas);
  render();
  document.body.ariaBusy = "false";
}

start().catch((error: unknown) => write(status, `The solver did not start: ${messageOf(error)}`, "fault"));
