// Sobol's sequence (Bratley and Fox 1988), with drawn initial direction numbers. A random linear scramble and a digital
// shift (Matoušek 1998) make each point uniform and keep the strata, so independent scrambles give honest errors.

const BITS = 31;

/** 32 random bits on each call, from a counter and a mixing function. */
function bitsFrom(...keys: readonly number[]): () => number {
  const mixed = (word: number): number => {
    const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let counter = keys.flatMap((key) => [key >>> 0, key / 2 ** 32]).reduce((sum, word) => mixed(sum ^ word) + 1, 0);
  return () => mixed((counter = (counter + 0x9e3779b9) | 0));
}

const degreeOf = (polynomial: number): number => 31 - Math.clz32(polynomial);

/** Whether the powers of x run through all of the field. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << degreeOf(polynomial);
  let [power, order] = [1, 0];
  do {
    power <<= 1;
    if (power & top) power ^= polynomial;
    order++;
  } while (power !== 1);
  return order === top - 1;
}

function directionNumbers(dimensions: number): number[][] {
  const draw = bitsFrom(1);
  const all = [Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit))];
  for (let polynomial = 3; all.length < dimensions; polynomial += 2) {
    if (!isPrimitive(polynomial)) continue;
    const [degree, numbers] = [degreeOf(polynomial), [] as number[]];
    for (let bit = 0; bit < degree; bit++) numbers[bit] = ((draw() >>> (31 - bit)) | 1) << (BITS - 1 - bit);
    for (let bit = degree; bit < BITS; bit++) {
      numbers[bit] = numbers[bit - degree] >>> degree;
      for (let lag = 1; lag <= degree; lag++)
        if ((polynomial >> (degree - lag)) & 1) numbers[bit] ^= numbers[bit - lag];
    }
    all.push(numbers);
  }
  return all;
}

/** The sum, digit by digit, of the numbers that the bits of `choice` pick. */
function picked(numbers: readonly number[], choice: number): number {
  let sum = 0;
  for (let bit = 0, rest = choice; rest > 0; bit++, rest >>>= 1) if (rest & 1) sum ^= numbers[bit];
  return sum;
}

/** Gives the scrambles of a seed, each of which gives its points in the unit cube by their number. */
export function sobolPoints(dimensions: number, seed: number): (scramble: number) => (index: number) => number[] {
  const plain = directionNumbers(dimensions);
  return (scramble) => {
    const draw = bitsFrom(seed, scramble);
    const axes = plain.map((numbers) => {
      // Each digit changes only those below it.
      const matrix = numbers.map((_, bit) => (1 << bit) | (draw() & ((1 << bit) - 1)));
      return { numbers: numbers.map((number) => picked(matrix, number)), shift: draw() >>> 1 };
    });
    return (index) => axes.map(({ numbers, shift }) => ((picked(numbers, index) ^ shift) + 0.5) / 2 ** BITS);
  };
}
