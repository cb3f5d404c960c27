import {
  type Diagnostic,
  familyOf,
  fault,
  ModelError,
  type OdeFailure,
  placeName,
  TransitionCode,
  transitionName,
  warning,
} from "@hypetri/core";
import { type FlowEquations, type Program, rounded, transitionsWhere } from "@hypetri/kernel";
import type { Crawl } from "./crawl-watch.ts";

/** A marking that changes by its own size within this part of the time is on its way to infinity. */
const EXPLOSIVE = 1e-6;

const REASONS: Readonly<Record<OdeFailure["reason"], readonly [what: string, hint: string]>> = {
  "step-too-small": [
    "changes too abruptly to follow",
    "Look for a division by nearly 0 in the rates, or loosen the tolerances.",
  ],
  "not-finite": [
    "is no longer finite",
    "Look for a division by 0, or a root or logarithm of a negative number, in the rates.",
  ],
  "no-convergence": ["defeats the solver's iteration", "Leave the solver and the linear solver on auto."],
  "too-stiff": ["makes the equations too stiff for this solver", "Choose the solver auto or bdf."],
};

const CRAWLS: Readonly<Record<Crawl["cause"], readonly [what: string, hint: string]>> = {
  "no-convergence": ["defeats the solver's iteration", "Look for a rate that is very steep or not smooth there."],
  rough: [
    "has a slope that is not smooth",
    "Look for a root of nearly 0 or a division by it, or loosen the tolerances.",
  ],
  fast: ["changes very fast for so long a run", "Check the units of the rates, or shorten the run."],
};

export function isOdeFailure(error: unknown): error is OdeFailure {
  return error instanceof Error && error.name === "OdeFailure";
}

function indexOfLargest(items: ArrayLike<number>, size: (item: number) => number): number {
  let best = 0;
  for (let i = 1; i < items.length; i++) if (!(size(items[i]) <= size(items[best]))) best = i;
  return best;
}

/** Throws if a rate is not finite at the current values, or a little further along the flow. */
function checkRatesAhead(program: Program, { places, slopes }: FlowEquations): void {
  const { values, time } = program;
  const transitions = transitionsWhere(program, ({ kind }) => kind <= TransitionCode.continuous);
  const [markings, directions] = [
    Float64Array.from(places, (place) => values[place]),
    Float64Array.from(places, (place) => slopes[place]),
  ];
  for (const part of [0, 1e-14, 1e-11, 1e-8]) {
    const lead = part * (time || 1);
    program.time = time + lead;
    if (lead > 0) places.forEach((place, i) => (values[place] = markings[i] + lead * directions[i]));
    for (const transition of transitions) program.checkedRate(transition);
  }
  places.forEach((place, i) => (values[place] = markings[i]));
  program.time = time;
}

/** Tells a solver's failure in the net's terms. The program holds the last accepted state. */
export function explainFailure(
  program: Program,
  equations: FlowEquations,
  reason: OdeFailure["reason"],
  equation: number,
): ModelError {
  const { values, time } = program;
  const { places, slopes } = equations;
  equations.evaluate();
  const growth = (place: number): number => (Math.abs(values[place]) > 1 ? slopes[place] / values[place] : 0);
  const fastest = places[indexOfLargest(places, growth)];
  const explodes =
    reason !== "too-stiff" && (growth(fastest) * time * EXPLOSIVE > 1 || Math.abs(values[fastest]) > 1e100);
  if (!explodes) checkRatesAhead(program, equations);
  const [what, hint] = explodes
    ? ["grows without bound", "The equations have no solution beyond this time."]
    : REASONS[reason];
  const { message, subject } = blame(program, equations, explodes ? places.indexOf(fastest) : equation, what);
  return new ModelError(fault(message, { ...(subject && { subject }), hint }));
}

/** Tells where and why a run crawls. The program holds the last accepted state. */
export function explainCrawl(
  program: Program,
  equations: FlowEquations,
  { cause, stepSize, stepsLeft }: Crawl,
  equation: number,
  solverIsAutomatic: boolean,
): Diagnostic {
  equations.evaluate();
  const [what, hint] = CRAWLS[cause];
  const { message, subject } = blame(program, equations, equation, what);
  const pace = `steps of ${stepSize.toExponential(0)}, of which about ${stepsLeft.toExponential(0)} are left`;
  return warning(`the run has all but stopped advancing (${pace}): ${message}`, {
    code: "run/crawl",
    ...(subject && { subject }),
    hint: solverIsAutomatic ? hint : `The net may be too stiff for this solver: choose auto. ${hint}`,
  });
}

/** Says `what` of an equation's place, or else of the fastest, with the transition that drives it most. */
function blame(
  program: Program,
  { places, slopes }: FlowEquations,
  equation: number,
  what: string,
): Pick<Diagnostic, "message" | "subject"> {
  const { net, values, time } = program;
  const when = `at time ${rounded(time)}`;
  if (places.length === 0) return { message: `the sum of the stochastic rates ${what} ${when}` };
  const place = places[equation] ?? places[indexOfLargest(places, (other) => Math.abs(slopes[other]))];
  const continuous = transitionsWhere(program, ({ kind }) => kind === TransitionCode.continuous);
  const driver = continuous[indexOfLargest(continuous, (transition) => Math.abs(program.inflow(transition, place)))];
  const state = `it is ${rounded(values[place])}, and driven most by transition "${transitionName(net, driver)}"`;
  return {
    message: `the marking of "${placeName(net, place)}" ${what} ${when}: ${state}`,
    subject: { id: familyOf(net.placeFamilies, place).id },
  };
}
