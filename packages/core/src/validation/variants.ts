import { alternativeIn, MAIN_SET, type SetValue } from "../meaning/value-sets.ts";
import type { Alternative } from "../net/net.ts";

/** An element's value in one set, and the field that holds it. */
export interface Variant<T> {
  readonly set: string;
  readonly value: T;
  readonly field: string;
}

/** All of an element's values, that of the chosen set first. `list` is the field of the alternatives. */
export function variantsOf<T extends SetValue>(
  chosen: string,
  main: Omit<Variant<T>, "set">,
  alternatives: readonly Alternative<T>[],
  list: string,
): Variant<T>[] {
  const all = [
    { ...main, set: MAIN_SET },
    ...alternatives.map(({ set, value }, i) => ({ set, value, field: `${list}.${i}.value` })),
  ];
  const first = all[1 + alternativeIn(chosen, alternatives)];
  return [first, ...all.filter((variant, i) => variant !== first && (i === 0 || variant.value.length > 0))];
}
