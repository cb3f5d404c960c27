import {
  errorWithCode,
  fault,
  isStackOverflow,
  isModelError,
  ModelError,
  UsageError,
  type Diagnostic,
  type FlatNet,
  type Net,
  type Valuation,
} from "@hypetri/core";
import type { Uniform } from "@hypetri/core/languages";
import { ColouredUnfolder } from "./colour/coloured.ts";
import { type Differentiate, valuationDerivatives } from "./derivative.ts";
import { algebraicRules, withExtensions } from "./extensions.ts";
import { tooDeep } from "./formula/nodes.ts";
import { SHRINK_HINT } from "./limits.ts";
import { Model } from "./model.ts";
import { namesakes } from "./namesakes.ts";
import type { UnfoldOptions } from "./options.ts";
import { valuationWithSums, withSums } from "./output/shared-sums.ts";
import { TransitionTable } from "./output/transition-table.ts";
import { expandCondition, flatEvent, namedFormulas, writeNode } from "./outputs.ts";
import { Problems } from "./problems.ts";
import { drawsAtStart, eitherSign } from "./random/run-values.ts";
import { keepRealPlaces, placeFlags, roundMarking } from "./regime.ts";
import { UncolouredUnfolder } from "./uncoloured.ts";
import type { Unfolder } from "./unfolder.ts";
import { computeMarking, valuationOf } from "./valuation.ts";
import { finish, type Work } from "./work.ts";

/** So many drawn transitions take a few milliseconds. */
const TRANSITIONS_A_SLICE = 4096;

/** An unfolded net, with the means to give it other values. */
export interface Unfolding {
  readonly net: FlatNet;
  readonly warnings: readonly Diagnostic[];
  /**
   * The net's numbers with these overrides on top of the options' own. There are none when that changes a value which
   * shapes the net (in a colour set, guard, colour term or arc weight): then unfold it again.
   */
  revalue(set: ReadonlyMap<string, number>): Valuation | undefined;
  /**
   * Only where a constant or an initial marking is random: the numbers of one run, for overrides that `revalue` takes.
   * `uniform` gives numbers between 0 and 1. In `net` and from `revalue`, each such draw has a typical value.
   */
  readonly draw?: (set: ReadonlyMap<string, number>, uniform: () => number) => Valuation;
  /** @internal */
  readonly differentiate?: Differentiate;
}

/** How far an unfolding has got. */
export interface UnfoldProgress {
  /** The transition that is being unfolded; empty while the places are. */
  readonly node: string;
  /** An estimate, from 0 to 1. */
  readonly fraction: number;
  /** How many there are so far. */
  readonly places: number;
  readonly transitions: number;
}

function inStopCondition<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isModelError(error)) throw error;
    throw new UsageError(`the stop condition is at fault: ${error.message}`, error.diagnostics[0]?.hint);
  }
}

function revalue(
  model: Model,
  unfolder: Unfolder,
  flat: Pick<FlatNet, "places" | "sums">,
  more: ReadonlyMap<string, number>,
  uniform?: Uniform,
): Valuation | undefined {
  const [set, problems] = [new Map([...model.set, ...more]), new Problems()];
  const values = { set, problems, evaluator: model.evaluateConstants(set, problems, uniform) };
  for (const [node, value] of model.consumed) if (values.evaluator.valueOf(node) !== value) return undefined;
  finish(computeMarking(model, unfolder, values));
  const valuation = valuationOf(model, unfolder, values);
  problems.throwFaults();
  if (model.regime === "stochastic") roundMarking(valuation.marking, flat.places.flags, model.placeFamilies, problems);
  return flat.sums ? valuationWithSums(valuation, flat.sums) : valuation;
}

function* addTransitions(model: Model, unfolder: Unfolder, table: TransitionTable): Generator<UnfoldProgress, void> {
  const { transitions } = model.net;
  const progress = (index: number, within: number): UnfoldProgress => ({
    node: transitions[index].name,
    fraction: (index + within) / transitions.length,
    places: model.placeCount,
    transitions: table.count,
  });
  let index = 0;
  for (const transition of model.checked.transitions) {
    try {
      const work = unfolder.addTransition(transition, table);
      if (work) for (const within of work) yield progress(index, within);
    } catch (error) {
      model.problems.record(error, { id: transition.element.id });
      if (model.reachedLimit) model.problems.throwFaults();
    }
    if (++index % TRANSITIONS_A_SLICE === 0) yield progress(index - 1, 1);
  }
}

export function* unfoldModel(
  model: Model,
  unfolder: Unfolder,
  { stopCondition: stop, unobserved }: UnfoldOptions = {},
): Generator<UnfoldProgress, Unfolding, void> {
  const { net, checked, problems, regime, placeFamilies, transitionFamilies } = model;
  const stopFormula = stop === undefined ? undefined : inStopCondition(() => checked.condition(stop));
  function* onPlaces(work: Work | undefined): Generator<UnfoldProgress, void> {
    while (work && !work.next().done) yield { node: "", fraction: 0, places: model.placeCount, transitions: 0 };
  }
  yield* onPlaces(unfolder.layOutPlaces());
  model.define("rule", ({ formula }) => unfolder.expand(formula));
  yield* onPlaces(computeMarking(model, unfolder, model));
  const table = new TransitionTable(model.formulas);
  yield* addTransitions(model, unfolder, table);
  if (net.colours) {
    problems.throwFaults();
    const shared = namesakes(placeFamilies) ?? namesakes(transitionFamilies);
    if (shared) problems.add(shared);
  }

  // In a coloured net, only expanding an observer shows whether the instances that it names exist.
  const observes = !unobserved || net.colours !== undefined;
  if (observes) model.define("observer", ({ formula }) => unfolder.expand(formula, true));
  const events = checked.events.flatMap(
    (event) => problems.attempt({ id: event.element.id }, () => flatEvent(model, unfolder, event)) ?? [],
  );
  const named = namedFormulas(model, observes ? ["observer", "rule", "constant"] : ["rule", "constant"]);
  const stopCondition =
    stopFormula &&
    writeNode(
      model,
      inStopCondition(() => expandCondition(model, unfolder, stopFormula)),
    );
  const algebraic = algebraicRules(model, unfolder);
  const valuation = valuationOf(model, unfolder, model);
  problems.throwFaults();
  unfolder.review?.();

  const [draws, signs] = [model.formulas.draws.finish(), eitherSign(model, valuation)];
  const flat: FlatNet = {
    places: { count: model.placeCount, flags: placeFlags(net, placeFamilies, regime, model.placeCount) },
    ...table.finish(),
    formulas: model.formulas.finish(),
    ...(model.formulas.tables.length > 0 && { tables: model.formulas.tables }),
    valuation,
    events,
    named,
    ...(stopCondition !== undefined && { stopCondition }),
    ...(draws && { draws }),
    ...(signs && { eitherSign: signs }),
    placeFamilies,
    transitionFamilies,
  };
  if (regime === "stochastic") {
    keepRealPlaces(net, flat, problems);
    roundMarking(valuation.marking, flat.places.flags, placeFamilies, problems);
  }
  const whole = model.sums?.count ? withSums(flat, model.sums.toFlat(), model.formulas, model.expander.pool) : flat;
  const { places, sums } = whole;
  return {
    net: withExtensions(whole, model, algebraic),
    warnings: problems.diagnostics,
    revalue: (set) => revalue(model, unfolder, { places, sums }, set),
    ...(drawsAtStart(model) && {
      draw: (set, uniform) => revalue(model, unfolder, { places, sums }, set, uniform) as Valuation,
    }),
    differentiate: (...args) => valuationDerivatives(model, unfolder, sums, ...args),
  };
}

/** Firefox throws an `InternalError`, or a plain string. */
function isOutOfMemory(error: unknown): boolean {
  const isEngines = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
  return (
    error === "out of memory" || (isEngines && /allocation|array (buffer )?length|maximum size/i.test(error.message))
  );
}

function* unfoldNet(net: Net, options: UnfoldOptions, chosenOnly: boolean): Generator<UnfoldProgress, Unfolding, void> {
  try {
    const model = new Model(net, options, chosenOnly);
    return yield* unfoldModel(
      model,
      net.colours ? new ColouredUnfolder(model) : new UncolouredUnfolder(model),
      options,
    );
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep();
    if (!isOutOfMemory(error)) throw errorWithCode("unfold", error);
    throw new ModelError(
      fault("the unfolded net is too large for the memory that is free", {
        code: "unfold/too-large",
        hint: SHRINK_HINT,
      }),
    );
  }
}

/** `unfold`, a few milliseconds for each call of `next`. To cancel, stop calling it. */
export function unfoldInSlices(net: Net, options: UnfoldOptions = {}): Generator<UnfoldProgress, Unfolding, void> {
  return unfoldNet(net, options, true);
}

/**
 * Checks a net, coloured or not, and turns it into the arrays that get simulated. Throws a ModelError with all its
 * faults, or a UsageError when an option does not fit it.
 */
export function unfold(net: Net, options: UnfoldOptions = {}): Unfolding {
  return finish(unfoldInSlices(net, options));
}

/** All faults and warnings of a net: those of `validateNet`, and those that show only in its values. It unfolds it. */
export function checkNet(net: Net, options: UnfoldOptions = {}): Diagnostic[] {
  try {
    return [...finish(unfoldNet(net, { shareSums: true, ...options }, false)).warnings];
  } catch (error) {
    if (isModelError(error)) return [...error.diagnostics];
    throw error;
  }
}
