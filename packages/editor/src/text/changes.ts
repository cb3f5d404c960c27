/** One stretch of a text that was replaced by `length` other characters. Offsets are those of the earlier text. */
export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Tells where a character has gone through changes, which are in order and apart; `undefined` if it was replaced. */
export function tracking(changes: readonly TextChange[]): (offset: number) => number | undefined {
  const shifts = [0];
  for (const { from, to, length } of changes) shifts.push(shifts[shifts.length - 1] + length - (to - from));
  return (offset) => {
    let [low, high] = [0, changes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (changes[middle].to <= offset) low = middle + 1;
      else high = middle;
    }
    return low < changes.length && changes[low].from <= offset ? undefined : offset + shifts[low];
  };
}
