/** Writes an angle as a whole number of quarter turns and a rest of at most π/4. */
import { bitsOfTwoOverPi } from "@hypetri/core/languages";
import type { FunctionBody } from "../function-body.ts";
import type { ModuleBuilder, WasmFunction } from "../module-builder.ts";
import { F64, I32, I64 } from "../numbers.ts";
import { exactProduct, exactSum, EXPONENT_BIAS, MANTISSA_BITS } from "./toolkit.ts";

/** π/2 as the sum of three doubles. */
export const HALF_PI = [1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33] as const;
/** Up to here those three are enough. */
const MODERATE_ANGLE = 1e12;
/** The 64-bit words of 2/π that the largest double needs, the first being its whole part. */
const WORDS = 19;

export interface Quadrant {
  /** Only the last two bits count. */
  readonly turns: I32;
  readonly rest: F64;
}

/** For a finite angle that is not negative. */
export function quadrantOf(body: FunctionBody, module: ModuleBuilder, angle: F64): Quadrant {
  const turns = body.local(I32, 0);
  const rest = body.let(angle);
  const keep = (quadrant: Quadrant): void => {
    turns.set(quadrant.turns);
    rest.set(quadrant.rest);
  };
  body.if(angle.gt(Math.PI / 4), () =>
    body.if(
      angle.lt(MODERATE_ANGLE),
      () => keep(subtractTurns(body, angle)),
      () => keep(multiplyModuloTurn(body, module, angle)),
    ),
  );
  return { turns, rest };
}

function subtractTurns(body: FunctionBody, angle: F64): Quadrant {
  const k = body.let(angle.mul(2 / Math.PI).nearest());
  const first = exactProduct(body, k, F64.of(HALF_PI[0]));
  const second = exactProduct(body, k, F64.of(HALF_PI[1]));
  const small = exactSum(body, first.low, second.high);
  const tiny = small.low.add(second.low).add(k.mul(HALF_PI[2]));
  return { turns: k.toI64().toI32(), rest: angle.sub(first.high).sub(small.high).sub(tiny) };
}

/**
 * Payne and Hanek (1983): the leading bits of 2/π only add whole turns to a huge angle, so its mantissa is multiplied
 * by the 128 bits after them. The product is in fixed point, with two bits for the quadrant and 62 for the rest.
 */
function multiplyModuloTurn(body: FunctionBody, module: ModuleBuilder, angle: F64): Quadrant {
  const word = module.once(wordOfTwoOverPi, () => wordOfTwoOverPi(module));
  const implicitBit = 1n << BigInt(MANTISSA_BITS);
  const mantissa = body.let(
    angle
      .bits()
      .and(implicitBit - 1n)
      .or(implicitBit),
  );
  const exponent = angle
    .bits()
    .shrU(MANTISSA_BITS)
    .toI32()
    .sub(EXPONENT_BIAS + MANTISSA_BITS);
  const skipped = body.let(exponent.add(62));
  const shift = body.let(skipped.and(63).toI64());
  const window = (n: number): I64 => {
    const index = skipped.shrU(6).add(n);
    const following = word(index.add(1)).shrU(1).shrU(I64.of(63).sub(shift));
    return body.let(word(index).shl(shift).or(following));
  };
  const product = body.let(mantissa.mul(window(0)).add(upperProduct(mantissa, window(1))));
  return {
    turns: product
      .add(1n << 61n)
      .shrU(62)
      .toI32(),
    rest: product
      .shl(2)
      .toF64()
      .mul(HALF_PI[0] / Number(1n << 64n)),
  };
}

/** The upper 64 bits of a b, but for the carries into the last. */
function upperProduct(a: I64, b: I64): I64 {
  const upper = (x: I64): I64 => x.shrU(32);
  const lower = (x: I64): I64 => x.and(0xffffffff);
  return upper(a)
    .mul(upper(b))
    .add(upper(upper(a).mul(lower(b))))
    .add(upper(lower(a).mul(upper(b))));
}

function wordOfTwoOverPi(module: ModuleBuilder): WasmFunction<[I32], I64> {
  const twoOverPi = bitsOfTwoOverPi();
  return module.function({ name: "wordOfTwoOverPi", parameters: [I32], result: I64 }, (body, index) => {
    body.switch(index, WORDS, (i) => body.return(I64.of(twoOverPi >> BigInt(64 * (WORDS - i)))));
    return I64.of(0);
  });
}
