/**
 * Loads one of the Go modules. build.js wraps each in a script, which leaves the
 * module on its own element, gzipped and in base 64.
 */
export async function loadModule(name: "solver" | "reader" | "writer"): Promise<WebAssembly.Module> {
  const script: HTMLScriptElement & { packed?: string } = document.createElement("script");
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${name}.js did not load`));
    script.src = `${name}.js`;
    document.head.append(script);
  }).finally(() => script.remove());
  const text = atob(script.packed ?? "");
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
