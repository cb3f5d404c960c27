import { fault, ModelError } from "@hypetri/core";

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_535;
const CACHE_LINE = 64;
/** The address of the first block. */
export const FIRST_ADDRESS = CACHE_LINE;
const MODEST_MEGABYTES = 256;

/**
 * The linear memory that a program's modules share. It never grows, so its views stay valid; pages that nothing
 * touches cost no physical memory. A view's `byteOffset` is its address in generated code.
 */
export class ProgramMemory {
  readonly wasm: WebAssembly.Memory;
  private used = FIRST_ADDRESS;

  constructor(bytes: number, shared = false) {
    const pages = Math.min(MOST_PAGES, Math.ceil(bytes / PAGE_BYTES));
    if (typeof WebAssembly === "undefined") throw noWebAssembly();
    try {
      this.wasm = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    } catch {
      throw refused(pages);
    }
  }

  /** How many bytes are still free. @internal */
  get room(): number {
    return this.wasm.buffer.byteLength - this.used;
  }

  /** The address of a zeroed block that starts on a cache line. */
  allocate(bytes: number): number {
    const address = this.used;
    this.used += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    if (this.used > this.wasm.buffer.byteLength) throw tooLarge();
    return address;
  }

  float64(count: number): Float64Array {
    return new Float64Array(this.wasm.buffer, this.allocate(8 * count), count);
  }

  int32(count: number): Int32Array {
    return new Int32Array(this.wasm.buffer, this.allocate(4 * count), count);
  }

  uint8(count: number): Uint8Array {
    return new Uint8Array(this.wasm.buffer, this.allocate(count), count);
  }

  /** A copy of `source` inside this memory. */
  copyOf(source: ArrayLike<number>): Int32Array {
    const copy = this.int32(source.length);
    copy.set(source);
    return copy;
  }
}

function tooLarge(): ModelError {
  return new ModelError(
    fault("the net is too large for the simulator's memory, whose limit is 4 GB", { hint: "Use smaller colour sets." }),
  );
}

function noWebAssembly(): ModelError {
  const hint = "Node turns it off with --jitless, also in NODE_OPTIONS, and some browsers do in their strictest mode.";
  return new ModelError(
    fault("simulating needs WebAssembly, which is turned off here", { code: "run/no-webassembly", hint }),
  );
}

/** An engine reserves some 10 GB of addresses for a memory of any size, so a small one fails for another reason. */
function refused(pages: number): ModelError {
  const megabytes = Math.ceil((pages * PAGE_BYTES) / 2 ** 20);
  const limit = "Under a limit on address space (ulimit -v), start Node with --disable-wasm-trap-handler.";
  const hint =
    megabytes > MODEST_MEGABYTES ? `Use smaller colour sets, or a machine with more memory. ${limit}` : limit;
  return new ModelError(
    fault(`the system gives WebAssembly no room for the ${megabytes} MB that this net needs`, {
      code: "run/no-memory",
      hint,
    }),
  );
}

/** One page, for generated code that belongs to no program. @internal */
export function smallMemory(): ProgramMemory {
  return new ProgramMemory(PAGE_BYTES);
}
