import { IntList, type Term, TransitionCode } from "@hypetri/core";
import { bindingsOf, transitionsWhere } from "../dependencies.ts";
import type { Program } from "../program.ts";

/** Flows of one form: each adds `change` times `rate` to the slope of the place in each target's slot. */
export interface FlowGroup {
  readonly rate: Term;
  readonly targets: readonly { readonly slot: number; readonly change: Term }[];
  /** A `ValueFlag` set for each slot. */
  readonly flags: readonly number[];
  /** The value index in each slot, one flow after the other. */
  readonly bindings: IntList;
}

/** Which equations are compiled for a net's continuous part. */
export interface FlowOptions {
  /** Adds one more equation, for the sum of the propensities that vary between firings. */
  readonly hazard?: boolean;
  /** Evaluates two transitions with opposite effects as one net flow. */
  readonly mergeReversible?: boolean;
}

/** For each continuous transition that another one undoes, that other one. */
function reversePairs(program: Program, continuous: Int32Array): Map<number, number> {
  const waiting = new Map<string, number>();
  const partner = new Map<number, number>();
  for (const transition of continuous) {
    const bindings = bindingsOf(program, transition);
    const changes = program
      .shapeOf(transition)
      .effects.map(({ slot, change }) => [bindings[slot], change.op === "number" ? change.value : NaN])
      .sort(([a], [b]) => a - b);
    if (changes.some(([, change]) => Number.isNaN(change))) continue;
    const keyOf = (sign: number): string => changes.map(([place, change]) => `${place}:${sign * change}`).join();
    const reverse = waiting.get(keyOf(-1));
    if (reverse === undefined) waiting.set(keyOf(1), transition);
    else {
      waiting.delete(keyOf(-1));
      partner.set(reverse, transition).set(transition, reverse);
    }
  }
  return partner;
}

/** Sorts whatever contributes to the slopes into groups, each of which becomes one loop. */
export function flowGroupsOf(program: Program, { hazard, mergeReversible }: FlowOptions): FlowGroup[] {
  const { terms, layout } = program;
  const { template, templates, start, bindings } = program.transitions;
  const groups = new Map<number, FlowGroup>();
  const append = (group: FlowGroup, transition: number): void => {
    for (let i = start[transition]; i < start[transition + 1]; i++) group.bindings.push(bindings[i]);
  };
  const groupOf = (transition: number, reverse: number | undefined): FlowGroup => {
    const key = template[transition] + (reverse === undefined ? 0 : templates.length * (template[reverse] + 1));
    let group = groups.get(key);
    if (group) return group;
    const { kind, rate, effects, flags } = program.shapeOf(transition);
    group = { rate, targets: effects, flags, bindings: new IntList() };
    if (kind === TransitionCode.stochastic) {
      const targets = [{ slot: flags.length, change: terms.number(1) }];
      group = { ...group, rate: terms.of("max", rate, 0), targets, flags: [...flags, 0] };
    } else if (reverse !== undefined) {
      const other = program.shapeOf(reverse);
      const backward = terms.bind(
        other.rate,
        other.flags.map((_, slot) => flags.length + slot),
      );
      group = { ...group, rate: terms.subtract(rate, backward), flags: [...flags, ...other.flags] };
    }
    groups.set(key, group);
    return group;
  };

  const continuous = transitionsWhere(
    program,
    ({ kind, effects }) => kind === TransitionCode.continuous && effects.length > 0,
  );
  const partner = mergeReversible ? reversePairs(program, continuous) : undefined;
  for (const transition of continuous) {
    const reverse = partner?.get(transition);
    if (reverse !== undefined && reverse < transition) continue;
    const group = groupOf(transition, reverse);
    append(group, transition);
    if (reverse !== undefined) append(group, reverse);
  }
  if (hazard) {
    for (const transition of transitionsWhere(
      program,
      ({ kind, varies }) => kind === TransitionCode.stochastic && varies,
    )) {
      const group = groupOf(transition, undefined);
      append(group, transition);
      // The hazard's slope follows the last place's.
      group.bindings.push(layout.slopes);
    }
  }
  return [...groups.values()];
}
