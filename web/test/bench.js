// Times gospiro/spiro-js beside the npm package spiro, in one run, by CPU time.

import theirs from "spiro";

import { drawnByBoth, generated, real } from "./corpus.js";
import { standin } from "./installed.js";

const corpus = real();
const contours = (corpus.length > 0 ? corpus : generated(1000)).filter(drawnByBoth);

// Each library gets its own copy of the loops, so that V8 sees one kind of arc in each.
/** @type {(copy: string) => Promise<typeof import("./bench-jobs.js")>} */
const load = (copy) => import(`./bench-jobs.js?${copy}`);
const sides = [(await load("theirs")).jobs(theirs, contours), (await load("ours")).jobs(standin, contours)];

/** The microseconds of CPU that one call takes, over at least 20 ms. @param {() => number} job */
function time(job) {
  const start = process.cpuUsage();
  for (let calls = job(); ; calls += job()) {
    const { user, system } = process.cpuUsage(start);
    if (user + system > 20_000) return (user + system) / calls;
  }
}

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
/** @param {string[]} cells */
const row = (...cells) => console.log(cells.map((text) => text.padStart(14)).join(""));

console.log(`${contours.length} contours, Node ${process.version}. Microseconds a call: medians of alternating rounds.`);
row("", "spiro", "gospiro", "ratio");
for (const name of Object.keys(sides[0])) {
  const rounds = Array.from({ length: name.startsWith("spiroTo") ? 9 : 51 }, () => sides.map((side) => time(side[name])));
  const times = sides.map((_, i) => median(rounds.map((round) => round[i])).toPrecision(3));
  row(name, ...times, median(rounds.map(([before, after]) => before / after)).toFixed(2));
}
