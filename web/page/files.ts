// Opens and saves files. web/internal/files is the other side.

import { GoModule } from "../src/module.js";
import type { Contour } from "./drawing.js";
import type { Editor } from "./editor.js";
import { loadModule } from "./modules.js";
import { Shape } from "./shapes.js";
import { View } from "./view.js";
import { counted } from "./words.js";

export type Format = "svg" | "plate" | "csv";

interface Opened {
  drawings: { name: string; character: string }[];
  notes: string[];
}

interface Taken {
  contours: Contour[];
  traced: number;
  notes: string[];
}

/** The readers refuse more than this, but only once it is in memory. */
const maxFileBytes = 256 << 20;
/** A file may have hundreds of notes. */
const notesShown = 2;

const loading = new Map<string, Promise<GoModule>>();

/** Loads a module on first use, and again after a failure. */
function moduleOf(name: "reader" | "writer"): Promise<GoModule> {
  const module = loading.get(name) ?? loadModule(name).then((code) => new GoModule(code));
  loading.set(name, module);
  module.catch(() => loading.delete(name));
  return module;
}

/** Sends a line of JSON and perhaps a file to a module. */
async function ask<Result>(name: "reader" | "writer", request: object, content = new Uint8Array()): Promise<Result> {
  const go = await moduleOf(name);
  await go.start();
  const head = new TextEncoder().encode(`${JSON.stringify(request)}\n`);
  const address = go.call(head.length + content.length, (room) => {
    const memory = new Uint8Array(go.exports.memory.buffer);
    memory.set(head, room);
    memory.set(content, room + head.length);
  });
  const size = go.replySize;
  const text = new TextDecoder().decode(new Uint8Array(go.exports.memory.buffer, address, size));
  const reply = JSON.parse(text) as { result: Result; error?: string };
  if (reply.error !== undefined) throw new Error(reply.error);
  return reply.result;
}

export class Files {
  private opened: Opened & { name: string } = { name: "", drawings: [], notes: [] };

  /** @param chooser lists the glyphs of the open font. */
  constructor(
    private readonly editor: Editor,
    private readonly chooser: HTMLSelectElement,
  ) {}

  async open(file: File): Promise<void> {
    if (file.size > maxFileBytes) throw new Error(`${file.name} is larger than the limit of ${maxFileBytes >> 20} MiB`);
    this.editor.say(`Opening ${file.name}…`);
    const opened = await ask<Opened>("reader", { open: file.name }, new Uint8Array(await file.arrayBuffer()));
    this.opened = { ...opened, name: file.name };
    this.chooser.replaceChildren();
    for (const { name, character } of opened.drawings) {
      this.chooser.append(new Option(character && character !== name ? `${name}  ${character}` : name));
    }
    this.chooser.hidden = opened.drawings.length < 2;
    this.chooser.selectedIndex = Math.max(opened.drawings.findIndex((d) => d.name === "a"), 0);
    await this.showChosen();
  }

  async showChosen(): Promise<void> {
    const index = this.chooser.selectedIndex;
    const { name } = this.opened.drawings[index];
    const taken = await ask<Taken>("reader", { take: index });
    this.editor.replace({ name: name === this.opened.name ? name.replace(/\.\w+$/, "") : name, contours: taken.contours });

    const points = taken.contours.reduce((sum, c) => sum + c.points.length, 0);
    const traced = taken.traced > 0 ? `, ${taken.traced} of them traced from Béziers` : "";
    const notes = [...taken.notes, ...this.opened.notes];
    const more = notes.length > notesShown ? [`And ${counted(notes.length - notesShown, "more note")}`] : [];
    const summary = `${name}: ${counted(points, "point")} in ${counted(taken.contours.length, "contour")}${traced}`;
    this.editor.say(`${[summary, ...notes.slice(0, notesShown), ...more].join(". ")}.`, taken.notes.length > 0);
  }

  async save(format: Format): Promise<void> {
    const { editor } = this;
    const { name, contours } = editor.state;
    // The tolerance follows the drawing as it is now, which may be far smaller than the view.
    const fitted = new View();
    fitted.fit(contours);
    const shapes = contours.map((contour) => new Shape(contour, "robust", fitted.size));
    const fault = shapes.find((shape) => shape.fault)?.fault;
    if (format === "svg" && fault) throw new Error(`A contour has no curve to save: ${fault.message}`);
    const request = format === "svg" ? { format, paths: shapes.map((shape) => shape.beziers()) } : { format, contours };
    const text = await ask<string>("writer", request);

    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    link.download = `${name}.${format}`;
    link.click();
    URL.revokeObjectURL(link.href);
    editor.say(`Saved ${link.download}.`);
  }
}
