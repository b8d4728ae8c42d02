// Browsers fetch the solver, so an import of the package waits for it.

import { useSolver } from "./solver.js";

const response = await fetch(new URL("./gospiro.wasm", import.meta.url));
if (!response.ok) throw new Error(`gospiro: ${response.url} gave status ${response.status}`);
// Not compileStreaming, which fails if the server sends the wrong content type.
await useSolver(await WebAssembly.compile(await response.arrayBuffer())).start();
