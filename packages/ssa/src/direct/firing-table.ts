import type { Term } from "@hypetri/core";
import { type Effect, instantiate, type Program, type Shape, Sign, signsOf, ValueFlag } from "@hypetri/kernel";
import { F64, I32 } from "@hypetri/kernel/wasm";
import { type LoopSetup, WAKES_IF_STOPPED } from "../stochastic-loop.ts";

/** A transition written out, with indices of `Program.values` for slots. */
export interface Reaction {
  readonly transition: number;
  readonly rate: Term;
  readonly mayBeNegative: boolean;
  readonly effects: readonly Effect[];
  /** Whether a row of the table cannot say all that its firing does. */
  readonly special: boolean;
  readonly wakes: "always" | "if-stopped" | undefined;
}

/** A row's fields, in bytes. */
const [SPECIAL, FIRINGS, DEPENDANTS, STOPPER, CHANGES] = [0, 4, 8, 12, 16];

function isTabulated({ additive, change }: Effect): boolean {
  return additive && change.op === "number";
}

function mayBeNegative({ rate, flags }: Shape): boolean {
  return (
    (signsOf(rate, (slot) => (flags[slot] & ValueFlag.SIGNED ? Sign.ANY : Sign.NOT_NEGATIVE)) & Sign.NEGATIVE) !== 0
  );
}

export function reactionsOf(program: Program, transitions: Int32Array, setup: LoopSetup): Reaction[] {
  return Array.from(transitions, (transition) => {
    const { rate, effects } = instantiate(program, transition);
    const code = setup.wakes[transition];
    const wakes = code === WAKES_IF_STOPPED ? "if-stopped" : code === 0 ? undefined : "always";
    const special = wakes === "always" || !effects.every(isTabulated);
    return { transition, rate, mayBeNegative: mayBeNegative(program.shapeOf(transition)), effects, special, wakes };
  });
}

/** What each firing does, as one row of numbers, so that applying it takes no branch. One more row does nothing. */
export class FiringTable {
  /** The places that have a column. */
  readonly places: readonly number[];
  private readonly base: number;
  private readonly rowShift: number;

  /** `dependants` gives the bits of the cached rates that a firing makes stale. */
  constructor(program: Program, reactions: readonly Reaction[], dependants: (reaction: Reaction) => number) {
    const { memory, firings } = program;
    this.places = [
      ...new Set(reactions.flatMap(({ effects, special }) => (special ? [] : effects.map(({ slot }) => slot)))),
    ];
    this.rowShift = 32 - Math.clz32(CHANGES + 8 * this.places.length - 1);
    this.base = memory.allocate((reactions.length + 1) << this.rowShift);
    const table = new DataView(memory.wasm.buffer, this.base);
    reactions.forEach((reaction, index) => {
      const row = index << this.rowShift;
      table.setInt32(row + SPECIAL, Number(reaction.special), true);
      table.setUint32(row + FIRINGS, firings.byteOffset + 8 * reaction.transition, true);
      table.setInt32(row + DEPENDANTS, dependants(reaction), true);
      if (reaction.wakes === "if-stopped") table.setInt32(row + STOPPER, reaction.transition + 1, true);
      for (const { slot, change } of reaction.special ? [] : reaction.effects) {
        if (change.op === "number") table.setFloat64(row + CHANGES + 8 * this.places.indexOf(slot), change.value, true);
      }
    });
  }

  rowOf(index: I32): I32 {
    return index.shl(this.rowShift);
  }

  isSpecial(row: I32): I32 {
    return I32.load(row, this.base + SPECIAL);
  }

  /** The address of the transition's entry in `Program.firings`. */
  firings(row: I32): I32 {
    return I32.load(row, this.base + FIRINGS);
  }

  /** One more than the transition, if its firing may make the stop condition hold; otherwise 0. */
  stopper(row: I32): I32 {
    return I32.load(row, this.base + STOPPER);
  }

  dependants(row: I32): I32 {
    return I32.load(row, this.base + DEPENDANTS);
  }

  change(row: I32, column: number): F64 {
    return F64.load(row, this.base + CHANGES + 8 * column);
  }
}
