// Spike's types of simulation and their solvers, as settings of an experiment.
import { checkExperiment, type Experiment, isUsageError, type Json, warning } from "@hypetri/core";
import type { SimulateOptions, StudyContext } from "@hypetri/standard";
import { numberIn } from "../script/evaluate.ts";
import type { Setting } from "../script/settings.ts";
import { refuse } from "../script/syntax.ts";

const STOCHASTIC = { direct: "stochastic", tauLeaping: "tau-leaping", deltaLeaping: "tau-leaping" };
const HYBRID = { static: "exact", staticAcc: "accelerated", HRSSA: "hrssa", HRSSAacc: "hrssa", dynamic: "dynamic" };
const ODE_SOLVERS = { BDF: "bdf", ADAMS: "adams", ARK: "ark" };
const SEMANTICS = { adapt: "adaptive", bio: "bio" } as const;
/** `auto` is dense while that pays, and also serves the nets that are too large for it. */
const LINEAR_SOLVERS = {
  CVDense: "auto",
  CVDiag: "diagonal",
  CVSpbcg: "bicgstab",
  CVSptfqmr: "tfqmr",
  CVSpgmr: "bicgstab",
};
const SWITCHES = {
  reductResultingODE: "reduceOdes",
  checkNegativeVal: "checkNegatives",
  outputNoiseVal: "outputNoise",
};
const USUAL_CORES = 8;

/** A number for a setting of the experiment, which is refused at its place in the script. */
function numberFor(name: keyof Experiment, given: Setting | undefined): Experiment {
  if (!given) return {};
  const setting = { [name]: given.number() };
  try {
    checkExperiment(setting);
  } catch (error) {
    if (isUsageError(error)) refuse("value", error.message, given, error.hint);
    throw error;
  }
  return setting;
}

export function rowsOf(interval: Setting): Required<Pick<Experiment, "start" | "points" | "end">> {
  const parts = interval.items();
  if (interval.value.kind !== "interval" || parts.length !== 3) {
    refuse("value", "an interval has three parts", interval, "Write start:points:end, as in 0:100:50.");
  }
  (["start", "points", "end"] as const).forEach((name, i) => numberFor(name, parts[i]));
  const [start, points, end] = parts.map((part) => part.number());
  if (!(end > start)) refuse("value", "the interval has to end after its start", interval, "It is start:points:end.");
  return { start, points, end };
}

function odesOf(solver: Setting): Experiment {
  const [semantic, linear, step, automatic] = ["semantic", "linSolver", "iniStep", "autoStepSize"].map((key) =>
    solver.get(key),
  );
  const methodOptions: Record<string, Json> = {};
  for (const [key, option] of Object.entries(SWITCHES)) {
    const given = solver.get(key);
    if (given) methodOptions[option] = given.flag();
  }
  if (step && !(step.number() >= 0)) refuse("value", "the first step cannot be negative", step);
  return {
    methodOptions,
    ...numberFor("rtol", solver.get("relTol")),
    ...numberFor("atol", solver.get("absTol")),
    ...(semantic && { semantics: semantic.oneOf(SEMANTICS) }),
    ...(linear && { linearSolver: linear.oneOf(LINEAR_SOLVERS) }),
    ...(step && !automatic?.flag() && { solverOptions: { initialStep: step.number() } }),
  };
}

function ensembleOf(solver: Setting): SimulateOptions {
  const threads = Math.floor(solver.get("threads")?.number() ?? 0);
  // The script was written for another machine.
  const cores = (globalThis as { navigator?: { hardwareConcurrency?: number } }).navigator?.hardwareConcurrency;
  return {
    ...numberFor("runs", solver.get("runs")),
    ...numberFor("seed", solver.get("seed")),
    ...(threads > 0 && { threads: Math.min(threads, cores ?? USUAL_CORES) }),
  };
}

function substitute(given: Setting, method: string, reason: string): string {
  const message = `${reason}, so ${method} runs in place of "${given.text()}"`;
  given.branch.warn(warning(message, { code: "spike/other-method", span: given.value.span }));
  return method;
}

/** For solvers that differ only in their speed and accuracy, so that another may stand in for one that is unknown. */
function solverOr(fallback: string, given: Setting, table: Readonly<Record<string, string>>): string {
  const names = Object.keys(table);
  const text = given.text().toLowerCase();
  if (!text || names.some((name) => name.toLowerCase() === text)) return given.oneOf(table);
  return substitute(given, fallback, `the solvers here are ${names.join(", ")}`);
}

function continuous(solver: Setting): SimulateOptions {
  // Scripts give a text here, for their file names.
  const runs = solver.get("runs");
  if (runs && (numberIn(runs.scalar()) ?? 1) !== 1) {
    solver.branch.warn(warning("a continuous simulation has one run", { code: "spike/one-run", span: runs.span }));
  }
  solver.get("threads");
  return { method: "continuous", solver: solverOr("auto", solver, ODE_SOLVERS), ...odesOf(solver) };
}

function stochastic(solver: Setting, { workbench }: StudyContext): SimulateOptions {
  let method = solver.oneOf(STOCHASTIC);
  // Only delta leaping has a use for it.
  solver.get("delta");
  if (!workbench.registry.all("strategies").some(({ name }) => name === method)) {
    method = substitute(solver, "stochastic", "the plugin for tau leaping is not loaded");
  } else if (/^delta/i.test(solver.text())) substitute(solver, method, "Hypetri chooses the length of each leap");
  return { method, ...ensembleOf(solver) };
}

function hybrid(solver: Setting, _: StudyContext, isStepwise: boolean): SimulateOptions {
  let method = solverOr("exact", solver, HYBRID);
  if (method === "dynamic" && isStepwise) method = substitute(solver, "exact", "onStep needs a fixed partition");
  const [odeSolver, fluctuation] = [solver.get("odeSolver"), solver.get("fluctRatio")];
  const odes = odesOf(odeSolver?.value.kind === "block" ? odeSolver : solver);
  return {
    method,
    ...ensembleOf(solver),
    ...odes,
    ...(odeSolver && { solver: solverOr("auto", odeSolver, ODE_SOLVERS) }),
    ...(fluctuation &&
      method === "hrssa" && { methodOptions: { ...odes.methodOptions, fluctuation: fluctuation.number() } }),
  };
}

export function methodOf(type: Setting, context: StudyContext, isStepwise: boolean): SimulateOptions {
  const read = type.oneOf({ continuous, stochastic, hybrid });
  const solver = type.need("solver", "a solver, as in solver: direct: { runs: 100; }");
  const options = read(solver, context, isStepwise);
  if (read !== stochastic && /^CVSpgmr$/i.test(solver.get("linSolver")?.text() ?? "")) {
    context.note("the linear solver bicgstab runs in place of CVSpgmr");
  }
  if (!isStepwise || (options.solver !== "bdf" && options.solver !== "adams")) return options;
  // These begin again at order 1 after each change, and the errors of those steps all have one sign.
  context.note(`under onStep, the solver auto runs in place of ${options.solver}, which loses accuracy at each change`);
  return { ...options, solver: "auto" };
}
