// node serve.js FOLDER PORT serves a folder on loopback. Port 0 takes any that is free.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string | undefined>} */
const types = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

/** @param {string} folder @param {number} port @returns {Promise<{ url: string, close: () => void }>} */
export function serve(folder, port) {
  const server = createServer((request, response) => {
    // Parsing resolves every "..", and nothing is decoded afterwards, so the path stays in the folder.
    const path = new URL(`http://localhost${request.url?.replace(/^\/?/, "/")}`).pathname.replace(/\/$/, "/index.html");
    readFile(join(folder, path)).then(
      (content) => response.writeHead(200, { "Content-Type": types[extname(path)] ?? "application/octet-stream" }).end(content),
      () => response.writeHead(404).end("Not found\n"),
    );
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}/`, close: () => server.close() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  serve(process.argv[2], Number(process.argv[3])).then(
    ({ url }) => console.log(`The page is at ${url} until you press Ctrl+C.`),
    (error) => {
      console.error(`${String(error)}\nTry another port, as in: make serve PORT=8081`);
      process.exitCode = 1;
    },
  );
}
