import { type Term, TransitionCode } from "@hypetri/core";
import { type Effect, instantiate, type Program, Sign, signsOf, transitionsWhere, ValueFlag } from "@hypetri/kernel";
import { stochasticOf } from "../stochastic-transitions.ts";

export interface Firing {
  readonly transition: number;
  /** As it is, and as it counts. */
  readonly rate: Term;
  readonly propensity: Term;
  readonly varies: boolean;
  readonly effects: readonly Effect[];
}

/** A whole small net as terms over the program's values. */
export interface NetTerms {
  /** For each moving place. */
  readonly slopes: readonly Term[];
  readonly firings: readonly Firing[];
}

export function netTermsOf(program: Program, places: Int32Array): NetTerms {
  const { terms, layout } = program;
  const inflows = new Map(Array.from(places, (place) => [place, [] as Term[]]));
  for (const transition of transitionsWhere(program, ({ kind }) => kind === TransitionCode.continuous)) {
    const { rate, effects } = instantiate(program, transition);
    for (const { slot, change } of effects) {
      inflows
        .get(slot)
        ?.push(change.op === "number" && change.value === -1 ? terms.of("neg", rate) : terms.multiply(change, rate));
    }
  }
  const mayBeNegative = (index: number): boolean =>
    index > layout.noise || (layout.flagsOf(index) & (ValueFlag.SIGNED | ValueFlag.MOVING)) !== 0;
  const firings = Array.from(stochasticOf(program), (transition) => {
    const { rate, effects } = instantiate(program, transition);
    const signs = signsOf(rate, (index) => (mayBeNegative(index) ? Sign.ANY : Sign.NOT_NEGATIVE));
    const propensity = signs & Sign.NEGATIVE ? terms.of("max", rate, 0) : rate;
    return { transition, rate, propensity, effects, varies: program.shapeOf(transition).varies };
  });
  return { slopes: [...inflows.values()].map((parts) => terms.apply("add", parts)), firings };
}
