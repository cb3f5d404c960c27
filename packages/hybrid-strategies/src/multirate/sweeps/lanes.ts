import { F64, type FunctionBody, type I32, V128 } from "@hypetri/kernel/wasm";

/** An array of doubles, or its address. */
export type Operand = Float64Array | I32;

/** Two neighbouring entries of any array. Beyond the end of a range they read 0, and are not written. */
export interface Lanes {
  get(array: Operand): V128;
  set(array: Operand, value: V128): void;
}

/** Emits a loop over the entries from `from` to `to`, two at a time. */
export function forEachPair(body: FunctionBody, from: I32, to: I32, write: (lanes: Lanes) => void): void {
  const locate = (at: I32, array: Operand): [I32, number] =>
    array instanceof Float64Array ? [at, array.byteOffset] : [at.add(array), 0];
  const isOdd = to.sub(from).and(1);
  const end = body.let(to.sub(isOdd).shl(3));
  const pair = (at: I32): void =>
    write({
      get: (array) => V128.load(...locate(at, array)),
      set: (array, value) => body.store(locate(at, array)[0], value, locate(at, array)[1]),
    });
  body.for(from.shl(3), end, pair, 16);
  body.if(isOdd, () =>
    write({
      get: (array) => V128.pair(F64.load(...locate(end, array)), 0),
      set: (array, value) => body.store(locate(end, array)[0], value.lane(0), locate(end, array)[1]),
    }),
  );
}
