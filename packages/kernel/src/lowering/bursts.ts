// No compiled loop draws a weight. There, a transition with a random one fires without effect and wakes the caller,
// who draws on the marking as it still is, and then lets the firing take effect.
import type { Term } from "@hypetri/core";
import type { TermPool } from "../terms/pool.ts";
import { slotsOf } from "../terms/walk.ts";
import type { Latching } from "./latching.ts";
import { type Shape, ValueFlag } from "./shape.ts";

/** What stands at `ValueLayout.bursting`. @internal */
export const Bursting = { UNATTENDED: 0, WITHHELD: 1, APPLIED: 2 } as const;

export function isDrawn({ flags }: Latching, term: Term): boolean {
  return flags.some((flag) => flag & ValueFlag.DRAWN) && slotsOf([term]).some((slot) => flags[slot] & ValueFlag.DRAWN);
}

/** The rate is no number while nobody attends to the draws, so that a method which knows nothing of them stops. */
export function withheld<Behaviour extends Pick<Shape, "rate" | "effects">>(
  pool: TermPool,
  latching: Latching,
  bursting: number,
  behaviour: Behaviour,
): Behaviour {
  const state = latching.valueAt(bursting);
  const applies = pool.of("eq", state, Bursting.APPLIED);
  return {
    ...behaviour,
    rate: latching.literal ? behaviour.rate : pool.of("if", state, behaviour.rate, NaN),
    effects: behaviour.effects.map(({ slot, change, update }) => ({
      slot,
      change: pool.of("if", applies, change, 0),
      update: pool.of("if", applies, update, pool.slot(slot)),
      additive: false,
    })),
  };
}
