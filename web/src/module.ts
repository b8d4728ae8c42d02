// Runs one of the Go modules. web/internal/port is the other side.

import { SpiroError } from "./types.js";

interface Port {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  reserve(size: number): number;
  call(size: number): number;
  replySize(): number;
}

// WASI's error numbers.
const badDescriptor = 8;
const notImplemented = 52;

/** The little of WASI that Go's runtime needs. A module has no files, and its output goes to `print`. */
function systemFor(code: WebAssembly.Module, memory: () => ArrayBuffer, print: (text: string) => void): WebAssembly.Imports {
  const view = (): DataView => new DataView(memory());
  const none = (count: number, size: number): number => {
    view().setUint32(count, 0, true);
    view().setUint32(size, 0, true);
    return 0;
  };
  const calls: WebAssembly.ModuleImports = {
    args_sizes_get: none,
    environ_sizes_get: none,
    sched_yield: () => 0,
    fd_prestat_get: () => badDescriptor,
    clock_time_get(_clock: number, _precision: bigint, time: number): number {
      view().setBigUint64(time, BigInt(Math.round((performance.timeOrigin + performance.now()) * 1e6)), true);
      return 0;
    },
    // The runtime only seeds its hash tables with this.
    random_get(start: number, size: number): number {
      const bytes = new Uint8Array(memory(), start >>> 0, size);
      bytes.set(bytes.map(() => Math.random() * 256));
      return 0;
    },
    poll_oneoff(_subscriptions: number, _events: number, _count: number, eventCount: number): number {
      view().setUint32(eventCount >>> 0, 0, true);
      return 0;
    },
    fd_write(_file: number, parts: number, count: number, written: number): number {
      const spans = new Uint32Array(memory(), parts >>> 0, 2 * count);
      let total = 0;
      for (let i = 0; i < spans.length; i += 2) {
        const bytes = new Uint8Array(memory(), spans[i], spans[i + 1]);
        print(new TextDecoder().decode(bytes));
        total += bytes.length;
      }
      view().setUint32(written >>> 0, total, true);
      return 0;
    },
    proc_exit(status: number): never {
      throw new Error(`exit status ${status}`);
    },
  };
  for (const { name } of WebAssembly.Module.imports(code)) calls[name] ??= () => notImplemented;
  return { wasi_snapshot_preview1: calls };
}

/** A module, with any `Exports` of its own beside the port's. */
export class GoModule<Exports = unknown> {
  private running: (Port & Exports) | undefined;
  /**
   * Is set for as long as Go runs. Go cannot carry on after an exception has passed
   * through it, as when memory or the caller's stack runs out. No handler can be
   * trusted to say so, since it may have no stack either, but this then stays set.
   */
  entered = false;
  /** That of the last reply, in bytes. */
  replySize = 0;
  private printed = "";
  private view = new Float64Array();
  private readonly system: WebAssembly.Imports;

  constructor(private readonly code: WebAssembly.Module) {
    this.system = systemFor(
      code,
      () => (this.running ?? this.exports).memory.buffer,
      (text) => (this.printed += text),
    );
  }

  /** Starts the module if it is not running. Browsers refuse that for one over 8 MB: see `start`. */
  get exports(): Port & Exports {
    if (this.entered) this.drop();
    return this.running ?? this.adopt(new WebAssembly.Instance(this.code, this.system));
  }

  /** Starts a module of any size, if it is not running. */
  async start(): Promise<void> {
    if (this.entered) this.drop();
    if (!this.running) this.adopt(await WebAssembly.instantiate(this.code, this.system));
  }

  private adopt(instance: WebAssembly.Instance): Port & Exports {
    this.entered = true;
    this.running = instance.exports as unknown as Port & Exports;
    try {
      this.running._initialize();
    } catch (cause) {
      throw this.stopped(cause);
    }
    this.entered = false;
    return this.running;
  }

  /** The whole memory. A call may grow it, which empties every earlier view. */
  get numbers(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.exports.memory.buffer);
    return this.view;
  }

  /** Sends `size` bytes, which `write` puts at an address, and returns the address of the reply. */
  call(size: number, write: (address: number) => void): number {
    write(this.enter((go) => go.reserve(size) >>> 0));
    return this.enter((go) => {
      const address = go.call(size) >>> 0;
      this.replySize = go.replySize();
      return address;
    });
  }

  /** Runs code that calls Go. */
  enter<Result>(work: (go: Port & Exports) => Result): Result {
    const { exports } = this;
    this.entered = true;
    try {
      const result = work(exports);
      this.entered = false;
      return result;
    } catch (cause) {
      throw this.stopped(cause);
    }
  }

  /** Returns the error to throw for an exception that has passed through Go. */
  stopped(cause: unknown): SpiroError {
    const reason = this.printed.split("\n")[0] || String(cause);
    return new SpiroError(`the WebAssembly module stopped: ${reason}`, "internal");
  }

  /** Drops the instance, so that the next call gets a new one. */
  private drop(): void {
    this.running?.memory.grow(0); // which empties every view of it
    this.running = undefined;
    this.printed = "";
    this.entered = false;
  }
}
