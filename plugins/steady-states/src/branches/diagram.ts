import { isModelError, type ModelValues, type PreparedModel, type ValueRange, warning } from "@hypetri/core";
import { type AllOptions, findAll, usualStarts } from "../search/all.ts";
import { hasThresholds } from "../search/held.ts";
import type { Found, Search } from "../search/search.ts";
import { type Stability, stabilityOf } from "../spectrum.ts";
import { searchOf, State } from "../steady-state.ts";
import { locate, type Located } from "./bifurcations.ts";
import { type Ending, type Node, stateOf, Tracer, valueOf } from "./tracer.ts";

/** A steady state at one value of what is varied. */
export interface BranchPoint {
  readonly value: number;
  /** Of all unfolded places. */
  readonly marking: Float64Array;
  /** The model's columns. */
  readonly columns: Float64Array;
  /** `neutral` at a bifurcation. */
  readonly stability: Stability;
}

/**
 * A point at which the stability changes: a branch turns back (`fold`), an oscillation is born (`hopf`), two branches
 * cross (`branch`), or the eigenvalues jump at a threshold (`corner`).
 */
export interface Bifurcation extends BranchPoint {
  readonly kind: "fold" | "hopf" | "branch" | "corner";
  /** Of the oscillation that is born. */
  readonly period?: number;
}

/** The steady states over a range. */
export interface Diagram {
  /** Each in the order of its arc, with its bifurcations among its points. */
  readonly branches: readonly (readonly BranchPoint[])[];
  /** By rising value. */
  readonly bifurcations: readonly Bifurcation[];
}

/** How the branches are followed. `starts` are shared among the values at which branches are looked for. */
export interface DiagramOptions extends AllOptions {
  /** Told how far the work has got, from 0 to 1. */
  readonly progress?: (fraction: number) => void;
}

/** Where in the range branches are looked for. The inner ones avoid round values, at which bifurcations like to lie. */
const SAMPLES = [0, 1, 0.509, 0.243, 0.761, 0.067];
/** They are also looked for this far on either side of the first few crossings of branches. */
const BESIDE = 0.013;
const MOST_SAMPLES = 18;
const SWEEP = 100;

class Survey {
  readonly branches: BranchPoint[][] = [];
  readonly bifurcations: Bifurcation[] = [];
  /** Whether some states cannot be followed as roots. */
  needsSweep = false;
  failure: Error | undefined;
  private readonly paths: Node[][] = [];
  private readonly search: Search;
  private readonly values: ModelValues;
  private readonly range: ValueRange;

  constructor(search: Search, values: ModelValues, range: ValueRange) {
    [this.search, this.values, this.range] = [search, values, range];
  }

  valueAt(part: number): number {
    const { from, to, log } = this.range;
    if (part >= 1) return to;
    return log ? from * (to / from) ** Math.max(part, 0) : from + Math.max(part, 0) * (to - from);
  }

  partOf(value: number): number {
    const { from, to, log } = this.range;
    return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  }

  async statesAt(part: number, starts: number): Promise<Found[]> {
    const values = { ...this.values, set: { ...this.values.set, [this.range.name]: this.valueAt(part) } };
    try {
      return starts > 0 ? await findAll(this.search, values, starts) : [await this.search.settle(values)];
    } catch (error) {
      if (!isModelError(error)) throw error;
      this.failure ??= error;
      return [];
    }
  }

  /** Adds the branch through a state, unless it is known. */
  async trace(seed: Found, scale: Float64Array): Promise<void> {
    const { search, values, range } = this;
    const point = Float64Array.from([...search.resume(seed), search.model.value(range.name)]);
    search.balance.rescale(scale);
    stateOf({ point }).forEach((value, i) => value < 0 && (search.balance.signed[i] = 1));
    const tracer = new Tracer(search, values, range);
    for (const path of this.paths) {
      for (let i = 1; i < path.length; i++) if (await tracer.passes(path[i - 1], path[i], point)) return;
    }
    const solved = await tracer.correct(point);
    if (!solved) return;
    const first = await tracer.nodeOf(solved);
    const reversed = (node: Node): Node => ({ ...node, tangent: node.tangent.map((part) => -part) });
    const up = await tracer.follow(first);
    const down = up.ending === "closed" ? { ...up, nodes: [first] } : await tracer.follow(reversed(first));
    const path = [...down.nodes.slice(1).reverse().map(reversed), ...up.nodes];
    this.explain(down.ending, path[0]);
    this.explain(up.ending, path[path.length - 1]);
    this.paths.push(path);
    const branch = [this.pointOf(tracer, path[0])];
    for (let i = 1; i < path.length; i++) {
      for (const located of await locate(tracer, path[i - 1], path[i])) branch.push(this.note(tracer, located));
      branch.push(this.pointOf(tracer, path[i]));
    }
    this.branches.push(branch);
  }

  /** Adds the states that runs from the initial marking end in, where these are no roots to follow. */
  async sweep(): Promise<void> {
    const { search } = this;
    const count = this.branches.length;
    let branch: BranchPoint[] = [];
    for (let k = 0; k <= SWEEP; k++) {
      const [found] = await this.statesAt(k / SWEEP, 0);
      const isOwn = found !== undefined && found.kind !== "root";
      const last = branch.at(-1);
      const jumps =
        isOwn && last && search.balance.distance(search.stateOf(last.marking), search.stateOf(found.marking), 1) > 0.25;
      if (!isOwn || jumps) branch = [];
      if (!isOwn) continue;
      if (branch.length === 0) this.branches.push(branch);
      const state = new State(search, found);
      branch.push({
        value: this.valueAt(k / SWEEP),
        marking: state.marking,
        columns: state.columns(),
        stability: await state.stability(),
      });
    }
    if (this.branches.length === count) return;
    const hint = `They are where the initial marking leads at ${SWEEP + 1} values. No bifurcation is looked for among them.`;
    search.model.task.warn(
      warning("some states are held by a threshold or an empty place, or depend on the way there", { hint }),
    );
  }

  private explain(ending: Ending, node: Node): void {
    const { net, model } = this.search;
    const mayBeHeld = hasThresholds(net) || (ending === "empty" && this.search.mayRunDry());
    const part = this.partOf(valueOf(node));
    if ((ending === "stuck" || ending === "empty") && mayBeHeld) this.needsSweep = true;
    if (ending !== "unbounded" && (ending !== "stuck" || part < 1e-6 || part > 1 - 1e-6)) return;
    const what = ending === "unbounded" ? "grows without bound near" : "cannot be followed beyond";
    const hint = ending === "stuck" && mayBeHeld ? "It may end at a threshold." : undefined;
    model.task.warn(warning(`a branch ${what} ${this.range.name} = ${Number(valueOf(node).toPrecision(6))}`, { hint }));
  }

  private pointOf(tracer: Tracer, node: Node): BranchPoint {
    const { balance, model } = this.search;
    const columns = new Float64Array(model.task.probes.kind.length);
    tracer.setValue(valueOf(node));
    balance.equations.columns(balance.time, stateOf(node), columns);
    return {
      value: valueOf(node),
      marking: this.search.markingOf(stateOf(node)),
      columns,
      stability: stabilityOf(node.eigenvalues),
    };
  }

  private note(tracer: Tracer, { node, ...what }: Located): Bifurcation {
    const { search } = this;
    const bifurcation = { ...this.pointOf(tracer, node), ...what, stability: "neutral" as const };
    // Both branches through a crossing come upon it.
    const isKnown = this.bifurcations.some(
      ({ kind, value, marking }) =>
        kind === "branch" &&
        what.kind === "branch" &&
        tracer.lengthOf(node.point, Float64Array.from([...search.stateOf(marking), value])) < 0.1,
    );
    if (!isKnown) this.bifurcations.push(bifurcation);
    return bifurcation;
  }
}

/**
 * Follows the branches of steady states as a constant or an initial marking goes through a range, and locates their
 * bifurcations. Rejects with a ModelError when no value has a steady state.
 */
export async function steadyBranches(
  model: PreparedModel,
  range: ValueRange,
  options: DiagramOptions = {},
): Promise<Diagram> {
  const { values = {}, progress } = options;
  const search = await searchOf(model, options);
  // It refuses what is whole or shapes the net.
  model.valuationDerivatives([range.name]);
  const survey = new Survey(search, values, range);
  const starts = Math.floor((options.starts ?? usualStarts(search.balance)) / 4);
  const [samples, seeds]: [number[], Found[]] = [[...SAMPLES], []];
  const scale = new Float64Array(search.balance.size);
  try {
    for (let k = 0, besides = 0; k < samples.length; k++) {
      progress?.(k / (samples.length + 4));
      for (const found of await survey.statesAt(samples[k], starts)) {
        if (found.kind === "held" || (found.kind === "path" && k >= 2)) survey.needsSweep = true;
        if (found.kind !== "root") continue;
        seeds.push(found);
        search.stateOf(found.marking).forEach((value, i) => (scale[i] = Math.max(scale[i], Math.abs(value))));
      }
      if (k < samples.length - 1) continue;
      for (const seed of seeds.splice(0)) await survey.trace(seed, scale);
      for (const { kind, value } of survey.bifurcations.slice(besides)) {
        if (kind === "branch" && samples.length < MOST_SAMPLES)
          samples.push(survey.partOf(value) - BESIDE, survey.partOf(value) + BESIDE);
      }
      besides = survey.bifurcations.length;
    }
    if (survey.needsSweep) await survey.sweep();
  } finally {
    model.setValues(values);
  }
  const { branches, bifurcations, failure } = survey;
  if (branches.length === 0 && failure) throw failure;
  return { branches, bifurcations: bifurcations.sort((a, b) => a.value - b.value) };
}
