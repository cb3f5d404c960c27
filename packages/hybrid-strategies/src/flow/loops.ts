/** The change of a fraction from which the slopes' derivatives are taken. They are linear in it, or nearly. */
const DIFFERENCE = 1 / 4;
/** Stands for the loss of a loop that has none, which then fills up as far as it can. */
const LEAST_PIVOT = 4 * Number.EPSILON;

/** Solves a system whose last column is the right-hand side. Its diagonal dominates, so it needs no pivoting. */
function eliminate(rows: readonly Float64Array[]): number[] {
  const size = rows.length;
  const least = rows.map((row, k) => LEAST_PIVOT * Math.abs(row[k]));
  rows.forEach((pivot, k) => {
    if (Math.abs(pivot[k]) < least[k]) pivot[k] = -least[k];
    for (let i = k + 1; i < size; i++) {
      const factor = rows[i][k] / pivot[k];
      if (factor !== 0) for (let j = k; j <= size; j++) rows[i][j] -= factor * pivot[j];
    }
  });
  const solution = rows.map((row) => row[size]);
  for (let k = size - 1; k >= 0; k--) {
    for (let j = k + 1; j < size; j++) solution[k] -= rows[k][j] * solution[j];
    solution[k] /= rows[k][k];
  }
  return solution;
}

/** Surfaces whose slopes depend on each other's fractions, by their positions in a list. */
export interface Loop {
  readonly fractions: readonly number[];
  /** For each, those whose slopes read its fraction, itself among them. */
  readonly readers: readonly (readonly number[])[];
  /** The way in which sweeps are moving each fraction. */
  readonly wishes: readonly number[];
  set(member: number, fraction: number): void;
  slopeOf(member: number): number;
}

/**
 * One step of Newton's method towards the fractions that hold a whole loop, as far as they stay between `least` and
 * `most`. Sweeps would need as many rounds as a token goes round the loop before it leaves.
 */
export function leapAhead(loop: Loop, least: number, most: number): number[] | undefined {
  const { fractions, readers, wishes } = loop;
  const size = fractions.length;
  const rows = fractions.map(() => new Float64Array(size + 1));
  rows.forEach((row, i) => (row[size] = -loop.slopeOf(i)));
  fractions.forEach((fraction, j) => {
    const difference = fraction < 0.5 ? DIFFERENCE : -DIFFERENCE;
    loop.set(j, fraction + difference);
    for (const i of readers[j]) rows[i][j] = (loop.slopeOf(i) + rows[i][size]) / difference;
    loop.set(j, fraction);
  });
  const steps = eliminate(rows);
  // A loop that gains runs away from its balance.
  const gains = steps.reduce((sum, step, i) => sum + step * wishes[i], 0) < 0;
  let share = gains ? Infinity : 1;
  steps.forEach((step, i) => {
    const room = (gains ? step < 0 : step > 0) ? most - fractions[i] : fractions[i] - least;
    if (step !== 0) share = Math.min(share, room / Math.abs(step));
  });
  const ahead = steps.map((step, i) => Math.min(Math.max(fractions[i] + (gains ? -share : share) * step, least), most));
  return ahead.some(Number.isNaN) ? undefined : ahead;
}

/** The connected parts of a graph that is given by each node's neighbours, in either direction. */
export function connectedParts(neighbours: readonly (readonly number[])[]): number[][] {
  const parent = neighbours.map((_, node) => node);
  const rootOf = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  neighbours.forEach((others, node) => others.forEach((other) => (parent[rootOf(other)] = rootOf(node))));
  const parts = neighbours.map((): number[] => []);
  for (const node of neighbours.keys()) parts[rootOf(node)].push(node);
  return parts.filter((part) => part.length > 0);
}
