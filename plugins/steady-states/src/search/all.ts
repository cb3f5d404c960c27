// Further steady states, by Newton's method from many markings.
import { isModelError, type ModelValues, type PreparedModel, warning } from "@hypetri/core";
import type { Balance } from "../balance.ts";
import { uniformNumbers } from "../linear/vectors.ts";
import { searchOf, type SearchOptions, State, type SteadyState } from "../steady-state.ts";
import { hasThresholds } from "./held.ts";
import { hasFirings } from "./runs.ts";
import type { Found, Search } from "./search.ts";

/** How widely steady states are searched for. */
export interface AllOptions extends SearchOptions {
  /** How many markings to start from; by default 400, and fewer for a large net. */
  readonly starts?: number;
}

const SAME = 1e-5;
/** Starts lie within these factors of a known marking, in turn. */
const SPREADS = [3, 10, 100, 1e4];
/** Where no marking tells the net's units, all places are moved together by up to this factor. */
const ANY_UNIT = 1e24;
/** With more states than this that are not isolated, they are taken for a continuum. */
const MOST_DEGENERATE = 3;
/** One start in so many is followed by a run, in a net that may have held states. */
const RUN_EVERY = 10;

export function usualStarts({ size }: Balance): number {
  return Math.round(Math.min(400, Math.max(8, 10_000 / size)));
}

/** The point nearest to `wanted` on the way from the origin that keeps the conserved sums and has nothing negative. */
function feasible({ origin, sums, signed }: Balance, wanted: Float64Array): Float64Array {
  const step = wanted.map((value, i) => (sums.has(i) ? 0 : value - origin[i]));
  for (const [dependent, sum] of sums)
    step[dependent] = -sum.reduce((total, [j, weight]) => total + weight * step[j], 0);
  const part = step.reduce(
    (least, change, i) => (change < 0 && !signed[i] ? Math.min(least, origin[i] / -change) : least),
    1,
  );
  return origin.map((value, i) => (signed[i] ? value + part * step[i] : Math.max(0, value + part * step[i])));
}

/** Scales the members of each sum of positive weights to its total. */
function fitSums({ origin, sums }: Balance, state: Float64Array): Float64Array {
  for (const sum of sums.values()) {
    if (sum.some(([, weight]) => weight < 0)) continue;
    const [total, has] = [origin, state].map((one) => sum.reduce((so, [j, weight]) => so + weight * one[j], 0));
    if (has > 0) for (const [j] of sum) state[j] *= total / has;
  }
  return state;
}

function startOf(balance: Balance, known: readonly Float64Array[], turn: number, random: () => number): Float64Array {
  const pick = (): Float64Array => known[Math.floor(random() * known.length)];
  const within = (factor: number): number => factor ** (2 * random() - 1);
  if (turn % 3 === 2 && known.length > 2) {
    // A saddle often lies between two stable states.
    const [one, other, part] = [pick(), pick(), random() < 0.5 ? random() : 1e-4 ** random()];
    if (one !== other) return one.map((value, i) => value + part * (other[i] - value));
  }
  const isBlind = known.every((state) => state.every((value) => value === 0));
  const [centre, spread] = [pick(), SPREADS[turn % SPREADS.length]];
  const together = within(isBlind || turn % 7 === 6 ? ANY_UNIT : spread);
  const start = centre.map((value, i) => {
    if (turn % 5 === 4 && random() < 0.3) return 0;
    const size = (random() < 0.5 && Math.abs(value)) || balance.scale[i];
    return size * together * within(spread) * (balance.signed[i] && random() < 0.5 ? -1 : 1);
  });
  return fitSums(balance, start);
}

function byMarkings(a: Found, b: Found): number {
  const place = a.marking.findIndex((value, i) => Math.abs(value - b.marking[i]) > 1e-8 * Math.abs(value));
  return place < 0 ? 0 : a.marking[place] - b.marking[place];
}

/** Throws the reason why the initial marking leads to none, if no other does. */
export async function findAll(search: Search, values: ModelValues, starts: number): Promise<Found[]> {
  const { balance, model } = search;
  const random = uniformNumbers(model.seed);
  const settled = (own: ModelValues): Promise<Found | Error> =>
    search.settle(own).catch((error: unknown) => (isModelError(error) ? error : Promise.reject(error as Error)));
  const first = await settled(values);
  const all = first instanceof Error ? [] : [first];
  // The other states are those of the flow as the firings have left it.
  const base = all[0] && hasFirings(search.net) ? { ...values, marking: all[0].marking } : values;
  const resume = (): void => {
    search.begin(base);
    if (all[0]) balance.scale.set(all[0].scale);
    balance.time = all[0]?.time ?? 0;
  };
  resume();
  const known = [balance.origin, ...all.map(({ marking }) => search.stateOf(marking))];
  const isNew = (state: Float64Array): boolean =>
    known.every((other, k) => k === 0 || balance.distance(state, other, 1e-9) > SAME);
  const mayBeHeld =
    !hasFirings(search.net) && (hasThresholds(search.net) || all[0]?.kind === "held" || search.mayRunDry());
  const degenerate: Found[] = [];
  for (let turn = 0; turn < starts; turn++) {
    const start = turn === 0 ? balance.origin : startOf(balance, known, turn, random);
    let found: Found | Error | undefined;
    if (mayBeHeld && turn % RUN_EVERY === RUN_EVERY - 1) {
      const end = await settled({ ...values, marking: search.markingOf(feasible(balance, start)) });
      resume();
      found =
        end instanceof Error || !isNew(search.stateOf(end.marking))
          ? undefined
          : { ...end, values, unreached: undefined };
    } else {
      const root = await (turn % 8 === 1 ? search.solve(start) : search.newton(start));
      found = root && isNew(root) ? await search.judge(base, root) : undefined;
    }
    if (!found || (found.kind !== "root" && degenerate.length > 10 * MOST_DEGENERATE)) continue;
    (found.kind === "root" ? all : degenerate).push(found);
    known.push(search.stateOf(found.marking));
  }
  model.setValues(values);
  if (degenerate.length <= MOST_DEGENERATE) all.push(...degenerate);
  else {
    model.task.warn(warning("the net has a continuum of steady states, of which only the initial marking's is listed"));
    if (all.length === 0) all.push(degenerate[0]);
  }
  if (all.length === 0) throw first as Error;
  return all.sort(byMarkings);
}

/**
 * Every steady state that is found within the initial marking's conserved sums, ordered by the markings. The starts
 * follow the model's seed, and no number of them proves that there are no others.
 */
export async function steadyStates(model: PreparedModel, options: AllOptions = {}): Promise<SteadyState[]> {
  const search = await searchOf(model, options);
  const all = await findAll(search, options.values ?? {}, options.starts ?? usualStarts(search.balance));
  return all.map((found) => new State(search, found));
}
