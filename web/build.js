// node build.js VERSION FOLDER writes the page to FOLDER/web, and the package to
// FOLDER/gospiro-VERSION.tgz.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [version, folder] = process.argv.slice(2);
if (!folder) throw new Error("usage: node build.js VERSION FOLDER");
const out = resolve(folder);
process.chdir(fileURLToPath(new URL(".", import.meta.url)));

/** @param {string} command @param {string[]} args @param {Record<string, string>} [env] */
function run(command, args, env) {
  execFileSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });
}

/** @param {string} name */
function emptyFolder(name) {
  const path = join(out, name);
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}

/** Builds a module of web/wasm, and returns its bytes. @param {string} name */
function compile(name) {
  const file = join(out, "wasm", `${name}.wasm`);
  const flags = ["-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-ldflags=-s -w"];
  run("go", ["build", ...flags, "-o", file, `./wasm/${name}`], { GOOS: "wasip1", GOARCH: "wasm" });
  return readFileSync(file);
}

const modules = {
  solver: Buffer.concat([compile("solver"), execFileSync("go", ["run", "./wasm/kernelgen"])]),
  reader: compile("reader"),
  writer: compile("writer"),
};

function buildPackage() {
  const root = emptyFolder("npm");
  const tsc = "node_modules/typescript/bin/tsc";
  run(process.execPath, [tsc, "-p", "src/tsconfig.browser.json", "--outDir", root]);
  run(process.execPath, [tsc, "-p", "src/tsconfig.node.json", "--outDir", join(root, "cjs")]);
  writeFileSync(join(root, "cjs/package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(join(root, "gospiro.wasm"), modules.solver);
  writeFileSync(join(root, "package.json"), readFileSync("npm/package.json.in", "utf8").replace("@VERSION@", version));
  cpSync("npm/README.md", join(root, "README.md"));
  cpSync("../LICENSE", join(root, "LICENSE"));
  run("npm", ["pack", root, "--pack-destination", out, "--loglevel=warn"]);
}

// A page opened from a disk may load only classic scripts, and fetch nothing. So each
// module is wrapped in a script, gzipped since such a page has no server to do it.
function buildPage() {
  const root = emptyFolder("web");
  for (const [name, bytes] of Object.entries(modules)) {
    const packed = gzipSync(bytes, { level: 9 }).toString("base64");
    writeFileSync(join(root, `${name}.js`), `document.currentScript.packed = "${packed}";\n`);
  }
  const entryPoints = ["page/page.ts", "page/page.css"];
  buildSync({ absWorkingDir: process.cwd(), entryPoints, outdir: root, bundle: true, minify: true, target: "es2022" });
  cpSync("page/index.html", join(root, "index.html"));
}

buildPackage();
buildPage();
