/** xoshiro256++ (Blackman and Vigna, "Scrambled linear pseudorandom number generators", 2021), as generated code. */
import { type F64, type FunctionBody, I64, type Local } from "@hypetri/kernel/wasm";

export const STATE_WORDS = 4;

/** The step of SplitMix64. @internal */
export const GOLDEN_RATIO = 0x9e3779b97f4a7c15n;

/** Advances the state and gives 64 random bits. */
export function emitNext(body: FunctionBody, [a, b, c, d]: readonly Local<I64>[]): I64 {
  const bits = body.let(a.add(d).rotl(23).add(a));
  const shifted = body.let(b.shl(17));
  c.set(c.xor(a));
  d.set(d.xor(b));
  b.set(b.xor(c));
  a.set(a.xor(d));
  c.set(c.xor(shifted));
  d.set(d.rotl(45));
  return bits;
}

/** The output function of SplitMix64: a bijection in which every bit affects every other. @internal */
export function emitScramble(body: FunctionBody, word: I64): I64 {
  const z = body.let(word);
  z.set(z.xor(z.shrU(30)).mul(0xbf58476d1ce4e5b9n));
  z.set(z.xor(z.shrU(27)).mul(0x94d049bb133111ebn));
  return body.let(z.xor(z.shrU(31)));
}

/**
 * The state that run `index` of `seed` starts from. Each word scrambles the sum of the two before it, which can be
 * undone, so no two runs share a state; and two words of 0 are never followed by a third.
 */
export function emitInitialState(body: FunctionBody, seed: I64, index: I64): I64[] {
  const next = (word: I64): I64 => emitScramble(body, word.add(GOLDEN_RATIO));
  const words = [index, next(seed)];
  for (let i = 0; i <= STATE_WORDS; i++) words.push(next(words[i].add(words[i + 1])));
  return words.slice(-STATE_WORDS);
}

/** The middle of one of 2^52 equal parts of (0, 1), from the upper 52 bits. */
export function toUniform(bits: I64): F64 {
  const betweenOneAndTwo = bits
    .shrU(12)
    .or(I64.of(0x3ffn << 52n))
    .asF64();
  return betweenOneAndTwo.sub(1 - 2 ** -53);
}
