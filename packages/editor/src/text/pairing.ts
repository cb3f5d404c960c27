/** An element in the net, in the text as it was written, and in the text as it is now. */
export interface Versions<T> {
  readonly own: T;
  readonly shown: T;
  readonly edited: T;
}

export function inverse<A, B>(pairs: ReadonlyMap<A, B>): Map<B, A> {
  return new Map([...pairs].map(([a, b]) => [b, a]));
}

/**
 * Pairs the items of two lists that have the same key, in order. What is left over is paired again by the next key, and
 * so on. A key of `undefined` matches nothing.
 */
export function pairUp<A, B>(
  left: readonly A[],
  right: readonly B[],
  keys: readonly ((item: A | B, side: "left" | "right", index: number) => unknown)[],
): Map<A, B> {
  const pairs = new Map<A, B>();
  const taken = new Set<B>();
  for (const keyOf of keys) {
    const waiting = new Map<unknown, B[]>();
    right.forEach((item, index) => {
      const key = taken.has(item) ? undefined : keyOf(item, "right", index);
      if (key !== undefined) waiting.set(key, [...(waiting.get(key) ?? []), item]);
    });
    left.forEach((item, index) => {
      const partner = pairs.has(item) ? undefined : waiting.get(keyOf(item, "left", index))?.shift();
      if (partner === undefined) return;
      pairs.set(item, partner);
      taken.add(partner);
    });
  }
  return pairs;
}

/** By name; then by its letters and digits, since a writer replaces the characters that its format forbids. */
export function pairBySpelling<T extends { readonly name: string }>(
  own: readonly T[],
  written: readonly T[],
): Map<T, T> {
  const letters = ({ name }: T): string => name.replace(/[^A-Za-z0-9]/g, "");
  return pairUp(own, written, [({ name }) => name, letters, () => (own.length === written.length ? 0 : undefined)]);
}
