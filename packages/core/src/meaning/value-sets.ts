import type { Alternative, Net, TransitionKind } from "../net/net.ts";

/** The value set that every group has. */
export const MAIN_SET = "Main";

/** The group of value sets that each kind of transition takes its timing from. */
export const TIMING_GROUPS: Readonly<Record<TransitionKind, string>> = {
  stochastic: "rates",
  continuous: "rates",
  immediate: "weights",
  deterministic: "delays",
  scheduled: "schedules",
};

/** What a value set can hold: a text, or a transition's cases. */
export interface SetValue {
  readonly length: number;
}

/** The set that a group uses: the one in `overrides`, or else the net's own choice. */
export function chosenSet(net: Pick<Net, "valueSets">, group: string, overrides?: ReadonlyMap<string, string>): string {
  return overrides?.get(group) ?? net.valueSets.find((sets) => sets.group === group)?.chosen ?? MAIN_SET;
}

/** Which of an element's alternatives counts in a set, or -1 where its main value does. An empty one never counts. */
export function alternativeIn(set: string, alternatives: readonly Alternative<SetValue>[] | undefined): number {
  if (set === MAIN_SET || !alternatives) return -1;
  return alternatives.findIndex((alternative) => alternative.set === set && alternative.value.length > 0);
}

/** An element's value in a set. */
export function valueInSet<Value extends SetValue>(
  set: string,
  main: Value,
  alternatives: readonly Alternative<Value>[] | undefined,
): Value {
  return alternatives?.[alternativeIn(set, alternatives)]?.value ?? main;
}

/** An element's value in the set that the net chooses for its group. */
export function chosenValue<Value extends SetValue>(
  net: Pick<Net, "valueSets">,
  group: string,
  main: Value,
  alternatives: readonly Alternative<Value>[] | undefined,
): Value {
  return alternatives ? valueInSet(chosenSet(net, group), main, alternatives) : main;
}
