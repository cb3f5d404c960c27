import type { FlatNet } from "./flat-net.ts";

/** Adds up the net's shared sums. Firings and flows keep them right; call it after setting markings in any other way. */
export function refreshSums({ sums }: Pick<FlatNet, "sums">, marking: Float64Array): void {
  for (let sum = 0; sums && sum < sums.names.length; sum++) {
    let total = 0;
    for (let at = sums.start[sum]; at < sums.start[sum + 1]; at++) total += marking[sums.members[at]];
    marking[sums.first + sum] = total;
  }
}
