/** The laws that a formula can draw from: those of SBML's `distrib` package. */
export type LawName =
  | "uniform"
  | "normal"
  | "lognormal"
  | "exponential"
  | "gamma"
  | "chisquare"
  | "laplace"
  | "cauchy"
  | "rayleigh"
  | "poisson"
  | "binomial"
  | "bernoulli";

/** @internal */
export interface Law {
  readonly parameters: readonly string[];
  /** Whether a lower and an upper bound may follow the parameters. */
  readonly bounded: boolean;
  /** Whether it gives whole numbers. */
  readonly whole: boolean;
}

function real(...parameters: string[]): Law {
  return { parameters, bounded: true, whole: false };
}

/** @internal */
export const LAWS = {
  uniform: { ...real("low", "high"), bounded: false },
  normal: real("mean", "sd"),
  lognormal: real("mu", "sigma"),
  exponential: real("rate"),
  gamma: real("shape", "scale"),
  chisquare: real("degrees"),
  laplace: real("location", "scale"),
  cauchy: real("location", "scale"),
  rayleigh: real("scale"),
  poisson: { ...real("mean"), whole: true },
  binomial: { ...real("n", "p"), whole: true },
  bernoulli: { parameters: ["p"], bounded: false, whole: true },
} as const satisfies Record<LawName, Law>;

/** The law that each code in `FlatDraws.law` stands for. */
export const LAW_NAMES = /* @__PURE__ */ Object.keys(LAWS) as readonly LawName[];

/** @internal */
export function isLaw(name: string): name is LawName {
  return Object.hasOwn(LAWS, name);
}

/** Whether a call may have so many arguments. @internal */
export function lawTakes(name: LawName, count: number): boolean {
  const { parameters, bounded } = LAWS[name];
  return count === parameters.length || (bounded && count === parameters.length + 2);
}

/** How a call is written. @internal */
export function lawUsage(name: LawName): string {
  const { parameters, bounded } = LAWS[name];
  const call = (all: readonly string[]): string => `${name}(${all.join(", ")})`;
  return bounded ? `${call(parameters)} or ${call([...parameters, "low", "high"])}` : call(parameters);
}
