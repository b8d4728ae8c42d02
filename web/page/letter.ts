import type { PointType } from "../src/api.js";
import type { Contour, State } from "./drawing.js";

function closed(text: string): Contour {
  const points = [...text.matchAll(/(\S) (\d+) (-?\d+)/g)].map(([, type, x, y]) => ({ x: Number(x), y: Number(y), type: type as PointType }));
  return { points, closed: true };
}

/** What a first visit shows. */
export const letter: State = {
  name: "a",
  contours: [
    closed(`v 334 84  o 262 16  o 156 -12  o 34 100  o 150 232  v 330 296  ] 330 356  o 318 438  o 236 490
      o 166 456  o 166 426  o 116 346  o 62 404  o 130 494  o 256 520  o 392 470  [ 426 350  ] 426 120
      o 434 68  o 468 48  v 516 78  v 532 56  o 480 6  o 414 -10  o 354 24`),
    closed("[ 330 190  v 330 266  o 218 222  o 138 118  o 212 42  o 300 92"),
  ],
};

/** A small drag of the letter, from a calm curve to one that libspiro draws wildly. */
export const tellingDrag = { place: { contour: 0, index: 10 }, to: { x: 190, y: 442 } };
