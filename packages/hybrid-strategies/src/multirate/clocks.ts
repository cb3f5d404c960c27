// Each clock has a sequence of its own: its nth number is a hash (SplitMix64's) of the run's key, the clock and n. So
// the order in which clocks are visited changes nothing, and a step that is taken again meets the same numbers.
import type { ProgramMemory } from "@hypetri/kernel";
import { type F64, type FunctionBody, I32, I64, mathFunction, type ModuleBuilder } from "@hypetri/kernel/wasm";
import { emitScramble, GOLDEN_RATIO, type RandomStream } from "@hypetri/ssa";
import { chunksOf, type Sweep, type Sweeps } from "./sweeps/sweeps.ts";

/** What `Clocks` adds to the exports of the sweeps' module. */
export interface ClockExports {
  wind(clock: number): void;
}

/** Unit exponentials, each of which a propensity uses up as time passes (Anderson, J. Chem. Phys. 127, 2007). */
export class Clocks {
  readonly left: Float64Array;
  /** How many numbers each has drawn. */
  readonly draws: Int32Array;
  private readonly key: Int32Array;
  private readonly module: ModuleBuilder;
  private readonly windAll: Sweep;

  constructor(memory: ProgramMemory, sweeps: Sweeps, count: number) {
    this.left = memory.float64(count);
    this.draws = memory.int32(count);
    this.key = memory.int32(2);
    this.module = sweeps.module;
    const wind = this.module.procedure({ name: "wind", parameters: [I32], exported: true }, (body, clock) =>
      body.store(clock.shl(3), this.emitExponential(body, clock), this.left.byteOffset),
    );
    this.windAll = sweeps.add([
      {
        name: "wind all",
        ranges: chunksOf(0, count),
        write: (body, from, to) => body.for(from, to, (clock) => wind(body, clock)),
      },
    ]);
  }

  start(random: RandomStream): void {
    for (const half of [0, 1]) this.key[half] = random.uniform() * 2 ** 32;
    this.draws.fill(0);
    this.windAll();
  }

  /** The clock's next number, between 0 and 1 with neither end. */
  emitUniform(body: FunctionBody, clock: I32): F64 {
    const count = body.let(I32.load(clock.shl(2), this.draws.byteOffset).add(1));
    body.store(clock.shl(2), count, this.draws.byteOffset);
    const own = emitScramble(body, I64.load(this.key.byteOffset).add(clock.toI64U().mul(GOLDEN_RATIO)));
    const bits = emitScramble(body, own.add(count.toI64U().mul(GOLDEN_RATIO)));
    return body.let(bits.shrU(12).toF64().add(0.5).mul(2 ** -52)); // prettier-ignore
  }

  emitExponential(body: FunctionBody, clock: I32): F64 {
    return body.let(mathFunction(this.module, "log")(this.emitUniform(body, clock)).neg());
  }
}
