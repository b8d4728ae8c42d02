// Keeps the drawing and the switches over a reload.

import type { State } from "./drawing.js";

export interface Switches {
  compare: boolean;
  comb: boolean;
  nodes: boolean;
}

const key = "gospiro";
const version = 1;

interface Stored {
  version: number;
  state: State;
  switches: Switches;
}

/** Returns nothing if the browser has no storage, or what it holds is not a drawing. */
export function restore(): Omit<Stored, "version"> | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Stored;
    const { name, contours } = stored.state;
    const { compare, comb, nodes } = stored.switches;
    const sound = contours.every(
      ({ points }) => points.length > 0 && points.every((p) => Number.isFinite(p.x) && Number.isFinite(p.y) && /^[ocvah[\]]$/.test(p.type)),
    );
    if (stored.version !== version || typeof name !== "string" || !sound) return undefined;
    return { state: { name, contours }, switches: { compare, comb, nodes } };
  } catch {
    return undefined;
  }
}

/** Returns false if the browser refuses, as it does when its storage is full or turned off. */
export function keep({ name, contours }: State, switches: Switches): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ version, state: { name, contours }, switches } satisfies Stored));
    return true;
  } catch {
    return false;
  }
}
