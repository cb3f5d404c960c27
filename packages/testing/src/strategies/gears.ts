import type { Options } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import { type Check, ensureNear } from "../check.ts";
import { netOf, type Sketch } from "../nets.ts";

const SAMPLES = 3000;
/** By Dvoretzky, Kiefer and Wolfowitz, chance takes the samples' distribution this far off once in a million times. */
const CHANCE = Math.sqrt(Math.log(2e6) / (2 * SAMPLES));
/** What a strategy that is not exact may add. */
const BIAS = 0.01;

/** Independent copies of a net, in whose names `#` stands for the copy's number. Each gives a sample of place `X#`. */
interface Gear {
  readonly name: string;
  readonly copies: readonly number[];
  readonly unit: Sketch;
  readonly end: number;
  /** Markings, each with the probability of at most that. */
  readonly law: readonly (readonly [marking: number, probability: number])[];
}

/** The law of a count from the ratios of its successive probabilities, around its mean. */
function countLaw(mean: number, sd: number, ratio: (count: number) => number): Gear["law"] {
  const [first, last] = [Math.max(Math.floor(mean - 7 * sd), 0), mean + 7 * sd];
  const sums: number[] = [];
  for (let count = first, weight = 1, sum = 0; count <= last; weight *= ratio(count++)) sums.push((sum += weight));
  return sums.map((sum, i) => [first + i + 0.5, sum / sums[sums.length - 1]]);
}

function binomialLaw(tokens: number, p: number): Gear["law"] {
  return countLaw(
    tokens * p,
    Math.sqrt(tokens * p * (1 - p)),
    (count) => ((tokens - count) * p) / ((count + 1) * (1 - p)),
  );
}

function lawUpTo(largest: number, distribution: (marking: number) => number): Gear["law"] {
  return Array.from({ length: 19 }, (_, i) => (largest * (i + 1)) / 20).map((marking) => [
    marking,
    distribution(marking),
  ]);
}

const ARRIVED = 8 * (1 - Math.exp(-1));
const RAYLEIGH = lawUpTo(3, (x) => 1 - Math.exp(-(x * x) / 2));
const GROWTH = { discrete: "On# = 1;", real: "X# = 0;", continuous: "grow# : [On# >= 1] : [X# + 1] : 1;" };

const STOCHASTIC_GEARS: readonly Gear[] = [
  {
    // The direct method gives way to rejection, and is no longer written out.
    name: "immigration and death are Poisson",
    copies: [33, 34, 200, 201],
    unit: { discrete: "X# = 0;", stochastic: "come# : : [X# + 1] : 8; go# : : [X# - 1] : X#;" },
    end: 1,
    law: countLaw(ARRIVED, Math.sqrt(ARRIVED), (count) => ARRIVED / (count + 1)),
  },
];

const HYBRID_GEARS: readonly Gear[] = [
  {
    // Markings are copied as a block, and there are too many for the fused loop.
    name: "growth that stops at a rate of its own size is Rayleigh",
    copies: [47, 48, 64, 65],
    unit: { ...GROWTH, stochastic: "stop# : [X#] : [On# - 1] : X#;" },
    end: 4,
    law: RAYLEIGH,
  },
  {
    // There are too many transitions for the fused loop.
    name: "growth that stops in one of nine ways is Rayleigh",
    copies: [20, 21],
    unit: { ...GROWTH, stochastic: [..."abcdefghi"].map((way) => `${way}# : [X#] : [On# - 1] : X# / 9;`).join(" ") },
    end: 4,
    law: RAYLEIGH,
  },
  {
    // The Jacobian of sliding is no longer found by differences.
    name: "what an empty place passes until a gate shuts is exponential",
    copies: [30, 31],
    unit: {
      discrete: "Open# = 1;",
      real: "S# = 0; X# = 0;",
      stochastic: "shut# : : [Open# - 1] : 1;",
      continuous: "feed# : : [S# + 1] : 1; use# : [Open# >= 1] : [S# - 1] & [X# + 1] : 4;",
    },
    end: 0.5,
    law: lawUpTo(0.5, (x) => 1 - Math.exp(-x)),
  },
];

/** Counts that an approximate method fires singly, treats in bulk throughout, and takes from the one to the other. */
const COUNT_GEARS: readonly Gear[] = [
  [2000, 0.5],
  [12_000, 0.25],
  [6000, 1],
].map(([tokens, end]) => ({
  name: `a decay from ${tokens} is binomial`,
  copies: [1],
  unit: { discrete: `X# = ${tokens};`, stochastic: "go# : : [X# - 1] : X#;" },
  end,
  law: binomialLaw(tokens, Math.exp(-end)),
}));

/** Whole distributions, on both sides of each size of net or count at which the built-in methods change algorithms. */
export function gearBattery(workbench: Workbench, method: string, methodOptions: Options = {}): Check[] {
  const { regime, exact } = workbench.registry.get("strategies", method);
  const check = async ({ unit, end, law }: Gear, copies: number): Promise<void> => {
    const repeated = (text: string): string[] => Array.from({ length: copies }, (_, i) => text.replaceAll("#", `${i}`));
    const sections = Object.entries(unit).map(([section, text]) => [section, repeated(text as string).join("\n")]);
    const net = await netOf(workbench, Object.fromEntries(sections) as Sketch);
    const [columns, runs] = [repeated("X#"), Math.ceil(SAMPLES / copies)];
    const samples: number[] = [];
    await workbench
      .simulate(net, { method, methodOptions, end, points: 1, runs, columns, seed: 1, threads: 1, record: ["runs"] })
      .forEach(
        (event) => event.type === "run" && samples.push(...columns.map((name) => event.result.column(name).mean[1])),
      );
    for (const [marking, probability] of law) {
      const share = samples.filter((sample) => sample <= marking).length / (runs * copies);
      ensureNear(`the share of markings up to ${marking}`, share, probability, CHANCE + (exact ? 0 : BIAS));
    }
  };
  const gears = [...STOCHASTIC_GEARS, ...(regime === "as-drawn" ? HYBRID_GEARS : []), ...(exact ? [] : COUNT_GEARS)];
  return (regime === "continuous" ? [] : gears).flatMap((gear) =>
    gear.copies.map((copies) => ({
      name: copies > 1 ? `${gear.name}, in ${copies} copies` : gear.name,
      run: () => check(gear, copies),
    })),
  );
}
