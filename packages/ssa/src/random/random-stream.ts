import type { ProgramMemory } from "@hypetri/kernel";
import { F64, type FunctionBody, I64, ModuleBuilder } from "@hypetri/kernel/wasm";
import { emitInitialState, emitNext, STATE_WORDS, toUniform } from "./xoshiro.ts";
import { emitExponential, emitZigguratTable, ZIGGURAT_BYTES } from "./ziggurat.ts";

/**
 * Draws inside one generated function. Each call writes a draw into the body and gives the variable that holds it.
 * @internal
 */
export interface InlineDraws {
  /** 64 random bits. */
  bits(): I64;
  uniform(): F64;
  exponential(): F64;
  /** Writes the state back. Needed before the function returns, and before it calls anything else that draws. */
  save(): void;
  /** Reads the state again, after something else has drawn. */
  load(): void;
}

/**
 * Calls of generated functions that draw. Like any value, a call happens wherever and as often as it is used.
 * @internal
 */
export interface CalledDraws {
  uniform(): F64;
  exponential(): F64;
}

interface Exports {
  prepare(): void;
  reset(seed: number, index: number): void;
  uniform(): number;
  exponential(): number;
}

/**
 * Random numbers whose state lies in a program's memory, so that JavaScript and any generated module draw from the
 * same sequence. The sequence is the same on every engine.
 */
export class RandomStream {
  /** Uniform on (0, 1), with neither end. */
  readonly uniform: () => number;
  /** Exponential with mean 1, and never 0. */
  readonly exponential: () => number;
  /** Starts the sequence of run `index` of `seed`; both are whole numbers up to 2^53. A new stream is at (0, 0). */
  readonly reset: (seed: number, index: number) => void;
  /** The state, for whoever has to go back to an earlier one. @internal */
  readonly words: Int32Array;
  private readonly state: number;
  private readonly ziggurat: number;

  constructor(memory: ProgramMemory) {
    this.words = memory.int32(2 * STATE_WORDS);
    this.state = this.words.byteOffset;
    this.ziggurat = memory.allocate(ZIGGURAT_BYTES);
    const module = new ModuleBuilder();
    module.procedure({ name: "prepare", parameters: [], exported: true }, (body) =>
      emitZigguratTable(module, body, this.ziggurat),
    );
    module.procedure({ name: "reset", parameters: [F64, F64], exported: true }, (body, seed, index) => {
      this.store(body, emitInitialState(body, seed.toI64(), index.toI64()));
    });
    this.define(module, "uniform", true);
    this.define(module, "exponential", true);
    const exports = module.instantiate<Exports>(memory.wasm);
    ({ uniform: this.uniform, exponential: this.exponential, reset: this.reset } = exports);
    exports.prepare();
    this.reset(0, 0);
  }

  /** For a hot loop: loads the state into variables of `body`, here, and draws from those. @internal */
  inline(body: FunctionBody): InlineDraws {
    const words = Array.from({ length: STATE_WORDS }, () => body.local(I64));
    const bits = (): I64 => emitNext(body, words);
    const load = (): void => words.forEach((word, i) => word.set(I64.load(this.state, 8 * i)));
    load();
    return {
      bits,
      load,
      save: () => this.store(body, words),
      uniform: () => body.let(toUniform(bits())),
      exponential: () => emitExponential(body, this.ziggurat, bits),
    };
  }

  /** For everywhere else in generated code: functions of `module` that leave the state in memory. @internal */
  called(module: ModuleBuilder): CalledDraws {
    return module.once(this, () => ({
      uniform: this.define(module, "uniform"),
      exponential: this.define(module, "exponential"),
    }));
  }

  private define(module: ModuleBuilder, name: keyof CalledDraws, exported = false): () => F64 {
    return module.function({ name, parameters: [], result: F64, exported }, (body) => {
      const draws = this.inline(body);
      const value = draws[name]();
      draws.save();
      return value;
    });
  }

  private store(body: FunctionBody, words: readonly I64[]): void {
    words.forEach((word, i) => body.store(this.state, word, 8 * i));
  }
}
