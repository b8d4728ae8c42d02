import type { Path, Point, PointType } from "../src/api.js";
import type { Contour, Place } from "./drawing.js";
import type { Editor } from "./editor.js";
import type { Mode, Shape } from "./shapes.js";
import { addSign, stampsOf } from "./signs.js";

/** Fitting Béziers to a longer contour would slow a drag, so they wait for its end. */
const maxPointsFittedInDrag = 40;
/** The sizes below are in pixels, for a pane at least this large. They shrink in a smaller one. */
const roomyPane = 400;
const knotRadius = 4.5;
const nodeRadius = 2.5;
const ringRadius = 11;

const colourNames = ["paper", "ink", "body", "comb", "node", "accent", "fault", "gave"] as const;
export type Colours = Record<(typeof colourNames)[number], string>;

/** The style sheet owns the colours. */
export function readColours(): Colours {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(colourNames.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Colours;
}

export function paint(canvas: HTMLCanvasElement, editor: Editor, mode: Mode, colours: Colours): void {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("the browser has no canvas");
  const { view, state, switches } = editor;
  const width = Math.round(view.width * devicePixelRatio);
  const height = Math.round(view.height * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);

  const painter = new Painter(pen, view.projection(), colours, Math.min(Math.sqrt(Math.min(view.width, view.height) / roomyPane), 1));
  const shapes = editor.shapes(mode);
  const fitted = shapes.map((shape, i) => {
    const waits = editor.moving && i === state.selected?.contour && state.contours[i].points.length > maxPointsFittedInDrag;
    return switches.nodes && !waits ? shape.beziers() : undefined;
  });
  const paths = shapes.map((shape, i) => fitted[i] ?? shape.outline);
  painter.body(paths);
  if (switches.comb) painter.combs(shapes);
  painter.outlines(paths.filter((_, i) => !shapes[i].fault), colours.ink);
  painter.outlines(paths.filter((_, i) => shapes[i].fault), colours.fault);
  painter.beziers(fitted.filter((path) => path !== undefined));

  const knotAt = ({ contour, index }: Place): Contour["points"][number] => state.contours[contour].points[index];
  shapes.forEach(({ spline, fault }, contour) => {
    for (const { index } of spline?.relaxed ?? []) painter.ring(knotAt({ contour, index }), colours.gave);
    if (fault?.index !== undefined) painter.ring(knotAt({ contour, index: fault.index }), colours.fault);
  });
  painter.handles(state.contours);
  painter.knots(state.contours.flatMap((c) => c.points), knotRadius, colours.paper, colours.ink);
  if (editor.hovered) painter.knots([knotAt(editor.hovered)], knotRadius + 1.5, colours.paper, colours.accent);
  if (state.selected) painter.knots([knotAt(state.selected)], knotRadius + 2, colours.accent, colours.paper);
}

/** Draws in pixels, since a canvas keeps too few digits for a drawing far from its origin. */
class Painter {
  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly project: (p: Point) => Point,
    private readonly colours: Colours,
    private readonly markScale: number,
  ) {}

  body(paths: Path[]): void {
    this.pen.beginPath();
    for (const path of paths) if (path.closed) this.follow(path);
    this.fill(this.colours.body);
  }

  outlines(paths: Path[], colour: string): void {
    this.pen.beginPath();
    for (const path of paths) this.follow(path);
    this.stroke(colour, 1.75);
  }

  combs(shapes: Shape[]): void {
    this.pen.beginPath();
    for (const teeth of shapes.map((shape) => shape.comb())) {
      for (let i = 0; i < teeth.length; i += 4) this.line({ x: teeth[i], y: teeth[i + 1] }, { x: teeth[i + 2], y: teeth[i + 3] });
    }
    this.stroke(this.colours.comb, 1);
  }

  beziers(paths: Path[]): void {
    const controls: Point[] = [];
    const nodes: Point[] = [];
    this.pen.beginPath();
    for (const { start, segments } of paths) {
      nodes.push(start);
      for (const s of segments) {
        if (s.degree === 3) {
          this.line(nodes[nodes.length - 1], s.c1);
          this.line(s.c2, s.end);
          controls.push(s.c1, s.c2);
        }
        nodes.push(s.end);
      }
    }
    this.stroke(this.colours.node, 1);
    this.pen.beginPath();
    for (const p of controls) this.mark(p, "o", nodeRadius - 0.5);
    for (const p of nodes) this.mark(p, "v", nodeRadius + 1);
    this.fill(this.colours.node);
  }

  handles(contours: readonly Contour[]): void {
    this.pen.beginPath();
    for (const { points } of contours) {
      for (let i = 1; i < points.length; i++) if (points[i].type === "h") this.line(points[i - 1], points[i]);
    }
    this.stroke(this.colours.ink, 1);
  }

  knots(knots: Contour["points"], radius: number, inside: string, edge: string): void {
    const stamps = stampsOf(radius * this.markScale * devicePixelRatio, inside, edge);
    this.pen.save();
    this.pen.resetTransform();
    for (const knot of knots) {
      const { x, y } = this.project(knot);
      const stamp = stamps(knot.type);
      this.pen.drawImage(stamp, Math.round(x * devicePixelRatio - stamp.width / 2), Math.round(y * devicePixelRatio - stamp.height / 2));
    }
    this.pen.restore();
  }

  ring(at: Point, colour: string): void {
    this.pen.beginPath();
    this.mark(at, "o", ringRadius);
    this.pen.globalAlpha = 0.25;
    this.fill(colour);
    this.pen.globalAlpha = 1;
    this.stroke(colour, 2);
  }

  private mark(at: Point, type: PointType, size: number): void {
    addSign(this.pen, this.project(at), type, size * this.markScale);
  }

  private follow({ start, segments, closed }: Path): void {
    const { pen, project } = this;
    const first = project(start);
    pen.moveTo(first.x, first.y);
    for (const s of segments) {
      const end = project(s.end);
      if (s.degree === 3) {
        const c1 = project(s.c1);
        const c2 = project(s.c2);
        pen.bezierCurveTo(c1.x, c1.y, c2.x, c2.y, end.x, end.y);
      } else {
        pen.lineTo(end.x, end.y);
      }
    }
    if (closed) pen.closePath();
  }

  private line(from: Point, to: Point): void {
    const a = this.project(from);
    const b = this.project(to);
    this.pen.moveTo(a.x, a.y);
    this.pen.lineTo(b.x, b.y);
  }

  private fill(colour: string): void {
    this.pen.fillStyle = colour;
    this.pen.fill();
  }

  private stroke(colour: string, width: number): void {
    this.pen.strokeStyle = colour;
    this.pen.lineWidth = width * this.markScale;
    this.pen.lineJoin = "round";
    this.pen.stroke();
  }
}
