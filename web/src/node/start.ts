// Under Node the package is CommonJS and loads at once, so require and import both work.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { useSolver } from "../solver.js";

useSolver(new WebAssembly.Module(readFileSync(join(__dirname, "../../gospiro.wasm"))));
