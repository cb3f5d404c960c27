// KiSAO's terms for algorithms and their parameters, as settings of ours.
import type { Experiment } from "@hypetri/core";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { SedDocument } from "../document.ts";
import { kisaoId, kisaoOf, listIn, numberIn, textIn, unsupported } from "../elements.ts";

interface Family {
  readonly settings: Pick<Experiment, "method" | "solver">;
  /** The terms that name what we run, with their names. */
  readonly same?: Readonly<Record<number, string>>;
  /** Those that it stands in for. */
  readonly others: Readonly<Record<number, string>>;
  /** Set where the results may differ by more than the tolerances, or than chance. */
  readonly caution?: string;
}

const ode = (solver: string): Family["settings"] => ({ method: "continuous", solver });

// prettier-ignore
const FAMILIES: readonly Family[] = [
  { settings: ode("auto"), same: { 694: "ODE solver" }, others: {
    19: "CVODE", 20: "PVODE", 71: "LSODE", 88: "LSODA", 89: "LSODAR", 90: "LSODI", 91: "LSODIS", 93: "LSODPK",
    94: "the Livermore solver", 232: "LSOIBT", 233: "LSODES", 234: "LSODKR", 281: "a multistep method", 283: "IDA",
    304: "Radau", 355: "DASPK", 356: "DASSL", 365: "NDSolve", 432: "an IDA-like method", 433: "a CVODE-like method",
    496: "CVODES", 535: "VODE", 536: "ZVODE", 544: "IDAS", 560: "LSODA/LSODAR", 617: "IDA-CVODE",
  } },
  { settings: ode("auto"), caution: "Its steps follow the tolerances, so the error of a fixed step is not reproduced.", others: {
    30: "forward Euler", 31: "backward Euler", 32: "Runge-Kutta of order 4", 261: "Euler's method", 276: "Gill's method",
    279: "Adams-Bashforth", 301: "Heun's method", 309: "Crank-Nicolson", 378: "the implicit midpoint rule",
    381: "the midpoint method", 382: "the modified midpoint method", 664: "a backward Euler scheme",
  } },
  { settings: ode("bdf"), same: { 288: "BDF" }, others: {} },
  { settings: ode("adams"), same: { 280: "Adams-Moulton", 289: "Adams" }, others: { 364: "Adams predictor-corrector" } },
  { settings: ode("rosenbrock"), same: { 33: "Rosenbrock" }, others: { 668: "the Rosenbrock method stiff" } },
  { settings: ode("odex"), same: { 379: "Bulirsch-Stoer", 380: "Richardson extrapolation" }, others: {} },
  { settings: ode("ark"), same: { 64: "Runge-Kutta", 87: "Dormand-Prince", 302: "embedded Runge-Kutta" }, others: {
    86: "Fehlberg's method", 290: "Merson's method", 303: "Zonneveld's method", 305: "Verner's method",
    318: "Gauss-Legendre", 321: "Cash-Karp", 434: "Higham-Hall", 435: "Runge-Kutta 5(4)", 436: "Dormand-Prince 8(5,3)",
    537: "Runge-Kutta 3(2)", 609: "Prince-Dormand (8,9)", 612: "implicit Runge-Kutta", 672: "quality-controlled Runge-Kutta",
  } },
  { settings: { method: "stochastic" }, same: { 29: "Gillespie's direct method", 241: "a Gillespie-like method" }, others: {
    15: "the first reaction method", 27: "the next reaction method", 38: "the sorting direct method", 51: "Bortz-Kalos-Lebowitz",
    319: "a Monte Carlo method", 329: "constant-time kinetic Monte Carlo", 331: "exact R-leaping", 335: "the generalised SSA",
    586: "the next reaction method", 610: "composition-rejection",
  } },
  { settings: { method: "stochastic" }, caution: "That is exact where the file asks for an approximation, and may take longer.", others: {
    28: "the slow-scale SSA", 286: "Euler-Maruyama", 287: "Milstein's method", 324: "the nested SSA",
    564: "stochastic Runge-Kutta", 566: "stochastic Runge-Kutta of order 2",
  } },
  { settings: { method: "tau-leaping" }, same: { 39: "tau leaping", 40: "Poisson tau leaping", 84: "nonnegative tau leaping" }, others: {
    45: "implicit tau leaping", 46: "trapezoidal tau leaping", 48: "adaptive tau leaping", 74: "binomial tau leaping",
    81: "midpoint tau leaping", 82: "k-alpha leaping", 330: "R-leaping", 333: "the accelerated SSA",
    351: "multinomial tau leaping", 524: "partitioned leaping", 621: "a leaping method",
  } },
  { settings: { method: "dynamic" }, caution: "It rounds the amounts, and chooses the stochastic reactions by thresholds of its own.", others: {
    231: "Pahle's hybrid method", 352: "a hybrid method", 468: "the maximal timestep method", 561: "Pahle's hybrid method",
    562: "Pahle's hybrid method", 563: "Pahle's hybrid method", 575: "hybrid tau leaping", 598: "hybrid Gibson-Milstein",
    599: "hybrid Gibson-Euler-Maruyama", 600: "hybrid adaptive Gibson-Milstein",
  } },
];

// prettier-ignore
const ROOT_FINDERS: Readonly<Record<number, string>> = {
  282: "KINSOL", 408: "a Newton-type method", 409: "Newton's method", 410: "Newton's method", 411: "a Newton-like method",
  412: "inexact Newton", 413: "Newton's method", 568: "NLEQ1", 569: "NLEQ2", 630: "root finding", 631: "root finding", 675: "Broyden's method",
};

/** The terms that are both read and written. */
export const KISAO = {
  cvode: 19,
  gillespie: 29,
  steadyState: 407,
  rtol: 209,
  atol: 211,
  seed: 488,
  mean: 841,
} as const;

/** Of the parameters that are options of a solver or of a method. */
export const OPTION_TERMS = {
  maxStep: 467,
  initialStep: 559,
  maxOrder: 484,
  leapTolerance: 228,
  criticalFirings: 249,
} as const;

const [INTEGRATION_METHOD, RUNS, MAX_BDF_ORDER, MAX_ADAMS_ORDER] = [475, 498, 220, 219];

/** Limits on work and choices of linear algebra, which leave a result as it is. */
// prettier-ignore
const WITHOUT_EFFECT: ReadonlySet<number> = new Set([
  216, 415, 476, 477, 478, 479, 480, 481, 485, 486, 487, 542, 543, 565, 570, 665, 670, 671, 674, 675, 676, 677, 678, 679, 682,
]);

/** Tighter than our default, since files without one were checked with tools that use this. */
const DEFAULT_RTOL = 1e-6;

/** A longest step that would force more steps than this is not kept. */
const MOST_FORCED_STEPS = 1e7;

/** The term for what we run with these settings. */
export function termFor(method: string, solver: string): number | undefined {
  const isOurs = ({ settings }: Family): boolean =>
    settings.method === method && (settings.solver ?? solver) === solver;
  const [term] = Object.keys(FAMILIES.find(isOurs)?.same ?? {});
  // Few tools know the general term.
  return method === "continuous" && solver === "auto" ? KISAO.cvode : term ? Number(term) : undefined;
}

function familyOf(term: number | undefined): Family | undefined {
  return FAMILIES.find(({ same = {}, others }) => term !== undefined && (term in same || term in others));
}

function choose(document: SedDocument, simulation: XmlElement, parameters: readonly XmlElement[]): Family["settings"] {
  const algorithm = simulation.child("algorithm");
  const written = textIn(algorithm, "kisaoID");
  const term = written === undefined ? 0 : kisaoOf(written);
  const family = familyOf(term);
  const substitute = (name: string | undefined, ours: string, caution?: string): void => {
    if (name === undefined) return;
    const message = `${name} (${kisaoId(term ?? 0)}) is run by ${ours}`;
    if (caution) document.warn("substitute", message, caution, algorithm ?? simulation);
    else document.study.note(message);
  };
  const isOde = term === 0 || family?.settings.method === "continuous";
  if (simulation.name === "steadyState" && (isOde || term === KISAO.steadyState || (term ?? 0) in ROOT_FINDERS)) {
    substitute(ROOT_FINDERS[term ?? 0] ?? family?.others[term ?? 0], "the search of the command steady");
    return ode("auto");
  }
  if (term === 0) {
    document.warn(
      "substitute",
      "the simulation names no algorithm, so it is run as ODEs",
      undefined,
      algorithm ?? simulation,
    );
    return ode("auto");
  }
  if (!family || simulation.name === "steadyState") {
    const hint = "Solvers of ODEs are, and for a time course also stochastic and hybrid methods.";
    unsupported(`the algorithm ${written} for a <${simulation.name}>`, algorithm ?? simulation, hint);
  }
  const formula =
    textIn(
      parameters.findLast((one) => kisaoOf(textIn(one, "kisaoID")) === INTEGRATION_METHOD),
      "value",
    ) ?? "";
  const solver = /bdf/i.test(formula)
    ? "bdf"
    : /adams/i.test(formula)
      ? "adams"
      : familyOf(kisaoOf(formula))?.settings.solver;
  const settings = isOde && solver ? ode(solver) : family.settings;
  const { registry } = document.study.context.workbench;
  if (!registry.all("strategies").some(({ name }) => name === settings.method)) {
    substitute(`the method ${settings.method}`, "the method stochastic", "Load its plugin to use it.");
    return { method: "stochastic" };
  }
  substitute(
    family.others[term ?? 0],
    isOde ? `the solver ${settings.solver}` : `the method ${settings.method}`,
    family.caution,
  );
  return settings;
}

/** The settings for a simulation that lasts `duration`, under the user's own. It has a `seed` only if the file gives one. */
export function algorithmOf(document: SedDocument, simulation: XmlElement, duration: number): Experiment {
  const parameters = [document.root, simulation.child("algorithm")].flatMap((holder) =>
    listIn(holder, "listOfAlgorithmParameters"),
  );
  const chosen = choose(document, simulation, parameters);
  const { method, solver } = chosen;
  const settings: Record<string, number> = { rtol: DEFAULT_RTOL };
  const [solverOptions, methodOptions]: Record<string, number>[] = [{}, {}];
  const order = solver === "bdf" ? MAX_BDF_ORDER : MAX_ADAMS_ORDER;
  for (const parameter of parameters) {
    const term = kisaoOf(textIn(parameter, "kisaoID"));
    const value = (): number => numberIn(parameter, "value");
    const passOver = (why: string): void => {
      const message = `the parameter ${textIn(parameter, "name") ?? textIn(parameter, "kisaoID")} is passed over, since ${why}`;
      document.warn("parameter", message, undefined, parameter);
    };
    if (term === KISAO.rtol) settings.rtol = value();
    else if (term === KISAO.atol) settings.atol = value();
    else if (term === KISAO.seed) {
      // Tools write a seed below 0, or none, to ask for a random one.
      if (textIn(parameter, "value") && value() >= 0) settings.seed = value();
    } else if (term === RUNS) {
      settings.runs = value();
      if (!Number.isInteger(value()) || value() < 1) refuse(`there cannot be ${value()} runs`, undefined, parameter);
    } else if (term === OPTION_TERMS.initialStep) solverOptions.initialStep = value();
    else if (term === OPTION_TERMS.maxStep) {
      if (value() > 0 && duration / value() > MOST_FORCED_STEPS) passOver("it would force more than ten million steps");
      else solverOptions.maxStep = value();
    } else if ((term === OPTION_TERMS.maxOrder || term === order) && (solver === "bdf" || solver === "adams")) {
      solverOptions.maxOrder = value();
    } else if (method === "tau-leaping" && term === OPTION_TERMS.leapTolerance) methodOptions.leapTolerance = value();
    else if (method === "tau-leaping" && term === OPTION_TERMS.criticalFirings) methodOptions.criticalFirings = value();
    else if (term !== INTEGRATION_METHOD && !WITHOUT_EFFECT.has(term ?? 0)) passOver("our method has no such setting");
  }
  const { rtol, atol } = document.study.context.overrides;
  return {
    ...{ ...chosen, ...settings, solverOptions, methodOptions },
    ...(rtol !== undefined && { rtol }),
    ...(atol !== undefined && { atol }),
  };
}
