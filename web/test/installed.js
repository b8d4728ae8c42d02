// The package as a user gets it: installed from the tarball, outside the checkout.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { build } from "./built.js";

/** A project that depends on the package, and is removed when the process ends. */
export const project = mkdtempSync(join(tmpdir(), "gospiro-"));
process.on("exit", () => rmSync(project, { recursive: true }));

const { version } = /** @type {{ version: string }} */ (JSON.parse(readFileSync(join(build, "npm/package.json"), "utf8")));
writeFileSync(join(project, "package.json"), "{}\n");
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", join(build, `gospiro-${version}.tgz`)], { cwd: project });

export const requireThere = createRequire(join(project, "package.json"));
export const gospiro = /** @type {typeof import("gospiro")} */ (requireThere("gospiro"));
export const standin = /** @type {typeof import("gospiro/spiro-js")} */ (requireThere("gospiro/spiro-js"));
