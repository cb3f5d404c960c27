/** A bracket at 0 could be halved a thousand times; this part of its first width is fine enough. */
const FINEST = 2 ** -72;

/**
 * The first time at which a distance that is at least 0 at `from` and negative at `to` has turned negative; or a time
 * at which it is exactly 0, if `acceptsZero`. It is found to rounding, or with `toLastBit` to two neighbouring numbers.
 * Regula falsi in the variant of Anderson and Björck, with a bisection whenever the bracket shrinks slowly.
 * @internal
 */
export function locate(
  distanceAt: (time: number) => number,
  from: number,
  atFrom: number,
  to: number,
  atTo: number,
  acceptsZero: boolean,
  toLastBit = false,
): number {
  const finest = toLastBit ? 0 : FINEST * (to - from);
  let lastMoved = 0;
  for (let round = 1, checkedWidth = to - from; ; round++) {
    const resolution = Math.max(Number.EPSILON * Math.max(to, -from), finest);
    if (to - from <= resolution && !toLastBit) return to;
    let time = from + (atFrom / (atFrom - atTo)) * (to - from);
    if (round % 4 === 0) {
      if (to - from > checkedWidth / 4) time = NaN;
      checkedWidth = to - from;
    }
    // Staying a little inside makes the other end move too, once the estimate has converged.
    time = Math.min(Math.max(time, from + resolution), to - resolution);
    if (!(time > from && time < to)) time = from + (to - from) / 2;
    if (time === from || time === to) return to;
    const distance = distanceAt(time);
    if (distance === 0 && acceptsZero) return time;
    if (distance < 0) {
      if (lastMoved > 0) atFrom *= damping(distance, atTo);
      to = time;
      atTo = distance;
      lastMoved = 1;
    } else {
      if (lastMoved < 0) atTo *= damping(distance, atFrom);
      from = time;
      atFrom = distance;
      lastMoved = -1;
    }
  }
}

function damping(distance: number, before: number): number {
  const factor = 1 - distance / before;
  return factor > 0 ? factor : 0.5;
}
