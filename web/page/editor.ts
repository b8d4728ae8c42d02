import type { Place, State } from "./drawing.js";
import { shapeOf } from "./shapes.js";
import type { Mode, Shape } from "./shapes.js";
import type { Switches } from "./store.js";
import { View } from "./view.js";

const maxUndo = 200;

/** The drawing with its history, and how it is shown. */
export class Editor {
  readonly view = new View();
  /** A point is on the move, so drawing must be quick, and keeping can wait. */
  moving = false;
  hovered: Place | undefined;
  /** What the page says in place of its hint, until the next edit. */
  notice: { text: string; fault: boolean } | undefined;
  private readonly past: State[] = [];
  private future: State[] = [];
  private gesture: unknown;
  /** The drawings that took another's place. The view is fitted again when undo or redo crosses one. */
  private readonly replacements = new WeakSet<State["contours"]>();

  /** @param changed is called whenever the page must be drawn again. */
  constructor(
    public state: State,
    readonly switches: Switches,
    readonly changed: () => void,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  shapes(mode: Mode): Shape[] {
    return this.state.contours.map((contour) => shapeOf(contour, mode, this.view.size));
  }

  /** Edits in a row that name the same gesture are undone together. A selection alone is no edit. */
  apply(next: State, gesture?: unknown): void {
    if (next.contours !== this.state.contours) {
      if (gesture === undefined || gesture !== this.gesture) this.past.push(this.state);
      if (this.past.length > maxUndo) this.past.shift();
      this.future = [];
    }
    this.gesture = gesture;
    this.show(next);
  }

  /** Puts another drawing in place of this one, which undo brings back. */
  replace(next: State): void {
    this.view.fit(next.contours);
    const contours = [...next.contours];
    this.replacements.add(contours);
    this.apply({ ...next, contours });
  }

  /** Undoes the last edit if it was this gesture. */
  retract(gesture: unknown): void {
    if (this.gesture === gesture) this.undo();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  say(text: string, fault = false): void {
    this.notice = { text, fault };
    this.changed();
  }

  private travel(from: State[], to: State[]): void {
    const next = from.pop();
    if (!next) return;
    const later = from === this.past ? this.state : next;
    if (this.replacements.has(later.contours)) this.view.fit(next.contours);
    to.push(this.state);
    this.gesture = undefined;
    this.show(next);
  }

  private show(next: State): void {
    this.state = next;
    this.notice = this.hovered = undefined;
    this.changed();
  }
}
