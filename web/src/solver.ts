import { GoModule } from "./module.js";

/** The Go module of web/wasm/solver. */
export let solver: GoModule<{ probe(): number; position(t: number): void }>;

/** The function of spiro/arc/velocity.go as web/wasm/kernelgen compiles it, and where it leaves x and y. */
export let kernel: {
  readonly velocity: (k0: number, k1: number, k2: number, k3: number, middleX: number, middleY: number, t: number) => void;
  readonly results: Float64Array;
};

/** Each entry point calls this before anything else. */
export function useSolver(code: WebAssembly.Module): GoModule {
  const [section] = WebAssembly.Module.customSections(code, "kernel");
  const { velocity, memory } = new WebAssembly.Instance(new WebAssembly.Module(section)).exports;
  kernel = { velocity: velocity as typeof kernel.velocity, results: new Float64Array((memory as WebAssembly.Memory).buffer) };
  solver = new GoModule(code);
  return solver;
}
